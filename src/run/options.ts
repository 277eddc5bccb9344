import type { Limits } from "../core/budget.js";
import type { Solution } from "../core/landscape.js";
import type { DistanceName, Preparation, StepName } from "../core/morph.js";
import type { HeuristicOptions, Instance, InstanceLike } from "../core/problem.js";
import type { Optimizer } from "../core/search.js";
import { instanceIn } from "../core/shapes.js";
import type { CandidateScore } from "../morph/choices.js";

export type AlgorithmName =
  | "smorph-h"
  | "smorph-r"
  | "ms-ils-h"
  | "ms-ils-r"
  | "long-ils-h"
  | "long-ils-r"
  | "annealed-ils"
  | "smorph-plus"
  | "memetic"
  | "exact";

/** One of the listed names, which an editor then offers, or any other string, which is checked when the run starts. */
export type NameOr<Names extends string> = Names | (string & {});

/** An algorithm, its budget, and any parts that replace its own. The defaults named here are the LOP's smorph-h. */
export interface RunOptions extends Limits, HeuristicOptions {
  /** Default: "smorph-h". */
  algorithm?: NameOr<AlgorithmName>;
  /** A whole number from 0. Default: 1. */
  seed?: number;
  /** The first solution: the problem's constructive heuristic, a random one, or your own. Default: "heuristic". */
  start?: NameOr<"heuristic" | "random"> | Solution;
  /** The moves that search makes. For the LOP: "insert", "swap" or "adjacent". Default: the problem's first. */
  neighborhood?: string;
  /** Default: "ils". */
  optimizer?: NameOr<"ils" | "tabu" | "memetic"> | Optimizer;
  /** Which results the ILS goes on from: only better ones, slightly worse too, or ever less so. Default: "strict". */
  acceptance?: NameOr<"strict" | "threshold" | "cooled">;
  /** The largest loss accepted, in mean losses of a round. Default: 0.7 for "threshold", and 2 for "cooled". */
  leniency?: number;
  /** Rounds of the optimiser at each step or restart, from 0. Default: 5, but steps fill a budget if there is one. */
  rounds?: number;
  /** How the easy instance is made. Default: "paper". */
  preparation?: NameOr<"paper" | "empty" | "gradient"> | Preparation;
  /** Another instance of the problem to morph from, in place of an easy one. The morph starts from the best solution found for it. */
  initial?: Instance;
  /** Which entries are restored first; "blend" moves all at once. Default: "smoothest", the paper's equation 6. */
  choice?:
    | NameOr<"smoothest" | "smoothest-literal" | "walk" | "heaviest" | "lightest" | "random" | "blend">
    | CandidateScore;
  /** What steps are measured in. With the last two, a step may restore part of an entry. Default: "hamming". */
  distance?: NameOr<DistanceName>;
  /** How long steps are. Default: "entry", or "equal" when `stages` or another distance is given. */
  step?: NameOr<StepName>;
  /** The number of steps, from 1; adaptive steps may need fewer. Default: 100, but for one entry a step. */
  stages?: number;
  /** For geometric steps: about how long the last is, relative to the first. From 10⁻⁶ to 10⁶. Default: 0.01. */
  ratio?: number;
  /** Run the optimiser on the target even where the skip rule would not. Default: false. */
  finalRun?: boolean;
  /** Replaces the solution in mid-morph, to test whether it matters. Default: none. */
  intervention?: Intervention;
}

/** A replacement of a morph's solution. The steps before it are those of the run without it. */
export interface Intervention {
  /** A share of the morph, from 0 to 1. The next step, or at 1 the last, optimises from the new solution. */
  at: number;
  /** "best" is the best for that step's instance, proven or found. Finding it is not charged to the run. */
  solution: NameOr<"random" | "best"> | Solution;
}

/** A run's options, in which `initial` may also be a snapshot. */
export type WithSnapshot<Options extends RunOptions> = Options | (Omit<Options, "initial"> & { initial: InstanceLike });

export function withInstance<Options extends RunOptions>(options: WithSnapshot<Options>): Options {
  return (options?.initial ? { ...options, initial: instanceIn(options.initial) } : options) as Options;
}

export const MORPH_OPTIONS = [
  "preparation",
  "initial",
  "choice",
  "distance",
  "step",
  "stages",
  "ratio",
  "finalRun",
  "intervention",
] as const;

/** All but `algorithm` and `seed`, which some calls set themselves. */
export const PART_OPTIONS = [
  "evaluations",
  "seconds",
  "start",
  "alpha",
  "neighborhood",
  "optimizer",
  "acceptance",
  "leniency",
  "rounds",
  ...MORPH_OPTIONS,
] as const;

export const RUN_OPTIONS = ["algorithm", "seed", ...PART_OPTIONS] as const;
