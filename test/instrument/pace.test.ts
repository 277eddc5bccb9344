import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PlainClimber } from "../../src/core/climber.js";
import { landscapeOf, lop, morph, pace, solve, toCsv, tsp } from "../../src/index.js";
import { matrix } from "../landscape/examples.js";
import { randomMatrix } from "../problems/lop/matrices.js";
import { allOrders, scratchFolder, smorph } from "../support.js";

const nearestOf = (space, optima, solution) => Math.min(...optima.map((optimum) => space.distance(optimum, solution)));

/** What brute force says at each step, for every optimum that could count as the previous one. */
function bruteForce(instance, options) {
  const rows = [];
  let [previous, anchors] = [[], []];
  for (const step of morph(instance, options)) {
    const landscape = landscapeOf(step.instance);
    const { space, neighborhood, value } = landscape;
    const all = allOrders(instance.n).filter((order) => (space.canonical?.(order) ?? order).join() === order.join());
    const optimum = Math[landscape.sense](...all.map(value));
    const optima = all.filter((order) => value(order) === optimum);
    const distance = nearestOf(space, optima, step.solution);
    const movements = anchors.map((anchor) => {
      const climber = new PlainClimber(landscape);
      climber.load(anchor);
      climber.climb();
      const gains = [0, ...Array.from({ length: neighborhood.size }, (_, move) => landscape.gain(anchor, move))];
      return {
        moved: nearestOf(space, optima, anchor),
        neighbor: gains.includes(optimum - value(anchor)),
        climbReaches: climber.value === optimum,
      };
    });
    const survivors = step.iteration === 0 ? null : previous.filter((order) => value(order) === optimum).length;
    rows.push({
      movements,
      row: {
        optimum,
        optima: optima.length,
        survivors,
        distance,
        held: distance === 0,
        gap: Math.abs(optimum - step.value),
      },
    });
    [previous, anchors] = [optima, optima.filter((order) => space.distance(order, step.solution) === distance)];
  }
  return rows;
}

test.each([
  [matrix(6, (a, b) => (a * a + 3 * b * a + b) % 5), { algorithm: "smorph-r", rounds: 0 }],
  [lop.generate({ n: 6, seed: 3 }), { algorithm: "smorph-r", preparation: "empty", rounds: 0 }],
  [tsp.generate({ n: 6 }), { algorithm: "smorph-r", stages: 6 }],
])("every row agrees with brute force, equal optima included", async (instance, options) => {
  const rows = (await pace(instance, options)).steps.objects();
  const expected = bruteForce(instance, options);
  expect(rows).toMatchObject(expected.map(({ row }) => row));
  rows.slice(1).forEach(({ moved, neighbor, climbReaches }, k) => {
    expect(expected[k + 1].movements).toContainEqual({ moved, neighbor, climbReaches });
  });
  expect(rows.some(({ moved }) => moved > 0)).toBe(true);
});

test("the optimum is lost only where a climb from the previous one misses it", async () => {
  const { steps, lostAt, regainedAt, measures } = await pace(lop.generate({ n: 12, density: 1 }), {
    algorithm: "smorph-r",
    rounds: 0,
  });
  const rows = steps.objects();
  expect(lostAt.length).toBeGreaterThan(0);
  for (const at of lostAt)
    expect([rows[at - 1].held, rows[at].held, rows[at].climbReaches]).toEqual([true, false, false]);
  expect(lostAt.length - regainedAt.length).toBe(Number(!rows.at(-1).held));
  expect(measures.heldShare.value).toBe((rows.filter(({ held }) => held).length - 1) / (rows.length - 1));
});

test("counting is refused at once where it is out of reach", async () => {
  await expect(pace(lop.generate({ n: 26 }), { method: "count" })).rejects.toThrow(/the limit is n = 25/);
});

const weak = { algorithm: "smorph-r", rounds: 0 };
const pick = (study, ...names) => study.steps.select(names).objects();

test.each([
  ["whole", lop.generate({ n: 13, seed: 2, density: 1 }), {}],
  ["tied", randomMatrix(12, (random) => random.int(2), 1), {}],
  ["fractional", randomMatrix(11, (random) => random.int(4) / 10, 1), { stages: 12 }],
])("proofs give the rows that counting gives: %s weights", async (_, instance, parts) => {
  const [counted, proven] = await Promise.all(
    ["count", "prove"].map((method) => pace(instance, { ...weak, ...parts, method })),
  );
  const names = ["iteration", "proven", "skipped", "held", "distance"];
  expect(pick(proven, ...names)).toEqual(pick(counted, ...names));
  expect(Array.from(proven.steps.array("optimum"))).toEqual(
    counted.steps.array("optimum").map((value) => expect.closeTo(value, 9)),
  );
  // Where SMorph held the last optimum, both measure the move from the very same solution.
  const moves = ({ steps }) =>
    steps
      .objects()
      .filter((_, k) => k > 0 && steps.get("held", k - 1))
      .map(({ moved }) => moved);
  expect(moves(proven)).toEqual(moves(counted));
  expect(counted.lostAt.length).toBeGreaterThan(0);
});

