import { expect, test } from "vitest";
import { createRandom } from "../../src/core/random.js";
import { exactOptimum, fitnessDistance, landscapeOf, localOptima, lop, qap } from "../../src/index.js";
import { allOrders } from "../support.js";

function matrixOf(n, weight) {
  return Array.from({ length: n }, (_, a) => Array.from({ length: n }, (_, b) => (a === b ? 0 : weight(a, b))));
}

function league(n, seed) {
  const random = createRandom(seed);
  return lop.from(matrixOf(n, () => random.int(2)));
}

/** Random flows, on a grid that has four symmetries. */
function onGrid(rows, columns) {
  const random = createRandom(1);
  const apart = (a, b) => Math.abs((a % rows) - (b % rows)) + Math.abs(Math.floor(a / rows) - Math.floor(b / rows));
  const n = rows * columns;
  return qap.from(
    matrixOf(n, () => random.int(1000)),
    matrixOf(n, apart),
  );
}

/** The climbs with `ties`, given one optimum, and for each the true distance to the nearest of all the optima. */
async function measured(instance, options) {
  const { solutions, count } = await exactOptimum(instance, { list: 1e4 });
  const { space } = landscapeOf(instance);
  const valley = await fitnessDistance(instance, { over: "optima", reference: [solutions[0]], ties: true, ...options });
  const { optima } = await localOptima(instance, options);
  const toNearest = (solution) => Math.min(...solutions.map((optimum) => space.distance(solution, optimum)));
  const truth = optima.reduce((sum, { solution, hits }) => sum + hits * toNearest(solution), 0);
  const total = valley.points.reduce((sum, { distance }) => sum + distance, 0);
  const toOne = optima.reduce((sum, { solution, hits }) => sum + hits * space.distance(solution, solutions[0]), 0);
  return { valley, count, truth, total, toOne };
}

test("where the optima can be counted, distances go to the nearest", async () => {
  const { valley, count, truth, total, toOne } = await measured(league(12, 1), { samples: 100 });
  expect([valley.reference, total]).toEqual([{ kind: "optima", count }, truth]);
  expect(truth).toBeLessThan(toOne / 2);
});

test.each([1, 2, 3])("elsewhere, neutral moves remove most of the error, in league %i", async (seed) => {
  const { valley, count, truth, total, toOne } = await measured(league(12, seed), { samples: 100, exact: false });
  expect(total).toBeGreaterThanOrEqual(truth);
  expect(total - truth).toBeLessThan((toOne - truth) / 10);
  expect(valley.reference.kind).toBe("found");
  expect(valley.reference.count).toBeGreaterThan(1);
  expect(valley.reference.count).toBeLessThanOrEqual(count);
});

test("the mirror images of a QAP's optimum count, though no climb finds them", async () => {
  const { valley, count, truth, total, toOne } = await measured(onGrid(2, 4), { samples: 3, exact: false });
  expect([count, valley.reference.count, total]).toEqual([4, 4, truth]);
  expect(truth).toBeLessThan(toOne);
});

test("an item without weights may stand anywhere, at a size too large to count the optima", async () => {
  const n = 30;
  const instance = lop.from(matrixOf(n, (a, b) => Number(a < b && a > 0)));
  const optima = Array.from({ length: n }, (_, place) => [...Array(n).keys()].slice(1).toSpliced(place, 0, 0));
  const distancesWith = async (options) =>
    (await fitnessDistance(instance, { samples: 20, ...options })).points.map(({ distance }) => distance);
  const truth = await distancesWith({ reference: optima });
  expect(await distancesWith({ reference: [optima[0]], ties: true })).toEqual(truth);
  expect(await distancesWith({ reference: [optima[0]] })).not.toEqual(truth);
  await expect(fitnessDistance(instance, { ties: "yes" })).rejects.toThrow("ties must be true or false");
});

test.each([1, 2, 3])("the places of each item are those in all optimal orders, in league %i", async (seed) => {
  const instance = league(7, seed);
  const { value, solutions } = await exactOptimum(instance);
  const optimal = allOrders(7).filter((order) => lop.value(instance, order) === value);
  for (const { item, earliest, latest } of await lop.firmness(instance, solutions[0])) {
    const places = optimal.map((order) => order.indexOf(item));
    expect([earliest, latest]).toEqual([Math.min(...places), Math.max(...places)]);
  }
});
