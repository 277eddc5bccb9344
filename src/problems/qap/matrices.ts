import type { Instance } from "../../core/problem.js";

export function matricesOf({ n, weights }: Instance): [flows: Float64Array, distances: Float64Array] {
  return [weights.subarray(0, n * n), weights.subarray(n * n)];
}
