import type { Choice } from "../../../core/morph.js";
import type { KernelClimber } from "./climber.js";

/** `plainSmoothest` on the kernel's tables, which rates again only the candidates that a change has touched. */
export const kernelSmoothest: Choice = (morph) => {
  const climber = morph.climber as KernelClimber;
  const { kernel } = climber;
  const { n, weights } = morph.instance;
  const target = morph.target.weights;
  const entries = morph.pending();
  const pairs = new Int32Array(kernel.memory.buffer, kernel.pairs.value, 2 * entries.length);
  const missing = new Float64Array(kernel.memory.buffer, kernel.missing.value, entries.length);

  function missingFrom(entry: number): number {
    if (weights[entry] === target[entry]) return Number.POSITIVE_INFINITY;
    // A change that rounds to zero keeps its sign, for the skip rule.
    return climber.scaled(target[entry]) - climber.scaled(weights[entry]) || (target[entry] > weights[entry] ? 0 : -0);
  }

  for (let k = 0; k < entries.length; k++) {
    pairs[2 * k] = Math.floor(entries[k] / n);
    pairs[2 * k + 1] = entries[k] % n;
    missing[k] = missingFrom(entries[k]);
  }
  kernel.listCandidates(entries.length);

  const entryOf = (candidate: number): number => pairs[2 * candidate] * n + pairs[2 * candidate + 1];
  let last: number | undefined;
  return function* () {
    for (;;) {
      if (last !== undefined) kernel.setMissing(last, missingFrom(entryOf(last)));
      last = kernel.smoothestCandidate();
      yield entryOf(last);
    }
  };
};
