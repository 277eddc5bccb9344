import type { Solution } from "./landscape.js";

/** Limits on a run. With both, the first to be reached ends it. */
export interface Limits {
  /** Neighbours to evaluate, at most. */
  evaluations?: number;
  /** Seconds to search. The result then depends on the machine's speed. */
  seconds?: number;
}

/**
 * Shown a solution that a search holds, with its value, signed so that more is better. `searched` stands for the weights
 * that gave this value, and is new whenever they have changed.
 */
export type BestListener = (searched: unknown, solution: Solution, fitness: number, evaluations: number) => void;

/** Counts what a run spends, against its limits. */
export class Budget {
  evaluations = 0;
  /** Set where the run records its convergence. */
  onBest?: BestListener;
  readonly isLimited: boolean;
  readonly maxEvaluations: number;
  readonly maxSeconds: number;
  private began = performance.now();

  constructor({ evaluations = Number.POSITIVE_INFINITY, seconds = Number.POSITIVE_INFINITY }: Limits = {}) {
    this.maxEvaluations = evaluations;
    this.maxSeconds = seconds;
    this.isLimited = Number.isFinite(Math.min(evaluations, seconds));
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  /** Sets the clock back to an earlier reading, so that time spent on watching the run is not charged to it. */
  set seconds(reading: number) {
    this.began = performance.now() - 1000 * reading;
  }

  /** The share that is spent: 0 without limits, and 1 at the end. */
  get share(): number {
    const time = Number.isFinite(this.maxSeconds) ? this.seconds / this.maxSeconds : 0;
    return Math.min(1, Math.max(time, this.evaluations / this.maxEvaluations));
  }
}
