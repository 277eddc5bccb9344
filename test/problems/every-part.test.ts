import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signOf, toleranceAt } from "../../src/core/landscape.js";
import { landscapeOf } from "../../src/core/problem.js";
import { lop, maxcut, maxTsp, morph, nk, qap, qubo, tsp } from "../../src/index.js";
import { GENERIC_CHOICES } from "../../src/morph/choices.js";
import { POWERS } from "../../src/morph/gap.js";
import { GENERIC_PREPARATIONS } from "../../src/morph/preparations.js";
import { STEP_RULES } from "../../src/morph/schedule.js";
import { problems } from "../../src/problems/catalog.js";
import { maxSat } from "./max-sat.js";

const symmetric = (rows) => rows.map((row, i) => row.map((weight, j) => (i < j ? weight : rows[j][i])));
const builders = {
  lop: lop.from,
  tsp: (rows) => tsp.from(symmetric(rows)),
  "max-tsp": (rows) => maxTsp.from(symmetric(rows)),
  qubo: qubo.from,
  "max-qubo": (rows) => qubo.from(rows, { sense: "max" }),
  maxcut: (rows) => maxcut.from(symmetric(rows)),
  qap: (rows) => qap.from(rows, rows.toReversed()),
  nk: (rows) => ({
    ...nk.generate({ n: 4, k: 1, seed: rows.length }),
    weights: Float64Array.from(rows.flat().slice(0, 16)),
  }),
  "a user's own": (rows) => maxSat(rows.length, rows.flat().slice(0, 12)),
};

/** Ties and zeros, both signs, sums past 32 bits, and fractions that round. */
const weights = [
  fc.integer({ min: 0, max: 2 }),
  fc.integer({ min: -100, max: 100 }),
  fc.integer({ min: -(2 ** 33), max: 2 ** 33 }),
  fc.integer({ min: -1000, max: 1000 }).map((thousandths) => thousandths / 1000),
];
const listOf = (item, n) => fc.array(item, { minLength: n, maxLength: n });
const matrices = fc.integer({ min: 4, max: 5 }).chain((n) => fc.oneof(...weights.map((w) => listOf(listOf(w, n), n))));

function everyCombination(problem) {
  const parts = {
    preparation: Object.keys({ ...GENERIC_PREPARATIONS, ...problem.preparations }),
    choice: [...Object.keys({ ...GENERIC_CHOICES, ...problem.choices }), ({ entry }) => entry % 3],
    distance: Object.keys(POWERS),
    step: Object.keys(STEP_RULES),
    optimizer: ["ils", "tabu", "memetic"],
  };
  return Object.entries(parts).reduce(
    (combinations, [part, names]) => combinations.flatMap((rest) => names.map((name) => ({ ...rest, [part]: name }))),
    [{}],
  );
}

function isOptimal(landscape, solution) {
  const value = landscape.value(solution);
  const other = new Int32Array(landscape.space.n);
  for (let rank = 0; rank < landscape.space.size; rank++) {
    landscape.space.unrank(rank, other);
    if (signOf(landscape) * (landscape.value(other) - value) > toleranceAt(landscape, value)) return false;
  }
  return true;
}

function gainsAreTrue(landscape, solution, slack) {
  for (let move = 0; move < landscape.neighborhood.size; move++) {
    const neighbor = Int32Array.from(solution);
    landscape.neighborhood.apply(neighbor, move);
    const gain = landscape.value(neighbor) - landscape.value(solution);
    if (!(Math.abs(landscape.gain(solution, move) - gain) <= slack)) return false;
  }
  return true;
}

/** The first promise that a run breaks, if any. Plain checks, since `expect` would take most of the time. */
function faultOf(instance, options) {
  // Where weights multiply, as in the QAP, so does their rounding.
  const slack = Math.max(
    1e-12 * instance.weights.reduce((sum, weight) => sum + Math.abs(weight), 0),
    landscapeOf(instance).tolerance ?? 0,
  );
  let before = instance.weights.map(() => Number.POSITIVE_INFINITY);
  for (const step of morph(instance, { ...options, onNotice() {} })) {
    const landscape = landscapeOf(step.instance);
    const gaps = step.target.weights.map((weight, entry) => Math.abs(weight - step.instance.weights[entry]));
    const power = POWERS[options.distance];
    const distance = gaps.reduce((sum, gap) => sum + (gap && gap ** power), 0) ** (1 / Math.max(1, power));
    landscape.space.check(step.solution);
    if (step.iteration === 0 && !isOptimal(landscape, step.solution)) return "the start is not optimal";
    if (!gainsAreTrue(landscape, step.solution, slack)) return "a gain differs from re-evaluation";
    if (!(Math.abs(step.value - landscape.value(step.solution)) <= slack)) return "the value is wrong";
    if (!(Math.abs(step[options.distance] - distance) <= 1e-12 * distance)) return "the distance is wrong";
    // Entry by entry, since a small step beside a huge gap is lost in a double.
    const fell = gaps.every((gap, entry) => gap <= before[entry]) && gaps.some((gap, entry) => gap < before[entry]);
    const restored = gaps.some((gap, entry) => gap === 0 && before[entry] > 0);
    // A morph with nothing to restore may still make one step, to search.
    const onlySearches = step.iteration === 1 && before.every((gap) => gap === 0);
    if (step.iteration > 0 && !onlySearches && !(fell && (power > 0 || restored))) return "the distance did not fall";
    before = gaps;
  }
  return before.every((gap) => gap === 0) ? undefined : "the distance did not reach 0";
}

test("every built-in problem is tested here", () => {
  expect(Object.keys(builders)).toEqual(expect.arrayContaining(Object.keys(problems)));
});

describe.each(Object.entries(builders))("%s", (_, build) => {
  test("under every combination of parts the start is optimal, gains are true and the distance falls to 0", {
    tags: "slow",
  }, () => {
    const combinations = everyCombination(build(Array(4).fill([0, 0, 0, 0])).problem);
    const samples = fc.sample(matrices, { seed: 1, numRuns: 101 });
    combinations.forEach((parts, seed) => {
      const rows = samples[seed % samples.length];
      const options = {
        ...parts,
        seed,
        algorithm: seed % 2 ? "smorph-h" : "smorph-r",
        rounds: 1,
        stages: parts.step === "entry" ? undefined : 1 + (seed % 5),
        evaluations: seed % 7 ? undefined : 500,
      };
      const fault = faultOf(build(rows), options);
      if (fault) expect.fail(`${fault}: ${JSON.stringify({ rows, options })}`);
    });
    expect(combinations.length).toBeGreaterThanOrEqual(432);
  });
});
