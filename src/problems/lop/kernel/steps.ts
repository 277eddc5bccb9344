import type { FastSteps } from "../../../core/morph.js";
import { stateOf } from "../../../core/random.js";
import { KICK_INTERCHANGES } from "../../../spaces/permutations.js";
import type { KernelClimber } from "./climber.js";

/** The paper's steps in the kernel, over the candidates that `kernelSmoothest` has listed. */
export function kernelSteps({ kernel }: KernelClimber, seed: number): FastSteps {
  kernel.seedKicks(...stateOf(seed, "search"));
  return {
    restoreSmoothest: () => kernel.restoreSmoothest() !== 0,
    lastEntry: () => kernel.restored.value,
    kickAndClimb: () => kernel.kickAndClimb(KICK_INTERCHANGES),
  };
}
