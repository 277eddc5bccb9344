// A fast path for the paper's default morph: the climber chooses entries and draws kicks itself, and no landscape is built.

import type { FastSteps, PaperParts } from "../core/morph.js";
import type { Pause, Task } from "../core/task.js";
import type { Intervener } from "./intervener.js";
import type { MorphState } from "./state.js";
import type { Step } from "./step.js";

/** The rounds that may pass without a pause. */
const ROUNDS_AT_ONCE = 100;

/** The fast path, if the problem has one. It is not used when a budget must be able to end any climb. */
export function fastStepsOf({ target, climber, search }: MorphState, parts: PaperParts): FastSteps | undefined {
  if (search.budget.isLimited || parts.rounds > ROUNDS_AT_ONCE) return undefined;
  return target.problem.fastSteps?.(climber, parts.seed);
}

/** What `improve` does with `ils`. */
function iteratedSearch({ search, climber, iteration }: MorphState, fast: FastSteps, rounds: number): void {
  const { budget } = search;
  budget.onBest?.(iteration, climber.solution, search.fitness, budget.evaluations);
  search.spend(climber.climb());
  climber.keep();
  for (let round = 0; ; round++) {
    budget.onBest?.(iteration, climber.solution, search.fitness, budget.evaluations);
    if (round === rounds) return;
    search.spend(fast.kickAndClimb());
  }
}

/** Makes one step at a time and updates the morph's state after each, so that every step can be observed. */
export function* followSteps(
  morph: MorphState,
  fast: FastSteps,
  { rounds, finalRun }: PaperParts,
  intervener?: Intervener,
): Generator<Step | Pause, void, void> {
  const steps = morph.transformation.gap.hamming;
  for (let made = 1; made <= steps; made++) {
    const staysOptimal = fast.restoreSmoothest();
    morph.follow(fast.lastEntry());
    const intervention = intervener?.dueAt(made / steps);
    if (intervention) yield* intervention;
    const optimizes = intervention !== undefined || !staysOptimal || (made === steps && finalRun);
    if (optimizes) {
      iteratedSearch(morph, fast, rounds);
      morph.adoptSolution();
    }
    yield morph.describe(made / steps, optimizes);
  }
}

/** Makes many steps between pauses, for a run that nobody observes. Only the state's solution and counters are updated. */
export function* batchSteps(morph: MorphState, fast: FastSteps, { rounds, finalRun }: PaperParts): Task<void> {
  const steps = morph.transformation.gap.hamming;
  const stepsAtOnce = Math.ceil(ROUNDS_AT_ONCE / (rounds + 1));
  while (morph.iteration < steps) {
    const made = ++morph.iteration;
    if (!fast.restoreSmoothest() || (made === steps && finalRun)) iteratedSearch(morph, fast, rounds);
    if (made % stepsAtOnce === 0 || made === steps) yield made / steps;
  }
  morph.adoptSolution();
}
