import type { ColumnTable } from "arquero";
import type { Measured } from "../../core/measure.js";
import type { Run, Trace } from "../../core/run.js";

/** How the best solution of each instance was found: by counting all optima, by a proof, or by a strong search. */
export type PaceMethod = "count" | "prove" | "search";

/** One iteration of the pace study. Of several equal optima, "the optimum" is the one nearest to SMorph's solution. */
export interface PaceRow {
  iteration: number;
  /** The best value on the current, normalised instance. */
  optimum: number;
  /** False where `optimum` is only the best that search found. */
  proven: boolean;
  /** The number of optimal solutions, where they were counted. */
  optima: number | null;
  /** How many of the previous optima are still optimal, where they were counted. */
  survivors: number | null;
  /** Whether the skip rule spared the optimiser. Null where a row covers several steps. */
  skipped: boolean | null;
  /** The distance from the previous optimum to the nearest new one. */
  moved: number | null;
  /** Whether the previous optimum, or a neighbour of it, is optimal. */
  neighbor: boolean | null;
  climbReaches: boolean | null;
  /** Where the optimum moved: the iteration at which the new one overtook the old. */
  crossedAt: number | null;
  /** The weight whose change did most for that, by its items' names, and by how much it changed in its step. */
  cause: string | null;
  weight: number | null;
  value: number;
  held: boolean;
  gap: number;
  /** From SMorph's solution to the optimum. */
  distance: number;
}

/** The leading solutions of a morph, at some of its moments. */
export interface Crossings {
  iterations: number[];
  /** In the order in which they took the lead. `gaps` has each one's shortfall from the best, at each moment. */
  leaders: { iteration: number; solution: number[]; gaps: number[] }[];
  /** Between the optima of any two moments. An optimum stays in place for as long as it is optimal. */
  distances: number[][];
}

/** See the manual for the measures. */
export interface Pace extends Measured {
  method: PaceMethod;
  /** A `PaceRow` for each iteration; under the method "search", for each snapshot. */
  steps: ColumnTable;
  /** The iterations at which SMorph ceased to hold an optimum. */
  lostAt: number[];
  /** The iterations at which it held one again. */
  regainedAt: number[];
  /** The last of `lostAt`, if SMorph never held an optimum again. */
  lostForGoodAt: number | null;
  crossings: Crossings;
  /** The best solution found for the instance as it was given, by any means. `bound` is null if none is known. */
  best: Required<Pick<Run, "value" | "solution" | "proven" | "bound">> & Pick<Run, "ranking">;
  /** The morph that was studied. */
  run: Trace;
}
