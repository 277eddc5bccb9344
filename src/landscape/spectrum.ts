// The amplitude spectrum of Hordijk and Stadler, "Amplitude spectra of fitness landscapes" (1998).

import type { Landscape } from "../core/landscape.js";
import { toleranceAt } from "../core/landscape.js";
import type { Measure, Measured } from "../core/measure.js";
import { exactMeasure, undefinedMeasure } from "../core/measure.js";
import type { Named } from "../core/measure-names.js";
import type { Task } from "../core/task.js";
import { portion } from "../core/task.js";
import { bitCount, walshTransform } from "../core/walsh.js";
import { MAX_SOLUTIONS, PAUSE_MASK } from "../spaces/enumerable.js";
import { type Descriptor, type Measurable, measureWith } from "./descriptor.js";
import { exactEpistasis, sampledEpistasis } from "./epistasis.js";
import { FLAT, formsOf } from "./estimates.js";
import { evaluationsLeft } from "./meter.js";
import type { Effort, SamplingOptions } from "./sampling.js";
import { DEFAULT_WORK, SAMPLING_OPTIONS } from "./sampling.js";

/** How the variance divides among orders of interaction. The shares are also measures: "orderShare (1)" and so on. */
export interface Spectrum
  extends Measured<
    Named<"meanOrder" | "noEpistasis" | "magnitudeEpistasis" | "signEpistasis" | "reciprocalSignEpistasis">
  > {
  /** From order 1. Empty where the spectrum is undefined or unknown; `meanOrder` then says why. */
  byOrder: { order: number; share: number }[];
}

/** The squares of bits that may be counted for each basic operation of the effort. */
const SQUARES_PER_OPERATION = 2;
/** A share below this is rounding. */
const LEAST_SHARE = 1e-20;

/** By the string read as a binary number, with the first bit lowest. */
function* allValues(landscape: Landscape): Task<Float64Array> {
  const solution = new Int32Array(landscape.space.n);
  const values = new Float64Array(2 ** solution.length);
  for (let number = 0; number < values.length; number++) {
    for (let bit = 0; bit < solution.length; bit++) solution[bit] = (number >> bit) & 1;
    values[number] = landscape.value(solution);
    if ((number & PAUSE_MASK) === 0) yield number / values.length;
  }
  return values;
}

/** Empty on a flat landscape. */
function walshShares(values: Float64Array, n: number, tolerance: number): number[] {
  const variances = new Array<number>(n + 1).fill(0);
  const coefficients = walshTransform(values.map((value) => value - values[0]));
  for (let mask = 1; mask < coefficients.length; mask++) variances[bitCount(mask)] += coefficients[mask] ** 2;
  const total = variances.reduce((sum, variance) => sum + variance);
  return Math.sqrt(total) <= tolerance ? [] : variances.slice(1).map((variance) => variance / total);
}

export function* spectrumTask(landscape: Landscape, options: SamplingOptions & Effort): Task<Spectrum> {
  const { space } = landscape;
  const forms = formsOf(landscape, {});
  const isBits = space.neighborhoods?.flip !== undefined || landscape.neighborhood.name === "flip";
  const canList = isBits && 2 ** space.n <= Math.min(MAX_SOLUTIONS, evaluationsLeft(landscape));
  const squares = (2 ** space.n * space.n ** 2) / 8;
  const countsSquares =
    canList && options.exact !== false && squares <= SQUARES_PER_OPERATION * (options.work ?? DEFAULT_WORK);
  const needsValues = canList && !forms.flat && !forms.spectrum;
  const values = needsValues || countsSquares ? yield* portion(allValues(landscape), 0, 0.5) : undefined;
  const tolerance = toleranceAt(landscape, values?.reduce((most, value) => Math.max(most, Math.abs(value)), 0) ?? 0);
  const shares = forms.flat ? [] : (forms.spectrum ?? (values && walshShares(values, space.n, tolerance)));
  const rows = (shares ?? []).map((share, k) => ({ order: k + 1, share: share < LEAST_SHARE ? 0 : share }));
  const unknown = isBits
    ? "there is no formula, and the strings are too many to visit"
    : "there is no formula, and the solutions are not bit strings";
  const measures: Record<string, Measure> = {
    meanOrder:
      rows.length > 0
        ? exactMeasure(rows.reduce((sum, { order, share }) => sum + order * share, 0))
        : undefinedMeasure("exact", shares ? FLAT : unknown),
    ...Object.fromEntries(rows.map(({ order, share }) => [`orderShare (${order})`, exactMeasure(share)])),
  };
  if (!isBits || space.n < 2) return { byOrder: rows, measures };
  const epistasis =
    values && (countsSquares || evaluationsLeft(landscape) < Number.POSITIVE_INFINITY)
      ? exactEpistasis(values, 4 * tolerance)
      : sampledEpistasis(landscape, options);
  return { byOrder: rows, measures: { ...measures, ...(yield* portion(epistasis, 0.5, 1)) } };
}

export const SPECTRUM = {
  name: "spectrum",
  options: SAMPLING_OPTIONS,
  task: spectrumTask,
} satisfies Descriptor<SamplingOptions>;

/** How the variance divides among the orders of interaction, and for bit strings how pairs of bits interact. */
export function spectrum(subject: Measurable, options?: SamplingOptions): Promise<Spectrum> {
  return measureWith(SPECTRUM, subject, options);
}
