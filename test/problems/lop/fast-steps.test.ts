import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createRandom, lop, morph, solve } from "../../../src/index.js";
import { MorphState } from "../../../src/morph/state.js";
import { exactInstances, randomMatrix, seeds, WEIGHTS } from "./matrices.js";

/** A copy of the problem is not trusted with the kernel's steps, so it takes the plain loop. */
const plain = (instance) => ({ ...instance, problem: { ...instance.problem } });

const stepsOf = (instance, options) =>
  Array.from(morph(instance, options), ({ instance: { weights }, target, snapshot, ...step }) => ({
    ...step,
    weights: weights.join(),
    kept: snapshot().instance.weights.join(),
  }));

async function expectSameRun(instance, options) {
  const steps = stepsOf(instance, options);
  // With nothing to restore, only our own problem's start is taken as proven, and the copy's is searched from.
  if (steps.length === 1) return;
  expect(steps).toEqual(stepsOf(plain(instance), options));
  const untimed = async (subject) => {
    const { convergence, ...run } = await solve(subject, { ...options, convergence: true });
    return { ...run, seconds: 0, convergence: convergence.map(({ evaluations, value }) => [evaluations, value]) };
  };
  expect(await untimed(instance)).toEqual(await untimed(plain(instance)));
}

test("the kernel's steps are those of the plain loop, watched or not", async () => {
  const options = fc.record({
    seed: seeds,
    algorithm: fc.constantFrom("smorph-h", "smorph-r"),
    preparation: fc.constantFrom("paper", "empty", "gradient"),
    rounds: fc.constantFrom(0, 1, 5, 100),
    finalRun: fc.boolean(),
    intervention: fc.constantFrom(undefined, undefined, { at: 0.4, solution: "random" }, { at: 1, solution: "random" }),
    onNotice: fc.constant(() => {}),
  });
  await fc.assert(fc.asyncProperty(exactInstances(14), options, expectSameRun), { seed: 1, numRuns: 60 });
  await expectSameRun(randomMatrix(55, WEIGHTS.plateaus, 1), { algorithm: "smorph-r" });
});

test("so they are where weights fall, lie on the diagonal, or change by less than the kernel can tell", async () => {
  const wide = (random) => 10 ** (random.float() * 40 - 20);
  for (let seed = 0; seed < 6; seed++) {
    const instance = randomMatrix(9, seed % 2 ? wide : WEIGHTS.signed, seed);
    const initial = randomMatrix(9, seed % 2 ? wide : WEIGHTS.signed, seed + 10);
    await expectSameRun(instance, { seed });
    await expectSameRun(instance, { seed, initial });
    const preparation = (_, solution) => ({
      weights: initial.weights.map((weight, k) => (k % 10 ? 0 : weight)),
      solution,
    });
    await expectSameRun(instance, { seed, preparation });
  }
});

test("the kernel draws again for the rare number that would bias a kick", async () => {
  const [n, seed] = [100, 7501];
  const random = createRandom(seed, "search");
  const numbers = Array.from({ length: 300 }, () => random.int(2 ** 32));
  expect(Math.max(...numbers)).toBeGreaterThanOrEqual(2 ** 32 - (2 ** 32 % (n * (n - 1))));
  const instance = lop.generate({ n, seed: 1, density: 0.1 });
  const evaluations = async (subject) => (await solve(subject, { algorithm: "smorph-r", seed })).evaluations;
  expect(await evaluations(instance)).toBe(await evaluations(plain(instance)));
});

test("the kernel makes the steps of the paper's morph, and of no other", async () => {
  const instance = lop.generate({ n: 10, seed: 1 });
  const plainSteps = vi.spyOn(MorphState.prototype, "transform");
  const isFast = async (subject, options) => {
    plainSteps.mockClear();
    await solve(subject, options);
    return plainSteps.mock.calls.length === 0;
  };
  expect(await isFast(instance, {})).toBe(true);
  expect(await isFast(instance, { convergence: true, intervention: { at: 0.5, solution: "random" } })).toBe(true);
  expect(await isFast(plain(instance), {})).toBe(false);
  const others = [
    { choice: "heaviest" },
    { stages: 5 },
    { optimizer: "tabu" },
    { acceptance: "threshold" },
    { neighborhood: "swap" },
    { evaluations: 1e5 },
    { rounds: 101 },
  ];
  for (const options of others) expect(await isFast(instance, options), JSON.stringify(options)).toBe(false);
  plainSteps.mockRestore();
});
