// The count of optima is the estimator of Chao, "Estimating the population size for capture-recapture data with
// unequal catchability" (1987).

import { climberOf } from "../core/climber.js";
import { SmorphError } from "../core/errors.js";
import { type Climber, canonicalForm, type Landscape, type Solution, signOf, toleranceAt } from "../core/landscape.js";
import { exp, log } from "../core/math.js";
import type { Measured } from "../core/measure.js";
import { CANNOT_TELL, exactMeasure, type Measure, undefinedMeasure } from "../core/measure.js";
import type { Named } from "../core/measure-names.js";
import { createRandom, shuffle } from "../core/random.js";
import { portion, type Task } from "../core/task.js";
import { meanOf, NORMAL_975, wilsonInterval } from "../stats/intervals.js";
import { type Descriptor, type Measurable, measureWith } from "./descriptor.js";
import { linear, measureOf, positive, sampledMeasure, strayCount, unlessFew, withNote } from "./estimates.js";
import { MAX_PAIRED, meanDistance } from "./mean-distance.js";
import {
  costsOf,
  type Effort,
  SAMPLING_OPTIONS,
  type SampleSize,
  type SamplingOptions,
  sampleOf,
  sampleSize,
  takeSamples,
} from "./sampling.js";

export interface LocalOptimaOptions extends SamplingOptions {
  /** A climb succeeds if it is as good as the best of these solutions. Default: as good as the best climb. */
  reference?: readonly Solution[];
}

export interface Point {
  solution: number[];
  value: number;
}

/** Where climbs from random solutions end. */
export interface LocalOptima
  extends Measured<Named<"localOptima" | "distinctOptima" | "optimaValue" | "optimaDistance" | "successRate">> {
  /** Best first. `hits` counts the climbs that ended there, in proportion to its basin. */
  optima: (Point & { hits: number })[];
}

export interface Climbs extends SampleSize {
  exact: boolean;
  ends: Point[];
}

const DEFAULTS = { samples: 1000 };
/** Past this share of climbs that end at an optimum of their own, an estimate of the number follows the sample's size. */
const MOST_UNREPEATED = 0.5;
const WORK_A_PAUSE = 1e7;

/** Climbs to a local optimum, with a pause every few million neighbours. */
export function* climbUp(landscape: Landscape, climber: Climber): Task<void> {
  const scans = Math.ceil(WORK_A_PAUSE / costsOf(landscape).scan);
  for (;;) {
    const before = climber.value;
    const hasEnded = climber.climb(scans) < scans;
    if (hasEnded || climber.value === before) break;
    yield;
  }
}

/** Evaluated afresh, so that a solution has one value however it was reached. */
export function pointAt(landscape: Landscape, reached: Solution): Point {
  const solution = canonicalForm(landscape.space, reached);
  return { solution, value: landscape.value(solution) };
}

export function* climb(landscape: Landscape, climber: Climber): Task<Point> {
  yield* climbUp(landscape, climber);
  return pointAt(landscape, climber.solution);
}

/** Where best-improvement search ends, from random solutions. */
export function* climbsTask(landscape: Landscape, options: SamplingOptions & Effort): Task<Climbs> {
  const planned = sampleOf(
    landscape.space,
    options,
    sampleSize(options, DEFAULTS.samples, costsOf(landscape).climb, "climbs"),
  );
  const climber = climberOf(landscape);
  const ends: Point[] = [];
  const sample = yield* takeSamples(planned, planned.solutions(), function* (start) {
    climber.load(start);
    ends.push(yield* climb(landscape, climber));
  });
  return { ends, count: sample.count, exact: sample.exact, note: sample.note };
}

/** The user's reference solutions with their values. */
export function referencePoints(landscape: Landscape, reference: readonly Solution[]): Point[] {
  if (!Array.isArray(reference) || typeof reference[0] !== "object") {
    throw new SmorphError("reference must be a list of one or more solutions, such as [run.solution]");
  }
  return reference.map((solution) => {
    landscape.space.check(solution);
    return { solution: canonicalForm(landscape.space, solution), value: landscape.value(solution) };
  });
}

/** The distinct solutions, best first. */
export function distinct(landscape: Landscape, points: Point[]): LocalOptima["optima"] {
  const seen = new Map<string, LocalOptima["optima"][number]>();
  for (const point of points) {
    const key = point.solution.join();
    seen.set(key, { ...point, hits: (seen.get(key)?.hits ?? 0) + 1 });
  }
  return [...seen.values()].sort((a, b) => signOf(landscape) * (b.value - a.value));
}

export function isAsGood(landscape: Landscape, value: number, bar: number): boolean {
  return signOf(landscape) * (value - bar) >= -toleranceAt(landscape, bar);
}

/**
 * Chao's bias-corrected estimate, from the optima hit once and twice. Her interval gives the lower end only: where
 * basins differ in size, the true number often lies above its upper end.
 */
