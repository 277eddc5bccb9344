import { type ClosedForms, type Landscape, toleranceAt } from "../core/landscape.js";
import { exp } from "../core/math.js";
import { exactMeasure, type Measure, undefinedMeasure } from "../core/measure.js";
import { type Estimate, NORMAL_975, type Tally, wilsonInterval } from "../stats/intervals.js";

export const FLAT = "the landscape is flat";
export const NO_NEIGHBORS = "solutions have no neighbours";
export const NO_SPREAD = "every sampled value is the same";

const FEWEST_STRAYS = 10;

/** Where a number came from: all solutions, or a sample that may carry a caveat. */
export interface Provenance {
  exact?: boolean;
  note?: string;
}

export function withNote(measure: Measure, note: string | undefined): Measure {
  if (note === undefined || measure.value === null) return measure;
  return { ...measure, note: measure.note === undefined ? note : `${measure.note}; ${note}` };
}

export function sampledMeasure(value: number, low: number | null, high: number | null, note?: string): Measure {
  return withNote({ value, low, high, method: "sampled" }, note);
}

/** Turns a margin into the ends of an interval that respects the range of the quantity. */
export type Scale = (estimate: Estimate) => [number, number];

export const linear: Scale = ({ value, margin }) => [value - margin, value + margin];

export const positive: Scale = ({ value, margin }) =>
  value > 0 ? [value * exp(-margin / value), value * exp(margin / value)] : [0, margin];

export const unit: Scale = ({ value, margin }) => [Math.max(0, value - margin), Math.min(1, value + margin)];

/** Fisher's z, on which a correlation is nearly normal. */
export const fisher: Scale = ({ value, margin }) => {
  if (Math.abs(value) > 1 - 1e-12) return [value, value];
  const reach = margin / (1 - value ** 2);
  // tanh(atanh(value) ± reach), by way of the odds (1 + r)/(1 − r).
  const end = (shift: number): number => 1 - 2 / (1 + ((1 + value) / (1 - value)) * exp(2 * shift));
  return [end(-reach), end(reach)];
};

/** An estimate as a measure. NaN means undefined, for the given reason. */
export function measureOf(estimate: Estimate, scale: Scale, provenance: Provenance, reason: string): Measure {
  const { value, margin } = estimate;
  if (!Number.isFinite(value)) return undefinedMeasure(provenance.exact ? "exact" : "sampled", reason);
  if (provenance.exact) return withNote(exactMeasure(value), provenance.note);
  const [low, high] = scale(estimate);
  const fault = !Number.isFinite(margin + low + high)
    ? "too few samples for an interval; raise samples"
    : high - low <= 1e-13 * Math.abs(value) && "the samples do not differ, so they give no interval; raise samples";
  const measure = fault ? sampledMeasure(value, null, null, fault) : sampledMeasure(value, low, high);
  return withNote(measure, provenance.note);
}

/** A small sample tends to understate its own error, so it is held to at least this standard error. */
export function atLeast({ value, margin }: Estimate, standardError: number): Estimate {
  return { value, margin: Math.max(margin, NORMAL_975 * standardError) };
}

/** An exact value, or the reason why it is not a number. */
export function exactOr(value: number, reason: string): Measure {
  return Number.isFinite(value) ? exactMeasure(value) : undefinedMeasure("exact", reason);
}

/** A share from a tally of [hits, trials], whose trials are independent only between samples. */
export function shareOf(tally: Tally, provenance: Provenance, reason: string): Measure {
  // Wilson's interval, at the number of independent trials that would be as precise.
  const scale: Scale = ({ value, margin }) => {
    const spread = value * (1 - value);
    if (spread === 0) return wilsonInterval(value, tally.samples);
    return wilsonInterval(value, margin > 1e-12 ? spread * (NORMAL_975 / margin) ** 2 : tally.sums[1]);
  };
  return measureOf(tally.estimate(ratio), scale, provenance, reason);
}

export function ratio([total, count]: Float64Array): number {
  return total / count;
}

export const PAIR_TERMS = 6;

/** One pair's terms for `pearson`. Both should be measured from near their means, or the sums will cancel. */
export function pairTerms(x: number, y: number): number[] {
  return [1, x, y, x * x, y * y, x * y];
}

/** Pearson's correlation from sums of pair terms; NaN if x spreads no more than `tolerance`, or y not at all. */
export function pearson([count, x, y, xx, yy, xy]: Float64Array, tolerance: number): number {
  const spreadX = xx - x ** 2 / count;
  const spreadY = yy - y ** 2 / count;
  if (spreadX <= Math.max(count * tolerance ** 2, 1e-12 * xx) || spreadY <= 1e-12 * yy) return Number.NaN;
  const covariation = xy - (x * y) / count;
  return Math.max(-1, Math.min(1, covariation / Math.sqrt(spreadX * spreadY)));
}

/** The closed forms, unless the caller wants samples; and whether they show the landscape to be flat. */
export function formsOf(landscape: Landscape, { exact }: { exact?: boolean }): ClosedForms & { flat: boolean } {
  const forms = (exact !== false && landscape.closedForms?.()) || {};
  const flat = forms.variance !== undefined && Math.sqrt(forms.variance) <= toleranceAt(landscape, forms.mean ?? 0);
  return flat ? { flat, mean: forms.mean, variance: forms.variance } : Object.assign(Object.create(forms), { flat });
}

/** How many of these differ from the commonest. */
export function strayCount(values: readonly unknown[]): number {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return values.length - [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
}

/** Where nearly all samples are alike, as the ends of climbs often are, the few others cannot show the error. */
export function unlessFew({ value, margin }: Estimate, strays: number): Estimate {
  return { value, margin: strays < FEWEST_STRAYS ? Number.NaN : margin };
}
