import { descendingOrder } from "../../core/order.js";
import type { HeuristicOptions, Instance } from "../../core/problem.js";
import type { Random } from "../../core/random.js";
import { createKernel } from "./kernel/module.js";
import { preference } from "./objective.js";

/**
 * C-LOP (Santucci and Ceberio, 2020), on the normalised weights. It fixes one undecided pair at a time, with all that
 * follows by transitivity: with probability α the heaviest, and otherwise one drawn in proportion to its weight.
 */
export function cLop(instance: Instance, { alpha }: HeuristicOptions = {}): (random: Random) => Int32Array {
  const { n } = instance;
  const pairs = new Int32Array((n * (n - 1)) / 2);
  const weights = new Float64Array(pairs.length);
  for (let a = 0, k = 0; a < n; a++) {
    for (let b = 0; b < a; b++, k++) {
      const weight = preference(instance, a, b);
      pairs[k] = weight >= 0 ? (a << 16) | b : (b << 16) | a;
      weights[k] = Math.abs(weight);
    }
  }

  const kernel = createKernel("int32", n);
  kernel.allocateConstruction(n);
  const { buffer } = kernel.memory;
  const sortedPairs = new Int32Array(buffer, kernel.sortedPairs.value, pairs.length);
  const sortedWeights = new Float64Array(buffer, kernel.sortedWeights.value, pairs.length);
  descendingOrder(weights).forEach((k, rank) => {
    sortedPairs[rank] = pairs[k];
    sortedWeights[rank] = weights[k];
  });
  const constructed = new Int32Array(buffer, kernel.constructed.value, n);
  return (random) => {
    kernel.construct(alpha ?? 0.9 + 0.1 * random.float(), random.float() * 2 ** 53);
    return constructed.slice();
  };
}
