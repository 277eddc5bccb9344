import { expect, test } from "vitest";
import { finish, runTask } from "../../../src/core/task.js";
import { createRandom, exactOptimum, landscapeOf, lop, solve } from "../../../src/index.js";
import { loadHighs } from "../../../src/problems/lop/proof/relaxation.js";
import { sparseProver } from "../../../src/problems/lop/proof/sparse/prover.js";
import { naiveValue } from "./matrices.js";

const WEIGHTS = {
  unit: () => 1,
  signed: (random) => random.int(200) - 60,
  fractions: (random) => random.float(),
  minute: (random) => random.float() * 1e-200,
  vast: (random) => random.float() * 1e50,
};

/** Random arcs, some of them in both directions. */
function sparseRows(n, arcs, weight, seed) {
  const random = createRandom(seed);
  const rows = Array.from({ length: n }, () => Array(n).fill(0));
  for (let arc = 0; arc < arcs; arc++) rows[random.int(n)][random.int(n)] = weight(random);
  return rows;
}

/** From a random order, so that the prover must find the optimum as well as prove it. */
async function prove(instance, { isAlone = true, goOn = () => true } = {}) {
  const { exactSolver, space } = landscapeOf(instance);
  const prover = isAlone ? sparseProver(await loadHighs(), instance) : await runTask("", exactSolver.prover());
  const proof = finish(prover.prove({ start: space.random(createRandom()), goOn }));
  prover.dispose();
  return proof;
}

test.each(Object.keys(WEIGHTS))(
  "arcs and triangles prove the same optimum: %s weights",
  { tags: "slow" },
  async (kind) => {
    for (let seed = 1; seed <= 12; seed++) {
      const instance = lop.from(sparseRows(30, 10 * (seed % 9), WEIGHTS[kind], seed));
      const [byArcs, byPairs] = [await prove(instance), await prove(instance, { isAlone: false })];
      expect([byArcs.proven, byPairs.proven]).toEqual([true, true]);
      for (const found of [naiveValue(instance, byArcs.solution), byArcs.bound]) {
        expect(Math.abs(found - naiveValue(instance, byPairs.solution))).toBeLessThanOrEqual(
          landscapeOf(instance).tolerance,
        );
      }
    }
  },
);

test("sparse and dense components add up, with the arcs between them", async () => {
  const blocks = [
    sparseRows(18, 34, WEIGHTS.signed, 1),
    sparseRows(12, 200, WEIGHTS.signed, 2),
    sparseRows(14, 40, WEIGHTS.unit, 3),
  ];
  const optima = await Promise.all(blocks.map(async (block) => (await exactOptimum(lop.from(block))).value));
  const rows = blocks.flatMap((block, k) =>
    block.map((row) => blocks.flatMap((other, j) => (j === k ? row : other.map(() => 0)))),
  );
  rows[43][20] = rows[19][0] = 1000;
  const instance = lop.from(rows);
  const value = optima[0] + optima[1] + optima[2] + 2000;
  const { solution, ...proof } = await prove(instance);
  expect({ ...proof, value: naiveValue(instance, solution) }).toEqual({ proven: true, bound: value, value });
});

test("a proof is exact to 1 where sums of doubles are not", async () => {
  // Twenty rings, each of which must lose its lightest arc.
  const rows = sparseRows(240, 0, WEIGHTS.unit, 1);
  const next = (item) => item - (item % 12) + ((item + 1) % 12);
  const lightest = [...rows.keys()].filter((item) => item % 12 === Math.floor(item / 12) % 12);
  for (const item of rows.keys()) rows[item][next(item)] = 8e15 + Number(!lightest.includes(item));
  const { solution, proven } = await prove(lop.from(rows));
  expect(proven).toBe(true);
  expect([...rows.keys()].filter((item) => solution.indexOf(item) > solution.indexOf(next(item)))).toEqual(lightest);
});

test("wherever it is stopped, its bound is valid and falls", async () => {
  const instance = lop.from(sparseRows(80, 260, (random) => 1 + random.int(50), 4));
  const proofs = [];
  for (const calls of [1, 2, 3, 5, 1e6]) {
    let made = 0;
    proofs.push(await prove(instance, { goOn: () => ++made < calls }));
  }
  const bounds = proofs.map(({ bound }) => bound);
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  expect([proofs[0].proven, bounds.at(-1)]).toEqual([false, naiveValue(instance, proofs.at(-1).solution)]);
});

test("a hard graph keeps its budget, and one past the limit of dense ones is proven", { tags: "slow" }, async () => {
  const hard = lop.from(sparseRows(150, 1200, WEIGHTS.unit, 1));
  const run = await solve(hard, { algorithm: "exact", evaluations: 5e7 });
  expect(run).toMatchObject({ proven: false, value: naiveValue(hard, run.solution) });
  expect(run.bound).toBeGreaterThan(run.value);
  expect(run.evaluations).toBeLessThanOrEqual(5e7);
  const large = lop.from(sparseRows(1100, 1500, WEIGHTS.unit, 1));
  expect((await solve(large, { algorithm: "exact" })).proven).toBe(true);
});
