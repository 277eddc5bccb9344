import type { Solution } from "../../core/landscape.js";
import { exp } from "../../core/math.js";
import type { Instance } from "../../core/problem.js";
import type { Random } from "../../core/random.js";
import type { Walkers, WalkRule } from "../../core/walkers.js";
import { insertItem, insertionNumber } from "../../spaces/permutation-moves.js";
import { kendallDistance } from "../../spaces/permutations.js";
import { preference } from "./objective.js";

/** A place whose score is this far below the best has no chance. */
const CUT_OFF = 10;
/** Chances are looked up in a table, with so many entries for each unit of score. */
const TABLE_STEPS = 8;
/** An item is not carried further once it has added this much to the distance. */
const MOST_DETOUR = { wander: 60, approach: 6 };

/** Walkers under insertion. A step rates every place for one item at once, as running sums away from it. */
export class InsertionWalkers implements Walkers {
  readonly steps: number;
  readonly sweepCost: number;
  readonly solutions: [Int32Array, Int32Array];
  readonly fitness = new Float64Array(2);
  distance = 0;
  private readonly positions: [Int32Array, Int32Array];
  private readonly preferences: Float64Array;
  /** The allowed places of the item in hand, with the gain, change in distance and score of each. */
  private readonly places: Int32Array;
  private readonly gains: Float64Array;
  private readonly changes: Int32Array;
  private readonly scores: Float64Array;
  private readonly chances = Float64Array.from({ length: CUT_OFF * TABLE_STEPS }, (_, k) => exp(-k / TABLE_STEPS));

  constructor(instance: Instance) {
    const { n } = instance;
    this.steps = n;
    this.sweepCost = n * (n + 50);
    this.solutions = [new Int32Array(n), new Int32Array(n)];
    this.positions = [new Int32Array(n), new Int32Array(n)];
    this.preferences = new Float64Array(n * n);
    for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) this.preferences[a * n + b] = preference(instance, a, b);
    this.places = new Int32Array(n);
    this.gains = new Float64Array(n);
    this.changes = new Int32Array(n);
    this.scores = new Float64Array(n);
  }

  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void {
    for (const side of [0, 1]) {
      this.solutions[side].set(solutions[side]);
      for (let k = 0; k < this.steps; k++) this.positions[side][solutions[side][k]] = k;
    }
    this.fitness.set(fitness);
    this.distance = kendallDistance(...solutions);
  }

  wander(side: 0 | 1, rule: WalkRule, random: Random): number {
    const { scores, chances } = this;
    // The whole part of one draw picks the item, and its fraction the place.
    const draw = random.float() * this.steps;
    const from = Math.floor(draw);
    const count = this.listPlaces(side, from, rule.level, 1 / rule.temperature, rule.pull, MOST_DETOUR.wander);
    if (count === 1) return -1;
    scores[0] = 0;
    let best = 0;
    for (let k = 1; k < count; k++) if (scores[k] > best) best = scores[k];
    let total = 0;
    for (let k = 0; k < count; k++) {
      if (best - scores[k] < CUT_OFF) total += chances[((best - scores[k]) * TABLE_STEPS) | 0];
      scores[k] = total;
    }
    let chosen = 0;
    for (const mark = (draw - from) * total; scores[chosen] <= mark && chosen < count - 1; ) chosen++;
    return chosen === 0 ? -1 : this.move(side, from, chosen);
  }

  approach(from: number, level: number, price: number): number {
    const { gains, changes } = this;
    const count = this.listPlaces(0, from, level, 0, CUT_OFF, MOST_DETOUR.approach);
    let [chosen, best, asked] = [0, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let k = 1; k < count; k++) {
      if (changes[k] >= 0) continue;
      const own = gains[k] / changes[k];
      // Among moves that gain the same, the longest.
      const score = gains[k] - (price || Number.MIN_VALUE) * changes[k];
      if (own > price) asked = Math.min(asked, own);
      else if (score > best) [chosen, best] = [k, score];
    }
    if (chosen === 0) return asked;
    this.move(0, from, chosen);
    return 0;
  }

  /** Lists the item's own place, and then the others that keep the walker above the level and have a chance. Returns their number. */
  private listPlaces(
    side: 0 | 1,
    from: number,
    level: number,
    coldness: number,
    pull: number,
    mostChange: number,
  ): number {
    const { preferences, places, gains, changes, scores, steps: n } = this;
    const order = this.solutions[side];
    const goal = this.positions[1 - side];
    const row = order[from] * n;
    const home = goal[order[from]];
    const least = level - this.fitness[side];
    let count = 1;
    for (let to = from + 1, gain = 0, change = 0; to < n && change <= mostChange; to++) {
      gain -= preferences[row + order[to]];
      change += ((goal[order[to]] - home) >> 31) | 1;
      const score = gain * coldness - pull * change;
      if (score <= -CUT_OFF || gain < least) continue;
      scores[count] = score;
      places[count] = to;
      gains[count] = gain;
      changes[count++] = change;
    }
    for (let to = from - 1, gain = 0, change = 0; to >= 0 && change <= mostChange; to--) {
      gain += preferences[row + order[to]];
      change += ((home - goal[order[to]]) >> 31) | 1;
      const score = gain * coldness - pull * change;
      if (score <= -CUT_OFF || gain < least) continue;
      scores[count] = score;
      places[count] = to;
      gains[count] = gain;
      changes[count++] = change;
    }
    return count;
  }

  private move(side: 0 | 1, from: number, listed: number): number {
    const order = this.solutions[side];
    const positions = this.positions[side];
    const to = this.places[listed];
    insertItem(order, from, to);
    for (let k = Math.min(from, to), last = Math.max(from, to); k <= last; k++) positions[order[k]] = k;
    this.fitness[side] += this.gains[listed];
    this.distance += this.changes[listed];
    return insertionNumber(this.steps, from, to);
  }
}
