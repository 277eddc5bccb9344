import type { FastSteps } from "../core/morph.js";
import type { Pause } from "../core/task.js";
import type { MorphState } from "./state.js";
import type { Step } from "./step.js";

/** The rounds that may pass without a pause. */
export const ROUNDS_AT_ONCE = 100;

/** The steps of `morphLoop`, where the climber makes them itself. Returns their number. */
export function* fastLoop(
  morph: MorphState,
  fast: FastSteps,
  isWatched: boolean,
  rounds: number,
): Generator<Step | Pause, number, void> {
  const steps = morph.transformation.gap.hamming;
  const stride = isWatched ? 1 : Math.ceil(ROUNDS_AT_ONCE / (rounds + 1));
  for (let made = 0; made < steps; ) {
    const count = Math.min(stride, steps - made);
    const scans = fast.make(count);
    morph.search.spend(scans);
    made += count;
    if (isWatched) morph.follow(fast.lastEntry());
    yield isWatched ? morph.describe(made / steps, scans > 0) : made / steps;
  }
  return steps;
}
