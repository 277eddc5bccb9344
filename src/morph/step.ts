import { isolated } from "../core/isolation.js";
import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import type { Change } from "../core/morph.js";
import type { Instance } from "../core/problem.js";
import type { MorphHistory } from "../core/run.js";
import type { Pause } from "../core/task.js";

/** A read-only view of a morph after one iteration. Iteration 0 is the prepared instance. */
export interface Step {
  readonly iteration: number;
  /** How far the morph has come, from 0 to 1. */
  readonly progress: number;
  /** The current instance, which later steps change in place. `snapshot` gives one that stays. */
  readonly instance: Instance;
  /** The normalised instance at which the morph ends. */
  readonly target: Instance;
  readonly changes: readonly Change[];
  /** The same object as at the last step, unless the solution has changed. */
  readonly solution: Solution;
  /** The solution's value on the current instance. */
  readonly value: number;
  /** Whether the optimiser ran, or the skip rule spared it. */
  readonly optimized: boolean;
  /** Since the run began. */
  readonly evaluations: number;
  /** The distances left to the target. */
  readonly hamming: number;
  readonly manhattan: number;
  readonly euclidean: number;
  /** @internal The morph's own, which later steps add to. */
  readonly history?: MorphHistory;
  snapshot(): Snapshot;
}

export function isStep(yielded: Step | Pause): yielded is Step {
  return typeof yielded === "object" && "iteration" in yielded;
}

/**
 * Returns a function that copies each step for a user's hook, so that the hook cannot disturb the run. It must see
 * every step.
 */
export function mirror(): (step: Step) => Step {
  let instance: Instance;
  let target: Instance;
  let followed: Solution;
  let solution: Solution;
  return ({ history: _, ...step }) => {
    instance ??= isolated(step.instance);
    target ??= isolated(step.target);
    for (const { entry, after } of step.changes) instance.weights[entry] = after;
    if (step.solution !== followed) solution = Int32Array.from(step.solution);
    followed = step.solution;
    const changes = step.changes.map((change) => ({ ...change }));
    return { ...step, instance, target, changes, solution, snapshot: () => isolated(step.snapshot()) };
  };
}
