// SMorph, from section 2 of Santucci, Baioletti and Tomassini, "Optimization through Iterative Smooth Morphological
// Transformations" (2024).

import type { Budget } from "../core/budget.js";
import type { Solution } from "../core/landscape.js";
import type { PaperParts, Preparation } from "../core/morph.js";
import type { Instance } from "../core/problem.js";
import type { Optimizer } from "../core/search.js";
import { improve } from "../core/search.js";
import type { Pause } from "../core/task.js";
import { preparationFault } from "../core/validation.js";
import { batchSteps, fastStepsOf, followSteps } from "./fast-steps.js";
import { Intervener, type Replacement } from "./intervener.js";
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
  /** Whether the preparation is one of ours, whose start is proven optimal. */
  isStartProven: boolean;
  replacement?: Replacement;
}

/** A morph that stands at the easy instance prepared for `start`. */
export function startMorph(target: Instance, start: Solution, parts: MorphParts, budget: Budget): MorphState {
  return new MorphState(prepare(parts.preparation, target, start), target, parts, budget);
}

/** With nothing to restore, the start would be the result. That is right only if it is optimal. */
function needsSearchAlone(morph: MorphState, { isStartProven, finalRun }: MorphParts): boolean {
  if (!morph.isAtTarget || isStartProven) return false;
  return finalRun || preparationFault(morph.search.landscape, morph.solution) !== undefined;
}

/**
 * Yields the prepared instance and then each step, and in between it pauses as a task does. Unless `isWatched`,
 * steps may be made without being yielded.
 */
export function* morphLoop(
  morph: MorphState,
  parts: MorphParts,
  isWatched = true,
): Generator<Step | Pause, void, void> {
  const { stepping, optimizer, rounds, finalRun } = parts;
  const schedule = new Schedule(stepping, morph.transformation);
  const intervener = parts.replacement && new Intervener(morph, parts.replacement);
  const searchesAlone = needsSearchAlone(morph, parts);
  yield morph.describe(searchesAlone ? 0 : schedule.progress, false);

  if (searchesAlone) {
    morph.iteration++;
    yield* intervener?.dueAt(1) ?? [];
    yield* improve(morph.search, optimizer, { rounds });
    morph.adoptSolution();
    return yield morph.describe(1, true);
  }

  const fast = parts.isPapers && fastStepsOf(morph, parts);
  if (fast && !isWatched && !intervener) return yield* batchSteps(morph, fast, parts);
  if (fast) return yield* followSteps(morph, fast, parts, intervener);

  while (!morph.isAtTarget) {
    const staysOptimal = morph.transform(schedule.advance(morph.search));
    const intervention = intervener?.dueAt(schedule.progress);
    if (intervention) yield* intervention;
    const optimizes = intervention !== undefined || !staysOptimal || (morph.isAtTarget && finalRun);
    if (optimizes) yield* improve(morph.search, optimizer, { rounds, share: schedule.progress });
    schedule.adapt(optimizes && morph.adoptSolution());
    yield morph.describe(schedule.progress, optimizes);
  }
}
