// The linear programme has a variable for each pair of items a < b, which is 1 if a comes before b.

import { descendingOrder } from "../../../core/order.js";
import { higherOfPair, pairNumber } from "../../../spaces/pair-numbers.js";

export function pairCount(n: number): number {
  return pairNumber(0, n);
}

export function itemsOf(pair: number): [a: number, b: number] {
  const b = higherOfPair(pair);
  return [pair - pairCount(b), b];
}

/** Calls `visit` on every pair, in the order of their numbers. */
export function forEachPair(n: number, visit: (a: number, b: number, pair: number) => void): void {
  for (let b = 1, pair = 0; b < n; b++) for (let a = 0; a < b; a++) visit(a, b, pair++);
}

/** Pairs whose order a branch has decided, closed under transitivity, so that some order always fits them. */
export class PartialOrder {
  /** By pair: the bounds on its variable. */
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;

  constructor(
    private readonly n: number,
    from?: PartialOrder,
  ) {
    this.lower = from?.lower.slice() ?? new Uint8Array(pairCount(n));
    this.upper = from?.upper.slice() ?? new Uint8Array(pairCount(n)).fill(1);
  }

  copy(): PartialOrder {
    return new PartialOrder(this.n, this);
  }

  /** Fixes a variable, with all that follows. False if the opposite was decided already. */
  decide(pair: number, value: number): boolean {
    if (this.lower[pair] === this.upper[pair]) return this.lower[pair] === value;
    const [first, second] = value === 1 ? itemsOf(pair) : itemsOf(pair).reverse();
    const [earlier, later] = [[first], [second]];
    for (let item = 0; item < this.n; item++) {
      if (this.precedes(item, first)) earlier.push(item);
      if (this.precedes(second, item)) later.push(item);
    }
    for (const a of earlier) {
      for (const b of later) {
        if (a < b) this.lower[pairNumber(a, b)] = 1;
        else this.upper[pairNumber(b, a)] = 0;
      }
    }
    return true;
  }

  private precedes(a: number, b: number): boolean {
    return a < b ? this.lower[pairNumber(a, b)] === 1 : a > b && this.upper[pairNumber(b, a)] === 0;
  }
}

/** The items by how many others they precede. If x is an order, it is that order. */
export function orderFrom(n: number, x: ArrayLike<number>): Int32Array {
  const lead = new Float64Array(n);
  forEachPair(n, (a, b, pair) => {
    lead[a] += x[pair];
    lead[b] += 1 - x[pair];
  });
  return descendingOrder(lead);
}
