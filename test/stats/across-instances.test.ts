import { readFileSync } from "node:fs";
import { from } from "arquero";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rankAlgorithms } from "../../src/experiment/ranking.js";
import { friedman, wilcoxon } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { criticalDifferenceFigure } from "../../src/plots/critical-difference.js";

const { cases } = JSON.parse(readFileSync(packagePath("test", "fixtures", "reference", "ranks.json"), "utf8"));

const runsOf = (values, more = {}) =>
  values.flatMap((row, k) => row.map((value, at) => ({ instance: `i${k}`, algorithm: "abcdef"[at], value, ...more })));

test.each(cases)("Friedman, Nemenyi and the signed rank agree with scipy: case %#", ({ values, ...expected }) => {
  const { meanRanks, statistic, p, criticalDifference } = friedman(values);
  expect(meanRanks).toEqual(expected.meanRanks);
  expect(statistic).toBeCloseTo(expected.friedman, 10);
  expect(p / expected.p).toBeCloseTo(1, 10);
  expect(criticalDifference).toBeCloseTo(expected.criticalDifference, 9);
  const [first, last] = [0, -1].map((at) => values.map((row) => row.at(at)));
  expect(wilcoxon(first, last).p / expected.signedRankFirstAgainstLast).toBeCloseTo(1, 10);
});

test("for two columns, the critical difference is a normal quantile over √n", () => {
  expect(friedman(Array(4).fill([1, 2]), { alpha: 0.01 }).criticalDifference).toBeCloseTo(2.5758293035489 / 2, 9);
});

test("the signed rank's p is the share of all signs that are at least as lopsided", () => {
  const property = fc.property(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: 8 }), (all) => {
    const sizes = all.filter(Boolean).map(Math.abs);
    const rank = (size) => sizes.reduce((sum, other) => sum + (Math.sign(size - other) + 1) / 2, 0.5);
    const lean = (signed) => Math.abs(signed.reduce((sum, d) => sum + Math.sign(d) * rank(Math.abs(d)), 0));
    const leans = Array.from({ length: 2 ** sizes.length }, (_, mask) =>
      lean(sizes.map((size, k) => ((mask >> k) & 1 ? size : -size))),
    );
    // Tenths from different bases, whose differences are equal only up to rounding.
    const [a, b] = [all.map((d, k) => (k + d) / 10), all.map((_, k) => k / 10)];
    expect(wilcoxon(a, b).p).toBeCloseTo(leans.filter((each) => each >= lean(all)).length / leans.length, 12);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("past 300 pairs of one size, the signed rank is the normal sign test", () => {
  // 220 of 400 is two standard deviations from half.
  const signs = Array.from({ length: 400 }, (_, k) => (k < 220 ? 1 : -1));
  expect(wilcoxon(signs, Array(400).fill(0))).toMatchObject({
    p: expect.closeTo(0.0455002639, 9),
    method: "asymptotic",
  });
});

test("values that are all equal give p = 1", () => {
  expect(friedman([[3, 3, 3]])).toMatchObject({ meanRanks: [2, 2, 2], statistic: 0, p: 1 });
  expect(wilcoxon([1, 2], [1, 2])).toEqual({ w: 0, p: 1, count: 0, method: "exact" });
});

test("bad input is refused by its cause", () => {
  expect(() => wilcoxon([1, 2], [1])).toThrow("equally long, not 2 and 1");
  expect(() => friedman([[1, 2], [1]])).toThrow("row 1 has 1 values, but row 0 has 2");
  expect(() => friedman([[1, null]])).toThrow("row 0, index 1: null is not a number");
  expect(() => friedman([1, 2])).toThrow("row 0 must be a list of numbers");
  expect(() => friedman([])).toThrow("at least one row and two columns");
  expect(() => rankAlgorithms(from(runsOf([[1], [2]])))).toThrow("at least two algorithms");
  expect(() => criticalDifferenceFigure(from(runsOf([[1, 2]])))).toThrow("takes the result of rankAlgorithms");
});

test("a table of runs is ranked by its means, in either sense, without the instances that lack an algorithm", () => {
  const { values, meanRanks, p } = cases[1];
  const lengths = (shift) => values.map((row) => row.map((value, at) => 100 - value + shift * at));
  const rows = [-1, 1].flatMap((shift) => runsOf(lengths(shift), { sense: "min" }));
  const notices = [];
  const standings = rankAlgorithms(from([...rows, { instance: "lone", algorithm: "a", value: 1, sense: "min" }]), {
    onNotice: (message) => notices.push(message),
  });
  expect(standings.ranks.array("algorithm").join("")).toBe("fecdba");
  expect(standings.ranks.array("rank")).toEqual(meanRanks.toSorted());
  expect(standings.p / p).toBeCloseTo(1, 10);
  expect(notices).toEqual([expect.stringContaining("30 of 31 instances")]);
});

test("pairs are corrected by Holm, and the diagram joins only those that do not differ", () => {
  // a always wins, and d always loses; b and c take turns.
  const values = Array.from({ length: 8 }, (_, k) => [100, 90 + (k % 2), 91 - (k % 2), 80]);
  const standings = rankAlgorithms(from(runsOf(values)));
  const pairs = standings.pairs.objects();
  expect(pairs[0]).toEqual({
    algorithm: "a",
    against: "b",
    better: 8,
    equal: 0,
    worse: 0,
    p: 2 / 256,
    adjusted: 12 / 256,
    outcome: "win",
  });
  expect(pairs[3]).toMatchObject({ algorithm: "b", against: "c", better: 4, worse: 4, p: 1, outcome: "tie" });
  const bars = (each) =>
    criticalDifferenceFigure(each)
      .data.filter(({ line }) => line?.width === 4)
      .slice(0, -1)
      .map(({ x }) => x);
  expect(bars(standings)).toEqual([[2.46, 2.54]]);
  expect(bars(rankAlgorithms(from(runsOf(values)), { alpha: 0.01 }))).toEqual([[0.96, 4.04]]);
});
