// How finely two orders can be told apart. Only the difference between a → b and b → a decides which order is better.
// So neither the diagonal nor a weight that both directions share may make different orders look equal.

import type { Instance } from "../../core/problem.js";
import { allWhole, roundingTolerance } from "../../core/weights.js";
import { normalized, offDiagonal } from "./objective.js";

/** Normalising changes the last digits of fractional results, so it is done only for a tolerance this much smaller. */
const LEAST_SHARPENING = 16;

/** An instance on which to compare orders. */
export interface Comparison {
  /** It ranks all orders as the given instance does, but their values may differ by a constant. */
  instance: Instance;
  /** Values on it that lie no further apart than this may be equal but for rounding. */
  tolerance: number;
  isNormalized: boolean;
  /** Whether all given weights off the diagonal are whole numbers. Any difference between orders then counts. */
  isWhole: boolean;
}

/** A bound on the error in the difference of two weights, from storing fractions such as 0.1 in binary. */
export function storageError(there: number, back: number): number {
  const isExact = there === back || (Number.isInteger(there) && Number.isInteger(back));
  return isExact ? 0 : (Math.abs(there) + Math.abs(back)) * Number.EPSILON;
}

export function comparisonOf(given: Instance): Comparison {
  const { n } = given;
  const weights = offDiagonal(given);
  const tolerance = roundingTolerance(weights);
  const plain = { instance: { ...given, weights }, tolerance, isNormalized: false, isWhole: allWhole(weights) };
  if (tolerance === 0) return plain;
  let stored = 0;
  for (let a = 0; a < n; a++)
    for (let b = 0; b < a; b++) stored += storageError(weights[a * n + b], weights[b * n + a]);
  const instance = normalized(given);
  const sharper = Math.max(roundingTolerance(instance.weights), stored);
  return LEAST_SHARPENING * sharper < tolerance
    ? { ...plain, instance, tolerance: sharper, isNormalized: true }
    : plain;
}
