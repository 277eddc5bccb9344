import { expect, test } from "vitest";
import { createRandom, exactOptimum, exhaustive, lop, maxcut, pace, solve, tsp } from "../../../src/index.js";
import { allOrders } from "../../support.js";

const N = 6;
const orders = allOrders(N);
const square = (n, weight) => Array.from({ length: n }, (_, a) => Array.from({ length: n }, (_, b) => weight(a, b)));
const isFirstPair = (a, b) => a + b === 1;

/** Weights that doubles cannot add without losing what decides between orders. */
const HARD = {
  "a huge diagonal": (random, a, b) => (a === b ? 1e12 : random.float()),
  "a fractional diagonal": (random, a, b) => (a === b ? 0.5 : 2 ** 46 + random.int(3)),
  "a huge weight both ways, among fractions": (random, a, b) => (isFirstPair(a, b) ? 1e15 : random.float()),
  "a huge weight both ways, among whole numbers": (random, a, b) => (isFirstPair(a, b) ? 1e30 : random.int(3)),
  "a shared fraction": (random, a, b) => (isFirstPair(a, b) ? 0.5 : 2 ** 50 + random.int(3)),
  "a huge part in every weight": (random) => 2 ** 52 + random.int(3),
  "whole weights past 2⁵²": (random) => random.int(2) * 2 ** 51 + random.int(3),
  "one huge arc": (random, a, b) => (a === 0 && b === 1 ? 1e18 : random.int(3)),
  "signed weights of many sizes": (random) => (random.int(5) - 2) * 2 ** [0, 0, 30, 70, 110, 160][random.int(6)],
};

/** The value without rounding, in units of 2⁻⁶⁰. */
function exactValue(rows, order) {
  const terms = order.flatMap((a, at) => order.slice(at + 1).map((b) => BigInt(rows[a][b] * 2 ** 60)));
  return terms.reduce((sum, term) => sum + term);
}

function* casesOf(kind, count) {
  for (let seed = 0; seed < count; seed++) {
    const random = createRandom(seed);
    const rows = square(N, (a, b) => HARD[kind](random, a, b));
    const values = orders.map((order) => exactValue(rows, order));
    const best = values.reduce((a, b) => (a - b > 0n ? a : b));
    yield { instance: lop.from(rows), optima: orders.filter((_, k) => values[k] === best) };
  }
}

test.each(Object.keys(HARD))("with %s, the optima are those of exact arithmetic", async (kind) => {
  for (const { instance, optima } of casesOf(kind, 8)) {
    const { value, count, solutions } = await exactOptimum(instance, { list: 720 });
    expect(solutions.map(String).sort()).toEqual(optima.map(String).sort());
    expect(count).toBe(optima.length);
    expect(Math.abs(value - lop.value(instance, solutions[0]))).toBeLessThan(1e-12);
    for (const { item, position, earliest, latest } of await lop.firmness(instance, optima[0])) {
      const places = optima.map((order) => order.indexOf(item));
      expect(places).toEqual(expect.arrayContaining([earliest, latest]));
      expect(earliest <= position && position <= latest).toBe(true);
    }
  }
});

test.each(Object.keys(HARD))("with %s, a proven order is optimal", async (kind) => {
  for (const { instance, optima } of casesOf(kind, 3)) {
    const { solution, proven } = await solve(instance, { algorithm: "exact" });
    expect(proven).toBe(true);
    expect(optima).toContainEqual(solution);
    expect(optima).toContainEqual((await pace(instance, { workers: 1 })).best.solution);
  }
});

test("past the limit of dynamic programming, a shared weight does not end the proof early", async () => {
  const { instance, optimum } = lop.planted({ n: 26 });
  const rows = square(26, (a, b) => instance.weights[a * 26 + b] / 8);
  const shared = rows.findIndex((row, a) => a > 0 && row[0] === 0 && rows[0][a] === 0);
  rows[0][shared] = rows[shared][0] = 1e20;
  expect(lop.value(instance, (await exactOptimum(lop.from(rows))).solutions[0])).toBe(optimum);
});

test("firmness still finds ties beside a huge arc", async () => {
  const instance = lop.from(square(3, (a, b) => (a === 0 && b === 1 ? 1e18 : Number(a === 0))));
  const ranges = (await lop.firmness(instance, [0, 1, 2])).map(({ earliest, latest }) => `${earliest}-${latest}`);
  expect(ranges).toEqual(["0-0", "1-2", "1-2"]);
});

test.each([lop, tsp, maxcut])("an ignored diagonal changes no measure: problem %#", async ({ from }) => {
  const weight = (a, b) => (from === lop.from ? Math.sin(7 * a + b * b) : Math.sin(a * b + a + b)) ** 2;
  const [plain, heavy] = await Promise.all(
    [0, 1e15].map((diagonal) => exhaustive(from(square(N, (a, b) => (a === b ? diagonal : weight(a, b)))))),
  );
  expect(heavy.measures).toEqual(plain.measures);
});

test("a margin that is only rounding closes no cycle", () => {
  const rowsWith = (back) => [
    [0, 1, 0.3],
    [0, 0, 1],
    [back, 0, 0],
  ];
  expect(lop.cycles(lop.from(rowsWith(0.1 + 0.2)), [0, 1, 2])).toEqual([]);
  expect(lop.cycles(lop.from(rowsWith(0.30001)), [0, 1, 2])).toHaveLength(1);
});
