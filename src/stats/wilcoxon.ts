// Wilcoxon, "Individual comparisons by ranking methods" (1945).

import { SmorphError } from "../core/errors.js";
import { normalTail } from "./normal-tail.js";
import { ranks } from "./ranks.js";
import { checkSample, comparable, roundingError, withoutRounding } from "./samples.js";

/** The result of Wilcoxon's signed-rank test. */
export interface Wilcoxon {
  /** The sum of the ranks of the differences in which the first sample's value is the larger. */
  w: number;
  /** Two-sided. */
  p: number;
  /** The pairs that differ by more than rounding. The others are dropped. */
  count: number;
  /** "exact" (ties included) up to 300 pairs that differ, then "asymptotic", with the correction for ties. */
  method: "exact" | "asymptotic";
}

const EXACT_AT_MOST = 300;

/** Wilcoxon's signed-rank test of paired samples: `wilcoxon([2, 4, 6], [1, 2, 3])` gives w = 6 and p = 0.25. */
export function wilcoxon(a: ArrayLike<number>, b: ArrayLike<number>): Wilcoxon {
  const [first, second] = [checkSample("the first sample", a), checkSample("the second sample", b)];
  if (first.length !== second.length) {
    throw new SmorphError(`paired samples must be equally long, not ${first.length} and ${second.length}`);
  }
  // A difference has the rounding errors of both values, however small it is: 1000.3 − 1000.2 must tie with 0.1.
  const pairs = first
    .map((value, k) => ({ difference: value - second[k], error: roundingError(value) + roundingError(second[k]) }))
    .filter(({ difference, error }) => Math.abs(difference) > error);
  const magnitudes = withoutRounding(
    pairs.map(({ difference }) => Math.abs(difference)),
    pairs.map(({ error }) => error),
  );
  const sizes = ranks(magnitudes.map(comparable));
  const count = sizes.length;
  const w = sizes.reduce((sum, rank, k) => (pairs[k].difference > 0 ? sum + rank : sum), 0);
  const smaller = Math.min(w, (count * (count + 1)) / 2 - w);
  const method = count <= EXACT_AT_MOST ? "exact" : "asymptotic";
  const tail = method === "exact" ? exactTail(sizes, smaller) : asymptoticTail(sizes, smaller);
  return { w, p: Math.min(1, 2 * tail), count, method };
}

/** The share of all subsets of the ranks whose sum is at most `limit`. */
function exactTail(sizes: number[], limit: number): number {
  // ways[s] counts the subsets whose doubled sum is s; doubling makes mean ranks whole.
  const ways = new Float64Array(2 * limit + 1);
  ways[0] = 1;
  for (const rank of sizes) for (let sum = 2 * limit; sum >= 2 * rank; sum--) ways[sum] += ways[sum - 2 * rank];
  return ways.reduce((sum, count) => sum + count) / 2 ** sizes.length;
}

function asymptoticTail(sizes: number[], limit: number): number {
  const mean = sizes.reduce((sum, rank) => sum + rank / 2, 0);
  const variance = sizes.reduce((sum, rank) => sum + rank ** 2 / 4, 0);
  return normalTail((mean - limit) / Math.sqrt(variance));
}
