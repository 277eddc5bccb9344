import { checkNumber } from "../../core/errors.js";
import { isSame, type Solution } from "../../core/landscape.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike } from "../../core/problem.js";
import { CONTROL_OPTIONS, type Control, runTask, type Task } from "../../core/task.js";
import { positionsOf } from "../../spaces/permutations.js";
import { optimalOrders } from "./exact.js";
import { checkOrder, labelOf, lopIn } from "./instance.js";
import { objective, preference } from "./objective.js";
import { comparisonOf } from "./rounding.js";

/** The options of `lop.firmness`. */
export interface FirmnessOptions extends Control {
  /** How much less than the given order's value a near-best order may have, from 0. Default: 0. */
  within?: number;
}

/** Where an item can stand. Positions count from 0. */
export interface Firmness {
  item: number;
  label: string;
  /** In the given order. */
  position: number;
  earliest: number;
  latest: number;
}

/** The moves that the search may try: a few seconds' worth. */
const MOST_MOVES = 5e7;
/** Up to this many items, listing the optima takes about a second at most. */
const MOST_EXACT = 23;

/**
 * An order that is built only when it is explored: `base` after this move, with the cell's item put at the cell's
 * position.
 */
interface Insertion {
  readonly value: number;
  readonly base: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** How the search values orders. */
interface Valuation {
  readonly instance: Instance;
  readonly tolerance: number;
  total(order: Solution): number;
  add(value: number, gain: number): number;
}

/** The sum of two whole numbers: exact while doubles hold it, and otherwise a little too low. */
function addRoundingDown(value: number, gain: number): number {
  const size = Math.max(Math.abs(value + gain), Math.abs(gain));
  return value + gain - (size > Number.MAX_SAFE_INTEGER ? 2 * Number.EPSILON * size : 0);
}

function valuationOf(given: Instance, start: Solution): Valuation {
  const { instance, tolerance, isWhole } = comparisonOf(given);
  if (!isWhole || tolerance === 0) {
    return { instance, tolerance, total: (order) => objective(instance, order), add: (value, gain) => value + gain };
  }
  // These values are too large for doubles, so orders are valued by their lead over the start, which is mostly small.
  const positions = positionsOf(start);
  function total(order: Solution): number {
    let lead = 0;
    for (let j = 1; j < order.length; j++) {
      for (let i = 0; i < j; i++) {
        if (positions[order[i]] > positions[order[j]])
          lead = addRoundingDown(lead, preference(given, order[i], order[j]));
      }
    }
    return lead;
  }
  return { instance: given, tolerance: 0, total, add: addRoundingDown };
}

/**
 * For each cell, item · n + position: the best value found among orders that put the item there. When an order improves
 * a cell, its neighbours are tried too, the best orders first. The search ends when no cell improves.
 */
function* records(valuation: Valuation, start: Solution): Task<Float64Array> {
  const { instance, tolerance, add } = valuation;
  const { n } = instance;
  const best = new Float64Array(n * n).fill(Number.NEGATIVE_INFINITY);
  const waiting = new Map<number, Insertion>();
  function offer(cell: number, value: number, base: readonly number[], from: number, to: number): void {
    if (value <= best[cell] + tolerance) return;
    best[cell] = value;
    waiting.set(cell, { value, base, from, to });
  }

  function explore(cell: number, { base, from: origin, to: place }: Insertion): void {
    const order = [...base];
    order.splice(place, 0, ...order.splice(origin, 1));
    const [item, held] = [Math.floor(cell / n), cell % n];
    order.splice(held, 0, ...order.splice(order.indexOf(item), 1));
    const total = valuation.total(order);
    for (let from = 0; from < n; from++) {
      offer(order[from] * n + from, total, order, from, from);
      for (const step of [-1, 1]) {
        for (let to = from + step, value = total; to >= 0 && to < n; to += step) {
          value = add(value, step * preference(instance, order[to], order[from]));
          offer(order[from] * n + to, value, order, from, to);
          if (from === held || to === held) continue;
          // A move across the held item shifts it, so it then changes places with its neighbour.
          const crosses = from < held !== to < held;
          offer(
            cell,
            crosses ? add(value, step * preference(instance, order[held + step], item)) : value,
            order,
            from,
            to,
          );
        }
      }
    }
  }

  explore(start[0] * n, { value: 0, base: Array.from(start), from: 0, to: 0 });
  for (let moves = n * n; waiting.size > 0; ) {
    for (const [cell] of [...waiting].sort(([, a], [, b]) => b.value - a.value)) {
      moves += n * n;
      if (moves > MOST_MOVES) return best;
      const insertion = waiting.get(cell) as Insertion;
      waiting.delete(cell);
      explore(cell, insertion);
      yield moves / MOST_MOVES;
    }
  }
  return best;
}

/** For each item, its first and its last position among the near-best orders. */
function* spansOf(instance: Instance, order: Solution, within: number): Task<[number, number][]> {
  const { n } = instance;
  if (within === 0 && n <= MOST_EXACT) {
    const optima = yield* optimalOrders(instance);
    if (isSame(yield* optima.nearest(order), order)) return optima.spans();
  }
  const valuation = valuationOf(instance, order);
  const least = valuation.total(order) - within - 2 * valuation.tolerance;
  const best = yield* records(valuation, order);
  return Array.from({ length: n }, (_, item) => {
    const open = Array.from(best.subarray(item * n, (item + 1) * n), (record) => record >= least);
    return [open.indexOf(true), open.lastIndexOf(true)];
  });
}

/**
 * How firm a ranking is: for each item, first to last, its earliest and latest position among the near-best orders.
 * That is exact for the ties of an optimal order of up to 23 items. Otherwise both ends are those of orders that a
 * search found, so the true range may be wider, but never narrower.
 */
export async function firmness(
  subject: InstanceLike,
  order: Solution,
  options: FirmnessOptions = {},
): Promise<Firmness[]> {
  checkOptions("firmness", options, ["within", ...CONTROL_OPTIONS]);
  const instance = lopIn(subject);
  checkOrder(instance, order);
  const within = checkNumber("within", options.within ?? 0, 0);
  const spans = await runTask("firmness", spansOf(instance, order, within), options);
  return Array.from(order, (item, position) => {
    const [earliest, latest] = spans[item];
    return { item, label: labelOf(instance, item), position, earliest, latest };
  });
}
