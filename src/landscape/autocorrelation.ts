// Weinberger, "Correlated and uncorrelated fitness landscapes and how to tell the difference" (1990).

import { checkInteger } from "../core/errors.js";
import { type Landscape, toleranceAt } from "../core/landscape.js";
import { log } from "../core/math.js";
import type { Measured } from "../core/measure.js";
import { type Measure, undefinedMeasure } from "../core/measure.js";
import type { GlobalOrLocal } from "../core/measure-names.js";
import { portion, type Task } from "../core/task.js";
import { isEnumerable } from "../spaces/enumerable.js";
import { Tally } from "../stats/intervals.js";
import { type Descriptor, globalAndLocal, type Measurable, measureWith } from "./descriptor.js";
import {
  exactOr,
  FLAT,
  fisher,
  formsOf,
  linear,
  measureOf,
  NO_SPREAD,
  PAIR_TERMS,
  pearson,
  withNote,
} from "./estimates.js";
import { neighborRanks, valuesTask } from "./exact/enumeration.js";
import { type Effort, withLocalNames } from "./sampling.js";
import { stepsOf, valuesOf, WALK_OPTIONS, type WalkOptions, walksTask } from "./walks.js";

export interface AutocorrelationOptions extends WalkOptions {
  /** The last lag, from 1 to `steps`, whose default grows to twice this. Default: half the steps, at most 200. */
  lags?: number;
}

/** How quickly a random walk forgets its value. */
export interface Autocorrelation
  extends Measured<
    GlobalOrLocal<"autocorrelation" | "correlationLength" | "relaxationLength" | "ruggedness" | "integratedLength">
  > {
  /** From lag 1. `exact` is null where it is unknown. */
  byLag: { lag: number; exact: number | null; sampled: Measure }[];
}

const DEFAULTS = { mostLags: 200, lagsPerStep: 0.5 };
/** Without `steps`, walks grow to hold the lags, up to this many. */
const MAX_LAGS = 10_000;
/** Landscapes with no more moves than this in all have their curve worked out by enumeration. */
const ENUMERATED_MOVES = 20_000;

/** Each step replaces a solution's centred value by the mean over its neighbours. */
function* enumeratedCurve(landscape: Landscape, lags: number): Task<number[]> {
  const { values, tolerance } = yield* portion(valuesTask(landscape), 0, 0);
  const { size } = landscape.neighborhood;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const centred = values.map((value) => value - mean);
  const rankAfter = neighborRanks(landscape.space, landscape.neighborhood);
  const neighbors = Array.from(values, (_, rank) => Array.from({ length: size }, (_, move) => rankAfter(rank, move)));
  const product = (other: Float64Array): number => other.reduce((sum, value, rank) => sum + value * centred[rank], 0);
  const squares = centred.some((value) => Math.abs(value) > tolerance) ? product(centred) : Number.NaN;
  let ahead = centred;
  return Array.from({ length: lags }, () => {
    ahead = ahead.map((_, rank) => neighbors[rank].reduce((sum, next) => sum + ahead[next], 0) / size);
    return product(ahead) / squares;
  });
}

/** The lags that are known without sampling: NaN throughout on a flat landscape. */
function* exactCurve(landscape: Landscape, options: WalkOptions, lags: number): Task<number[]> {
  if (options.from || options.exact === false) return [];
  const forms = formsOf(landscape, options);
  const curve: number[] = [];
  while (curve.length < lags) {
    const rho = forms.flat ? Number.NaN : forms.autocorrelation?.(curve.length + 1);
    if (rho === undefined) break;
    curve.push(rho);
    yield;
  }
  if (curve.length === lags) return curve;
  const { space, neighborhood } = landscape;
  if (isEnumerable(space) && space.size * neighborhood.size <= ENUMERATED_MOVES)
    return yield* enumeratedCurve(landscape, lags);
  return curve;
}

/** The sums for `pearson` over a walk's pairs of values `lag` apart. */
function sumPairs(values: number[], lag: number, sums: Float64Array): void {
  let [x, y, xx, yy, xy] = [0, 0, 0, 0, 0];
  for (let step = lag; step < values.length; step++) {
    const before = values[step - lag];
    const after = values[step];
    x += before;
    y += after;
    xx += before * before;
    yy += after * after;
    xy += before * after;
  }
  sums.set([Math.max(0, values.length - lag), x, y, xx, yy, xy]);
}

