import type { Measure, Measured } from "../../core/measure.js";
import type { Run, Trace } from "../../core/run.js";
import type { Table } from "../../core/table.js";
import type { MorphLandscape } from "../landscape-along.js";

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
  /** Whether a climb from the previous optimum reaches an optimum. */
  climbReaches: boolean | null;
  /** Where the optimum moved: the iteration at which the new one overtook the old. */
  crossedAt: number | null;
  /** The weight whose change did most for that, by its items' names, and by how much it changed in its step. */
  cause: string | null;
  weight: number | null;
  /** SMorph's, on the current, normalised instance. */
  value: number;
  /** Whether SMorph's solution is optimal. */
  held: boolean;
  /** From `value` to `optimum`, in units of value. The measure `finalGap` is a share, and `scoreRuns` gives per cent. */
  gap: number;
  /** From SMorph's solution to the optimum. */
  distance: number;
  /**
   * Where the optimum moved: whether that is certain. It is where optima are proven. Under the method "search", each of
   * two independent searches must show the same move. A study that an earlier version stored lacks the column.
   */
  confirmed?: boolean | null;
}

/** The leading solutions of a morph, at some of its moments. */
export interface Crossings {
  iterations: number[];
  /** In the order in which they took the lead. `gaps` has each one's shortfall from the best, at each moment. */
  leaders: { iteration: number; solution: number[]; gaps: number[] }[];
  /** Between the optima of any two moments. An optimum stays in place for as long as it is optimal. */
  distances: number[][];
}

/**
 * The measures of a pace study, all shares from 0 to 1. With a row for every step, the first four are also given for
 * the steps that ran the optimiser and for the rest: "heldShare (optimized)" and "heldShare (skipped)".
 */
export interface PaceMeasures {
  /** Of the rows after the first: those at which the optimum stayed in place. */
  stayShare: Measure;
  /** Of those rows: where the previous optimum, or a neighbour of it, is optimal. */
  neighborShare: Measure;
  /** Of those rows: where a climb from the previous optimum reaches an optimum. */
  climbShare: Measure;
  /** Of those rows: where SMorph holds an optimum. */
  heldShare: Measure;
  /** Of the steps: those that the skip rule covered. Only with a row for every step. */
  skippedShare: Measure;
  /** SMorph's shortfall on the instance as given, as a share of the best value: 0.01 is 1%. The column `gap` is in units of value. */
  finalGap: Measure;
  /** When the final gap arose: the steps done when the gap reached half its final size, and stayed there or above. */
  gapProgress: Measure;
  /** The steps done when SMorph lost the optimum for good. */
  lossProgress: Measure;
  /** The weight that was still to be restored then. */
  lossWeightMissing: Measure;
  /** Of the weights whose steps ran the optimiser: those lighter than the one that caused that loss. */
  lossWeightRank: Measure;
  /** Of the snapshots: those at which two independent searches tie. Only under the method "search". */
  searchAgreement: Measure;
  /** The largest difference between those searches, over the target's best value. */
  searchDifference: Measure;
}

/** How the best solution moves along a morph, and whether SMorph keeps up. */
export interface Pace extends Measured<PaceMeasures> {
  method: PaceMethod;
  /** A `PaceRow` for each iteration; under the method "search", for each snapshot. */
  steps: Table<PaceRow>;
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
  /** With the option `landscape`: the barrier trees along the morph. */
  landscape?: MorphLandscape;
}
