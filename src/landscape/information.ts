// Vassilev, Fogarty and Miller, "Information characteristics and the structure of landscapes" (2000).

import { checkNumber } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import { log, power } from "../core/math.js";
import type { Measured } from "../core/measure.js";
import { type Measure, undefinedMeasure } from "../core/measure.js";
import type { GlobalOrLocal } from "../core/measure-names.js";
import { portion, type Task } from "../core/task.js";
import { Tally } from "../stats/intervals.js";
import { type Descriptor, globalAndLocal, type Measurable, measureWith } from "./descriptor.js";
import { measureOf, NO_NEIGHBORS, sampledMeasure, unit, withNote } from "./estimates.js";
import { type Effort, withLocalNames } from "./sampling.js";
import { WALK_OPTIONS, type WalkOptions, type Walks, walksTask } from "./walks.js";

export interface InformationOptions extends WalkOptions {
  /** A step that changes the value by no more than this is flat: at least 0. Default: 0. */
  epsilon?: number;
}

export type Information = Record<"informationContent" | "densityBasinInformation" | "partialInformation", Measure>;

/** The patterns of ups, downs and flats on random walks. */
export interface InformationContent
  extends Measured<
    GlobalOrLocal<"informationContent" | "densityBasinInformation" | "partialInformation" | "informationStability">
  > {
  /** At ε = 0, then in equal ratios from the least step that was not flat to the largest. */
  byEpsilon: ({ epsilon: number } & Information)[];
}

const DEFAULTS = { epsilon: 0 };
const CURVE_POINTS = 24;
// A walk's terms: the nine pairs of successive symbols, at 3p + q, and then these.
const [PAIRS, SLOPES, STEPS] = [9, 10, 11];
const UNEQUAL_PAIRS = [1, 2, 3, 5, 6, 7];
const EQUAL_PAIRS = [0, 4, 8];

function termsOf(gains: number[], epsilon: number): number[] {
  const terms = new Array<number>(STEPS + 1).fill(0);
  for (let step = 0, previous = 0, slope = 1; step < gains.length; step++) {
    const symbol = 1 + Number(gains[step] > epsilon) - Number(gains[step] < -epsilon);
    if (step > 0) terms[3 * previous + symbol]++;
    if (symbol !== 1 && symbol !== slope) {
      terms[SLOPES]++;
      slope = symbol;
    }
    previous = symbol;
  }
  terms[PAIRS] = Math.max(0, gains.length - 1);
  terms[STEPS] = gains.length;
  return terms;
}

function entropy(sums: Float64Array, pairs: number[]): number {
  const term = (share: number): number => (share === 0 ? 0 : -share * log(share));
  return pairs.reduce((sum, pair) => sum + term(sums[pair] / sums[PAIRS]), 0) / log(pairs.length);
}

export function informationAt({ walks, note }: Walks, epsilon: number): Information {
  const tally = new Tally();
  for (const { gains } of walks) tally.add(termsOf(gains, epsilon));
  const reason = walks[0].gains.length === 0 ? NO_NEIGHBORS : "it takes walks of two steps";
  // Flat steps may be too rare to be seen, yet weigh much in an entropy. Three of them could have been missed.
  const missed = Math.min(0.3, 3 / tally.sums[PAIRS]);
  const unseen = (-2 * missed * log(missed)) / log(UNEQUAL_PAIRS.length);
  const measure = (statistic: (sums: Float64Array) => number, doubt = 0): Measure => {
    const { value, margin } = tally.estimate(statistic);
    return measureOf({ value, margin: Math.sqrt(margin ** 2 + doubt ** 2) }, unit, { note }, reason);
  };
  return {
    informationContent: measure((sums) => entropy(sums, UNEQUAL_PAIRS), unseen),
    densityBasinInformation: measure((sums) => entropy(sums, EQUAL_PAIRS)),
    partialInformation: measure((sums) => sums[SLOPES] / sums[STEPS]),
  };
}

export function* informationTask(landscape: Landscape, options: InformationOptions & Effort): Task<InformationContent> {
  const epsilon = checkNumber("epsilon", options.epsilon ?? DEFAULTS.epsilon, 0);
  const sample = yield* portion(walksTask(landscape, options), 0, 0.9);
  let least = Number.POSITIVE_INFINITY;
  let largest = 0;
  for (const { gains } of sample.walks) {
    for (const gain of gains) {
      if (gain !== 0) least = Math.min(least, Math.abs(gain));
      largest = Math.max(largest, Math.abs(gain));
    }
  }
  const points = largest > least ? CURVE_POINTS : Number(largest > 0);
  const epsilons = Array.from({ length: points }, (_, k) => largest * power(least / largest, k / (CURVE_POINTS - 1)));
  const byEpsilon: InformationContent["byEpsilon"] = [];
  for (const at of options.brief ? [] : [0, ...epsilons.reverse()]) {
    byEpsilon.push({ epsilon: at, ...informationAt(sample, at) });
    yield;
  }
  const informationStability =
    landscape.neighborhood.size === 0
      ? undefinedMeasure("exact", NO_NEIGHBORS)
      : withNote(sampledMeasure(largest, largest, null, "a lower bound: the largest step seen"), sample.note);
  return { measures: withLocalNames({ ...informationAt(sample, epsilon), informationStability }, options), byEpsilon };
}

export const INFORMATION_CONTENT = {
  name: "informationContent",
  title: "information content",
  options: ["epsilon", ...WALK_OPTIONS],
  task: informationTask,
  probe: globalAndLocal(informationTask),
  gives: { informationStability: { unit: "units of value" } },
  minor: ["localInformationContent", "densityBasinInformation", "partialInformation", "informationStability"],
} satisfies Descriptor<InformationOptions>;

/** The variety of ups, downs and flats along random walks. */
export function informationContent(subject: Measurable, options?: InformationOptions): Promise<InformationContent> {
  return measureWith(INFORMATION_CONTENT, subject, options);
}
