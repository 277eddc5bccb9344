// @module-tag slow
import { expect, test } from "vitest";
import { finish } from "../../src/core/task.js";
import { exhaustive, landscapeOf, localOptima, lop, maxcut, probes, solve, tsp } from "../../src/index.js";

/** These count what a sample holds, and give no interval. */
const COUNTS = ["distinctOptima", "funnels"];

function read(list, instance, solution, seed) {
  const context = { instance, landscape: landscapeOf(instance), solution, seed };
  return Object.assign({}, ...list.map((probe) => finish(probe.measure(context))));
}

/** Tallies, by measure, how many of the intervals given hold the truth. */
function tally(tallies, measures, truth) {
  for (const [name, { low, high, method }] of Object.entries(measures)) {
    if (method === "exact" || COUNTS.includes(name)) continue;
    tallies[name] ??= { given: 0, held: 0 };
    const value = truth[name].value ?? truth[name].low;
    if ((low === null && high === null) || value === null) continue;
    expect(low, name).not.toBe(high);
    tallies[name].given++;
    tallies[name].held += Number((low ?? value) <= value && value <= (high ?? value));
  }
}

function expectCovered(tallies, fewest) {
  const shortfalls = Object.entries(tallies).filter(([, { given, held }]) => given < fewest || held < 0.9 * given);
  expect(shortfalls).toEqual([]);
}

const everyProbe = (options, solution) => [
  ...probes.defaults(options),
  probes.fitnessDistance({ ...options, over: "optima", reference: [solution] }),
];

// The truth is by enumeration where it has an answer, and otherwise from a sample many times as large.
test("intervals cover at the 20 samples that probes fall to on large instances", async () => {
  const tallies = {};
  for (const instance of [
    lop.generate({ n: 8, density: 1 }),
    tsp.generate({ n: 16 }),
    lop.generate({ n: 32, seed: 2, density: 1 }),
  ]) {
    const { solution } = await solve(instance);
    const truth = read(everyProbe({ samples: 3000 }, solution), instance, solution, 0);
    if (instance.n === 8) {
      const { measures } = await localOptima(instance, { samples: 40_320, reference: [solution] });
      const { fitnessDistanceCorrelation, ...counted } = (await exhaustive(instance)).measures;
      Object.assign(truth, measures, counted);
    }
    const list = everyProbe({ samples: 20, exact: false }, solution);
    for (let seed = 1; seed <= 150; seed++) tally(tallies, read(list, instance, solution, seed), truth);
  }
  expect(Object.keys(tallies).length).toBeGreaterThan(24);
  expectCovered(tallies, 50);
});

test("intervals cover at the sizes that probes choose for 60 items", async () => {
  const instance = lop.generate({ n: 60 });
  const { solution } = await solve(instance);
  const large = [
    ...everyProbe({ samples: 6000 }, solution),
    probes.informationContent({ samples: 20_000 }),
    probes.dispersion({ samples: 30_000 }),
  ];
  const truth = read(large, instance, solution, 0);
  const list = [...everyProbe({}, solution), probes.dispersion()];
  const quick = list.filter(({ name }) => !/ptima|dispersion/.test(name));
  const tallies = {};
  for (let seed = 1; seed <= 200; seed++)
    tally(tallies, read(seed <= 60 ? list : quick, instance, solution, seed), truth);
  expectCovered(tallies, 50);
});

test("the best funnel's strength is covered", () => {
  const instance = maxcut.generate({ n: 24, seed: 1 });
  const at = (samples, seed) => read([probes.optimaNetwork({ samples, kick: 1, patience: 100 })], instance, [], seed);
  const truth = at(2000, 0);
  expect(truth.bestFunnelStrength.value).toBeLessThan(0.9);
  const tallies = {};
  for (let seed = 1; seed <= 100; seed++) tally(tallies, at(20, seed), truth);
  expectCovered(tallies, 50);
});
