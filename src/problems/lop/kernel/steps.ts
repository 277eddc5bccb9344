import type { FastSteps, PaperParts } from "../../../core/morph.js";
import { stateOf } from "../../../core/random.js";
import { KICK_INTERCHANGES } from "../../../spaces/permutations.js";
import type { KernelClimber } from "./climber.js";

/** The paper's steps in the kernel, over the candidates that `kernelSmoothest` has listed. */
export function kernelSteps({ kernel }: KernelClimber, { seed, rounds, finalRun }: PaperParts): FastSteps {
  kernel.seedKicks(...stateOf(seed, "search"));
  return {
    make: (steps) => kernel.makeSteps(steps, rounds, KICK_INTERCHANGES, finalRun),
    lastEntry: () => kernel.restored.value,
  };
}
