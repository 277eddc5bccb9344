// @module-tag slow
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { lop } from "../../src/index.js";
import { about, reference, referenceInstance, valuesOf } from "../landscape/examples.js";
import { scratchFolder, smorph } from "../support.js";

test("--exhaustive --json gives the reference values, on the matrix as it was written", () => {
  const file = join(scratchFolder(), "signed");
  const { mean, variance, optimum, globalOptima, fitnessDistanceCorrelation, neighborhoods } =
    reference("signed-with-diagonal-7");
  const { autocorrelationByLag, ...counts } = neighborhoods.swap;
  lop.write(referenceInstance("signed-with-diagonal-7"), file);
  const { stdout } = smorph(["landscape", file, "--neighborhood", "swap", "--exhaustive", "--json"]);
  expect(valuesOf(JSON.parse(stdout))).toMatchObject(
    about({
      mean,
      variance,
      optimum,
      globalOptima,
      fitnessDistanceCorrelation,
      ...counts,
      autocorrelation: autocorrelationByLag[0],
    }),
  );
});

test("the table shows which values are exact and the intervals of the rest", () => {
  const { stdout } = smorph(["landscape", "economy-8", "--samples", "50"]);
  expect(stdout).toMatch(/^autocorrelation +0\.\d+ +exact$/m);
  expect(stdout).toMatch(/^neutrality +0\.\d+ +0\.\d+ to 0\.\d+$/m);
});

test("--exhaustive refuses a large instance and points to sampling", () => {
  const { status, stdout, stderr } = smorph(["landscape", "economy-50", "--exhaustive"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/limit is 5,000,000; use the sampled measures/);
});

test("several files, or a folder, give a row of measures each", () => {
  const folder = scratchFolder();
  for (const n of [5, 6]) lop.write(lop.generate({ n }), join(folder, `table-${n}`));
  const out = join(scratchFolder(), "rows.csv");
  const { stdout } = smorph(["landscape", folder, "--samples", "20"]);
  expect(
    smorph(["landscape", join(folder, "table-5"), join(folder, "table-6"), "--samples", "20", "--out", out]).status,
  ).toBe(0);
  expect(readFileSync(out, "utf8")).toBe(stdout);
  const { measures } = JSON.parse(smorph(["landscape", join(folder, "table-6"), "--samples", "20", "--json"]).stdout);
  expect(parse(stdout, { columns: true, cast: true })).toMatchObject([
    { instance: "table-5", n: 5 },
    { instance: "table-6", meanStep: measures.meanStep.value, "meanStep.low": measures.meanStep.low },
  ]);
});

test("--barriers adds the tree and its measures, and --figure draws it", () => {
  const cwd = scratchFolder();
  const flags = "economy-8 --neighborhood adjacent --samples 20 --json --figure tree.svg".split(" ");
  const { measures, tree } = JSON.parse(smorph(["landscape", ...flags], { cwd }).stdout);
  expect([measures.peaks.value, tree.peaks[1].barrier]).toEqual([11, 189]);
  expect(readFileSync(join(cwd, "tree.svg"), "utf8")).toContain("Gap to the best");
});
