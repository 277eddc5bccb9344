// Iterated local search above a level, on the value less a price for each pair that is not in the goal's order.
//
// That is itself a linear ordering problem, and so is its part within a window of adjacent places. The window's items
// get a small table of whole numbers, which is scanned for all of them at once. The table only says which item to look
// at: every move is rated again on the true weights.

import { allocate, float, int, STRIP, setInt } from "../memory";
import {
  below,
  charge,
  distance,
  findAny,
  findBest,
  fitness,
  goal,
  goBack,
  MOST_MOVES,
  made,
  move,
  n,
  order,
  place,
  positions,
  preferences,
  takeInHand,
} from "./walker";

/** A kick moves up to so many items, from the stretch of its first move and a margin around it. */
const MOST_KICKED = 4;
const MARGIN = 6;
/** One kicked item in so many goes to a random place. */
const RANDOM_IN = 30;

let first: i32 = 0;
let last: i32 = 0;
let level: f64 = 0;
let pull: f64 = 0;
let tolerance: f64 = 0;

/** The most that the weights of a row may add up to, and the prices too. */
const MOST_SUM: f64 = 536870912;
/** The preferences, times the scale. */
let rounded: usize = 0;
let scale: f64 = 0;

let rowBytes: i32 = 0;
let table: usize = 0;
/** Each of the window's items has a lane. */
let laneOfItem: usize = 0;
let itemOfLane: usize = 0;
/** By lane: the item's profile (see ../state.ts) at its own place, a copy to go back to, and what its best move gains. */
let own: usize = 0;
let keptOwn: usize = 0;
let gains: usize = 0;
/** By lane: all bits set, unless the item has just been kicked and must not go straight back. */
let free: usize = 0;
/** By lane: the running count of pairs that are not in the goal's order. */
let discords: usize = 0;
/** The address of the row of each place. */
let rows: usize = 0;

export function allocateWindow(): void {
  rounded = allocate(4 * n * n);
  const bytes = (4 * n + STRIP - 1) & -STRIP;
  table = allocate(n * bytes);
  laneOfItem = allocate(bytes);
  itemOfLane = allocate(bytes);
  own = allocate(bytes);
  keptOwn = allocate(bytes);
  gains = allocate(bytes);
  free = allocate(bytes);
  discords = allocate(bytes);
  rows = allocate(bytes);
}

/** Takes up the preferences that the caller has written. */
export function loadPreferences(): void {
  let widest: f64 = 0;
  for (let a = 0; a < n; a++) {
    let span: f64 = 0;
    for (let b = 0; b < n; b++) span += abs(float(preferences, a * n + b));
    widest = max(widest, span);
  }
  scale = widest > 0 ? MOST_SUM / widest : 1;
  for (let entry = 0; entry < n * n; entry++) setInt(rounded, entry, <i32>(float(preferences, entry) * scale));
}

/** Around an item that is drawn by how far it is from its goal. */
function placeWindow(size: i32): void {
  let total = 0;
  for (let at = 0; at < n; at++) total += abs(int(goal, int(order, at)) - at);
  let centre = -1;
  for (let mark = below(total); mark >= 0; mark -= abs(int(goal, int(order, centre)) - centre)) centre++;
  const home = int(goal, int(order, centre));
  // It reaches from the item toward its goal, and lies evenly about the two if it can hold both.
  const spare = max(size >> 2, size - abs(home - centre) - 1) >> 1;
  first = max(0, min(n - size, home > centre ? centre - spare : centre + spare - size + 1));
  last = first + size - 1;
  charge(3 * n);
}

