// Reidys and Stadler, "Neutrality in fitness landscapes" (2001).
// The fitness cloud is from Vérel, Collard and Clergue, "Where are bottlenecks in NK fitness landscapes?" (2003).

import { allGains, type Landscape, signOf, toleranceAt } from "../core/landscape.js";
import type { Measured } from "../core/measure.js";
import type { GlobalOrLocal } from "../core/measure-names.js";
import { createRandom } from "../core/random.js";
import type { Task } from "../core/task.js";
import { Tally } from "../stats/intervals.js";
import { type Descriptor, globalAndLocal, type Measurable, measureWith } from "./descriptor.js";
import { measureOf, NO_NEIGHBORS, positive, ratio, shareOf } from "./estimates.js";
import type { Sample } from "./sampling.js";
import {
  costsOf,
  type Effort,
  LOCAL_OPTIONS,
  type LocalOptions,
  sampleOf,
  sampleSize,
  takeSamples,
  withLocalNames,
} from "./sampling.js";

/** How solutions compare with their neighbours. */
export interface Evolvability extends Measured<GlobalOrLocal<"evolvability" | "meanStep">> {
  /** The fitness cloud: each sampled solution's value, a random neighbour's, and its share of better neighbours. */
  cloud: { value: number; neighborValue: number; improving: number }[];
}

const DEFAULTS = { samples: 2000 };
const CLOUD_POINTS = 2000;

/** Of one solution's neighbours: how many are as good, how many better, and the sum of their unsigned differences. */
export function countGains(
  gains: Float64Array,
  sign: number,
  tolerance: number,
): { equal: number; better: number; change: number } {
  let equal = 0;
  let better = 0;
  let change = 0;
  for (let move = 0; move < gains.length; move++) {
    const size = Math.abs(gains[move]);
    better += Number(sign * gains[move] > tolerance);
    if (size > tolerance) change += size;
    else equal++;
  }
  return { equal, better, change };
}

/** Neutrality and evolvability come from the same scans of whole neighbourhoods. */
export function* neighborsTask(landscape: Landscape, options: LocalOptions & Effort): Task<Evolvability> {
  const { space, neighborhood } = landscape;
  const { from } = options;
  if (from) space.check(from);
  const planned: Sample = from
    ? { count: 1, exact: true, solutions: () => [from] }
    : sampleOf(space, options, sampleSize(options, DEFAULTS.samples, costsOf(landscape).scan, "solutions"));
  const random = createRandom(options.seed, "cloud");
  const pointsEach = options.brief ? 0 : Math.min(neighborhood.size, Math.ceil(CLOUD_POINTS / planned.count));
  const gains = new Float64Array(neighborhood.size);
  const tallies = { equal: new Tally(), better: new Tally(), change: new Tally() };
  const cloud: Evolvability["cloud"] = [];
  const sample = yield* takeSamples(planned, planned.solutions(), (solution): undefined => {
    const value = landscape.value(solution);
    allGains(landscape, solution, gains);
    const counts = countGains(gains, signOf(landscape), toleranceAt(landscape, value));
    for (const name of ["equal", "better", "change"] as const) tallies[name].add([counts[name], gains.length]);
    for (let point = 0; point < pointsEach; point++) {
      const move = pointsEach === gains.length ? point : random.int(gains.length);
      cloud.push({ value, neighborValue: value + gains[move], improving: counts.better / gains.length });
    }
  });
  const measures = {
    neutrality: shareOf(tallies.equal, sample, NO_NEIGHBORS),
    evolvability: shareOf(tallies.better, sample, NO_NEIGHBORS),
    meanStep: measureOf(tallies.change.estimate(ratio), positive, sample, NO_NEIGHBORS),
  };
  return { measures: withLocalNames(measures, options), cloud };
}

const withoutEffect = ({ from }: LocalOptions): object => ({ samples: from && "all neighbours of `from` are scanned" });

function* neutralityTask(
  landscape: Landscape,
  options: LocalOptions & Effort,
): Task<Measured<GlobalOrLocal<"neutrality">>> {
  const { neutrality, localNeutrality } = (yield* neighborsTask(landscape, { ...options, brief: true })).measures;
  return { measures: options.from ? { localNeutrality } : { neutrality } };
}

export const NEUTRALITY = {
  name: "neutrality",
  options: LOCAL_OPTIONS,
  withoutEffect,
  task: neutralityTask,
  probe: globalAndLocal(neutralityTask),
  gives: {
    neutrality: { unit: "share" },
    localNeutrality: {
      unit: "share",
      definition: "Local neutrality is the share of moves from the solution that leave its value the same.",
    },
  },
  minor: ["localNeutrality"],
} satisfies Descriptor<LocalOptions>;

/** The share of pairs of a solution and a neighbour that have equal values. */
export function neutrality(
  subject: Measurable,
  options?: LocalOptions,
): Promise<Measured<GlobalOrLocal<"neutrality">>> {
  return measureWith(NEUTRALITY, subject, options);
}

function* evolvabilityTask(landscape: Landscape, options: LocalOptions & Effort): Task<Evolvability> {
  const { measures, cloud } = yield* neighborsTask(landscape, options);
  const { neutrality, localNeutrality, ...rest } = measures;
  return { measures: rest, cloud };
}

export const EVOLVABILITY = {
  name: "evolvability",
  options: LOCAL_OPTIONS,
  withoutEffect,
  task: evolvabilityTask,
  probe: globalAndLocal(evolvabilityTask),
  gives: {
    evolvability: { unit: "share" },
    meanStep: { unit: "units of value" },
    localMeanStep: { title: "Mean size of a step from the solution", unit: "units of value" },
  },
  minor: ["evolvability", "meanStep"],
} satisfies Descriptor<LocalOptions>;

/** How often a neighbour is better, how much neighbours differ, and the fitness cloud. */
export function evolvability(subject: Measurable, options?: LocalOptions): Promise<Evolvability> {
  return measureWith(EVOLVABILITY, subject, options);
}

/** Both at the cost of one, for the default probes. */
export const NEIGHBORS = { ...NEUTRALITY, name: "neighbors", probe: globalAndLocal(neighborsTask) };
