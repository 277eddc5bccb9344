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

/** Weights as whole numbers of any size, so that bounds on their sums involve no rounding. */
export class Units {
  /** An order counts as better only if it earns this much more. */
  readonly margin: bigint = BigInt(RESOLUTION);
  readonly isWhole: boolean;
  /** The weight that is worth one margin. */
  private readonly least: number;
  private readonly pairs: number;

  constructor(instance: Instance, forNearness = false) {
    const weights = offDiagonal(instance);
    this.pairs = pairCount(instance.n);
    this.isWhole = allWhole(weights);
    // A pair that agrees with `near` earns a margin as a bonus. All bonuses together are worth less than a weight of 1,
    // so they only break ties.
    const bonuses = forNearness ? 2 ** Math.ceil(Math.log2(this.pairs + 1)) : 1;
    this.least = this.isWhole ? 1 / bonuses : leastFraction({ ...instance, weights }, forNearness);
  }

  of(weight: number): bigint {
    return BigInt(Math.round((weight / this.least) * RESOLUTION));
  }

  /** A bound in units as a bound on values, rounded to the safe side. */
  toValue(units: bigint): number {
    const whole = units >> BigInt(Math.log2(RESOLUTION));
    if (this.isWhole && Number.isSafeInteger(Number(whole))) return Number(whole);
    const value = Number(units + BigInt(this.pairs)) / (RESOLUTION / this.least);
    return value + Math.abs(value) * Number.EPSILON;
  }
}

/** The objective over the variables of all pairs. */
export class PairObjective {
  /** By pair: what its variable earns. */
  readonly costs: bigint[] = [];
  /** What the reversed order of the items earns. */
  readonly offset: bigint;

  constructor(
    private readonly instance: Instance,
    units: Units,
    near?: Solution,
  ) {
    const { n, weights } = instance;
    const positions = near && positionsOf(near);
    let offset = 0n;
    forEachPair(n, (a, b) => {
      const bonus = positions ? BigInt(Math.sign(positions[b] - positions[a])) * units.margin : 0n;
      this.costs.push(units.of(weights[a * n + b]) - units.of(weights[b * n + a]) + bonus);
      offset += units.of(weights[b * n + a]);
    });
    this.offset = offset;
  }

  /** An order's value in units, less the offset. Bounds are on the same scale. */
  earnedBy(order: Solution): bigint {
    const positions = positionsOf(order);
    let total = 0n;
    forEachPair(this.instance.n, (a, b, pair) => {
      if (positions[a] < positions[b]) total += this.costs[pair];
    });
    return total;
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
