// Best-improvement insertion search, with the kick and the undoing of a failed round.

import { evenOut, layOutLeaves, slotOfItem, writeOrder } from "./leaves";
import { addToLane, allocate, int, lane, STRIP, setFloat, setLane } from "./memory";
import { addToValue, insert, interchange } from "./moves";
import { addRow, bases, block, kept, n, order, own, rowBytes, rowOf, value } from "./state";
import { firstWinner } from "./summaries";
import { allocateTree, forgetTouches, refresh, scan, touchLeaf } from "./tree";

/**
 * How uneven the leaves may get before `evenOut` rebuilds them. Less for a kept solution, since many rounds start from
 * it.
 */
const UNEVEN_WHEN_KEPT: f64 = 1.06;
const UNEVEN_IN_CLIMB: f64 = 1.25;

/** Room for the positions of eight interchanges. */
export let kickPairs: usize = 0;
let gains: usize = 0;
/** Gains up to this are rounding, not improvement. */
let threshold: Lane = 0;
/** Keeping waits for the next move, so that a run of changes to the weights costs one refresh. */
let keepIsDue = false;
/** Set by the caller: the sum of the weights off the diagonal, which the table of their differences does not tell. */
export let total: f64 = 0;

export function initialize(size: i32, leastGain: f64): void {
  allocateTree(size);
  gains = allocate(rowBytes);
  kickPairs = allocate(STRIP);
  threshold = laneOf(leastGain);
}

/** Takes up the solution that the caller has written to `order`. */
export function loadOrder(): void {
  const profile = gains;
  memory.copy(profile, bases, rowBytes);
  let balance: f64 = 0;
  for (let at = 0; at < n; at++) {
    const item = int(order, at);
    setLane(own, item, lane(profile, item));
    balance += <f64>lane(profile, item) - <f64>lane(bases, item);
    addRow(profile, item, profile);
  }
  setFloat(value, 0, (total + balance) / 2);
  layOutLeaves();
  keep();
}

export function keep(): void {
  keepIsDue = true;
}

function keepNow(): void {
  evenOut(UNEVEN_WHEN_KEPT);
  refresh(false);
  memory.copy(block + kept, block, kept);
  keepIsDue = false;
}

export function revert(): void {
  if (keepIsDue) return;
  forgetTouches();
  memory.copy(block, block + kept, kept);
}

/** Adds to the weight of a before b. */
export function reweigh(a: i32, b: i32, change: f64): void {
  keep();
  if (a === b) return;
  addToLane(rowOf(a), b, laneOf(change));
  addToLane(rowOf(b), a, laneOf(-change));
  const agrees = slotOfItem(a) < slotOfItem(b);
  addToLane(own, agrees ? b : a, laneOf(agrees ? change : -change));
  total += change;
  if (agrees) addToValue(change);
  touchLeaf(slotOfItem(a) >> 3);
  touchLeaf(slotOfItem(b) >> 3);
}

/** Makes the first `count` interchanges that the caller has written to `kickPairs`. One call is cheaper than many. */
export function kick(count: i32): void {
  if (keepIsDue) keepNow();
  for (let k = 0; k < count; k++) {
    const i = int(kickPairs, 2 * k),
      j = int(kickPairs, 2 * k + 1);
    interchange(min(i, j), max(i, j));
  }
}

/** Makes best moves until none gains, and returns the number of scans. */
export function climb(maxScans: i32): i32 {
  if (keepIsDue) keepNow();
  let scans = 0;
  while (scans < maxScans) {
    if ((++scans & 63) === 0) evenOut(UNEVEN_IN_CLIMB);
    const best = scan(gains);
    const gain = v128.extract_lane<Lane>(best, 0);
    if (gain <= threshold) break;
    insert(firstWinner(gains, best), gain);
  }
  writeOrder();
  return scans;
}
