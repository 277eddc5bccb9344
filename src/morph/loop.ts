// SMorph, from section 2 of Santucci, Baioletti and Tomassini, "Optimization through Iterative Smooth Morphological
// Transformations" (2024).

import type { Budget } from "../core/budget.js";
import type { Solution } from "../core/landscape.js";
import type { PaperParts, Preparation } from "../core/morph.js";
import type { Instance } from "../core/problem.js";
import type { Optimizer } from "../core/search.js";
import { improve } from "../core/search.js";
import type { Pause } from "../core/task.js";
import { fastStepsOf, followSteps, leapSteps } from "./fast-steps.js";
import { prepare } from "./preparations.js";
import type { Stepping } from "./schedule.js";
import { Schedule } from "./schedule.js";
import type { StateParts } from "./state.js";
import { MorphState } from "./state.js";
import type { Step } from "./step.js";

/** Everything that defines one run of SMorph. */
export interface MorphParts extends StateParts, PaperParts {
  preparation: Preparation;
  stepping: Stepping;
  optimizer: Optimizer;
  /** Whether the choice, the steps and the optimiser are the paper's, so that a problem may make the steps itself. */
  isPapers: boolean;
}

/**
 * Yields the prepared instance and then each step, and in between it pauses as a task does. Steps that nobody watches
 * may be left out.
 */
export function* morphLoop(
  target: Instance,
  start: Solution,
  parts: MorphParts,
  budget: Budget,
  isWatched = true,
): Generator<Step | Pause, { solution: Solution; iterations: number }, void> {
  const { preparation, stepping, optimizer, rounds, finalRun } = parts;

  const morph = new MorphState(prepare(preparation, target, start), target, parts, budget);
  const schedule = new Schedule(stepping, morph.transformation);
  yield morph.describe(schedule.progress, false);

  const fast = parts.isPapers && fastStepsOf(morph, parts);
  if (fast) yield* isWatched ? followSteps(morph, fast) : leapSteps(morph, fast, rounds);

  while (!fast && !morph.isAtTarget) {
    const staysOptimal = morph.transform(schedule.advance(morph.search));
    const optimizes = !staysOptimal || (morph.isAtTarget && finalRun);
    if (optimizes) yield* improve(morph.search, optimizer, { rounds, share: schedule.progress });
    schedule.adapt(optimizes && morph.adoptSolution());
    yield morph.describe(schedule.progress, optimizes);
  }
  return { iterations: morph.iteration, solution: morph.solution };
}
