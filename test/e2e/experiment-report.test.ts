import { cpSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../src/platform/files.js";
import { scratchFolder, smorph } from "../support.js";

const figuresIn = (path) => readFileSync(path, "utf8").match(/<figure class="plot">/g).length;

test("an unfinished experiment becomes a report and an export, with a variant's name as text", () => {
  const cwd = scratchFolder();
  const plan = ["--algorithms=memetic", "--variant=<i>x=smorph-r", "--runs=4", "--evaluations=1e5", "--shard=1/3"];
  expect(smorph(["experiment", "economy-50", ...plan, "--out=results"], { cwd }).stdout).toContain("<i>x is smorph-r");
  const { status, stdout, stderr } = smorph(["report", "results", "--ioh=ioh"], { cwd });
  expect(status, stderr).toBe(0);
  expect(figuresIn(stdout.trim())).toBe(6);
  expect(readFileSync(stdout.trim(), "utf8")).not.toContain("<i>x");
  expect(readdirSync(join(cwd, "ioh"))).toHaveLength(2);
});

test("the notebook of a folder of format 1 runs again after the folder has moved", () => {
  const cwd = scratchFolder();
  cpSync(packagePath("test", "fixtures", "experiment-format-1"), join(cwd, "old"), { recursive: true });
  expect(smorph(["report", "old"], { cwd }).status).toBe(0);
  renameSync(join(cwd, "old"), join(cwd, "moved"));
  expect(smorph(["report", "moved/report.ipynb", "--out=again.html"], { cwd }).status).toBe(0);
  expect(figuresIn(join(cwd, "again.html"))).toBe(2);
});
