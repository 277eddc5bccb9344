// Lunacek and Whitley, "The dispersion metric and the CMA evolution strategy" (2006).

import { checkNumber } from "../core/errors.js";
import { type Landscape, type Solution, signOf, toleranceAt } from "../core/landscape.js";
import type { Measured } from "../core/measure.js";
import { undefinedMeasure } from "../core/measure.js";
import type { Named } from "../core/measure-names.js";
import { createRandom, shuffle } from "../core/random.js";
import type { Task } from "../core/task.js";
import { portion } from "../core/task.js";
import { type Descriptor, type Measurable, measureWith } from "./descriptor.js";
import { FLAT, linear, measureOf, NO_SPREAD } from "./estimates.js";
import { MAX_PAIRED, meanDistance } from "./mean-distance.js";
import {
  costsOf,
  type Effort,
  SAMPLING_OPTIONS,
  type SamplingOptions,
  sampleOf,
  sampleSize,
  takeSamples,
} from "./sampling.js";

export interface DispersionOptions extends SamplingOptions {
  /** The share of solutions that count as the best, ties included: from 0 to 1. Default: 0.1. */
  best?: number;
}

/** With fewer among the best, even the sign is in doubt at a few hundred items. */
const DEFAULTS = { samples: 2000, best: 0.1, fewestBest: 100, fewestOthers: 100 };

export function* dispersionTask(
  landscape: Landscape,
  options: DispersionOptions & Effort,
): Task<Measured<Named<"dispersion">>> {
  const { space } = landscape;
  const share = checkNumber("best", options.best ?? DEFAULTS.best, 0, 1);
  const planned = sampleOf(
    space,
    options,
    sampleSize(
      options,
      DEFAULTS.samples,
      costsOf(landscape).value + 100 * space.n,
      "solutions",
      DEFAULTS.fewestBest / share,
    ),
  );
  const solutions: Solution[] = [];
  const fitness: number[] = [];
  const taking = takeSamples(planned, planned.solutions(), (solution): undefined => {
    fitness.push(signOf(landscape) * landscape.value(solution));
    solutions.push(solution);
  });
  const sample = yield* portion(taking, 0, 0.8);
  const sorted = Float64Array.from(fitness).sort().reverse();
  const bar = sorted[Math.max(0, Math.ceil(share * sample.count - 1e-9) - 1)];
  const tolerance = toleranceAt(landscape, bar);
  const exact = sample.exact && sample.count <= MAX_PAIRED;
  if (sorted[0] - sorted[sample.count - 1] <= tolerance) {
    return {
      measures: { dispersion: sample.exact ? undefinedMeasure("exact", FLAT) : undefinedMeasure("sampled", NO_SPREAD) },
    };
  }
  const leaders = solutions.filter((_, k) => fitness[k] >= bar - tolerance);
  const best = yield* meanDistance(space, leaders, exact);
  // The first of a sample are as random as any, but not the first of all solutions.
  const others = exact
    ? solutions
    : shuffle([...solutions], createRandom(options.seed, "pairs")).slice(
        0,
        Math.max(DEFAULTS.fewestOthers, 2 * leaders.length),
      );
  const all = yield* meanDistance(space, others, exact);
  const difference = { value: best.value - all.value, margin: Math.hypot(best.margin, all.margin) };
  const reason = "fewer than two solutions count as the best; raise samples or best";
  return { measures: { dispersion: measureOf(difference, linear, { exact, note: sample.note }, reason) } };
}

export const DISPERSION = {
  name: "dispersion",
  options: ["best", ...SAMPLING_OPTIONS],
  task: dispersionTask,
  work: 2e7,
} satisfies Descriptor<DispersionOptions>;

/** The mean distance among the best solutions minus that among all. Below 0, good solutions lie together. */
export function dispersion(subject: Measurable, options?: DispersionOptions): Promise<Measured<Named<"dispersion">>> {
  return measureWith(DISPERSION, subject, options);
}
