import type { Solution } from "../../../core/landscape.js";
import type { Instance } from "../../../core/problem.js";
import { allWhole } from "../../../core/weights.js";
import { positionsOf } from "../../../spaces/permutations.js";
import { offDiagonal } from "../objective.js";
import { comparisonOf } from "../rounding.js";
import { forEachPair, pairCount } from "./pairs.js";

/** The least difference that counts is this many units. So rounding the duals to whole units hardly weakens a bound. */
const RESOLUTION = 2 ** 24;
/** With fractional weights, agreeing with `near` on a pair is worth this share of the heaviest weight. */
const NEARNESS = 2 ** -32;

/** An objective in whole numbers of any size, so that bounds on it involve no rounding. */
export class ExactObjective {
  /** By pair: what its variable earns. */
  readonly costs: bigint[] = [];
  /** An order counts as better only if it earns this much more. */
  readonly margin: bigint = BigInt(RESOLUTION);
  /** Units in a weight of 1. */
  private readonly scale: number;
  private readonly isWhole: boolean;
  /** What the reversed order of the items earns. */
  private offset = 0n;
  private readonly n: number;

  constructor(instance: Instance, near?: Solution) {
    const { n } = instance;
    const weights = offDiagonal(instance);
    this.n = n;
    this.isWhole = allWhole(weights);
    // A pair that agrees with `near` earns a bonus. All bonuses together are worth less than a weight of 1, so they
    // only break ties.
    const bonuses = near ? 2 ** Math.ceil(Math.log2(pairCount(n) + 1)) : 1;
    const least = this.isWhole ? 1 / bonuses : leastFraction({ ...instance, weights }, near !== undefined);
    this.scale = RESOLUTION / least;
    const positions = near && positionsOf(near);
    const unitsOf = (weight: number): bigint => BigInt(Math.round((weight / least) * RESOLUTION));
    forEachPair(n, (a, b) => {
      const bonus = positions ? BigInt(Math.sign(positions[b] - positions[a])) * this.margin : 0n;
      this.costs.push(unitsOf(weights[a * n + b]) - unitsOf(weights[b * n + a]) + bonus);
      this.offset += unitsOf(weights[b * n + a]);
    });
  }

  /** An order's value in units, less the offset. Bounds are on the same scale. */
  earnedBy(order: Solution): bigint {
    const positions = positionsOf(order);
    let total = 0n;
    forEachPair(this.n, (a, b, pair) => {
      if (positions[a] < positions[b]) total += this.costs[pair];
    });
    return total;
  }

  /** A bound in units as a bound on values, rounded to the safe side. */
  toValue(bound: bigint): number {
    const units = bound + this.offset;
    const whole = units >> BigInt(Math.log2(RESOLUTION));
    if (this.isWhole && Number.isSafeInteger(Number(whole))) return Number(whole);
    const value = Number(units + BigInt(this.costs.length)) / this.scale;
    return value + Math.abs(value) * Number.EPSILON;
  }
}

/** The least difference that counts among fractional weights, as a power of two, by which they divide exactly. */
function leastFraction(instance: Instance, forNearness: boolean): number {
  const heaviest = instance.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  // With a tolerance of 0, orders differ by whole numbers. The small unit is for the fractions that all of them earn.
  const least = forNearness
    ? heaviest * NEARNESS
    : comparisonOf(instance).tolerance || Math.min(1, heaviest * 2 ** -46);
  // Neither a unit nor the heaviest weight in units may leave the range of doubles.
  return 2 ** Math.floor(Math.max(-990, Math.log2(heaviest) - 900, Math.log2(least)));
}
