import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { toolPath } from "../../scripts/tools.mjs";
import { readNotebook } from "../../src/display/nbformat.js";
import { packagePath } from "../../src/platform/files.js";
import { saveNotebook } from "../jupyter/support.js";
import { scratchFolder } from "../support.js";
import { currentEnv, install, installWithPnpm, pack, pnpm, usersEnv } from "./installs.js";
import { run, sharedFolder } from "./support.js";

const SCRIPT = `
import { lop, toLatex, trace } from "smorph";
import { toDanfo } from "smorph/danfo";
import { saveSvg, show } from "smorph/notebook";
import { traceFigure } from "smorph/plots";

const run = await trace(lop.from([[0, 1000], [4321, 0]]));
const value: number = run.value;
await show(\`worth \${value}\`);
for (const kind of ["svg", "pdf", "png"]) await saveSvg(traceFigure(run), \`trace.\${kind}\`);
console.log(toLatex(run.steps));
try {
  toDanfo(run.steps);
} catch (error) {
  console.log(String(error));
}`;

const FRAME = `
import { toDanfo } from "smorph/danfo";
console.log(toDanfo([{ a: 1 }, { a: 2 }]).column("a").mul(2).values);`;

/** For each shipped notebook, a cell of its imports and of the lines that find the package's data. */
const SHIPPED_IMPORTS = readdirSync(packagePath("notebooks"))
  .filter((name) => name.endsWith(".ipynb"))
  .map((name) => readNotebook(packagePath("notebooks", name)).cells.filter((cell) => cell.cell_type === "code"))
  .map((cells) =>
    cells[0].source.match(/^(import [^;]*;|\/\/ @ts-ignore.*|const .*require\.resolve.*;)$/gm).join("\n"),
  );

// A repository of the files as they are now, so that work not yet committed is tested too.
const repository = sharedFolder();
beforeAll(async () => {
  const { stdout } = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: packagePath(),
  });
  for (const file of stdout.split("\0").filter((name) => name && existsSync(packagePath(name)))) {
    cpSync(packagePath(file), join(repository, file));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  for (const command of [["init"], ["add", "."], ["commit", "--no-verify", "-m", "test"]]) {
    await run("git", [...identity, ...command], { cwd: repository });
  }
});

async function freshClone(folder) {
  await run("git", ["clone", "--quiet", repository, folder]);
  return folder;
}

test("in a fresh clone, npm start installs, builds, analyses and prints the report's path", async () => {
  const cwd = await freshClone(scratchFolder());
  const { stdout } = await run("npm", ["start", "--", "economy-8"], { cwd, env: usersEnv });
  expect(readFileSync(stdout.trim().split("\n").at(-1), "utf8")).toContain("economy-8");
  expect((await run("git", ["status", "--porcelain"], { cwd })).stdout).toBe("");
});

const INSTALLS = {
  "npm, from a tarball packed in a fresh clone": {
    env: usersEnv,
    installInto: async (cwd, spare) =>
      install(cwd, ["npm", "install", "--engine-strict", await pack(cwd, await freshClone(spare))]),
  },
  "npm 12 on Node 24, from a git URL": {
    env: currentEnv,
    installInto: (cwd) =>
      install(
        cwd,
        ["npm", "install", "--engine-strict", "--allow-git=root", `git+${pathToFileURL(repository)}`],
        currentEnv,
      ),
  },
  "pnpm, from a tarball": { env: usersEnv, installInto: installWithPnpm },
};

describe.each(Object.entries(INSTALLS))("installed with %s", (_, { env, installInto }) => {
  const [cwd, spare] = [sharedFolder(), sharedFolder()];
  const smorph = (args, folder) => run(join(cwd, "node_modules", ".bin", "smorph"), args, { cwd: folder, env });
  beforeAll(() => installInto(cwd, spare));

  test("smorph analyze writes a report, with an image of each plot and no warning", async () => {
    const { stdout } = await smorph(["analyze", "economy-8"], cwd);
    const report = readFileSync(stdout.trim(), "utf8");
    expect(report).toContain(`Node ${(await run("node", ["-p", "process.versions.node"], { env })).stdout.trim()}`);
    expect(report).toContain('<figure class="plot"><img');
    expect(report).not.toMatch(/<figure class="plot"><p|class="output stderr"/);
  });

  test("a strict TypeScript script compiles and runs, and is told how to get danfo", async () => {
    writeFileSync(join(cwd, "script.mts"), `${SCRIPT}\n// @ts-expect-error\n() => lop.generate({ n: "ten" });`);
    const tsc = [
      packagePath("node_modules", "typescript", "bin", "tsc"),
      "--strict",
      "--module",
      "nodenext",
      "script.mts",
    ];
    // Arquero's own declarations have errors, and so need --skipLibCheck. Ours must not.
    const checked = await run(process.execPath, tsc, { cwd }).catch((error) => error);
    expect(checked.stdout).not.toContain("node_modules/smorph/dist");
    await run(process.execPath, [...tsc, "--skipLibCheck"], { cwd });
    const { stdout } = await run("node", ["script.mjs"], { cwd, env });
    expect(stdout).toMatch(/^worth 4321\n\\begin\{tabular\}.*npm install danfojs-node/s);
    const starts = ["svg", "pdf", "png"].map((kind) =>
      readFileSync(join(cwd, `trace.${kind}`)).toString("latin1", 1, 4),
    );
    expect(starts).toEqual(["svg", "PDF", "PNG"]);
  });

  test("a .mts script runs as the README says", async () => {
    writeFileSync(join(cwd, "direct.mts"), SCRIPT);
    const runner = env === currentEnv ? "node" : toolPath(".bin", "tsx");
    expect((await run(runner, ["direct.mts"], { cwd, env })).stdout).toMatch(/^worth 4321/);
  });

  test.each(["inside", "outside"])("%s the project, a notebook imports all that the shipped ones do", async (place) => {
    const folder = place === "inside" ? cwd : scratchFolder();
    const { stdout } = await smorph(["report", saveNotebook(folder, [...SHIPPED_IMPORTS, SCRIPT])], folder);
    expect(readFileSync(stdout.trim(), "utf8")).toContain("<p>worth 4321</p>");
  });

  // The last test, since the others are without danfo.
  test("danfo installs as toDanfo and the manual say", async () => {
    writeFileSync(join(cwd, "frame.mjs"), FRAME);
    const frame = () => run("node", ["frame.mjs"], { cwd, env });
    const manual = readFileSync(packagePath("docs", "notebooks.md"), "utf8");
    const commands = (await frame().catch((error) => error)).stderr.match(/(?<=^ {2})npm .*/gm).join("\n");
    expect(manual).toContain(commands);
    if (installInto === installWithPnpm) {
      appendFileSync(join(cwd, "pnpm-workspace.yaml"), /```yaml(.*?)```/s.exec(manual)[1]);
      await run(pnpm, /`pnpm (add .*danfojs-node)`/.exec(manual)[1].split(" "), { cwd, env });
    } else await run("sh", ["-ec", commands], { cwd, env: { ...env, npm_config_allow_remote: "none" } });
    expect((await frame()).stdout).toBe("[ 2, 4 ]\n");
  });
});
