import type { Climber, Solution } from "./landscape.js";
import { descendingOrder } from "./order.js";
import type { Instance } from "./problem.js";
import type { Random } from "./random.js";

/** An easy instance's weights, and a solution that is provably optimal for them: as a rule, `start` itself. */
export type Preparation = (target: Instance, start: Solution) => { weights: ArrayLike<number>; solution: Solution };

/** One weight moving toward its target. In a matrix, entry = row · n + column. */
export interface Change {
  readonly entry: number;
  readonly before: number;
  readonly after: number;
}

/** A live, read-only view of a morph, as a choice of entry sees it. */
export interface MorphView {
  readonly instance: Instance;
  readonly target: Instance;
  /** A new object whenever the solution has changed. */
  readonly solution: Solution;
  readonly climber: Climber;
  /** The name of the neighbourhood that the run searches, unless it is the problem's usual one. */
  readonly neighborhood?: string;
  /** The entries that still differ from the target, in an order drawn from the seed. */
  pending(): Int32Array;
  /** The instance that the coming step would give if it took entries in this order. */
  preview(order: Iterable<number>): Instance;
}

/**
 * Sets up a choice of entry for one run. The function it returns is called once a step, and lists pending entries
 * best first. The step restores each before it asks for the next, and stops when it has gone far enough.
 */
export type Choice = (morph: MorphView, random: Random) => () => Iterable<number>;

/** What is left to choose in the paper's own morph: the smoothest entry at each step, and ILS without a budget. */
export interface PaperParts {
  seed: number;
  rounds: number;
  /** Whether the target is optimised even where the skip rule holds. */
  finalRun: boolean;
}

/** That morph, made inside its climber with the very moves of the plain loop. */
export interface FastSteps {
  /** Returns whether the skip rule holds. */
  restoreSmoothest(): boolean;
  lastEntry(): number;
  /** One round of the ILS. Returns its scans. */
  kickAndClimb(): number;
}

/** Exact statistics over all solutions of the current instance; null where undefined or unknown. */
export interface ExactStatistics {
  mean: number | null;
  variance: number | null;
  /** At lag 1, under the default neighbourhood. */
  autocorrelation: number | null;
  gradientShare: number | null;
  /** Between the current and the target objective. */
  targetCorrelation: number | null;
}

/** Exact statistics, kept up to date in constant time a change. */
export interface RunningStatistics {
  update(change: Change): void;
  read(): ExactStatistics;
  /** At lag 1, under another of the problem's neighbourhoods. Without it, that column is null for such a run. */
  autocorrelationUnder?(neighborhood: string): number | null;
  /** Fast path: the distance between two solutions, and what the target's value gains from the first to the second. */
  compare?(from: Solution, to: Solution): { distance: number; targetGain: number };
}

export type DistanceName = "hamming" | "manhattan" | "euclidean";
export type StepName = "entry" | "equal" | "geometric" | "adaptive";

export interface MorphDefaults {
  readonly distance?: DistanceName;
  readonly step?: StepName;
  readonly stages?: number;
  readonly choice?: string;
  /** Rounds of ILS at each step. Other optimisers keep their own. */
  readonly rounds?: number;
}

/** A choice that takes the entries of highest score, ties at random. `scorer` is called once a step. */
export function choiceByScore(scorer: (morph: MorphView) => (entry: number) => number): Choice {
  return (morph) =>
    function* () {
      const entries = morph.pending();
      const scores = Float64Array.from(entries, scorer(morph));
      let best = 0;
      for (let k = 1; k < scores.length; k++) if (scores[k] > scores[best]) best = k;
      // Most steps take one entry, and need no sort.
      yield entries[best];
      for (const k of descendingOrder(scores)) if (k !== best) yield entries[k];
    };
}