export function estimateCount(hits: number[], most: number): Measure {
  const seen = hits.length;
  const once = hits.filter((count) => count === 1).length;
  const twice = hits.filter((count) => count === 2).length;
  const climbs = hits.reduce((sum, count) => sum + count);
  if (once > MOST_UNREPEATED * climbs) {
    const reason = `${CANNOT_TELL}: there are far more than the ${seen} that ${climbs} climbs found; raise samples`;
    return { ...undefinedMeasure("sampled", reason), low: seen };
  }
  const unseen = (once * (once - 1)) / (2 * (twice + 1));
  const variance =
    unseen + (once * (2 * once - 1) ** 2) / (4 * (twice + 1) ** 2) + (twice * unseen ** 2) / (twice + 1) ** 2;
  const fewestUnseen = unseen && unseen / exp(NORMAL_975 * Math.sqrt(log(1 + variance / unseen ** 2)));
  const total = (more: number): number => Math.min(most, seen + more);
  return sampledMeasure(total(unseen), total(fewestUnseen), null, "Chao's estimate, which errs low");
}

function sampledSuccess(successes: number, { count, note }: SampleSize, hasReference: boolean): Measure {
  const share = successes / count;
  // Without a reference, the best climb succeeds by definition.
  const isRare = successes === Number(!hasReference) && count > 1;
  const caveat = isRare ? `${CANNOT_TELL}: success is too rare for ${count} climbs to show; raise samples` : undefined;
  const [low, high] = wilsonInterval(share, count);
  return withNote(sampledMeasure(share, isRare ? 0 : low, high, caveat), note);
}

export function* summarizeClimbs(
  landscape: Landscape,
  climbs: Climbs,
  reference: Point[] | undefined,
  seed: number | undefined,
): Task<LocalOptima> {
  const { ends, count, exact, note } = climbs;
  const optima = distinct(landscape, ends);
  const [bar] = reference ? distinct(landscape, reference) : optima;
  const successes = ends.filter(({ value }) => isAsGood(landscape, value, bar.value)).length;
  const paired = exact && count <= MAX_PAIRED;
  const solutions = ends.map((end) => end.solution);
  if (exact && !paired) shuffle(solutions, createRandom(seed, "pairs"));
  const distance = yield* meanDistance(landscape.space, solutions, paired);
  const hits = optima.map((optimum) => optimum.hits);
  const number = exact ? exactMeasure(optima.length) : withNote(estimateCount(hits, landscape.space.size), note);
  const seen =
    number.value === null
      ? `${CANNOT_TELL}: most of the ${count} climbs found an optimum of their own; raise samples`
      : `a count, among ${count} climbs`;
  const values = ends.map((end) => end.value);
  const strays = strayCount(values);
  const measures = {
    localOptima: number,
    distinctOptima: exact ? number : sampledMeasure(optima.length, null, null, seen),
    optimaValue: measureOf(unlessFew(meanOf(values), strays), linear, climbs, "the values are not finite"),
    optimaDistance: measureOf(
      unlessFew(distance, count - hits.reduce((a, b) => Math.max(a, b))),
      positive,
      { exact: paired, note },
      "it takes two climbs",
    ),
    successRate: exact ? exactMeasure(successes / count) : sampledSuccess(successes, climbs, reference !== undefined),
  };
  return { measures, optima };
}

export function* localOptimaTask(landscape: Landscape, options: LocalOptimaOptions & Effort): Task<LocalOptima> {
  const reference = options.reference && referencePoints(landscape, options.reference);
  return yield* summarizeClimbs(
    landscape,
    yield* portion(climbsTask(landscape, options), 0, 0.95),
    reference,
    options.seed,
  );
}

export const LOCAL_OPTIMA = {
  name: "localOptima",
  title: "local optima",
  options: ["reference", ...SAMPLING_OPTIONS],
  task: localOptimaTask,
  probe: (landscape, options, solution) =>
    localOptimaTask(landscape, { ...options, reference: options.reference ?? [solution] }),
  // The climbs' values and spread are what tells instances of real sizes apart.
  work: 3e7,
  gives: {
    optimaValue: { title: "Mean value of local optima", unit: "value" },
    optimaDistance: {
      title: "Mean distance between local optima",
      definition:
        "The mean distance between local optima is that between the ends of two hill climbs from random starts.",
    },
    successRate: {
      title: "Share of climbs as good as the solution",
      unit: "share",
      definition: "The share of climbs that end as well as SMorph says how easily restarts could replace it.",
    },
  },
  minor: ["distinctOptima", "optimaValue"],
} satisfies Descriptor<LocalOptimaOptions>;

/** The local optima that best-improvement search reaches from random solutions, and how many there may be. */
export function localOptima(subject: Measurable, options?: LocalOptimaOptions): Promise<LocalOptima> {
  return measureWith(LOCAL_OPTIMA, subject, options);
}
