// Best-improvement insertion search, and the moves around it.

import { addToLane, allocate, float, int, LANE, lane, STRIP, setFloat, setInt, setLane } from "./memory";
import { block, kept, leafOf, leafStart, n, order, own, position, rowBytes, rowOf, value } from "./state";
import {
  allocateTree,
  changeLeaf,
  findPeak,
  forgetTouches,
  isLopsided,
  layOutLeaves,
  peakLeaf,
  refresh,
  scan,
  touch,
} from "./tree";

/** Room for the positions of eight interchanges. */
export let kickPairs: usize = 0;
let gains: usize = 0;
/** Gains up to this are rounding, not improvement. */
let threshold: Lane = 0;
/** Keeping waits for the next move, so that a run of changes to the weights costs one refresh. */
let keepIsDue = false;
/** The sum of the weights off the diagonal, which the table of their differences does not tell. */
let total: f64 = 0;

export function setTotal(sum: f64): void {
  total = sum;
}

export function initialize(size: i32, leastGain: Lane): void {
  allocateTree(size);
  gains = allocate(rowBytes);
  kickPairs = allocate(STRIP);
  threshold = leastGain;
}

/** Takes up the solution that the caller has written to `order`. */
export function loadOrder(): void {
  const profile = gains;
  memory.fill(profile, 0, rowBytes);
  let balance: f64 = 0;
  for (let at = 0; at < n; at++) {
    const item = int(order, at);
    setInt(position, item, at);
    setLane(own, item, lane(profile, item));
    balance += <f64>lane(profile, item);
    addRow(profile, item, profile);
  }
  setFloat(value, 0, (total + balance) / 2);
  layOutLeaves();
  keep();
}

export function addRow(profile: usize, item: i32, into: usize): void {
  const row = rowOf(item);
  for (let at = 0, end = rowBytes; at < end; at += 32) {
    v128.store(into + at, v128.add<Lane>(v128.load(profile + at), v128.load(row + at)));
    v128.store(into + at, v128.add<Lane>(v128.load(profile + at, 16), v128.load(row + at, 16)), 16);
  }
}

export function keep(): void {
  keepIsDue = true;
}

function keepNow(): void {
  if (isLopsided()) layOutLeaves();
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
export function reweigh(a: i32, b: i32, change: Lane): void {
  keep();
  if (a === b) return;
  addToLane(rowOf(a), b, change);
  addToLane(rowOf(b), a, -change);
  const agrees = int(position, a) < int(position, b);
  addToLane(own, agrees ? b : a, agrees ? change : -change);
  total += <f64>change;
  if (agrees) addToValue(<f64>change);
  touch(int(leafOf, a));
  touch(int(leafOf, b));
}

function addToValue(gain: f64): void {
  setFloat(value, 0, float(value, 0) + gain);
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

/** Interchanges the items at positions i < j. */
function interchange(i: i32, j: i32): void {
  const items = order,
    profile = own;
  const u = int(items, i),
    v = int(items, j);
  const rowU = rowOf(u),
    rowV = rowOf(v);
  let sumU = lane(rowU, v),
    sumV = lane(rowV, u);
  for (let at = i + 1; at < j; at++) {
    const item = int(items, at);
    const fromU = lane(rowU, item),
      fromV = lane(rowV, item);
    addToLane(profile, item, fromV - fromU);
    sumU += fromU;
    sumV += fromV;
  }
  addToLane(profile, u, -sumU);
  addToLane(profile, v, sumV);
  addToValue(<f64>sumV - <f64>sumU + <f64>lane(rowU, v));
  setInt(items, i, v);
  setInt(items, j, u);
  setInt(position, v, i);
  setInt(position, u, j);
  const leafU = int(leafOf, u),
    leafV = int(leafOf, v);
  setInt(leafOf, u, leafV);
  setInt(leafOf, v, leafU);
  touch(leafU);
  touch(leafV);
}

/** The first position whose item has the best gain. */
function firstWinner(best: v128): i32 {
  const lanes = 16 / LANE;
  const all = gains;
  let first = n;
  for (let at = 0, end = rowBytes; at < end; at += STRIP) {
    const strip = all + at;
    let winners =
      lanesEqual(v128.load(strip, 0), best) |
      (lanesEqual(v128.load(strip, 16), best) << lanes) |
      (lanesEqual(v128.load(strip, 32), best) << (2 * lanes)) |
      (lanesEqual(v128.load(strip, 48), best) << (3 * lanes));
    for (; winners !== 0; winners &= winners - 1) first = min(first, int(position, at / LANE + ctz(winners)));
  }
  return first;
}

/** Moves the item at `from` to the first gap that gives it `gain`. */
function insert(from: i32, gain: Lane): void {
  const items = order,
    positions = position,
    profile = own;
  const item = int(items, from);
  const row = rowOf(item);
  addToLane(profile, item, gain);
  const gap = findPeak(item, lane(profile, item));
  let at = from;
  for (; at + 1 < gap; at++) {
    const passed = int(items, at + 1);
    setInt(items, at, passed);
    setInt(positions, passed, at);
    addToLane(profile, passed, -lane(row, passed));
  }
  for (; at > gap; at--) {
    const passed = int(items, at - 1);
    setInt(items, at, passed);
    setInt(positions, passed, at);
    addToLane(profile, passed, lane(row, passed));
  }
  setInt(items, at, item);
  setInt(positions, item, at);
  // A gap between two leaves belongs to either. The item's old leaf may then be as it was kept.
  const home = int(leafOf + kept, item);
  changeLeaf(item, select(home, peakLeaf, int(leafStart, home) === gap));
  addToValue(<f64>gain);
}

/** Makes best moves until none gains, and returns the number of scans. */
export function climb(maxScans: i32): i32 {
  if (keepIsDue) keepNow();
  let scans = 0;
  while (scans < maxScans) {
    if ((++scans & 63) === 0 && isLopsided()) layOutLeaves();
    const best = scan(gains);
    const gain = v128.extract_lane<Lane>(best, 0);
    if (gain <= threshold) break;
    insert(firstWinner(best), gain);
  }
  return scans;
}
