import { expect, test } from "vitest";
import { lop, nk, pace, qubo, readTrace, saveTrace, snapshotAt, solve, trace, tsp } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { maxSat } from "../problems/max-sat.js";
import { scratchFolder } from "../support.js";

const small = lop.generate({ n: 9 });
const fractional = { ...small, weights: small.weights.map((weight) => weight / 7) };
const own = maxSat(
  6,
  Array.from({ length: 60 }, (_, k) => 1 + (k % 7)),
);

/** A trace, and each of its steps as a hook saw it. */
async function watched(instance, options) {
  const seen = [];
  const onStep = (step) => void seen.push({ ...step.snapshot() });
  const run = await trace(instance, { algorithm: "smorph-r", snapshots: 2, ...options, onStep });
  expect(seen.length).toBeGreaterThan(3);
  return { run, seen };
}

const everyStep = (run, options = {}) =>
  Array.from({ length: run.iterations + 1 }, (_, iteration) => ({ ...snapshotAt(run, iteration, options) }));

function stored(run, options = {}) {
  const folder = scratchFolder();
  saveTrace(run, folder);
  return readTrace(folder, options);
}

test.each([
  ["the paper's morph", small, {}],
  ["fractions", fractional, { distance: "euclidean", stages: 9 }],
  ["a blend", fractional, { choice: "blend", stages: 7 }],
  ["a limit in seconds", small, { seconds: 0.02 }],
  ["a user's choice", small, { choice: ({ entry }) => Math.random() * entry }],
  ["a TSP", tsp.generate({ n: 7 }), {}],
  ["an NK landscape", nk.generate({ n: 6, k: 2 }), {}],
  ["a user's problem", own, {}],
])("every step of %s comes back exactly, also from a folder", async (_, instance, options) => {
  const { run, seen } = await watched(instance, options);
  expect(everyStep(run)).toEqual(seen);
  expect(everyStep(stored(run, instance === own ? { problem: own.problem } : {}))).toEqual(seen);
});

test.each([
  [small, {}],
  [fractional, { neighborhood: "swap", seed: 5 }],
  [small, { initial: lop.generate({ n: 9, seed: 2 }) }],
  [small, { algorithm: "smorph-h", alpha: 0.1, preparation: "empty" }],
  [qubo.generate({ n: 8, density: 1 }), { snapshots: 0 }],
  [tsp.generate({ n: 7 }), {}],
])("a trace that was stored without its history is run again: %#", async (instance, options) => {
  const { run, seen } = await watched(instance, options);
  expect(everyStep(stored({ ...run, history: undefined }))).toEqual(seen);
});

test("a run that cannot be made again says so, unless it is given its options", async () => {
  const options = { choice: "heaviest", rounds: 2 };
  const { run, seen } = await watched(small, options);
  const old = stored({ ...run, history: undefined });
  expect({ ...snapshotAt(old, run.iterations) }).toEqual(seen.at(-1));
  expect(() => snapshotAt(old, 2)).toThrow(/differs at iteration 1\. Give snapshotAt the options/);
  expect(() => snapshotAt(old, 2, { seconds: 1 })).toThrow("limited by seconds");
  expect(everyStep(old, options)).toEqual(seen);
});

test("a folder of format 1 gives every step", () => {
  const run = readTrace(packagePath("test", "fixtures", "trace-format-1"));
  expect([run.history, run.snapshots.length <= run.iterations]).toEqual([undefined, true]);
  const values = everyStep(run).map(({ instance, solution }) => lop.value(instance, solution));
  expect(values).toEqual(run.steps.array("value"));
});

test("it takes a pace study, and refuses what is no trace or no iteration", async () => {
  const study = await pace(lop.generate({ n: 6 }), { algorithm: "smorph-r", snapshots: 0 });
  expect(snapshotAt(study, 2).value).toBe(study.steps.get("value", 2));
  expect(() => snapshotAt(study, 999)).toThrow(`from 0 to ${study.run.iterations}, not 999`);
  const run = await solve(small);
  expect(() => snapshotAt(run, 0)).toThrow("not that of solve");
  expect(() => snapshotAt(Promise.resolve(run), 0)).toThrow("await it");
});

test('an old trace with the intervention "best" is run again, or says why it cannot be', async () => {
  const options = { intervention: { at: 0.5, solution: "best" } };
  const { run, seen } = await watched(small, options);
  expect(everyStep({ ...run, history: undefined }, options)).toEqual(seen);
  const { iteration } = run.intervention;
  const steps = run.steps.assign({ value: run.steps.array("value").map((value, k) => value + Number(k >= iteration)) });
  expect(() => everyStep({ ...run, steps, history: undefined }, options)).toThrow("tried a proof");
});
