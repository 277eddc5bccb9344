// @module-tag slow
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readNotebook } from "../../src/display/nbformat.js";
import { textOf } from "../jupyter/support.js";
import { scratchFolder, smorph } from "../support.js";

// The best order takes the greater weight of each pair: 5000 + 600 + 70.
const MATRIX = "3\n0 5000 600\n1 0 70\n2 3 0\n";

test("analyze writes a report and its notebook, and leaves the user's notebook alone", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "flows"), MATRIX);
  writeFileSync(join(cwd, "flows-report.ipynb"), "mine");
  const { status, stdout, stderr } = smorph(["analyze", "flows"], { cwd });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^.*flows-report\.html\n$/);
  expect(readFileSync(stdout.trim(), "utf8").match(/<figure class="plot">/g).length).toBeGreaterThan(1);
  expect(textOf(readNotebook(join(cwd, "flows-report-2.ipynb")).cells)).toMatch(/5,?670/);
  expect(readFileSync(join(cwd, "flows-report.ipynb"), "utf8")).toBe("mine");
});

test("a report names no folder, and its notebook gives the same report in a kernel", () => {
  const root = scratchFolder();
  const [data, cwd] = ["private-data", "out"].map((name) => join(root, name));
  for (const folder of [data, cwd]) mkdirSync(folder);
  // A and B each beat C, and never meet.
  writeFileSync(join(data, "games.csv"), "winner,loser\nA,C\nB,C\nC,D\n");
  writeFileSync(join(data, "before.csv"), "winner,loser\nC,A\nB,C\nC,D\n");
  const flags = [join(data, "games.csv"), "--initial", "../private-data/before.csv", "--no-weights"];
  for (const args of [
    ["analyze", ...flags],
    ["report", "games-report.ipynb", "--out", "again.html"],
  ]) {
    const { status, stderr } = smorph(args, { cwd });
    expect(status, stderr).toBe(0);
  }
  const pages = ["games-report.html", "again.html"].map((name) => readFileSync(join(cwd, name), "utf8"));
  for (const page of pages) expect([page.includes("private-data"), page.includes(root)]).toEqual([false, false]);
  const [direct, again] = pages.map((page) =>
    /<main>.*<\/main>/s
      .exec(page)[0]
      .replace(/<script.*?<\/script>|<[^>]*>|[\d.]+ m?s\b/gs, " ")
      .replace(/\s+/g, " "),
  );
  expect(direct).toMatch(/games\.csv.*2 orders tie.* 1 [AB] 1 to 2 2 [AB] 1 to 2 3 C 4 D /);
  expect(again).toBe(direct);
});

test.each([
  [["missing"], "no such file"],
  [["flows", "--rounds", "-1"], "rounds must be"],
  [["flows", "--algorithm", "ms-ils-h"], "does not morph"],
  [["flows", "--out", "flows"], "it is the input file"],
  [["flows", "--out", "."], "it is a folder"],
])("analyze %j is refused, and writes nothing", (args, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "flows"), MATRIX);
  const { status, stderr } = smorph(["analyze", ...args], { cwd });
  expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(message), ["flows"]]);
});
