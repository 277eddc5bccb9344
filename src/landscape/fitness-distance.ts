// Jones and Forrest, "Fitness distance correlation as a measure of problem difficulty for genetic algorithms" (1995).

import { lookUp, quote, SmorphError } from "../core/errors.js";
import { type Landscape, type Solution, toleranceAt } from "../core/landscape.js";
import type { Measure, Measured } from "../core/measure.js";
import type { Named } from "../core/measure-names.js";
import { portion, type Task } from "../core/task.js";
import { Tally } from "../stats/intervals.js";
import { type Descriptor, type Measurable, measureWith } from "./descriptor.js";
import {
  atLeast,
  exactOr,
  FLAT,
  fisher,
  formsOf,
  measureOf,
  pairTerms,
  pearson,
  unlessFew,
  withNote,
} from "./estimates.js";
import { type Goal, goalTask, type ReferenceSearch } from "./goal.js";
import { type Climbs, climbsTask, referencePoints } from "./local-optima.js";
import { onShare } from "./meter.js";
import { memeticReference } from "./reference-search.js";
import {
  costsOf,
  type Effort,
  SAMPLING_OPTIONS,
  type Sample,
  type SampleSize,
  type SamplingOptions,
  sampleOf,
  sampleSize,
  takeSamples,
} from "./sampling.js";

export interface FitnessDistanceOptions extends SamplingOptions {
  /** "random" solutions, or the local "optima" that climbs reach from them (the big valley). Default: "random". */
  over?: "random" | "optima";
  /** Distance is to the nearest of these. Default: the global optima if they can be found, else the best found. */
  reference?: readonly Solution[];
  /**
   * Whether to look for all solutions that tie for the best, and measure to the nearest of them. `reference` then only
   * says which are known to be good. Default: false.
   */
  ties?: boolean;
}

/** How value goes with distance to the best solutions. */
export interface FitnessDistance
  extends Measured<Named<"fitnessDistanceCorrelation" | "optimaFitnessDistanceCorrelation">> {
  sense: "max" | "min";
  over: "random" | "optima";
  points: { value: number; distance: number }[];
  /**
   * What the distances go to: all the proven "optima", the best solutions "found", or just those "given". More than
   * `count` may tie with those that were found.
   */
  reference?: { kind: "optima" | "found" | "given"; count: number };
}

const DEFAULTS = { samples: 2000, over: "random" };

/** The ends of the climbs: only the first few, where the nearest of very many optima is dear to find. */
function endsOf(climbs: Climbs, affordable: SampleSize): Sample {
  const { count, note } = climbs.exact || affordable.count >= climbs.count ? climbs : affordable;
  return { count, note, exact: climbs.exact, solutions: () => climbs.ends.slice(0, count).map((end) => end.solution) };
}

function* sampled(
  landscape: Landscape,
  goal: Goal,
  options: SamplingOptions & Effort,
  climbs?: Climbs,
): Task<{ measure: Measure; points: FitnessDistance["points"] }> {
  const { space } = landscape;
  const cost = costsOf(landscape).value + goal.cost;
  const planned = climbs
    ? endsOf(climbs, sampleSize(options, climbs.count, cost, "climbs"))
    : sampleOf(space, options, sampleSize(options, DEFAULTS.samples, cost, "solutions"));
  const points: FitnessDistance["points"] = [];
  const tally = new Tally();
  let origin: number | undefined;
  const known = new Map(climbs?.ends.map(({ solution, value }): [Solution, number] => [solution, value]));
  const sample = yield* takeSamples(planned, planned.solutions(), function* (solution) {
    const value = known.get(solution) ?? landscape.value(solution);
    const distance = space.distance(solution, yield* goal.nearest(solution));
    origin ??= value;
    tally.add(pairTerms(value - origin, distance));
    if (!options.brief || climbs) points.push({ value, distance });
  });
  const tolerance = toleranceAt(landscape, origin ?? 0);
  const jackknife = tally.estimate((sums) => pearson(sums, tolerance));
  const normal = atLeast(jackknife, (1 - jackknife.value ** 2) / Math.sqrt(sample.count - 3));
  // Climbs end at the same few optima, and the rarer ones weigh most in a correlation.
  const kinds = new Set(points.map(({ value, distance }) => `${value} ${distance}`)).size;
  const estimate = climbs ? unlessFew(normal, kinds) : normal;
  const reason = `the ${climbs ? "local optima" : "solutions"} seen do not differ in both value and distance`;
  return { measure: measureOf(estimate, fisher, sample, reason), points };
}

