import type { ExactSolver, Optima, Prover, Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { awaited, type Task } from "../../core/task.js";
import { bitCount } from "../../core/walsh.js";
import { positionsOf } from "../../spaces/permutations.js";
import { objective, offDiagonal } from "./objective.js";
import { lopProver } from "./proof/branch-and-cut.js";
import { forEachPair } from "./proof/pairs.js";
import { loadHighs } from "./proof/relaxation.js";
import { comparisonOf } from "./rounding.js";

// A set of items is a bit mask. The best order of a set ends in some item, after the best order of the rest.

/** The tables take 8 to 17 bytes a set, more if there are many optima: up to 570 MB at the limit. */
const LIMIT = 25;
const PAUSE_MASK = 0xffff;

const lowestItem = (set: number): number => 31 - Math.clz32(set & -set);

/** What an item earns by coming after the others of a set, from one small table for each half of the mask. */
function earnings({ n, weights }: Instance): (set: number, item: number) => number {
  const half = n >> 1;
  const table = (first: number, items: number): Float64Array => {
    const sums = new Float64Array(n << items);
    for (let set = 1; set < 1 << items; set++) {
      const a = first + lowestItem(set);
      for (let b = 0; b < n; b++)
        sums[set * n + b] = sums[(set & (set - 1)) * n + b] + (a === b ? 0 : weights[a * n + b]);
    }
    return sums;
  };
  const low = table(0, half);
  const high = table(half, n - half);
  return (set, item) => low[(set & ((1 << half) - 1)) * n + item] + high[(set >> half) * n + item];
}

/** The optimal orders, as paths in a graph. Its nodes are the sets of items with which some optimal order begins. */
class OptimalOrders implements Optima {
  count = 0;

  constructor(
    public value: number,
    private readonly n: number,
    /** The sets, in rising order, without the empty one. */
    private readonly sets: Int32Array,
    /** For each of them, the items that can come last. */
    private readonly endings: Int32Array,
    private readonly scratch: Float64Array,
  ) {}

  get nearestCost(): number {
    return this.n * this.sets.length;
  }

  /** For each item, the first and the last position that it has in any optimal order. */
  spans(): [number, number][] {
    const spans = Array.from({ length: this.n }, (): [number, number] => [this.n, 0]);
    // Some sets were listed only because of rounding, and no optimal order begins with them.
    const reached = new Uint8Array(1 << this.n);
    reached[reached.length - 1] = 1;
    for (const set of this.sets.slice().reverse()) {
      if (!reached[set]) continue;
      const position = bitCount(set) - 1;
      for (let items = this.endings[set]; items; items &= items - 1) {
        reached[set ^ (items & -items)] = 1;
        const span = spans[lowestItem(items)];
        span[0] = Math.min(span[0], position);
        span[1] = Math.max(span[1], position);
      }
    }
    return spans;
  }

  *solutions(set = (1 << this.n) - 1, order = new Int32Array(this.n)): Generator<Int32Array> {
    if (set === 0) yield order.slice();
    for (let items = this.endings[set]; items; items &= items - 1) {
      order[bitCount(set) - 1] = lowestItem(items);
      yield* this.solutions(set ^ (items & -items), order);
    }
  }

  *shared(other: this): Task<number> {
    const { sets, scratch: paths } = this;
    paths[0] = 1;
    for (let k = 0; k < sets.length; k++) {
      const set = sets[k];
      paths[set] = 0;
      for (let items = this.endings[set] & other.endings[set]; items; items &= items - 1) {
        paths[set] += paths[set ^ (items & -items)];
      }
      if ((k & PAUSE_MASK) === PAUSE_MASK) yield;
    }
    return paths[(1 << this.n) - 1];
  }

  /**
   * The optimum nearest to `solution`, as a shortest path. Ending a set with an item costs the pairs that this inverts.
   */
  *nearest(solution: Solution): Task<Int32Array> {
    const { n, sets, endings, scratch: distances } = this;
    const positions = positionsOf(solution);
    const later = new Int32Array(n + 1);
    for (let at = n - 1; at >= 0; at--) later[at] = later[at + 1] | (1 << solution[at]);
    const via = (set: number, item: number): number =>
      distances[set ^ (1 << item)] + bitCount(set & later[positions[item] + 1]);
    const bestEnding = (set: number): number => {
      let best = lowestItem(endings[set]);
      for (let items = endings[set] ^ (1 << best); items; items &= items - 1) {
        if (via(set, lowestItem(items)) < via(set, best)) best = lowestItem(items);
      }
      return best;
    };
    distances[0] = 0;
    for (let k = 0; k < sets.length; k++) {
      distances[sets[k]] = via(sets[k], bestEnding(sets[k]));
      if ((k & PAUSE_MASK) === PAUSE_MASK) yield;
    }
    const order = new Int32Array(n);
    for (let at = n - 1, set = (1 << n) - 1; at >= 0; set ^= 1 << order[at--]) order[at] = bestEnding(set);
    return order;
  }
}

function bestValue(best: Float64Array, earned: (set: number, item: number) => number, set: number): number {
  let value = Number.NEGATIVE_INFINITY;
  for (let items = set; items; items &= items - 1) {
    value = Math.max(value, best[set ^ (items & -items)] + earned(set, lowestItem(items)));
  }
  return value;
}

/** Remainders by this add up without rounding, and two sums that are less than half of it apart can be compared. */
const MODULUS = 2 ** 40;
/** Each pass of `keepExactOptima` counts in units this many times smaller than the last. */
const UNIT_RATIO = 2 ** 24;

/**
 * For whole weights whose sums are too large for doubles: removes the endings that only rounding made look optimal.
 * The orders that are left agree in their leading digits, so a pass compares just the next digits, as remainders.
 * `tolerance` is the one that selected the endings, and `best` is overwritten.
 */
function* keepExactOptima(
  instance: Instance,
  tolerance: number,
  sets: Int32Array,
  endings: Int32Array,
  best: Float64Array,
): Task<void> {
  const weights = offDiagonal(instance);
  for (let unit = 2 ** Math.ceil(Math.log2(tolerance)); ; ) {
    unit = Math.max(1, unit / UNIT_RATIO);
    const earned = earnings({ ...instance, weights: weights.map((weight) => Math.floor(weight / unit) % MODULUS) });
    // Each pair's weight loses less than one unit by being rounded down.
    const slack = unit === 1 ? 0 : instance.n ** 2 / 2;
    const leads = new Float64Array(instance.n);
    for (let k = 0; k < sets.length; k++) {
      const set = sets[k];
      const via = (item: number): number => best[set ^ (1 << item)] + earned(set, item);
      const base = via(lowestItem(endings[set]));
      let top = 0;
      for (let items = endings[set]; items; items &= items - 1) {
        const lead = via(lowestItem(items)) - base;
        leads[lowestItem(items)] = lead - MODULUS * Math.round(lead / MODULUS);
        top = Math.max(top, leads[lowestItem(items)]);
      }
      for (let items = endings[set]; items; items &= items - 1) {
        if (leads[lowestItem(items)] < top - slack) endings[set] ^= items & -items;
      }
      best[set] = (base + top) % MODULUS;
      if ((k & PAUSE_MASK) === PAUSE_MASK) yield;
    }
    if (unit === 1) return;
  }
}

export function* optimalOrders(given: Instance): Task<OptimalOrders> {
  const { instance, tolerance, isNormalized, isWhole } = comparisonOf(given);
  const all = (1 << instance.n) - 1;
  const earned = earnings(instance);
  const best = new Float64Array(all + 1);
  for (let set = 1; set <= all; set++) {
    best[set] = bestValue(best, earned, set);
    if ((set & PAUSE_MASK) === 0) yield (0.9 * set) / all;
  }

  const endings = new Int32Array(all + 1);
  const reached = new Uint8Array(all + 1);
  const sets = new Int32Array(all);
  let first = all;
  reached[all] = 1;
  for (let set = all; set > 0; set--) {
    if ((set & PAUSE_MASK) === 0) yield;
    if (!reached[set]) continue;
    sets[--first] = set;
    for (let items = set; items; items &= items - 1) {
      const last = items & -items;
      if (best[set ^ last] + earned(set, lowestItem(last)) < best[set] - tolerance) continue;
      endings[set] |= last;
      reached[set ^ last] = 1;
    }
  }
  const optima = new OptimalOrders(best[all], instance.n, sets.subarray(first), endings, best);
  const isTooLarge = isWhole && tolerance > 0;
  if (isTooLarge) yield* keepExactOptima(given, tolerance, sets.subarray(first), endings, best);
  if (isTooLarge || isNormalized) optima.value = objective(given, optima.solutions().next().value);
  optima.count = yield* optima.shared(optima);
  return optima;
}

/** Proves by the same table. Until that is whole, it knows only that no order earns more than the better way of each pair. */
function subsetProver(given: Instance): Prover {
  return {
    outrunsSearch: true,
    *prove({ weights = given.weights, start, near, goOn }) {
      for (const task = optimalOrders({ ...given, weights }); ; ) {
        const pause = task.next();
        if (pause.done)
          return { solution: yield* pause.value.nearest(near ?? start), bound: pause.value.value, proven: true };
        if (!goOn(0, 0)) break;
        yield pause.value;
      }
      let bound = 0;
      forEachPair(given.n, (a, b) => {
        bound += Math.max(weights[a * given.n + b], weights[b * given.n + a]);
      });
      return { solution: Int32Array.from(start), bound, proven: false };
    },
    dispose() {},
  };
}

/** A bundle may lack HiGHS, which a small instance can do without. */
function* proverFor(instance: Instance, isAlone?: boolean): Task<Prover> {
  const lacksHighs = instance.n <= LIMIT && !(yield* awaited(loadHighs().catch(() => undefined)));
  return lacksHighs ? subsetProver(instance) : yield* lopProver(instance, isAlone);
}

/** Dynamic programming over the subsets of the items, in O(n · 2ⁿ). */
export function lopSolver(instance: Instance): ExactSolver {
  return {
    limit: LIMIT,
    cost: instance.n * 2 ** instance.n,
    solve: () => optimalOrders(instance),
    prover: (isAlone) => proverFor(instance, isAlone),
  };
}
