// The moments of the density of states: Rosé, Ebeling and Asselmeyer, "The density of states: a measure of the
// difficulty of optimisation problems" (1996).

import { type Landscape, toleranceAt } from "../core/landscape.js";
import { power } from "../core/math.js";
import type { Measured } from "../core/measure.js";
import { CANNOT_TELL, exactMeasure, type Measure, undefinedMeasure } from "../core/measure.js";
import type { Named } from "../core/measure-names.js";
import type { Task } from "../core/task.js";
import { type Estimate, meanOf, Tally } from "../stats/intervals.js";
import { type Descriptor, type Measurable, measureWith } from "./descriptor.js";
import {
  atLeast,
  FLAT,
  formsOf,
  linear,
  measureOf,
  NO_SPREAD,
  type Provenance,
  positive,
  type Scale,
  sampledMeasure,
  withNote,
} from "./estimates.js";
import {
  costsOf,
  type Effort,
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
const FEW_CARRY = `${CANNOT_TELL}: the values are skewed or heavy-tailed, and too few of them carry this moment; raise samples`;

/** The second, third and fourth central moments, from sums of the powers 0 to 4. */
function centralMoments([count, first, second, third, fourth]: Float64Array): number[] {
  const mean = first / count;
  return [
    Math.max(0, second / count - mean ** 2),
    (third - 3 * mean * second) / count + 2 * power(mean, 3),
    (fourth - 4 * mean * third + 6 * mean ** 2 * second) / count - 3 * power(mean, 4),
  ];
}

/**
 * By the order of a moment: the skewness and excess kurtosis past which a sample counts as heavy-tailed, and the effective
 * samples that its interval then needs. Chosen by simulation of lognormal, gamma, beta and Student's distributions.
 */
const HEAVY_TAIL = [
  { skewness: 0.5, kurtosis: 1, needed: 20 },
  { skewness: 0.5, kurtosis: 1, needed: 80 },
  { skewness: 0.3, kurtosis: 0.6, needed: 200 },
  { skewness: 0.3, kurtosis: 0.6, needed: 500 },
];

/** Below this many samples, intervals are widened by `HIDDEN_SKEW` over their number. */
const SMALL = 200;
const HIDDEN_SKEW = 20;

/** Kish's effective sample size of the terms of a moment: 1 if one value carries it all. */
function effectiveSamples(values: ArrayLike<number>, order: number, mean: number, deviation: number): number {
  let [sum, squares] = [0, 0];
  for (let k = 0; k < values.length; k++) {
    const term = power(Math.abs(values[k] - mean) / deviation, order);
    sum += term;
    squares += term * term;
  }
  return (sum * sum) / squares;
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
  const standardized =
    (order: number, offset: number) =>
    (sums: Float64Array): number => {
      const moments = centralMoments(sums);
      return moments[order - 2] / power(moments[0], order / 2) - offset;
    };
  const [mean, spread] = [meanOf(values), tally.estimate(variance)];
  const [skewness, kurtosis] = [tally.estimate(standardized(3, 0)), tally.estimate(standardized(4, 3))];

  // A sample that misses a heavy tail understates both a moment and its error, so the interval is widened or withheld.
  const moment = (order: number, estimate: Estimate, scale: Scale, reason: string): Measure => {
    const limits = HEAVY_TAIL[order - 1];
    const isHeavy = Math.abs(skewness.value) > limits.skewness || kurtosis.value > limits.kurtosis;
    const widened = (share: number): Measure =>
      measureOf({ ...estimate, margin: estimate.margin * (1 + share) }, scale, provenance, reason);
    // A small sample may hide a mild skew, which hardly harms the mean.
    if (provenance.exact || !isHeavy)
      return widened(order > 1 && values.length < SMALL ? HIDDEN_SKEW / values.length : 0);
    // The mean's error is a variance, and so rests on the squares.
    const effective = effectiveSamples(values, Math.max(2, order), mean.value, Math.sqrt(spread.value));
    if (effective < limits.needed)
      return withNote(sampledMeasure(estimate.value, null, null, FEW_CARRY), provenance.note);
    return widened((2 * order) / Math.sqrt(effective));
  };
  // The least error is that of a normal sample: √(6/n) for skewness, and √(24/n) for kurtosis.
  const shape = (order: number, estimate: Estimate, normalVariance: number): Measure =>
    forms.flat
      ? undefinedMeasure("exact", FLAT)
      : moment(
          order,
          atLeast(estimate, Math.sqrt(normalVariance / values.length)),
          linear,
          provenance.exact ? FLAT : NO_SPREAD,
        );
  const measures: Record<string, Measure> = {
    mean: moment(1, mean, linear, "the values are not finite"),
    variance: moment(2, spread, positive, "it takes two samples"),
    skewness: shape(3, skewness, 6),
    kurtosis: shape(4, kurtosis, 24),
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

export const VALUE_DISTRIBUTION = {
  name: "valueDistribution",
  title: "value distribution",
  options: SAMPLING_OPTIONS,
  task: distributionTask,
  work: 1e6,
  gives: { mean: { unit: "value" } },
  minor: ["mean", "variance", "skewness", "kurtosis"],
} satisfies Descriptor<SamplingOptions>;

/** How the values of all solutions are distributed. */
export function valueDistribution(subject: Measurable, options?: SamplingOptions): Promise<ValueDistribution> {
  return measureWith(VALUE_DISTRIBUTION, subject, options);
}
