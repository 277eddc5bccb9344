import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/platform/files.js";
import { compile, examples, node, pages, readersFolder } from "./manual.js";
import { smorph } from "./support.js";

test("every TypeScript example compiles strictly on its own, and runs", { tags: "slow" }, () => {
  const cwd = readersFolder();
  const names = examples("ts").map(({ path, code }, index) => {
    const name = `${path.replace(/\W/g, "-")}-${index}`;
    writeFileSync(join(cwd, `${name}.mts`), code);
    return name;
  });
  expect(names.length).toBeGreaterThan(10);
  writeFileSync(join(cwd, "all.mjs"), names.map((name) => `await import("./${name}.mjs");`).join("\n"));
  const sources = names.map((name) => `${name}.mts`);
  expect(compile(cwd, sources)).toMatchObject({ stdout: "", status: 0 });
  const { status, stderr } = node(cwd, "all.mjs");
  expect(status, stderr).toBe(0);
});

test("every link leads to a file, and to a heading that it has", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .trim()
      .replaceAll(" ", "-");
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = packagePath(file ? join(dirname(path), file) : path);
      const anchors = () => readFileSync(target, "utf8").match(/^#.*/gm).map(anchorOf);
      return existsSync(target) && (!anchor || anchors().includes(anchor)) ? [] : [`${path}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

const commands = readdirSync(packagePath("src", "cli", "commands")).map((file) => file.replace(".ts", ""));

test.each(commands)("smorph %s --help has an example, and every flag that the manual gives it", (command) => {
  const { stdout, status } = smorph([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n +smorph ${command}`));
  const uses = pages.flatMap(({ text }) => text.match(new RegExp(`smorph ${command} [^\`"\\n]*`, "g")) ?? []);
  for (const flag of uses.join(" ").match(/--[a-z-]+/g) ?? []) expect(stdout).toContain(`${flag} `);
});
