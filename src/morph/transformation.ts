import { quote, SmorphError } from "../core/errors.js";
import type { Change } from "../core/morph.js";
import type { Instance } from "../core/problem.js";
import { type Random, shuffle } from "../core/random.js";
import { allWhole } from "../core/weights.js";
import { Gap } from "./gap.js";
import type { Stepping } from "./schedule.js";

/** An instance on its way to the target. */
export class Transformation {
  readonly instance: Instance;
  readonly gap = new Gap();
  private readonly power: number;
  private candidates: Int32Array;
  /** Whether a step closes at least 1 of the gap's mass: a whole entry, or a whole part of a whole weight. */
  readonly isDiscrete: boolean;

  constructor(
    private readonly initial: Instance,
    readonly target: Instance,
    { power, blends }: Pick<Stepping, "power" | "blends">,
    random: Random,
  ) {
    const weights = initial.weights.slice();
    const differing: number[] = [];
    for (let entry = 0; entry < weights.length; entry++) {
      if (weights[entry] === target.weights[entry]) continue;
      differing.push(entry);
      this.gap.count(target.weights[entry] - weights[entry], 1);
    }
    this.instance = { ...initial, weights };
    this.candidates = shuffle(new Int32Array(differing), random);
    this.power = power;
    this.isDiscrete = !blends && (power === 0 || (allWhole(weights) && allWhole(target.weights)));
  }

  get mostStepsLeft(): number {
    if (!this.isDiscrete) return Number.POSITIVE_INFINITY;
    return this.power === 0 ? this.gap.hamming : this.gap.manhattan;
  }

  /** The entries that still differ from the target, in the order drawn at the start. */
  pending(): Int32Array {
    if (this.candidates.length > this.gap.hamming) {
      const [weights, goal] = [this.instance.weights, this.target.weights];
      const left = new Int32Array(this.gap.hamming);
      let count = 0;
      for (const entry of this.candidates) if (weights[entry] !== goal[entry]) left[count++] = entry;
      this.candidates = left;
    }
    return this.candidates;
  }

  /**
   * The changes that take `excess` off the gap's mass, restoring entries in the given order. There is always at
   * least one, and only the last may be partial.
   */
  *changes(order: Iterable<number>, excess: number): Generator<Change, void, void> {
    const [weights, goal] = [this.instance.weights, this.target.weights];
    for (const entry of order) {
      const before = weights[entry];
      const difference = goal[entry] - before;
      if (!difference) throw new SmorphError(`the choice gave entry ${quote(entry)}, which is not pending`);
      const mass = this.power === 0 ? 1 : Math.abs(difference) ** this.power;
      excess -= mass;
      const isPartial = this.power > 0 && excess < 0;
      yield { entry, before, after: isPartial ? this.partway(before, goal[entry], -excess) : goal[entry] };
      if (excess <= 0) return;
    }
  }

  /** The changes that bring every weight to its blend. */
  *blendChanges(left: number): Generator<Change, void, void> {
    for (const entry of this.pending()) {
      const before = this.instance.weights[entry];
      const after = blend(this.initial.weights[entry], this.target.weights[entry], left);
      if (after !== before) yield { entry, before, after };
    }
  }

  apply({ entry, before, after }: Change): void {
    const goal = this.target.weights[entry];
    this.gap.count(goal - before, -1);
    this.gap.count(goal - after, 1);
    this.instance.weights[entry] = after;
  }

  /** A partly restored weight, with `mass` still to go. A whole weight stays whole, and moves by at least 1. */
  private partway(before: number, goal: number, mass: number): number {
    const whole = Math.abs(goal - before);
    const exact = this.power === 1 ? mass : Math.sqrt(mass);
    const left = this.isDiscrete ? Math.min(Math.floor(exact), whole - 1) : exact;
    const after = goal - Math.sign(goal - before) * left;
    return Math.abs(goal - after) < whole ? after : goal;
  }
}

/** The weight with this share of the way from `initial` to `target` still to go. */
function blend(initial: number, target: number, left: number): number {
  return target + left * (initial - target);
}

export function blendAll(initial: Float64Array, target: Float64Array, left: number): Float64Array {
  return initial.map((weight, entry) => (left === 1 ? weight : blend(weight, target[entry], left)));
}
