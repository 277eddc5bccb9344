import type { Limits } from "../core/budget.js";
import { checkNumber, isList, isRecord, quote, SmorphError } from "../core/errors.js";
import { canonicalForm, type Landscape, type Solution, signOf } from "../core/landscape.js";
import { type Instance, landscapeUnder } from "../core/problem.js";
import type { Milestone } from "../core/run.js";
import { valueFault } from "../core/validation.js";
import { stretchOf } from "../run/recorder.js";
import type { ScaledLimits } from "./budgets.js";
import type { Outcome } from "./outcome.js";

/** What a run of your own algorithm is given. A limit that the experiment does not set is undefined. */
export interface OwnRunOptions extends Limits {
  /** A whole number below 2⁴⁸, from which all of the run's randomness should come. */
  seed: number;
  /** Aborted when the experiment is stopped, but not when the budget ends: to keep to that is up to the run. */
  signal: AbortSignal;
  /** Call it with each new best solution and the evaluations spent so far, to get convergence curves. */
  onImprovement(solution: Solution, evaluations: number): void;
}

/** What a run of your own algorithm returns. The experiment checks and values the solution. */
export interface OwnRunResult {
  solution: Solution;
  /** The solutions that it valued, whether in full or by a move's gain. */
  evaluations: number;
  /** Default: 0. */
  iterations?: number;
}

/** Any algorithm, as a function. It gets budgets, seeds and a place in the tables as the built-in ones do. */
export interface OwnAlgorithm extends ScaledLimits {
  /** Its name in the results. */
  name: string;
  run(instance: Instance, options: OwnRunOptions): OwnRunResult | PromiseLike<OwnRunResult>;
  /** For the report. It is part of the plan, so a version number here keeps the runs of two versions apart. */
  description?: string;
  /** The algorithm whose mean evaluations on each instance are its budget. Default: "smorph-h", if it has no other. */
  match?: string;
  /** Whether `run` only waits for another process, so that `workers` runs can go at once. Default: false. */
  parallel?: boolean;
}

export const OWN_ALGORITHM_OPTIONS = ["name", "run", "description", "match", "parallel", "evaluations", "seconds"];

export function isOwnAlgorithm(algorithm: unknown): algorithm is OwnAlgorithm {
  return isRecord(algorithm) && algorithm.run !== undefined;
}

/** No clock stops a run on the dot, and a program takes time to start. */
function isLate(seconds: number, limit = Number.POSITIVE_INFINITY): boolean {
  return seconds > 1.1 * limit + 0.1;
}

function valued(landscape: Landscape, given: Solution): { solution: number[]; value: number } {
  if (!isList(given)) throw new SmorphError(`a solution must be a list of whole numbers, not ${quote(given)}`);
  landscape.space.check(given);
  const solution = canonicalForm(landscape.space, given);
  const value = landscape.value(solution);
  if (!Number.isFinite(value)) throw valueFault(value, solution);
  return { solution, value };
}

/** One run of a user's algorithm. Of all that it says, only its counts are taken on trust. */
export async function runOwnAlgorithm(
  algorithm: OwnAlgorithm,
  instance: Instance,
  options: Omit<OwnRunOptions, "onImprovement">,
): Promise<Outcome> {
  const landscape = landscapeUnder(instance);
  const isBetter = (value: number, than?: Milestone): boolean => !than || signOf(landscape) * (value - than.value) > 0;
  // It may write to the weights, by which we value its solution.
  const { weights, structure } = instance;
  const copy = { ...instance, weights: weights.slice(), ...(structure && { structure: structure.slice() }) };
  const milestones: Milestone[] = [];
  let fault: Error | undefined;
  let spent = 0;

  const began = performance.now();
  const clock = (): number => (performance.now() - began) / 1000;
  const onImprovement = (solution: Solution, evaluations: number): void => {
    const seconds = clock();
    try {
      spent = checkNumber("the evaluations so far", evaluations, spent);
      const { value } = valued(landscape, solution);
      const last = milestones.at(-1);
      if (!isBetter(value, last)) return;
      if (last && milestones.length > 1 && stretchOf(last.evaluations) === stretchOf(spent)) milestones.pop();
      milestones.push({ evaluations, seconds, value });
    } catch (error) {
      // Thrown inside a listener to a program's output, it would end the whole process.
      fault ??= new SmorphError(`onImprovement: ${(error as Error).message}`);
    }
  };
  const result = await algorithm.run(copy, { ...options, onImprovement });
  const seconds = clock();

  if (fault) throw fault;
  if (!isRecord(result as unknown) || result.solution === undefined)
    throw new SmorphError(`run must return { solution, evaluations }, not ${quote(result)}`);
  const { solution, value } = valued(landscape, result.solution);
  const evaluations = checkNumber("the evaluations that run returns", result.evaluations, spent);
  const last = milestones.at(-1);
  return {
    solution,
    value,
    evaluations,
    seconds,
    iterations: checkNumber("the iterations that run returns", result.iterations ?? 0, 0),
    overspent: evaluations > (options.evaluations ?? evaluations) || isLate(seconds, options.seconds),
    convergence: [...milestones, { evaluations, seconds, value: last && !isBetter(value, last) ? last.value : value }],
  };
}
