import { afterEach, expect, test, vi } from "vitest";
import * as library from "../../src/index.js";
import { treeTask } from "../../src/landscape/barriers/tree-task.js";
import { metered } from "../../src/landscape/meter.js";
import { scratchFolder } from "../support.js";

const smorph = { ...library };
const { bits, experiment, landscapeFrom, neutrality, probes, readExperiment, readTrace, saveTrace, solve, trace } =
  smorph;
afterEach(() => vi.restoreAllMocks());

/** A problem of 12 bits, whose function counts its calls. */
function counting(cost) {
  const seen = { calls: 0, notices: [] };
  const holds = (x, k) => Number(x[k % 12] !== x[(5 * k + 1 + (k >> 3)) % 12]);
  const problem = {
    name: "pairs",
    landscape: ({ weights }) =>
      landscapeFrom((x) => ++seen.calls && weights.reduce((sum, weight, k) => sum + weight * holds(x, k), 0), {
        space: bits(12),
        cost,
      }),
    prepare: ({ weights }, start) => weights.map((weight, k) => weight * holds(start, k)),
  };
  const instance = {
    problem,
    name: "pairs",
    n: 12,
    weights: Float64Array.from({ length: 30 }, (_, k) => 1 + ((7 * k) % 11)),
  };
  return { seen, instance, options: { evaluations: 3000, onNotice: (text) => seen.notices.push(text) } };
}

test("a run reports every call of the function, and a morph names the choice that is fair", async () => {
  for (const [parts, isFair] of [
    [{}, false],
    [{ choice: "heaviest" }, true],
    [{ algorithm: "long-ils-r" }, true],
  ]) {
    const { seen, instance, options } = counting();
    const { calls, evaluations } = await solve(instance, { ...options, ...parts });
    expect(calls).toBe(seen.calls);
    expect(calls < 1.5 * evaluations).toBe(isFair);
    expect(seen.notices).toEqual(isFair ? [] : [expect.stringMatching(/1024 times a step.*"heaviest"/)]);
  }
  expect(await solve(smorph.lop.generate({ n: 5 }))).not.toHaveProperty("calls");
});

test("neither watching, nor another run, nor a function within the function adds to them", {
  tags: "slow",
}, async () => {
  const { instance, options } = counting();
  const { calls } = await solve(instance, options);
  const onStep = async (step) => smorph.landscapeOf(step).value(step.solution);
  const watching = { ...options, convergence: true, snapshots: 2, probes: [probes.neutrality({ samples: 5 })], onStep };
  const runs = await Promise.all([trace(instance, watching), trace(instance, watching)]);
  expect(runs.map((run) => run.calls)).toEqual([calls, calls]);
  const inner = smorph.landscapeOf(instance);
  const outer = landscapeFrom((x) => inner.value(x), { space: bits(12) });
  expect((await solve(outer, options)).calls).toBe((await solve(inner, options)).calls);
  const folder = scratchFolder();
  saveTrace(runs[0], folder);
  expect(readTrace(folder).calls).toBe(calls);
});

test("an experiment stores them, and gives the notice once", { tags: "slow" }, async () => {
  const { seen, instance, options } = counting();
  const out = scratchFolder();
  await experiment([instance], { ...options, algorithms: ["smorph-r", "long-ils-r"], runs: 2, out });
  const rows = readExperiment(out).runs.objects();
  expect(rows.map(({ calls, evaluations }) => calls > 2 * evaluations)).toEqual([true, true, false, false]);
  expect(rows.every(({ calls, evaluations }) => calls > evaluations)).toBe(true);
  expect(seen.notices).toEqual([expect.stringContaining('algorithm "smorph-r": the choice')]);
});

test("a gain that is added to a function's landscape is used", async () => {
  let calls = 0;
  const bare = landscapeFrom((x) => ++calls && x.filter(Boolean).length, { space: bits(40) });
  const { measures } = await smorph.evolvability({ ...bare, gain: (x, bit) => 1 - 2 * x[bit] }, { samples: 50 });
  expect(calls).toBeLessThan(100);
  expect(measures).toEqual((await smorph.evolvability(bare, { samples: 50 })).measures);
});

const rugged = (x) =>
  x.reduce((sum, bit, k) => sum + ((bit * (k + 3) + 7 * x[(k + 1) % 30] + 5 * x[(3 * k) % 30]) % 11), 0);

test.each(["autocorrelation", "neutrality", "localOptima", "fitnessDistance", "optimaNetwork", "measureLandscape"])(
  "the defaults of %s suit the stated cost",
  { tags: "slow" },
  async (name) => {
    let calls = 0;
    const cost = 500;
    await smorph[name](
      landscapeFrom((x) => ++calls && rugged(x), { space: bits(30), cost }),
      { onNotice() {} },
    );
    expect((calls * cost) / 1e6).toBeLessThan(name === "measureLandscape" ? 25 : 10);
  },
);

test("a pace study's searches suit the stated cost, unless it is given an effort", { tags: "slow" }, async () => {
  const callsOf = async (cost, effort) => {
    const { seen, instance } = counting(cost);
    await smorph.pace(instance, { choice: "heaviest", method: "search", snapshots: 2, effort, onNotice() {} });
    return seen.calls;
  };
  expect(await callsOf(1e4)).toBeLessThan((await callsOf(1e4, 0.2)) / 10);
  expect((await callsOf(1e4, 0.01)) / (await callsOf(0, 0.01))).toBeCloseTo(1, 2);
});

test("a slow call says once what would help, and its result does not follow the clock", async () => {
  const notices = [];
  const options = { samples: 20, onNotice: (text) => notices.push(text) };
  const landscape = landscapeFrom(rugged, { space: bits(30) });
  const quick = await neutrality(landscape, options);
  expect(notices).toEqual([]);
  const now = performance.now.bind(performance);
  let ahead = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now() - 1e6 + ahead);
  const slowly = (x) => {
    ahead += 100;
    return rugged(x);
  };
  const slow = landscapeFrom(slowly, { space: bits(30) });
  expect(await neutrality(slow, options)).toEqual(quick);
  expect(notices).toEqual([expect.stringContaining("Give the landscape a gain")]);
});

test("a default barrier tree suits the stated cost, and its progress never leaps", { tags: "slow" }, async () => {
  let calls = 0;
  const landscape = landscapeFrom((x) => ++calls && rugged(x), { space: bits(30), cost: 100 });
  const task = treeTask(metered(landscape, undefined), {});
  const seen = [0];
  for (const share of task) if (typeof share === "number") seen.push(share);
  expect((calls * 100) / 1e6).toBeLessThan(10);
  expect(Math.max(...seen.slice(1).map((share, k) => share - seen[k]))).toBeLessThan(0.2);
});
