import { advised, affordableCalls } from "../core/black-box.js";
import { isPortable } from "../core/built-in.js";
import { checkInteger, isRecord, quote, SmorphError } from "../core/errors.js";
import type { Landscape, Solution, Space } from "../core/landscape.js";
import { isDerived, scanCostOf } from "../core/landscape.js";
import type { Measure } from "../core/measure.js";
import type { InstanceLike } from "../core/problem.js";
import { landscapeUnder, switched } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import { checkedLandscape, instanceIn, isLandscape } from "../core/shapes.js";
import { CONTROL_OPTIONS, type Control, runTask, type Task } from "../core/task.js";
import { checkClimbs, checkGains } from "../core/validation.js";
import { evaluationsLeft, metered, OutOfEvaluations } from "./meter.js";

export interface LandscapeOptions extends Control {
  /** For an instance: one of its problem's neighbourhoods. Default: the one that search uses. */
  neighborhood?: string;
  /** The most calls of a costly objective, or values and gains of any other. Sampling stops there. Default: no limit. */
  evaluations?: number;
}

export interface SamplingOptions extends LandscapeOptions {
  /** A whole number from 0. Default: 1. */
  seed?: number;
  /** Independent solutions, walks, climbs or runs: at least 1. Default: up to 2,000, and fewer as n grows. */
  samples?: number;
  /** False samples even where a formula or enumeration has the answer. Default: true. */
  exact?: boolean;
}

export interface LocalOptions extends SamplingOptions {
  /** Measures around this solution, under names that begin with "local". Default: the whole landscape. */
  from?: Solution;
}

export const LANDSCAPE_OPTIONS = ["neighborhood", "evaluations", ...CONTROL_OPTIONS] as const;
export const SAMPLING_OPTIONS = ["samples", "seed", "exact", ...LANDSCAPE_OPTIONS] as const;
export const LOCAL_OPTIONS = ["from", ...SAMPLING_OPTIONS] as const;

/** How the library's own callers economise. */
export interface Effort {
  /** Basic operations that the default number of samples may cost. */
  work?: number;
  /** Only the measures are wanted, not the data for a plot. */
  brief?: boolean;
}

export const DEFAULT_WORK = 2e8;
/** Intervals need about this many samples, so they are taken even over budget, up to `MAX_WORK`. */
const FEWEST_SAMPLES = 20;
const MAX_WORK = 4e9;
/** A cap below this is not spent on checking the gains. */
const CHECKED_FROM = 1000;

export function asLandscape(given: InstanceLike | Landscape, { neighborhood }: LandscapeOptions): Landscape {
  const subject = instanceIn<Landscape>(given);
  if (!isRecord(subject) || !("problem" in subject || isLandscape(subject))) {
    const hint = typeof subject === "function" ? "; landscapeFrom makes a landscape of it" : "";
    throw new SmorphError(`expected an instance or a landscape, not ${quote(subject)}${hint}`);
  }
  if (!isLandscape(subject)) return landscapeUnder(subject, neighborhood);
  return switched(checkedLandscape(subject), neighborhood);
}

/** Runs a measure's task as a public call. */
export async function runMeasure<Options extends LandscapeOptions, Result>(
  label: string,
  task: (landscape: Landscape, options: Options) => Task<Result>,
  subject: InstanceLike | Landscape,
  options: Options,
  mustEnumerate = false,
): Promise<Result> {
  const given = asLandscape(subject, options);
  const landscape = metered(given, options.evaluations, mustEnumerate);
  if (!isDerived(given) && !given.climber && evaluationsLeft(landscape) > CHECKED_FROM) checkGains(landscape);
  const source = instanceIn<Landscape>(subject);
  if (isLandscape(source) || !isPortable(source)) checkClimbs(landscape);
  const less = "evaluations, or with a higher cost in landscapeFrom";
  return runTask(label, advised(task(landscape, options), given, options, less), options);
}

/**
 * Takes one sample after another, until the evaluations run out. It tells how many it took, and fails only if that is
 * none.
 */
export function* takeSamples<Item, Size extends SampleSize>(
  size: Size,
  items: Iterable<Item>,
  take: (item: Item) => Task<void> | undefined,
): Task<Size> {
  let count = 0;
  try {
    for (const item of items) {
      const slow = take(item);
      if (slow) yield* slow;
      count++;
      yield count / size.count;
    }
    return size;
  } catch (error) {
    if (!(error instanceof OutOfEvaluations) || count === 0 || (size as Partial<Sample>).exact) throw error;
    return { ...size, count, note: `the evaluations paid for ${count} of ${size.count} samples` };
  }
}

export function* upTo(count: number): Generator<number> {
  for (let k = 0; k < count; k++) yield k;
}

/** The basic operations of making and evaluating a solution, of a gain, a scan, a climb and a distance. */
export function costsOf(landscape: Landscape): Record<"value" | "gain" | "scan" | "climb" | "distance", number> {
  const {
    space: { n },
    climber,
  } = landscape;
  const scan = scanCostOf(landscape);
  const climb = landscape.work?.climb ?? (climber ? n * n * (10 + n / 4) : n * scan);
  // A black box's calls, priced so that the default work buys as many as can be afforded.
  const call = DEFAULT_WORK / affordableCalls(landscape);
  const calls = call * (landscape.neighborhood.size + 1);
  return {
    value: Math.max(n * n, call),
    gain: Math.max(n + 50, call),
    scan: Math.max(scan, calls),
    distance: 20 * n,
    climb: Math.max(climb, calls * (landscape.space.ordered ? n : n / 3)),
  };
}

export interface SampleSize {
  count: number;
  /** Says so, if the default was scaled down. */
  note?: string;
}

/** How many samples to take: what the user asked for, or the usual number as far as the budget goes. */
export function sampleSize(
  options: SamplingOptions & Effort,
  usual: number,
  cost: number,
  unit: string,
  needed = FEWEST_SAMPLES,
): SampleSize {
  if (options.samples !== undefined) return { count: checkInteger("samples", options.samples, 1, 1e7) };
  const fewest = Math.max(2, Math.min(needed, MAX_WORK / cost));
  const count = Math.floor(Math.max(fewest, (options.work ?? DEFAULT_WORK) / cost));
  return count >= usual ? { count: usual } : { count, note: `sampling scaled down to ${count} ${unit} at this size` };
}

export interface Sample extends SampleSize {
  /** Whether these are all the solutions. */
  exact: boolean;
  solutions(): Iterable<Solution>;
}

/** Random solutions, or all of them if there are no more than the samples. */
export function sampleOf(space: Space, options: SamplingOptions, { count, note }: SampleSize): Sample {
  const exact = options.exact !== false && space.unrank !== undefined && space.size <= count;
  const random = createRandom(options.seed, "solutions");
  function* solutions(): Generator<Int32Array> {
    for (let k = 0; k < (exact ? space.size : count); k++) yield exact ? solutionAt(space, k) : space.random(random);
  }
  return exact ? { exact, solutions, count: space.size } : { exact, solutions, count, note };
}

export function solutionAt(space: Space, rank: number): Int32Array {
  const solution = new Int32Array(space.n);
  space.unrank?.(rank, solution);
  return solution;
}

export const localName = (name: string): string => `local${name[0].toUpperCase()}${name.slice(1)}`;

/** The measures under their local names, if they were taken around one solution. */
export function withLocalNames(measures: Record<string, Measure>, { from }: LocalOptions): Record<string, Measure> {
  if (from === undefined) return measures;
  return Object.fromEntries(Object.entries(measures).map(([name, measure]) => [localName(name), measure]));
}
