import { lookUp, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { normalTail } from "./normal-tail.js";
import { ranks } from "./ranks.js";
import { checkSample, withoutRounding } from "./samples.js";
import { chanceOfSum, countSplits, tiesOf } from "./tied-splits.js";

/** The options of `mannWhitney`. */
export interface MannWhitneyOptions {
  /**
   * Default: "exact" (ties included) up to 60 values in all, and beyond where most are tied; otherwise "asymptotic",
   * with tie and continuity corrections.
   */
  method?: "exact" | "asymptotic";
}

/** The result of the Mann-Whitney U test, with its effect size. */
export interface MannWhitney {
  /** The pairs in which the first sample's value is the larger, a tie counting half. */
  u: number;
  /** Two-sided. */
  p: number;
  /** Vargha and Delaney's A: the share of pairs that `u` is. 0.5 is no effect. */
  effect: number;
  method: "exact" | "asymptotic";
}

const EXACT_BY_DEFAULT = 60;
const EXACT_AT_MOST = 200;
/**
 * With many ties, the ranks can be split between the samples in few ways. Up to this many, the exact test lists them
 * all.
 */
const FEW_SPLITS = 100_000;

/** The Mann-Whitney U test: `mannWhitney([1, 2, 3], [4, 5, 6, 7])` gives u = 0, p = 2/35 and effect = 0. */
export function mannWhitney(a: ArrayLike<number>, b: ArrayLike<number>, options: MannWhitneyOptions = {}): MannWhitney {
  checkOptions("mannWhitney", options, ["method"]);
  const pooled = ranks(
    withoutRounding([...checkSample("the first sample", a), ...checkSample("the second sample", b)]),
  );
  const isCheap = pooled.length <= EXACT_BY_DEFAULT || countSplits(tiesOf(pooled)) <= FEW_SPLITS;
  const { method = isCheap ? "exact" : "asymptotic" } = options;
  const pValue = lookUp("method", method, { exact: exactP, asymptotic: asymptoticP });
  const pairs = a.length * b.length;
  const u = pooled.slice(0, a.length).reduce((sum, rank) => sum + rank) - (a.length * (a.length + 1)) / 2;
  return { u, p: pValue(pooled, Math.min(a.length, b.length), Math.abs(u - pairs / 2)), effect: u / pairs, method };
}

/** The share of all ways to pick `size` ranks whose sum lies `deviation` or more from its mean. */
function exactP(pooled: number[], size: number, deviation: number): number {
  const n = pooled.length;
  const ties = tiesOf(pooled);
  if (n > EXACT_BY_DEFAULT && countSplits(ties) <= FEW_SPLITS) {
    return chanceOfSum(ties, size, (sum) => Math.abs(sum - (size * (n + 1)) / 2) >= deviation);
  }
  if (n > EXACT_AT_MOST) throw new SmorphError(`the exact test takes up to ${EXACT_AT_MOST} values in all, not ${n}`);
  // ways[k][s] counts the picks of k ranks whose doubled sum is s; doubling makes mean ranks whole.
  const ways = Array.from({ length: size + 1 }, (_, k) => new Float64Array(2 * n * k + 1));
  ways[0][0] = 1;
  for (const rank of pooled) {
    for (let k = size; k > 0; k--) {
      const [fewer, more] = [ways[k - 1], ways[k].subarray(2 * rank)];
      for (let sum = 0; sum < fewer.length; sum++) more[sum] += fewer[sum];
    }
  }
  const extreme = ways[size].filter((_, sum) => Math.abs(sum - size * (n + 1)) >= 2 * deviation);
  return extreme.reduce((sum, count) => sum + count, 0) / ways[size].reduce((sum, count) => sum + count);
}

function asymptoticP(pooled: number[], size: number, deviation: number): number {
  if (deviation <= 0.5) return 1;
  const n = pooled.length;
  // The spread of the ranks themselves, which carries the correction for ties.
  const squares = pooled.reduce((sum, rank) => sum + (rank - (n + 1) / 2) ** 2, 0);
  return 2 * normalTail((deviation - 0.5) / Math.sqrt((size * (n - size) * squares) / (n * (n - 1))));
}
