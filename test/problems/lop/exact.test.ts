import fc from "fast-check";
import { expect, test } from "vitest";
import { landscapeOf } from "../../../src/core/problem.js";
import { finish } from "../../../src/core/task.js";
import { exactOptimum, lop } from "../../../src/index.js";
import { matrix } from "../../landscape/examples.js";
import { allOrders, referenceLandscapes } from "../../support.js";

test.each(referenceLandscapes)("the optimum of $name and its count match the reference", async (expected) => {
  expect(await exactOptimum(lop.from(expected.matrix))).toMatchObject({
    value: expected.optimum,
    count: expected.globalOptima,
  });
});

test("the optima, the nearest of them and those shared are as brute force finds, rounding aside", () => {
  const weights = fc.array(fc.integer({ min: -1, max: 2 }), { minLength: 36, maxLength: 36 });
  const property = fc.property(fc.integer({ min: 2, max: 6 }), weights, weights, fc.nat(), (n, first, second, pick) => {
    const orders = allOrders(n);
    const [[optima, expected], [others, otherExpected]] = [first, second].map((whole) => {
      const { value } = landscapeOf(matrix(n, (a, b) => whole[6 * a + b]));
      const best = Math.max(...orders.map(value));
      const tenths = landscapeOf(matrix(n, (a, b) => whole[6 * a + b] / 10 + 0.7));
      return [finish(tenths.exactSolver.solve()), orders.filter((order) => value(order) === best)];
    });
    expect([...optima.solutions()].map(String).sort()).toEqual(expected.map(String).sort());
    expect(optima.count).toBe(expected.length);
    expect(finish(optima.shared(others))).toBe(expected.filter((order) => otherExpected.includes(order)).length);
    const from = orders[pick % orders.length];
    const { distance } = landscapeOf(matrix(n, () => 0)).space;
    const nearest = finish(optima.nearest(from));
    expect(expected.map(String)).toContain(String(nearest));
    expect(distance(from, nearest)).toBe(Math.min(...expected.map((order) => distance(from, order))));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("optima too many to list are still counted", async () => {
  const { count, solutions } = await exactOptimum(
    matrix(15, (a, b) => Number(a === 0 && b === 1)),
    { list: 3 },
  );
  expect(count).toBe(1_307_674_368_000 / 2);
  expect(solutions).toHaveLength(3);
});
