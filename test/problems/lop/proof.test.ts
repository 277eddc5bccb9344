import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { finish, runTask } from "../../../src/core/task.js";
import { bestKnown, createRandom, exactOptimum, landscapeOf, lop, solve, tsp } from "../../../src/index.js";
import { allOrders, hasPublicData, publicData, smorph } from "../../support.js";
import { naiveValue, randomMatrix, seeds, WEIGHTS } from "./matrices.js";

const KINDS = {
  ...WEIGHTS,
  fractions: (random) => random.float() - 0.3,
  minute: (random) => random.float() * 1e-200,
  vast: (random) => random.float() * 1e50,
  tournament: (random) => random.int(2),
};

/** From a random order, so that the prover must find the optimum as well as prove it. */
async function prove(instance, request = {}) {
  const landscape = landscapeOf(instance);
  const prover = await runTask("", landscape.exactSolver.prover());
  const proof = finish(prover.prove({ start: landscape.space.random(createRandom()), goOn: () => true, ...request }));
  prover.dispose();
  return proof;
}

test.each(Object.keys(KINDS))("branch and cut agrees with the dynamic programme: %s weights", async (kind) => {
  const property = fc.asyncProperty(fc.integer({ min: 2, max: 15 }), seeds, async (n, seed) => {
    const instance = randomMatrix(n, KINDS[kind], seed);
    const { value } = await exactOptimum(instance);
    const { tolerance } = landscapeOf(instance);
    const proof = await prove(instance);
    const run = await solve(instance, { algorithm: "exact" });
    expect([proof.proven, run.proven, run.bound]).toEqual([true, true, run.value]);
    for (const found of [naiveValue(instance, proof.solution), run.value, proof.bound]) {
      expect(Math.abs(found - value)).toBeLessThanOrEqual(tolerance);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a proof is exact to 1 where sums of doubles are not", async () => {
  const orders = allOrders(7);
  for (let seed = 1; seed <= 10; seed++) {
    const instance = randomMatrix(7, (random) => random.int(2) * 8e15 + random.int(3), seed);
    const exactly = (order) =>
      Array.from(order).reduce(
        (sum, a, i, all) => all.slice(i + 1).reduce((more, b) => more + BigInt(instance.weights[7 * a + b]), sum),
        0n,
      );
    const { solution, proven } = await prove(instance);
    const found = exactly(solution);
    expect(proven).toBe(true);
    expect(orders.filter((order) => exactly(order) > found)).toEqual([]);
  }
});

test("of equal optima it finds the nearest", async () => {
  const property = fc.asyncProperty(fc.constantFrom("plateaus", "tournament", "eighths"), seeds, async (kind, seed) => {
    const instance = randomMatrix(11, KINDS[kind], seed);
    const { space, exactSolver } = landscapeOf(instance);
    const optima = finish(exactSolver.solve());
    const [start] = optima.solutions();
    const near = space.random(createRandom(seed));
    const { solution } = await prove(instance, { start, near });
    expect(naiveValue(instance, solution)).toBe(optima.value);
    expect(space.distance(solution, near)).toBe(space.distance(finish(optima.nearest(near)), near));
  });
  await fc.assert(property, { seed: 2, numRuns: 30 });
});

test("wherever it is stopped, its bound is valid and falls", async () => {
  const instance = randomMatrix(20, (random) => random.int(100), 3);
  const { value } = await exactOptimum(instance);
  const proofs = [];
  for (const calls of [1, 2, 3, 5, 8, 1e6]) {
    let made = 0;
    proofs.push(await prove(instance, { goOn: () => ++made < calls }));
  }
  const bounds = proofs.map(({ bound }) => bound);
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  expect([proofs[0].proven, bounds.at(-1)]).toEqual([false, value]);
});

const hard = randomMatrix(70, (random) => random.int(100), 1);

test("out of time it gives an order and a bound, shows progress, and can be stopped", async () => {
  const labels = [];
  const run = await solve(hard, { algorithm: "exact", seconds: 0.6, onProgress: ({ label }) => labels.push(label) });
  expect(run).toMatchObject({ proven: false, value: naiveValue(hard, run.solution) });
  expect(run.bound).toBeGreaterThan(run.value);
  expect(labels.at(-1)).toMatch(/^exact \(best \d+, bound \d+\)$/);
  const stop = new AbortController();
  const onProgress = ({ label }) => label.includes("bound") && stop.abort(new Error("stopped"));
  await expect(solve(hard, { algorithm: "exact", signal: stop.signal, onProgress })).rejects.toThrow("stopped");
});

test("a budget in evaluations is kept, and repeats", async () => {
  const [first, second] = await Promise.all([1, 2].map(() => solve(hard, { algorithm: "exact", evaluations: 5e6 })));
  expect(first.evaluations).toBeLessThanOrEqual(5e6);
  expect({ ...first, seconds: 0 }).toEqual({ ...second, seconds: 0 });
});

test("past the dynamic programme, exactOptimum proves a planted optimum but cannot count", async () => {
  const { instance, optimum } = lop.planted({ n: 40, difficulty: 1 });
  const { value, count, solutions } = await exactOptimum(instance);
  expect([value, count, solutions.map((order) => naiveValue(instance, order))]).toEqual([
    optimum,
    Number.NaN,
    [optimum],
  ]);
});

test("other problems are enumerated, or refused with advice", async () => {
  const small = tsp.generate({ n: 8 });
  expect(await solve(small, { algorithm: "exact" })).toMatchObject({
    value: (await exactOptimum(small)).value,
    proven: true,
  });
  expect(await solve(small, { algorithm: "exact", evaluations: 10 })).toMatchObject({ proven: false, bound: null });
  await expect(solve(tsp.generate({ n: 30 }), { algorithm: "exact" })).rejects.toThrow('use the algorithm "memetic"');
});

test("the command adds bound and proven", () => {
  const run = JSON.parse(smorph(["solve", "economy-50", "--algorithm", "exact", "--json"]).stdout);
  expect(run).toMatchObject({ bound: run.value, proven: true });
});

test.skipIf(!hasPublicData)("all 50 values of the IO set are proven", { tags: "slow" }, async () => {
  const names = readdirSync(publicData("lolib", "IO"));
  expect(names).toHaveLength(50);
  for (const name of names) {
    const run = await solve(lop.read(publicData("lolib", "IO", name)), { algorithm: "exact" });
    expect(run, name).toMatchObject({ value: bestKnown(name), bound: bestKnown(name), proven: true });
  }
});