function fillTable(): void {
  const size = last - first + 1;
  const price = i32x4.splat(<i32>min(pull * scale, MOST_SUM / size));
  const items = itemOfLane,
    goals = gains;
  rowBytes = (4 * size + STRIP - 1) & -STRIP;
  // The lanes past the window are never free, so any item will do for them.
  for (let lane = 0; lane < rowBytes >> 2; lane++) setInt(items, lane, int(order, min(first + lane, last)));
  for (let lane = 0; lane < rowBytes >> 2; lane++) setInt(goals, lane, int(goal, int(items, lane)));
  release();
  for (let a = 0, count = 0; a < size; a++) {
    const from = rounded + 4 * n * int(items, a),
      row = table + a * rowBytes;
    const home = i32x4.splat(int(goals, a)),
      lane = i32x4.splat(a);
    let lanes = i32x4(0, 1, 2, 3),
      sums = i32x4.splat(0),
      counts = sums;
    for (let at = 0, end = 4 * size; at < end; at += 16) {
      let leads = v128.load32_zero(from + 4 * load<i32>(items + at));
      leads = v128.load32_lane(from + 4 * load<i32>(items + at, 4), leads, 1);
      leads = v128.load32_lane(from + 4 * load<i32>(items + at, 8), leads, 2);
      leads = v128.load32_lane(from + 4 * load<i32>(items + at, 12), leads, 3);
      const leadsInGoal = i32x4.lt_s(home, v128.load(goals + at)),
        followsInGoal = i32x4.gt_s(home, v128.load(goals + at)),
        follows = i32x4.gt_s(lane, lanes);
      leads = i32x4.add(leads, i32x4.sub(v128.and(price, leadsInGoal), v128.and(price, followsInGoal)));
      v128.store(row + at, leads);
      sums = i32x4.sub(sums, v128.and(leads, follows));
      counts = i32x4.sub(counts, v128.and(v128.bitselect(leadsInGoal, followsInGoal, follows), v128.load(free + at)));
      lanes = i32x4.add(lanes, i32x4.splat(4));
    }
    count += lanesSum(counts);
    setInt(discords, a, count);
    setInt(own, a, lanesSum(sums));
    setInt(laneOfItem, int(items, a), a);
  }
  charge(size * size + 20 * size);
}

function release(): void {
  const size = last - first + 1;
  memory.fill(free, 0xff, 4 * size);
  memory.fill(free + 4 * size, 0, rowBytes - 4 * size);
}

function scan(): void {
  const size = last - first + 1;
  const list = rows;
  for (let k = 0; k < size; k++) setInt(list, k, <i32>table + rowBytes * int(laneOfItem, int(order, first + k)));
  for (let at = 0; at < rowBytes; at += STRIP) {
    let sum0 = i32x4.splat(0),
      sum1 = sum0,
      sum2 = sum0,
      sum3 = sum0;
    let best0 = sum0,
      best1 = sum0,
      best2 = sum0,
      best3 = sum0;
    for (let k = 0; k < size; k++) {
      const row = <usize>int(list, k) + at;
      sum0 = i32x4.add(sum0, v128.load(row));
      sum1 = i32x4.add(sum1, v128.load(row, 16));
      sum2 = i32x4.add(sum2, v128.load(row, 32));
      sum3 = i32x4.add(sum3, v128.load(row, 48));
      best0 = i32x4.max_s(best0, sum0);
      best1 = i32x4.max_s(best1, sum1);
      best2 = i32x4.max_s(best2, sum2);
      best3 = i32x4.max_s(best3, sum3);
    }
    v128.store(gains + at, i32x4.sub(best0, v128.load(own + at)));
    v128.store(gains + at, i32x4.sub(best1, v128.load(own + at, 16)), 16);
    v128.store(gains + at, i32x4.sub(best2, v128.load(own + at, 32)), 32);
    v128.store(gains + at, i32x4.sub(best3, v128.load(own + at, 48)), 48);
  }
  charge(((size * rowBytes) >> 5) + 2 * size);
}