/** Pairs are pooled over all walks, since centring a short walk on its own mean biases the correlation low. */
function* sampledCurve(
  landscape: Landscape,
  options: WalkOptions & Effort,
  lags: number,
): Task<{ curve: Measure[]; sum: Measure }> {
  const { walks, note } = yield* portion(walksTask(landscape, options), 0, 0.5);
  const tolerance = toleranceAt(landscape, walks[0].start);
  const part = (sums: Float64Array, k: number): Float64Array => sums.subarray(PAIR_TERMS * k, PAIR_TERMS * (k + 1));
  const whole = new Tally();
  const tallies = Array.from({ length: lags }, () => new Tally());
  for (const walk of walks) {
    const values = valuesOf(walk, walks[0].start);
    const sums = new Float64Array(PAIR_TERMS * lags);
    for (let k = 0; k < lags; k++) {
      sumPairs(values, k + 1, part(sums, k));
      tallies[k].add(part(sums, k));
      if (k % 64 === 63) yield;
    }
    whole.add(sums);
    yield 0.5 + whole.samples / walks.length / 2;
  }
  const total = whole.estimate((sums) => tallies.reduce((sum, _, k) => sum + pearson(part(sums, k), tolerance), 1));
  return {
    curve: tallies.map((tally) =>
      measureOf(
        tally.estimate((sums) => pearson(sums, tolerance)),
        fisher,
        { note },
        NO_SPREAD,
      ),
    ),
    sum: measureOf(total, linear, { note }, NO_SPREAD),
  };
}

export function ruggednessOf(rho: number | null): number | null {
  return rho === null ? null : 1 - rho;
}

/** ρ(1) and the measures made from it, whose intervals follow from its own. */
export function lagOneMeasures(rho: Measure): Record<string, Measure> {
  const length = (of: (rho: number) => number, least: number): Measure => {
    if (rho.value === null) return rho;
    if (rho.value >= 1) return undefinedMeasure(rho.method, "the autocorrelation is 1");
    if (rho.value <= least) return undefinedMeasure(rho.method, "the autocorrelation is not positive");
    const end = (at: number | null): number | null => (at === null || at >= 1 ? null : at <= least ? 0 : of(at));
    return { ...rho, value: of(rho.value), low: end(rho.low), high: end(rho.high) };
  };
  return {
    autocorrelation: rho,
    correlationLength: length((at) => -1 / log(at), 1e-12),
    relaxationLength: length((at) => 1 / (1 - at), Number.NEGATIVE_INFINITY),
    ruggedness: { ...rho, value: ruggednessOf(rho.value), low: ruggednessOf(rho.high), high: ruggednessOf(rho.low) },
  };
}

export function* autocorrelationTask(
  landscape: Landscape,
  options: AutocorrelationOptions & Effort,
): Task<Autocorrelation> {
  const usual = stepsOf(landscape, options);
  const usualLags = Math.min(DEFAULTS.mostLags, Math.ceil(usual * DEFAULTS.lagsPerStep));
  const lags = checkInteger("lags", options.lags ?? usualLags, 1, options.steps ?? MAX_LAGS);
  const steps = options.steps ?? Math.max(usual, lags / DEFAULTS.lagsPerStep);
  const exact = yield* exactCurve(landscape, options, lags);
  const sum =
    exact.length === lags
      ? exactOr(
          exact.reduce((total, rho) => total + rho, 1),
          FLAT,
        )
      : undefined;
  const sampled =
    sum && options.brief ? { curve: [], sum } : yield* sampledCurve(landscape, { ...options, steps }, lags);
  const measures = lagOneMeasures(exact.length > 0 ? exactOr(exact[0], FLAT) : sampled.curve[0]);
  if (lags > 1) measures.integratedLength = withNote(sum ?? sampled.sum, `summed to lag ${lags}`);
  const byLag = sampled.curve.map((rho, k) => ({
    lag: k + 1,
    exact: Number.isFinite(exact[k]) ? exact[k] : null,
    sampled: rho,
  }));
  return { measures: withLocalNames(measures, options), byLag };
}

export const AUTOCORRELATION = {
  name: "autocorrelation",
  options: ["lags", ...WALK_OPTIONS],
  task: autocorrelationTask,
  probe: globalAndLocal((landscape, options) =>
    autocorrelationTask(landscape, { ...options, lags: options.lags ?? 1 }),
  ),
  gives: {
    localAutocorrelation: {
      definition:
        "Local autocorrelation is the correlation between successive values on short random walks from the solution. Near 1 is smooth.",
    },
    ruggedness: { copyOf: "autocorrelation" },
    correlationLength: { unit: "steps", copyOf: "autocorrelation" },
    relaxationLength: { unit: "steps", copyOf: "autocorrelation" },
    integratedLength: { unit: "steps" },
  },
  minor: ["integratedLength"],
} satisfies Descriptor<AutocorrelationOptions>;

/** The correlation of values some steps apart on a random walk. The nearer to 1, the smoother the landscape. */
export function autocorrelation(subject: Measurable, options?: AutocorrelationOptions): Promise<Autocorrelation> {
  return measureWith(AUTOCORRELATION, subject, options);
}
