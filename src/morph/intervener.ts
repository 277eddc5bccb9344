import type { Solution } from "../core/landscape.js";
import type { Instance } from "../core/problem.js";
import { portion, type Task } from "../core/task.js";
import type { MorphState } from "./state.js";

/** An intervention, checked: when it is due, and how its solution is made. */
export interface Replacement {
  at: number;
  solution(instance: Instance, current: Solution): Task<{ solution: Solution; proven?: boolean }>;
}

/** Replaces a morph's solution once: in the first step that goes beyond `at`, or else in the last. */
export class Intervener {
  constructor(
    private readonly morph: MorphState,
    private readonly replacement: Replacement,
  ) {}

  /** The work to do, if this step is the one. To be asked once the step's weights have changed. */
  dueAt(progress: number): Task<void> | undefined {
    const isDue = !this.morph.intervention && (progress > this.replacement.at || progress === 1);
    return isDue ? this.intervene(progress) : undefined;
  }

  /** The time that it takes is not charged to the run. */
  private *intervene(progress: number): Task<void> {
    const { morph } = this;
    const { seconds } = morph.search.budget;
    const making = this.replacement.solution(morph.instance, morph.solution);
    const { solution, ...rest } = yield* portion(making, progress, progress);
    morph.search.budget.seconds = seconds;
    morph.replace(solution);
    morph.intervention = { iteration: morph.iteration, ...rest };
  }
}
