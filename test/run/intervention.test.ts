import { describe, expect, test } from "vitest";
import {
  experiment,
  landscapeOf,
  lop,
  morph,
  qubo,
  readInstance,
  readTrace,
  saveTrace,
  snapshotAt,
  solve,
  trace,
  tsp,
} from "../../src/index.js";
import { local } from "../experiment/support.js";
import { allOrders, scratchFolder, smorph } from "../support.js";

const table = lop.generate({ n: 20, seed: 2, density: 1 });
const stepsOf = (instance, options) =>
  Array.from(morph(instance, options), ({ instance: { weights }, target, snapshot, ...step }) => ({
    ...step,
    weights: weights.join(),
  }));

/** Leaves the solution as it is, so that a step shows what it was given. */
const idle = { name: "idle", rounds: 0, *run() {} };

describe.each([
  ["the kernel's morph", table, {}],
  ["the plain loop", local(table), {}],
  ["a morph with a budget", table, { evaluations: 2e6, acceptance: "cooled" }],
  ["a blend", table, { choice: "blend", stages: 12 }],
  ["adaptive steps", table, { step: "adaptive", stages: 40 }],
  ["a TSP", tsp.generate({ n: 12 }), { rounds: 2 }],
  ["a QUBO", qubo.generate({ n: 12 }), { rounds: 2 }],
])("%s", (_, instance, parts) => {
  const options = { algorithm: "smorph-r", seed: 3, ...parts };
  const untouched = stepsOf(instance, options);

  test.each([
    [0, "random"],
    [0.5, "random"],
    [0.5, "best"],
    [1, "random"],
  ])("is unchanged before an intervention at %d by %s, and optimises in that step", async (at, solution) => {
    const intervention = { at, solution };
    const steps = stepsOf(instance, { ...options, intervention });
    const due = untouched.findIndex(({ progress }) => progress > at || progress === 1);
    expect(steps.slice(0, due)).toEqual(untouched.slice(0, due));
    expect(steps[due]).toMatchObject({ weights: untouched[due].weights, optimized: true });
    const run = await solve(instance, { ...options, intervention });
    expect([run.intervention.iteration, run.evaluations]).toEqual([due, steps.at(-1).evaluations]);
    expect(run.value).toBe(landscapeOf(instance).value(steps.at(-1).solution));
  });
});

test("the step goes on from the solution that was given, and a random one follows the seed", () => {
  const after = (solution, seed = 1) =>
    stepsOf(table, { optimizer: idle, seed, intervention: { at: 0.5, solution } }).map((step) => step.solution.join());
  const mine = Array.from({ length: 20 }, (_, k) => 19 - k);
  expect([...new Set(after(mine))].slice(1)).toEqual([mine.join()]);
  expect(after("random")).toEqual(after("random"));
  expect(new Set([1, 2, 3].map((seed) => after("random", seed).at(-1))).size).toBe(3);
});

test("the best is the optimum of that step's instance, and costs the run nothing", async () => {
  const instance = lop.generate({ n: 7, seed: 4, density: 1 });
  const intervention = { at: 0.6, solution: "best" };
  const run = await trace(instance, { algorithm: "smorph-r", optimizer: idle, intervention });
  const snapshot = snapshotAt(run, run.intervention.iteration);
  const optimum = Math.max(...allOrders(7).map((order) => lop.value(snapshot.instance, order)));
  expect(run.steps.get("value", snapshot.iteration - 1)).toBeLessThan(optimum);
  expect([snapshot.value, run.intervention.proven, run.evaluations]).toEqual([optimum, true, 0]);
  const folder = scratchFolder();
  saveTrace(run, folder);
  expect(readTrace(folder).intervention).toEqual(run.intervention);
});

test("the iterator, which cannot wait for the prover to load, takes the best that search finds", async () => {
  const instance = lop.generate({ n: 30, seed: 1, density: 1 });
  const options = { optimizer: idle, start: "random", intervention: { at: 1, solution: "best" } };
  const { solution } = stepsOf(instance, options).at(-1);
  expect(lop.value(instance, solution)).toBe((await solve(instance, { algorithm: "exact" })).value);
});

test.each([
  [0.9, "must be like"],
  [{ at: 90, solution: "random" }, "at must be a number from 0 to 1, not 90"],
  [{ solution: "random" }, "at must be a number"],
  [{ at: 0.5 }, 'must be "random", "best" or a solution, not undefined'],
  [{ at: 0.5, solution: "worst" }, "choose from random, best"],
  [{ at: 0.5, solution: [0, 1] }, "the solution has 2 items"],
])("the intervention %j is refused", async (intervention, message) => {
  await expect(solve(table, { intervention })).rejects.toThrow(message);
});

test("it is refused without a morph, and noticed in a morph without steps", async () => {
  const intervention = { at: 0.5, solution: "random" };
  await expect(solve(table, { algorithm: "memetic", intervention })).rejects.toThrow("takes no intervention");
  const notices = [];
  await solve(lop.from(Array(3).fill([0, 0, 0])), { intervention, onNotice: (message) => notices.push(message) });
  expect(notices).toEqual([expect.stringContaining("intervention has no effect")]);
});

test("a variant's runs are those of solve, however its intervention is written", async () => {
  const out = scratchFolder();
  const run = (intervention) =>
    experiment([local(table)], { algorithms: [{ name: "late", algorithm: "smorph-r", intervention }], runs: 1, out });
  await run({ solution: "random", at: 0.9 });
  const intervention = { at: 0.9, solution: "random" };
  const { runs, algorithms } = await run(intervention);
  const { evaluations } = await solve(table, { algorithm: "smorph-r", seed: runs.get("seed"), intervention });
  expect(runs.get("evaluations")).toBe(evaluations);
  expect(algorithms.get("description")).toContain("replaced by a random one at 90% of the morph");
});

test("the flag is the option", { tags: "slow" }, async () => {
  const flagged = (text) => smorph(["solve", "economy-8", "--algorithm=smorph-r", "--intervention", text, "--json"]);
  const intervention = { at: 0.5, solution: [7, 6, 5, 4, 3, 2, 1, 0] };
  const run = await solve(readInstance("economy-8"), { algorithm: "smorph-r", intervention });
  expect(JSON.parse(flagged("0.5:7,6,5,4,3,2,1,0").stdout)).toEqual({ ...run, seconds: expect.any(Number) });
  expect(flagged("random")).toMatchObject({ status: 2, stderr: expect.stringContaining("as in 0.9:random") });
});