/** The correlation over the ends of these climbs, or without any, over all or random solutions. */
export function* correlate(
  landscape: Landscape,
  goal: Goal,
  options: SamplingOptions & Effort,
  climbs?: Climbs,
): Task<FitnessDistance> {
  const forms = formsOf(landscape, options);
  const formula = climbs || !goal.only ? undefined : forms.fitnessDistanceCorrelation?.(goal.only);
  const known = forms.flat || formula !== undefined ? exactOr(formula ?? Number.NaN, FLAT) : undefined;
  const { measure, points } =
    known && options.brief ? { measure: known, points: [] } : yield* sampled(landscape, goal, options, climbs);
  const name = climbs ? "optimaFitnessDistanceCorrelation" : "fitnessDistanceCorrelation";
  const measures = { [name]: explained(landscape, withNote(known ?? measure, goal.note)) };
  const reference = { kind: goal.kind, count: goal.count };
  return { sense: landscape.sense, over: climbs ? "optima" : "random", measures, points, reference };
}

/** Says how to read the sign, where it is the other way round from the LOP's. */
export function explained({ sense }: Landscape, correlation: Measure): Measure {
  return withNote(correlation, sense === "min" ? "minimising, so positive means that better is nearer" : undefined);
}

export function* fitnessDistanceTask(
  landscape: Landscape,
  options: FitnessDistanceOptions & Effort,
  referenceSearch: ReferenceSearch,
): Task<FitnessDistance> {
  const overOptima = lookUp("over", options.over ?? DEFAULTS.over, { random: false, optima: true });
  if (options.ties !== undefined && typeof options.ties !== "boolean")
    throw new SmorphError(`ties must be true or false, not ${quote(options.ties)}`);
  if (options.reference) referencePoints(landscape, options.reference);
  const climbs = overOptima
    ? yield* portion(onShare(landscape, 0.6, climbsTask(landscape, options)), 0, 0.4)
    : undefined;
  const goal = yield* portion(goalTask(landscape, options, referenceSearch, climbs?.ends ?? []), climbs ? 0.4 : 0, 0.9);
  return yield* portion(correlate(landscape, goal, options, climbs), 0.9, 1);
}

export const FITNESS_DISTANCE = {
  name: "fitnessDistance",
  title: "fitness-distance correlation",
  options: ["over", "reference", "ties", ...SAMPLING_OPTIONS],
  task: (landscape, options, subject = landscape) =>
    fitnessDistanceTask(landscape, options, memeticReference(subject, options.seed)),
  probe: (landscape, options, solution) =>
    fitnessDistanceTask(landscape, options, {
      note: `against the ${options.over === "optima" ? "best of the morph's solution and the climbs" : "morph's solution"}`,
      *find() {
        yield;
        return solution;
      },
    }),
  gives: { fitnessDistanceCorrelation: { title: "Fitness-distance correlation" } },
} satisfies Descriptor<FitnessDistanceOptions>;

/** The correlation of value with distance to the nearest global optimum, or to the best solution that search finds. */
export function fitnessDistance(subject: Measurable, options?: FitnessDistanceOptions): Promise<FitnessDistance> {
  return measureWith(FITNESS_DISTANCE, subject, options);
}
