import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packagePath } from "../../src/platform/files.js";
import { mannWhitney } from "../../src/stats/mann-whitney.js";
import { normalTail } from "../../src/stats/normal-tail.js";

const reference = JSON.parse(readFileSync(packagePath("test", "fixtures", "reference", "mann-whitney.json"), "utf8"));

test("U and both kinds of p agree with scipy", () => {
  expect(reference.filter(({ pExact }) => pExact).length).toBeGreaterThan(0);
  for (const { a, b, u, pAsymptotic, pExact } of reference) {
    expect(mannWhitney(a, b).u).toBe(u);
    expect(mannWhitney(a, b, { method: "asymptotic" }).p / pAsymptotic).toBeCloseTo(1, 10);
    if (pExact) expect(mannWhitney(a, b, { method: "exact" }).p / pExact).toBeCloseTo(1, 10);
  }
});

test("with ties, the exact p is the share of all splits that are at least as lopsided", () => {
  const pairsWon = (a, b) => a.flatMap((x) => b.map((y) => (Math.sign(x - y) + 1) / 2)).reduce((sum, won) => sum + won);
  const sample = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 1, maxLength: 5 });
  const property = fc.property(sample, sample, (a, b) => {
    const pooled = [...a, ...b];
    const lean = (x, y) => Math.abs(pairsWon(x, y) - (x.length * y.length) / 2);
    const splits = Array.from({ length: 2 ** pooled.length }, (_, mask) =>
      [1, 0].map((side) => pooled.filter((_, k) => ((mask >> k) & 1) === side)),
    ).filter(([x]) => x.length === a.length);
    const { p, effect } = mannWhitney(a, b);
    expect(p).toBeCloseTo(splits.filter(([x, y]) => lean(x, y) >= lean(a, b)).length / splits.length, 12);
    expect(effect).toBe(pairsWon(a, b) / (a.length * b.length));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("samples that are all equal give p = 1 by either method", () => {
  for (const method of ["exact", "asymptotic"]) {
    expect(mannWhitney([7, 7, 7], [7, 7], { method })).toEqual({ u: 3, p: 1, effect: 0.5, method });
  }
});

test("the test is exact up to 60 values, and asymptotic beyond", () => {
  const upTo = (length) => Float64Array.from({ length }, (_, k) => k);
  expect(mannWhitney(upTo(30), upTo(30)).method).toBe("exact");
  expect(mannWhitney(upTo(30), upTo(31)).method).toBe("asymptotic");
  expect(() => mannWhitney(upTo(101), upTo(100), { method: "exact" })).toThrow("up to 200 values");
});

test("past 60 values, heavy ties are still tested exactly", () => {
  const runs = (length, misses) => [...misses, ...Array(length - misses.length).fill(100)];
  // Only the splits with all four misses on one side are as lopsided.
  for (const n of [31, 1000]) {
    const oneSided = [0, 1, 2, 3].reduce((chance, k) => (chance * (n - k)) / (2 * n - k), 1);
    const { p, method } = mannWhitney(runs(n, [96, 97, 98, 99]), runs(n, []));
    expect([method, p]).toEqual(["exact", expect.closeTo(2 * oneSided, 10)]);
  }
});

test("with two values only, the exact p is a hypergeometric sum", () => {
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const sample = (hits, length) => Array.from({ length }, (_, k) => Number(k < hits));
  // 80 hits among 150 runs, of which 50 runs would have 26.7; they have 33.
  const lopsided = Array.from({ length: 51 }, (_, hits) => hits).filter((hits) => hits >= 33 || hits <= 20);
  const ways = lopsided.reduce((sum, hits) => sum + choose(80, hits) * choose(70, 50 - hits), 0);
  expect(mannWhitney(sample(33, 50), sample(47, 100)).p).toBeCloseTo(ways / choose(150, 50), 10);
});

test("an empty sample and a value that is not a number are refused", () => {
  expect(() => mannWhitney([], [1])).toThrow("the first sample is empty");
  expect(() => mannWhitney([1], [2, Number.NaN])).toThrow("the second sample, index 1: NaN is not a number");
  expect(() => mannWhitney([null], [2])).toThrow("null is not a number");
});

test("the normal tail keeps its digits far out", () => {
  // From Python's math.erfc.
  const tails = [
    [0, 0.5],
    [1, 0.15865525393145707],
    [2.49, 0.006387154764943176],
    [2.5, 0.006209665325776139],
    [6, 9.865876450377012e-10],
    [20, 2.7536241186063314e-89],
  ];
  for (const [z, tail] of tails) expect(normalTail(z) / tail).toBeCloseTo(1, 12);
});
