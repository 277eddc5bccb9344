import type { Landscape, Solution } from "./landscape.js";
import type { Instance } from "./problem.js";
import type { Random } from "./random.js";
import type { Task } from "./task.js";

/** One number about a landscape, and how far to trust it. */
export interface Measure {
  /** Null where the measure is undefined; `reason` then says why. */
  value: number | null;
  /** The 95% interval. Both ends equal the value when it is exact; an end is null where it is unknown. */
  low: number | null;
  high: number | null;
  method: "exact" | "sampled";
  reason?: string;
  /** A caveat on a defined value, such as that it is a lower bound. */
  note?: string;
}

/** Measures by name. An editor offers the names of `Known`, and any other name is allowed. */
export type Measures<Known = unknown> = (Known & Record<string, Measure>) | Record<string, Measure>;

/** A result that has measures. */
export interface Measured<Known = unknown> {
  /** A record, by name. The `measures` of a trace or an experiment are tables instead, with a row for each snapshot. */
  measures: Measures<Known>;
}

/** A row of a trace's `measures`: one measure at one snapshot. */
export interface MeasureRow extends Omit<Measure, "reason" | "note"> {
  iteration: number;
  /** Its name. */
  measure: string;
  /** Why the value is null, or a caveat on it. */
  note: string | null;
}

/** A morph at one iteration. Later steps leave it alone. */
export interface Snapshot {
  readonly iteration: number;
  /** Rebuilt on each access, so that many snapshots of a large instance take little memory. */
  readonly instance: Instance;
  readonly solution: readonly number[];
  /** The solution's value on this instance. */
  readonly value: number;
}

/** What a probe is given at each snapshot: copies of its own, which it may change. */
export interface ProbeContext {
  readonly iteration: number;
  readonly instance: Instance;
  /** The instance under the run's neighbourhood. */
  readonly landscape: Landscape;
  readonly solution: Solution;
  readonly target: Instance;
  /** The probe's own seed, the same at every snapshot, so that a curve shows change and not noise. */
  readonly seed: number;
  /** The stream of that seed, from its beginning. */
  readonly random: Random;
}

/** Measures by name. A bare number counts as exact. */
export type Readings = Record<string, Measure | number>;

/** How figures, reports and the explorer present a measure. */
export interface MeasureDescription {
  /** Default: its name, in words. */
  title?: string;
  /**
   * Such as "moves". Two units have a meaning: "share" is from 0 to 1, and "value" is the value of a solution, which
   * can be shown on the scale of the instance as it was given. Default: none.
   */
  unit?: string;
}

/** Measures a morph at its snapshots. A slow probe may be async, or a generator that pauses, to stay interruptible. */
export interface Probe {
  /** Names its random stream. */
  readonly name: string;
  /** Follows the names of its measures, to tell them from another probe's: "neutrality (fine)". Default: none. */
  readonly label?: string;
  /** What to call its measure in figures, reports and the explorer; or its measures, by name. Default: the name, in words. */
  readonly title?: string | Readonly<Record<string, string>>;
  /** The unit of all its measures, or of each by name. */
  readonly unit?: string | Readonly<Record<string, string>>;
  /** May return what one of our measures returns. */
  measure(context: ProbeContext): Readings | Task<Readings> | PromiseLike<Readings | Measured>;
}

/** Begins the note of a measure that tells more of its sample than of the landscape. A stored table has no other sign of it. */
export const CANNOT_TELL = "cannot tell";

export function isSaturated(note: string | null | undefined): boolean {
  return note?.startsWith(CANNOT_TELL) ?? false;
}

/** A note or a reason without its advice to raise an option, for a picture or a page, whose reader has no options. */
export function withoutAdvice(note: string): string {
  return note.replace(/; raise [^;]*/g, "");
}

export function exactMeasure(value: number): Measure {
  return { value, low: value, high: value, method: "exact" };
}

export function undefinedMeasure(method: Measure["method"], reason: string): Measure {
  return { value: null, low: null, high: null, method, reason };
}
