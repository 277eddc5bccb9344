// The rows of the tables that experiments and their analyses give.
import type { MeasureRow } from "../core/measure.js";
import type { Milestone } from "../core/run.js";

/** Names one run of a plan. */
export interface RunKey {
  instance: string;
  algorithm: string;
  /** Counted from 1. */
  run: number;
}

/** An instance of the plan. */
export interface InstanceRow {
  instance: string;
  problem: string;
  n: number;
  sense: "max" | "min";
  /** Only where some instance has one: its benchmark set, its folder, or its own `family`. */
  family?: string | null;
}

/** An algorithm of the plan, in words. */
export interface AlgorithmRow {
  algorithm: string;
  description: string;
  budget: string;
}

/** A finished run. */
export interface RunRow extends RunKey, InstanceRow {
  seed: number;
  /** On the instance as it was given. */
  value: number;
  evaluations: number;
  seconds: number;
  iterations: number;
  /** The evaluations it was allowed, if they were limited. */
  budget: number | null;
  /** Of the package that made the run. */
  version: string;
  /** Only with a problem made by `landscapeFrom`: all calls of its function. */
  calls?: number | null;
  /** Only with the algorithm "exact": no solution is better than this. */
  bound?: number | null;
  /** Only with the algorithm "exact": whether the solution is proven optimal. */
  proven?: boolean | null;
  /** Only with an algorithm of your own: whether the run went past its budget. */
  overspent?: boolean | null;
}

/** A finished run's solution. */
export interface SolutionRow extends RunKey {
  value: number;
  solution: number[];
}

/** One measure at one snapshot of one run. The pace study's `gap` is in units of value. */
export interface RunMeasureRow extends RunKey, MeasureRow {
  /** How far the morph had come, from 0 to 1. */
  progress: number;
  /** The title and unit that its probe gave it. The column is there only if a probe gave one. */
  title?: string | null;
}

/** A run's start, one of its improvements, or its end. */
export interface ConvergenceRow extends RunKey, Milestone {
  sense: "max" | "min";
}

/** A run with its scores, both in per cent. Both are positive for a worse value, whatever the sense. */
export interface ScoredRow extends RunRow {
  /** Short of the best of the table's runs on that instance. Null where that is 0. */
  rpd: number | null;
  /** Short of the best-known value, or null without one. A pace study's `gap` is in units of value, and its `finalGap` a share. */
  gap: number | null;
}

/** For `algorithm`, against the other. */
export type Verdict = "win" | "tie" | "loss";

export interface AlgorithmPair {
  algorithm: string;
  against: string;
}

/** Two algorithms on one instance. */
export interface ComparisonRow extends AlgorithmPair {
  instance: string;
  /** Of the Mann-Whitney test. */
  p: number;
  /** The chance that a run of `algorithm` is the better one. */
  effect: number;
  /** By the test. */
  outcome: Verdict;
  /** By the best value. */
  best: Verdict;
}

/** Two algorithms: the instances with each verdict, by the test and by the best value. */
export interface WinTieLossRow extends AlgorithmPair {
  wins: number;
  ties: number;
  losses: number;
  bestWins: number;
  bestTies: number;
  bestLosses: number;
}

/** An algorithm across instances. */
export interface RankRow {
  algorithm: string;
  /** Its mean rank. 1 is best. */
  rank: number;
  /** Its mean over instances, in per cent. */
  rpd: number;
}

/** Two algorithms across instances, the better ranked first. */
export interface RankPairRow extends AlgorithmPair {
  /** The instances on which the mean of `algorithm` is better. */
  better: number;
  equal: number;
  worse: number;
  /** Of the signed-rank test. */
  p: number;
  /** By Holm's correction, over all pairs. */
  adjusted: number;
  /** By `adjusted`. */
  outcome: Verdict;
}

/** An algorithm on one family of instances. */
export interface FamilyRow {
  family: string;
  algorithm: string;
  instances: number;
  /** Taken on each instance, and then over the instances. */
  mean: number;
  /** The standard deviation of all its runs on the family. Null for a single run. */
  deviation: number | null;
  /** Whether no algorithm has a better mean. */
  best: boolean;
  /** "signed-rank" across the instances, or where they are too few for that, "mann-whitney" on each. */
  test: "signed-rank" | "mann-whitney";
  /** Against the best, with Holm's correction over all pairs. Null for the best. */
  p: number | null;
  /** Whether the test shows it to be worse than the best. */
  worse: boolean;
}

/** An algorithm at one cost: its runs' best rpd so far, in per cent. */
export interface CurveRow {
  algorithm: string;
  cost: number;
  mean: number | null;
  median: number | null;
  /** The first quartile. */
  low: number | null;
  /** The third quartile. */
  high: number | null;
  /** The share of all pairs of run and target that have been met: the ECDF. */
  reached: number;
}

/** An algorithm on one instance, for one target. */
export interface RunningTimeRow {
  instance: string;
  algorithm: string;
  /** An rpd, in per cent. */
  target: number;
  runs: number;
  successes: number;
  /** By all runs, until they met the target or ended. */
  spent: number;
  /** The expected running time: `spent` over `successes`, or Infinity. */
  ert: number;
}

/** A group's mean. The columns that name the group come first. */
export interface GroupMeanRow {
  mean: number | null;
  /** Of Student's 95% interval. Null where all values are equal. */
  low: number | null;
  high: number | null;
  count: number;
  /** The rows without a value, which are left out. */
  missing: number;
}
