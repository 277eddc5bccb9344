import { checkInteger, quote, SmorphError } from "../core/errors.js";
import type { Solution, Space } from "../core/landscape.js";
import { type Random, shuffle } from "../core/random.js";
import { adjacentSwaps, insertions, interchange, reversals, swaps } from "./permutation-moves.js";

export { interchange };

/** Interchanges in one kick, as in the paper. */
export const KICK_INTERCHANGES = 7;

export function identity(n: number): Int32Array {
  const order = new Int32Array(n);
  for (let item = 0; item < n; item++) order[item] = item;
  return order;
}

/** The position of each item. */
export function positionsOf(order: Solution): Int32Array {
  const positions = new Int32Array(order.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  return positions;
}

export function checkPermutation(order: Solution, n: number): void {
  if (order.length !== n) throw new SmorphError(`the solution has ${order.length} items, but the instance has ${n}`);
  const seen = new Uint8Array(n);
  for (let position = 0; position < n; position++) {
    const item = order[position];
    const known = Number.isInteger(item) && item >= 0 && item < n;
    if (!known || seen[item]++) {
      const fault = known ? "appears twice" : `is not an item from 0 to ${n - 1}`;
      throw new SmorphError(`the solution is not a permutation: ${quote(item)} at position ${position} ${fault}`);
    }
  }
}

/** Reused, since allocating it would take longer than the count. */
let scratch = new Int32Array();

/** The number of pairs that the two orders put differently, counted with a Fenwick tree. */
export function kendallDistance(a: Solution, b: Solution): number {
  const n = a.length;
  if (scratch.length <= 2 * n) scratch = new Int32Array(2 * n + 1);
  // The tree lies at 1 to n, and the positions in b after it.
  const cells = scratch.fill(0, 0, n + 1);
  for (let position = 0; position < n; position++) cells[n + 1 + b[position]] = position;
  let inversions = 0;
  for (let k = 0; k < n; k++) {
    const slot = cells[n + 1 + a[k]] + 1;
    inversions += k;
    for (let node = slot; node > 0; node -= node & -node) inversions -= cells[node];
    for (let node = slot; node <= n; node += node & -node) cells[node]++;
  }
  return inversions;
}

/** Spearman's footrule: how far the items move in all. It lies between Kendall's distance and twice that. */
function footrule(n: number): (a: Solution, b: Solution) => number {
  let positions: Int32Array | undefined;
  return (a, b) => {
    positions ??= new Int32Array(n);
    const inA = positions;
    let total = 0;
    for (let position = 0; position < n; position++) inA[a[position]] = position;
    for (let position = 0; position < n; position++) total += Math.abs(inA[b[position]] - position);
    return total;
  };
}

/** Draws the pairs of distinct positions that one kick interchanges. */
export function drawKick(n: number, random: Random, interchange: (i: number, j: number) => void): void {
  for (let count = 0; count < KICK_INTERCHANGES; count++) {
    const pair = random.int(n * (n - 1));
    const i = Math.floor(pair / (n - 1));
    const j = pair - i * (n - 1);
    interchange(i, j < i ? j : j + 1);
  }
}

/** Order-based crossover: a random half of the first parent's items take the relative order of the second. */
function orderCrossover(a: Solution, b: Solution, random: Random): Int32Array {
  const chosen = new Uint8Array(a.length).map(() => random.int(2));
  const child = new Int32Array(a);
  for (let position = 0, donor = 0; position < child.length; position++) {
    if (!chosen[child[position]]) continue;
    while (!chosen[b[donor]]) donor++;
    child[position] = b[donor++];
  }
  return child;
}

/** The order's place in lexicographic order. */
function rank(order: Solution): number {
  let place = 0;
  for (let i = 0; i < order.length; i++) {
    place *= order.length - i;
    for (let j = i + 1; j < order.length; j++) place += Number(order[j] < order[i]);
  }
  return place;
}

function unrank(place: number, into: Int32Array): void {
  const n = into.length;
  for (let i = n - 1, rest = place; i >= 0; i--) {
    into[i] = rest % (n - i);
    rest = Math.floor(rest / (n - i));
    for (let j = i + 1; j < n; j++) into[j] += Number(into[j] >= into[i]);
  }
}

/** All orders of n items, with Kendall's distance. */
export function permutations(n: number): Space {
  checkInteger("n", n, 0);
  let size = 1;
  for (let k = 2; k <= n && Number.isFinite(size); k++) size *= k;
  return {
    n,
    size,
    ordered: true,
    kind: "order",
    random: (random) => shuffle(identity(n), random),
    distance: kendallDistance,
    quickDistance: footrule(n),
    check: (order) => checkPermutation(order, n),
    perturb: (order, random) => drawKick(n, random, (i, j) => interchange(order, i, j)),
    crossover: orderCrossover,
    rank,
    unrank,
    neighborhoods: { insert: insertions, swap: swaps, adjacent: adjacentSwaps, "2-opt": reversals },
    unitMoves: adjacentSwaps(n),
  };
}
