import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstance, solve } from "../../src/index.js";
import { scratchFolder, smorph } from "../support.js";

test("solve --json prints the library's run", async () => {
  const { stdout, status } = smorph("solve economy-50 --seed 4 --choice heaviest --stages 9 --json".split(" "));
  const run = await solve(readInstance("economy-50"), { seed: 4, choice: "heaviest", stages: 9 });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({ ...run, seconds: expect.any(Number) });
  expect(Object.keys(run).join()).toBe("instance,n,algorithm,seed,value,solution,iterations,evaluations,seconds");
});

test("trace writes a row for the initial instance and one an iteration", () => {
  const out = join(scratchFolder(), "trace.csv");
  const run = JSON.parse(smorph(["trace", "economy-8", "--algorithm", "smorph-r", "--out", out, "--json"]).stdout);
  const [header, ...rows] = readFileSync(out, "utf8").trimEnd().split("\n");
  expect(header).toBe(
    "iteration,hamming,manhattan,euclidean,value,targetValue,optimized,evaluations,moved," +
      "mean,variance,autocorrelation,gradientShare,targetCorrelation,ruggedness",
  );
  expect(rows).toHaveLength(run.iterations + 1);
  expect(rows.at(-1)).toMatch(new RegExp(`^${run.iterations},0,0,0,`));
});

test("trace never writes over its input", () => {
  const file = join(scratchFolder(), "mine");
  writeFileSync(file, "2 0 1 0 0");
  expect(smorph(["trace", file, "--out", file]).stderr).toContain("it is the input file");
  expect(readFileSync(file, "utf8")).toBe("2 0 1 0 0");
});

test.each([
  ["solve missing-file", "cannot read missing-file"],
  ["solve economy-8 --seed x", "'--seed <n>' argument 'x' is invalid"],
  ["solve economy-8 --sed 1", "unknown option '--sed'"],
  ["trace economy-8 --algorithm long-ils-h --out t.csv", "long-ils-h does not morph"],
  ["trace economy-8 --out .", "cannot write .: it is a folder"],
])("%s gives one message, status 2 and no file", (line, cause) => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = smorph(line.split(" "), { cwd });
  expect({ status, stdout, files: readdirSync(cwd) }).toEqual({ status: 2, stdout: "", files: [] });
  expect(stderr).toMatch(/^smorph: /);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