test("skipped steps are reported apart, and never lose the optimum", async () => {
  const { steps, lostAt, measures } = await pace(lop.generate({ n: 30, density: 1 }), weak);
  const rows = steps.objects().slice(1);
  const optimized = rows.filter(({ skipped }) => !skipped);
  expect(rows.every(({ proven }) => proven)).toBe(true);
  expect(lostAt.filter((at) => steps.get("skipped", at))).toEqual([]);
  expect(measures.skippedShare.value).toBeCloseTo(1 - optimized.length / rows.length, 12);
  expect(measures["heldShare (optimized)"].value).toBe(optimized.filter(({ held }) => held).length / optimized.length);
});

test("search finds the optima that proofs do, says that they are unproven, and is the same on any number of workers", {
  tags: "slow",
}, async () => {
  const instance = lop.generate({ n: 34, density: 1 });
  const proven = await pace(instance, weak);
  const [found, shared] = [
    await pace(instance, { ...weak, method: "search", effort: 0.3, workers: 1 }),
    await pace(instance, { ...weak, method: "search", effort: 0.3, workers: 3 }),
  ];
  expect([shared.steps.objects(), shared.crossings, shared.measures]).toEqual([
    found.steps.objects(),
    found.crossings,
    found.measures,
  ]);
  const rows = found.steps.objects();
  expect(rows.map(({ optimum }) => optimum)).toEqual(
    rows.map(({ iteration }) => proven.steps.get("optimum", iteration)),
  );
  expect(rows.map((row) => row.proven)).toEqual([true, ...Array(39).fill(false), true]);
  expect(found.measures.heldShare.method).toBe("sampled");
  expect(found.best).toMatchObject({ value: proven.best.value, proven: true });
});

test("proofs that cost too much give way to search, and any problem can be searched", async () => {
  const hard = await pace(
    randomMatrix(50, (random) => random.int(100), 1),
    { snapshots: 3, effort: 0.05 },
  );
  expect([hard.method, hard.best.proven, hard.best.bound > hard.best.value]).toEqual(["search", false, true]);
  const tour = await pace(tsp.generate({ n: 25 }), { ...weak, snapshots: [7], effort: 0.1 });
  expect(tour.steps.array("iteration")).toEqual([0, 7, tour.run.iterations]);
  expect(tour.best).toMatchObject({ bound: null, value: (await solve(tsp.generate({ n: 25 }))).value });
});

test.each(["prove", "search"])(
  "crossings value each leader on each moment, and name the weight that did most: %s",
  async (method) => {
    const instance = { ...lop.generate({ n: 16, seed: 4, density: 1 }), labels: [..."abcdefghijklmnop"] };
    const { crossings, steps, best, lostForGoodAt } = await pace(instance, { ...weak, method, snapshots: 6 });
    const all = Array.from(morph(instance, weak), (step) => ({ ...step.snapshot(), changes: step.changes }));
    const rows = steps.objects();
    for (const [k, iteration] of crossings.iterations.entries()) {
      const { optimum } = rows.find((row) => row.iteration === iteration);
      const gaps = crossings.leaders.map(({ solution }) => optimum - lop.value(all[iteration].instance, solution));
      expect(crossings.leaders.map((leader) => leader.gaps[k])).toEqual(gaps);
      expect(Math.min(...gaps)).toBe(0);
    }
    const jumps = rows.filter(({ moved }) => moved > 0);
    expect(jumps.length).toBeGreaterThan(2);
    for (const row of jumps) {
      const since = rows[rows.indexOf(row) - 1].iteration;
      const [a, b] = row.cause.split(" → ").map((label) => instance.labels.indexOf(label));
      const restored = all.slice(since + 1, row.iteration + 1).flatMap(({ changes }) => changes);
      expect(restored).toContainEqual({ entry: 16 * a + b, before: 0, after: row.weight });
      expect(row.crossedAt > since && row.crossedAt <= row.iteration).toBe(true);
    }
    expect(best.ranking).toEqual(best.solution.map((item) => instance.labels[item]));
    expect(lostForGoodAt).toBe(rows.at(-1).held ? null : rows[rows.findLastIndex(({ held }) => held) + 1].iteration);
  },
);

test.each(["prove", "search"])("an optimum that is only tied is no jump: %s", async (method) => {
  // Two weights, which one order can both earn: whatever SMorph does among the ties, that order never loses the lead.
  const instance = matrix(30, (a, b) => Number((a === 0 && b === 1) || (a === 2 && b === 3)));
  const start = [1, 0, ...Array.from({ length: 28 }, (_, k) => k + 2)];
  const { crossings, steps } = await pace(instance, { start, method });
  expect(steps.array("moved")).toEqual([null, 1]);
  expect(crossings.distances).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test("the command writes the rows, and prints what was found", () => {
  const out = join(scratchFolder(), "pace.csv");
  const { stdout, status } = smorph(["pace", "economy-8", "--algorithm", "smorph-r", "--out", out]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("proven optimal")]);
  const { steps, best } = JSON.parse(smorph(["pace", "economy-8", "--algorithm", "smorph-r", "--json"]).stdout);
  expect(readFileSync(out, "utf8")).toBe(toCsv(steps));
  expect(best.proven).toBe(true);
});
