// The moments of the density of states: Rosé, Ebeling and Asselmeyer, "The density of states: a measure of the
// difficulty of optimisation problems" (1996).

import { type Landscape, toleranceAt } from "../core/landscape.js";
import { power } from "../core/math.js";
import type { Measured } from "../core/measure.js";
import { exactMeasure, type Measure, undefinedMeasure } from "../core/measure.js";
import type { Named } from "../core/measure-names.js";
import { checkOptions } from "../core/notices.js";
import type { InstanceLike } from "../core/problem.js";
import type { Task } from "../core/task.js";
import { meanOf, Tally } from "../stats/intervals.js";
import { atLeast, FLAT, formsOf, linear, measureOf, NO_SPREAD, type Provenance, positive } from "./estimates.js";
import {
  costsOf,
  type Effort,
  runMeasure,
  SAMPLING_OPTIONS,
  type SamplingOptions,
  sampleOf,
  sampleSize,
  takeSamples,
} from "./sampling.js";

/** How the values of all solutions are spread. */
export interface ValueDistribution
  extends Measured<Named<"mean" | "variance" | "skewness" | "kurtosis" | "gradientShare">> {
  /** Of the sampled solutions. */
  values: number[];
}

const DEFAULTS = { samples: 2000 };

/** The second, third and fourth central moments, from sums of the powers 0 to 4. */
function centralMoments([count, first, second, third, fourth]: Float64Array): number[] {
  const mean = first / count;
  return [
    Math.max(0, second / count - mean ** 2),
    (third - 3 * mean * second) / count + 2 * power(mean, 3),
    (fourth - 4 * mean * third + 6 * mean ** 2 * second) / count - 3 * power(mean, 4),
  ];
}

/** The moments of these values, replaced by closed forms where there are any. */
export function momentsOf(
  landscape: Landscape,
  values: ArrayLike<number>,
  provenance: Provenance,
  forms: ReturnType<typeof formsOf>,
): Record<string, Measure> {
  const origin = values[0];
  const tolerance = toleranceAt(landscape, origin);
  const tally = new Tally();
  for (let k = 0; k < values.length; k++) {
    const x = Math.abs(values[k] - origin) > tolerance ? values[k] - origin : 0;
    tally.add([1, x, x * x, x * x * x, x * x * x * x]);
  }
  const variance = (sums: Float64Array): number =>
    centralMoments(sums)[0] * (provenance.exact ? 1 : sums[0] / (sums[0] - 1));
  const standardized = (order: number, offset: number): Measure => {
    if (forms.flat) return undefinedMeasure("exact", FLAT);
    const estimate = tally.estimate((sums) => {
      const moments = centralMoments(sums);
      return moments[order - 2] / power(moments[0], order / 2) - offset;
    });
    // That of a normal sample: √(6/n) for skewness, and √(24/n) for kurtosis.
    return measureOf(
      atLeast(estimate, Math.sqrt((order === 3 ? 6 : 24) / values.length)),
      linear,
      provenance,
      provenance.exact ? FLAT : NO_SPREAD,
    );
  };
  const measures: Record<string, Measure> = {
    mean: measureOf(meanOf(values), linear, provenance, "the values are not finite"),
    variance: measureOf(tally.estimate(variance), positive, provenance, "it takes two samples"),
    skewness: standardized(3, 0),
    kurtosis: standardized(4, 3),
  };
  for (const name of ["mean", "variance", "skewness", "gradientShare"] as const) {
    const value = forms[name];
    if (value !== undefined) measures[name] = exactMeasure(value);
  }
  return measures;
}

export function* distributionTask(landscape: Landscape, options: SamplingOptions & Effort): Task<ValueDistribution> {
  const sample = sampleOf(
    landscape.space,
    options,
    sampleSize(options, DEFAULTS.samples, costsOf(landscape).value, "solutions"),
  );
  const values: number[] = [];
  const taken = yield* takeSamples(
    sample,
    sample.solutions(),
    (solution) => void values.push(landscape.value(solution)),
  );
  return { measures: momentsOf(landscape, values, taken, formsOf(landscape, options)), values };
}

/** How the values of all solutions are distributed. */
export async function valueDistribution(
  subject: InstanceLike | Landscape,
  options: SamplingOptions = {},
): Promise<ValueDistribution> {
  checkOptions("valueDistribution", options, SAMPLING_OPTIONS);
  return runMeasure("value distribution", distributionTask, subject, options);
}
