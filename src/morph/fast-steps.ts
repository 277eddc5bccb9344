// The paper's own morph, where the climber can make its steps without coming back to JavaScript for each round.

import type { FastSteps, PaperParts } from "../core/morph.js";
import type { Task } from "../core/task.js";
import type { MorphState } from "./state.js";
import type { Step } from "./step.js";

/** The rounds that may pass without a pause. */
const ROUNDS_AT_ONCE = 100;

/** None where a budget or a record of convergence has to see each round. */
export function fastStepsOf({ target, climber, search }: MorphState, parts: PaperParts): FastSteps | undefined {
  if (search.budget.isLimited || search.budget.onBest || parts.rounds > ROUNDS_AT_ONCE) return undefined;
  return target.problem.fastSteps?.(climber, parts);
}

/** One step at a time, which the state then follows. */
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

/** Many steps at a time. Of the state, only the solution and the counts follow. */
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
