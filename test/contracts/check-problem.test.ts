import { expect, test } from "vitest";
import { climberOf } from "../../src/core/climber.js";
import * as smorph from "../../src/index.js";
import { problems } from "../../src/problems/catalog.js";
import { maxSat } from "../problems/max-sat.js";

const { checkProblem, landscapeOf, localOptima, lop, maxcut, maxTsp, nk, qap, qubo, solve, tsp } = smorph;
const fractional = (instance) => ({ ...instance, weights: instance.weights.map((weight) => weight / 7) });
const ours = (n) => [
  ...[lop, tsp, maxTsp, qubo, maxcut, qap].map((api) => api.generate({ n })),
  qubo.generate({ n, sense: "max" }),
  nk.generate({ n, k: 2 }),
];

test.each([5, 24])("our own problems pass at n = %i, with whole and fractional weights", { tags: "slow" }, (n) => {
  expect(ours(n).map(({ problem }) => problem.name)).toEqual(expect.arrayContaining(Object.keys(problems)));
  for (const instance of ours(n).flatMap((each) => [each, fractional(each)]))
    expect(checkProblem(instance, { samples: 3 })).toContain("problem.prepare");
});

test("so do a bare function and a problem with nothing optional", () => {
  const ones = smorph.landscapeFrom((x) => x.filter(Boolean).length, { space: smorph.bits(40) });
  expect(checkProblem(ones, { samples: 2 })).not.toContain("problem.prepare");
  expect(checkProblem(maxSat(6, [3, 1, 4, 1, 5, 9]), { samples: 2 })).not.toContain("climber.climb");
});

const unweighted = maxcut.generate({ n: 6, density: 1 });
const cut = { ...unweighted, weights: unweighted.weights.map((weight, entry) => weight * (1 + ((7 * entry) % 10))) };
const order = lop.generate({ n: 5, density: 1 });

// Each gives an instance with some members replaced.
const inProblem = (change, base = cut) => ({ ...base, problem: { ...base.problem, ...change(base.problem) } });
const inLandscape = (change, base) =>
  inProblem(
    (problem) => ({
      landscape(...args) {
        const right = problem.landscape(...args);
        return { ...right, ...change(right) };
      },
    }),
    base,
  );
const inSpace = (change, base) => inLandscape(({ space }) => ({ space: { ...space, ...change(space) } }), base);
const inClimber = (change, base) =>
  inLandscape(
    (landscape) => ({
      climber(toward) {
        const right = climberOf(landscape, toward);
        const wrong = change(right, landscape);
        return new Proxy(right, { get: (_, key) => wrong[key] ?? right[key]?.bind?.(right) ?? right[key] });
      },
    }),
    base,
  );

/** Climbs by the move that `pick` chooses among the gains. */
const climbing =
  (pick) =>
  (right, landscape, kept = new Int32Array(6)) => ({
    load: (solution) => kept.set(solution) ?? right.load(solution),
    keep: () => kept.set(right.solution),
    revert: () => right.load(kept),
    climb(maxScans = Number.POSITIVE_INFINITY) {
      let scans = 0;
      while (scans < maxScans) {
        scans++;
        const next = right.solution.slice();
        const gains = Array.from(next, (_, move) => landscape.gain(next, move));
        if (Math.max(...gains) <= 0) break;
        landscape.neighborhood.apply(next, pick(gains));
        right.load(next);
      }
      return scans;
    },
  });
const oneOff = (gains) => gains.fill(gains[2] + 1, 2, 3);
let drift = 0;

