// A fast path for the paper's default morph: the climber makes whole steps, without returning to JavaScript each round.

import type { FastSteps, PaperParts } from "../core/morph.js";
import type { Task } from "../core/task.js";
import type { MorphState } from "./state.js";
import type { Step } from "./step.js";

/** The rounds that may pass without a pause. */
const ROUNDS_AT_ONCE = 100;

/** The fast path, if the problem has one. It is not used when a budget or a convergence record must see every round. */
export function fastStepsOf({ target, climber, search }: MorphState, parts: PaperParts): FastSteps | undefined {
  if (search.budget.isLimited || search.budget.onBest || parts.rounds > ROUNDS_AT_ONCE) return undefined;
  return target.problem.fastSteps?.(climber, parts);
}

/** Makes one step at a time and updates the morph's state after each, so that every step can be observed. */
export function* followSteps(morph: MorphState, fast: FastSteps): Generator<Step, void, void> {
  const steps = morph.transformation.gap.hamming;
  for (let made = 1; made <= steps; made++) {
    const scans = fast.make(1);
    morph.search.spend(scans);
    morph.follow(fast.lastEntry());
    if (scans > 0) morph.adoptSolution();
    yield morph.describe(made / steps, scans > 0);
  }
}

/** Makes many steps at a time, for a run that nobody observes. Only the state's solution and counters are updated. */
export function* batchSteps(morph: MorphState, fast: FastSteps, rounds: number): Task<void> {
  const steps = morph.transformation.gap.hamming;
  while (morph.iteration < steps) {
    const count = Math.min(Math.ceil(ROUNDS_AT_ONCE / (rounds + 1)), steps - morph.iteration);
    morph.search.spend(fast.make(count));
    morph.iteration += count;
    yield morph.iteration / steps;
  }
  morph.adoptSolution();
}