/** The lane of the free item that gains most, or −1. It is struck off. */
function takeWinner(): i32 {
  let most = i32x4.splat(0);
  for (let at = 0; at < rowBytes; at += 16)
    most = i32x4.max_s(most, v128.and(v128.load(gains + at), v128.load(free + at)));
  most = lanesGreatest(most);
  charge(rowBytes >> 3);
  if (i32x4.extract_lane(most, 0) === 0) return -1;
  let at = 0,
    hits = 0;
  for (; hits === 0; at += 16)
    hits = i32x4.bitmask(i32x4.eq(most, v128.and(v128.load(gains + at), v128.load(free + at))));
  const lane = ((at - 16) >> 2) + ctz(hits);
  setInt(gains, lane, 0);
  return lane;
}

/** Makes the move that was found last, and keeps the profiles in step. */
function moveInWindow(from: i32): void {
  const lane = int(laneOfItem, int(order, from));
  const row = table + lane * rowBytes;
  const step = place > from ? 1 : -1;
  let sum = 0;
  for (let at = from; at !== place; ) {
    at += step;
    const other = int(laneOfItem, int(order, at));
    const lead = step * int(row, other);
    setInt(own, other, int(own, other) - lead);
    sum += lead;
  }
  setInt(own, lane, int(own, lane) - sum);
  charge(2 * abs(place - from));
  move(from);
}

/** Moves the items that the last scan found, the most promising first. Returns whether any moved. */
function followScan(): bool {
  const before = made;
  for (let lane = takeWinner(); lane >= 0 && distance > 0 && made < MOST_MOVES; lane = takeWinner()) {
    const from = int(positions, int(itemOfLane, lane));
    if (findBest(from, first, last, level, pull, n, tolerance + 1e-6 * pull)) moveInWindow(from);
    else if (made > before) break;
  }
  return made > before;
}

/** Moves a few items that stand near each other toward the goal, whatever it costs above the level. */
function kick(): void {
  const mark = below(int(discords, last - first));
  let lane = 0;
  while (int(discords, lane) <= mark) lane++;
  let low = int(positions, int(itemOfLane, lane)),
    high = low;
  const slack = float(fitness, 0) - level;
  const count = 1 + below(1 + below(MOST_KICKED));
  for (let kicked = 0, tried = 0; kicked < count && tried < 3 * count && distance > 0; tried++) {
    const from = low + below(high - low + 1);
    lane = int(laneOfItem, int(order, from));
    const isFound =
      int(free, lane) !== 0 &&
      (below(RANDOM_IN) === 0
        ? findAny(from, first, last, level)
        : findBest(from, first, last, level, slack / <f64>(1 << below(6)), -1, -Infinity));
    if (kicked === 0) {
      low = max(first, (isFound ? min(from, place) : from) - MARGIN);
      high = min(last, (isFound ? max(from, place) : from) + MARGIN);
    }
    if (!isFound) continue;
    moveInWindow(from);
    setInt(free, lane, 0);
    kicked++;
  }
}

/** One walker's search in a window of `size` places. */
export function search(side: i32, floor: f64, price: f64, size: i32, kicks: i32, leastGain: f64, seed: u32): void {
  takeInHand(side, seed);
  level = floor;
  pull = price;
  tolerance = leastGain;
  placeWindow(size);
  fillTable();
  do scan();
  while (followScan());
  for (let k = 0; k < kicks && distance > 0 && made < MOST_MOVES && int(discords, size - 1) > 0; k++) {
    const count = made,
      height = float(fitness, 0),
      apart = distance;
    memory.copy(keptOwn, own, rowBytes);
    kick();
    if (made === count) continue;
    do scan();
    while (followScan());
    release();
    // Most kicks are undone, which needs no last scan to tell.
    while (followScan() && (distance !== apart || float(fitness, 0) !== height)) scan();
    if (distance === 0 || float(fitness, 0) - height - pull * (distance - apart) > tolerance + 1e-6 * pull) continue;
    goBack(count, height, apart);
    memory.copy(own, keptOwn, rowBytes);
  }
}