const MISTAKES = [
  ["space.random", inSpace(() => ({ random: () => Int32Array.of(0, 1, 2, 0, 1, 0) }))],
  ["space.random", inSpace(() => ({ random: () => new Int32Array(6) }))],
  ["space.random", inSpace(({ random }) => ({ random: () => random(smorph.createRandom(drift++)) }))],
  ["space.check", inSpace(() => ({ check() {} }))],
  ["space.ordered", inSpace(() => ({ ordered: true }))],
  ["space.size", inSpace(() => ({ size: 2 }))],
  ["space.canonical", inSpace(() => ({ canonical: (x) => Int32Array.from(x).sort() }))],
  ["space.distance", inSpace(() => ({ distance: () => 0 }))],
  ["space.distance", inSpace(({ distance }) => ({ distance: (a, b) => distance(a, b) * (1 + a[1]) }))],
  ["space.quickDistance", inSpace(() => ({ quickDistance: () => 1 }))],
  ["space.unitMoves", inSpace(() => ({ unitMoves: { size: 1, apply: (x) => x.reverse() } }), order)],
  ["space.perturb", inSpace(({ random }) => ({ perturb: (_, stream) => random(stream) }))],
  ["space.perturb", inSpace(() => ({ perturb: (x) => x.fill(0) }), order)],
  ["space.crossover", inSpace(() => ({ crossover: (a, b) => a.map((item, k) => (k < 2 ? item : b[k])) }), order)],
  ["space.crossover", inSpace(() => ({ crossover: (a) => a.reverse() }), order)],
  ["space.rank and unrank", inSpace(({ rank }) => ({ rank: (x) => rank(x) ^ 1 }))],
  ["space.rank and unrank", inSpace(({ unrank }) => ({ unrank: (rank, into) => unrank(rank >> 1, into) }))],
  ["neighborhood.apply", inLandscape(() => ({ neighborhood: { name: "flip", size: 6, apply: (x) => x.slice() } }))],
  ["neighborhood.apply", inLandscape(() => ({ neighborhood: { name: "flip", size: 6, apply: (x, k) => x[k]++ } }))],
  ["landscape.value", inLandscape(() => ({ value: () => Number.NaN }))],
  ["landscape.value", inLandscape(({ value }) => ({ value: (x) => value(x) + drift++ }))],
  ["landscape.value", inLandscape(({ value }) => ({ value: (x) => value(x.reverse()) }))],
  ["landscape.gain", inLandscape(({ gain }) => ({ gain: (x, move) => gain(x, move) + Number(move === 5) }))],
  ["landscape.gains", inLandscape(({ gains }) => ({ gains: (x, into) => gains(x, into) ?? oneOff(into) }), order)],
  ["landscape.updateGains", inLandscape(() => ({ updateGains: (_, move, gains) => gains.set([-gains[move]], move) }))],
  ["landscape.closedForms", inLandscape((right) => ({ closedForms: () => ({ mean: right.closedForms().mean + 1 }) }))],
  ["landscape.closedForms", inLandscape(() => ({ closedForms: () => ({ variance: 1 }) }))],
  ["landscape.closedForms", inLandscape(() => ({ closedForms: () => ({ autocorrelation: () => 0.9 }) }))],
  ["climber.load", inClimber(() => ({ load() {} }))],
  ["climber.load", inClimber(() => ({ value: 0.5 }))],
  ["climber.climb", inClimber(() => ({ climb: (most) => Math.min(1, most) }))],
  ["climber.climb", inClimber(() => ({ climb: (most) => Math.min(1, most) }), fractional(cut))],
  ["climber.climb", inClimber((right) => ({ climb: () => right.climb() }))],
  ["climber.climb", inClimber((right) => ({ climb: (most) => Math.max(0, right.climb(most) - 1) }))],
  ["climber.climb", inClimber((right) => ({ climb: (most = 0) => right.climb(most) }))],
  ["climber.climb", inClimber(climbing((gains) => gains.findIndex((gain) => gain > 0)))],
  [
    "climber.climb",
    inClimber(
      climbing((gains) => gains.lastIndexOf(Math.max(...gains))),
      unweighted,
    ),
  ],
  ["climber.perturb", inClimber(() => ({ perturb() {} }))],
  ["climber.revert or keep", inClimber(() => ({ keep() {} }))],
  ["climber.revert or load", inClimber(() => ({ revert() {} }))],
  ["climber.reweigh", inClimber(() => ({ reweigh() {} }))],
  [
    "climber.reweigh",
    inClimber((right) => ({ reweigh: (entry, before, after) => right.reweigh(entry, before, after - before) })),
  ],
  ["problem.prepare", inProblem(() => ({ prepare: ({ weights }) => weights }))],
  ["problem.prepare", inProblem(() => ({ prepare: ({ weights }) => weights.fill(0) }))],
  ["problem.prepare", inProblem(({ landscape }) => ({ landscape: () => landscape(cut) }))],
  [
    "problem.preparations.lazy",
    inProblem(() => ({ preparations: { lazy: ({ weights }, solution) => ({ weights, solution }) } })),
  ],
  ["problem.favors", inProblem(() => ({ favors: () => true }))],
  ["problem.heuristic", inProblem(() => ({ heuristic: () => () => Int32Array.of(1, 1, 2, 3, 4) }), order)],
  [
    "problem.normalize",
    inProblem(() => ({ normalize: (given) => ({ ...given, weights: given.weights.map((w) => -w) }) })),
  ],
  ["problem.neighborhoods", inProblem(({ landscape }) => ({ landscape: (given) => landscape(given) }), order)],
  ["problem.statistics", inProblem(() => ({ statistics: () => ({ update() {}, read: () => ({ mean: 0.25 }) }) }))],
];

test.each(MISTAKES)("it finds a mistake in %s (%#)", (member, instance) => {
  expect(() => checkProblem(instance)).toThrow(new RegExp(`^${member} breaks its contract`));
});

test("every member that it tests has such a mistake, and the same wrappers pass without one", { tags: "slow" }, () => {
  const tested = [cut, order, unweighted].flatMap((base) =>
    checkProblem(
      inClimber(
        () => ({}),
        inSpace(() => ({}), base),
      ),
    ),
  );
  const named = MISTAKES.map(([member]) => member)
    .join(" ")
    .replace("revert or keep", "revert climber.keep");
  expect(tested.filter((member) => !named.includes(member.replace(/(preparations)\..*/, "$1")))).toEqual([]);
});

test("a counter-example gives the solution, the move and both numbers", () => {
  const right = landscapeOf(cut);
  const wrong = { ...right, gain: (x, move) => -right.gain(x, move) };
  expect(() => checkProblem(wrong)).toThrow(
    /move \d from \[[01, ]+\] has the gain -?(\d+), but changes the value by -?\1$/,
  );
});

test("a climber that never moves is refused even unchecked", async () => {
  const stuck = inClimber(() => ({ climb: () => 1 }), order);
  for (const call of [localOptima, solve])
    for (const subject of [stuck, landscapeOf(stuck)])
      await expect(call(subject)).rejects.toThrow("the climber stays at [");
});
