import type { Neighborhood } from "../core/landscape.js";
import { higherOfPair, pairNumber } from "./pair-numbers.js";

/** A neighbourhood whose moves are pairs of positions. */
export interface PositionMoves extends Neighborhood {
  from(move: number): number;
  to(move: number): number;
}

export function interchange(order: Int32Array, i: number, j: number): void {
  const item = order[i];
  order[i] = order[j];
  order[j] = item;
}

/** Takes the item at position `from` out, and puts it back so that it stands at position `to`. */
export function insertItem(order: Int32Array, from: number, to: number): void {
  const item = order[from];
  for (let k = from; k < to; k++) order[k] = order[k + 1];
  for (let k = from; k > to; k--) order[k] = order[k - 1];
  order[to] = item;
}

/**
 * The (n − 1)² distinct insertions, by source and then by destination. Moving an item one place left is
 * omitted, since it equals moving its left neighbour one place right.
 */
export function insertions(n: number): PositionMoves {
  const from = (move: number): number => (move < n - 1 ? 0 : Math.floor((move - 1) / (n - 2)));
  const to = (move: number): number => {
    if (move < n - 1) return move + 1;
    const slot = (move - 1) % (n - 2);
    return slot < from(move) - 1 ? slot : slot + 2;
  };
  return {
    name: "insert",
    size: (n - 1) ** 2,
    from,
    to,
    apply: (order, move) => insertItem(order, from(move), to(move)),
  };
}

/** The number that `insertions` gives to moving an item from one position to another. */
export function insertionNumber(n: number, from: number, to: number): number {
  if (to === from - 1) return insertionNumber(n, to, from);
  return from === 0 ? to - 1 : 1 + from * (n - 2) + (to < from ? to : to - 2);
}

/** Interchanges of any two positions, `from` before `to`. */
export function swaps(n: number): PositionMoves {
  const to = higherOfPair;
  const from = (move: number): number => move - pairNumber(0, to(move));
  const size = (n * (n - 1)) / 2;
  return { name: "swap", size, from, to, apply: (order, move) => interchange(order, from(move), to(move)) };
}

/** Interchanges of neighbouring positions. */
export function adjacentSwaps(n: number): PositionMoves {
  return {
    name: "adjacent",
    size: n - 1,
    from: (move) => move,
    to: (move) => move + 1,
    apply: (order, move) => interchange(order, move, move + 1),
  };
}

/** Reversals of the items between any two positions: 2-opt on an order that is no ring. */
export function reversals(n: number): Neighborhood {
  const { size, from, to } = swaps(n);
  return {
    name: "2-opt",
    size,
    apply(order, move) {
      order.subarray(from(move), to(move) + 1).reverse();
    },
  };
}
