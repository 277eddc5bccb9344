import { isPortable } from "./built-in.js";
import type { Solution, Space } from "./landscape.js";
import type { MeasureDescription, MeasureRow, Snapshot } from "./measure.js";
import type { Instance } from "./problem.js";
import { landscapeUnder } from "./problem.js";
import type { Table } from "./table.js";

/** The best value that a run had found, on the instance as it was given, when it had spent so much. */
export interface Milestone {
  evaluations: number;
  seconds: number;
  value: number;
}

/** The outcome of one run of an algorithm. */
export interface Run {
  /** The instance's name. */
  instance: string;
  n: number;
  algorithm: string;
  seed: number;
  /** The name of the instance that the morph started from, if it was given one. */
  initial?: string;
  /** The one that was searched, unless it is the problem's usual one. */
  neighborhood?: string;
  /** The step in which an intervention replaced the solution and, for "best", whether the new one was proven optimal. */
  intervention?: { iteration: number; proven?: boolean };
  /** On the instance as it was given. The values of steps and snapshots are on normalised instances, and so differ. */
  value: number;
  /** From "exact": no solution is better than this. Null if the run was cut short and the problem has no bounds. */
  bound?: number | null;
  /** From "exact": whether the solution is proven optimal. */
  proven?: boolean;
  solution: number[];
  /** The items' labels in the solution's order, where there are labels and an order. */
  ranking?: string[];
  /** Steps of the morph; for other algorithms, rounds of the optimiser, restarts or pivots. */
  iterations: number;
  evaluations: number;
  /**
   * Only on a landscape of `landscapeFrom` with no `gain` of yours: all calls of the function that the run made, which
   * may be far more than its `evaluations`. Those that only watch the run are left out.
   */
  calls?: number;
  seconds: number;
  /** If asked for: the start, the improvements, and the end. A morph may have passed a better value than it ends with. */
  convergence?: Milestone[];
}

/** A row of a trace's `steps`. The last six columns are exact, and null where they are undefined or unknown. */
export interface StepRow {
  /** 0 is the prepared instance. */
  iteration: number;
  /** The weights that still differ from the target's. */
  hamming: number;
  /** The sum of those differences. */
  manhattan: number;
  /** The root of the sum of their squares. */
  euclidean: number;
  /** The solution's value on the current instance, which is normalised. The run's own `value` is not. */
  value: number;
  /**
   * The solution's value on the normalised target. For the LOP, add the last row's difference from the run's `value`
   * to get its value on the instance as you gave it.
   */
  targetValue: number;
  /** Whether the optimiser ran. */
  optimized: boolean;
  /** Since the run began. */
  evaluations: number;
  /** The distance from the previous solution. */
  moved: number;
  /** Of the values of all solutions. */
  mean: number | null;
  /** Of the values of all solutions. */
  variance: number | null;
  /** ρ(1) of a random walk in the run's neighbourhood. */
  autocorrelation: number | null;
  /** The share of the variance in the easy, first-order part. */
  gradientShare: number | null;
  /** Between the current and the target objective, over all solutions. */
  targetCorrelation: number | null;
  /** 1 − `autocorrelation`. */
  ruggedness: number | null;
}

/** All that `snapshotAt` needs to rebuild any step of a morph, as plain data. */
export interface MorphHistory {
  /** The weights at iteration 0. */
  initial: Float64Array;
  /** Each change of a weight, in order, as three columns. Empty for a blend. */
  changes: { iteration: number[]; entry: number[]; weight: number[] };
  /** Only for a blend: the share of the way that is still to go, by iteration. */
  left: number[];
  /** The first solution and each new one, in order. */
  solutions: { iteration: number; solution: Solution }[];
  /** The solution's value, by iteration. */
  values: number[];
}

/** A run of SMorph with a record of every step. */
export interface Trace extends Run {
  /** The normalised instance at which the morph ends. */
  target: Instance;
  /** A row for the initial instance, and one for each iteration. */
  steps: Table<StepRow>;
  /** A table, with a row for each snapshot and measure of the probes. Other results hold their `measures` as a record. */
  measures: Table<MeasureRow>;
  /** The titles and units that your own probes gave their measures, by name. */
  descriptions?: Record<string, MeasureDescription>;
  /** The morph at some of its iterations. Whatever takes an instance takes one of these. */
  snapshots: Snapshot[];
  /** What `snapshotAt` reads. A trace that an earlier version stored has none. */
  history?: MorphHistory;
}

/** A trace, or a pace study, which stands for its run. */
export type TraceLike = Trace | { readonly run: Trace };

export function rankingOf({ labels }: Instance, space: Space, solution: number[]): Pick<Run, "ranking"> {
  return labels && space.ordered ? { ranking: solution.map((item) => labels[item]) } : {};
}

/** What to add to a value of the LOP's normalised instances, to put it on the scale of the instance as it was given. */
export function offsetOf({ target, solution, value }: Pick<Trace, "target" | "solution" | "value">): number {
  // A problem of the user's may normalise by more than a constant.
  const isShifted = target.problem.normalize && isPortable(target);
  return isShifted ? value - landscapeUnder(target).value(solution) : 0;
}
