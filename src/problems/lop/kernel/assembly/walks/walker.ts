// Two orders that walk toward each other. One is in hand, and the other is its goal.

import { allocate, float, int, setFloat, setInt } from "../memory";

/** Room for the moves of one call. A search stops short of it. */
export const MOST_MOVES = 4096;

export let n: i32 = 0;
/** Row a, column b: what a gains by standing before b. */
export let preferences: usize = 0;
/** The items of the first walker in order, and then those of the second. */
export let orders: usize = 0;
let allPositions: usize = 0;
/** A double for each walker. */
export let fitnesses: usize = 0;
/** Kendall's, between the two. */
export let distance: i32 = 0;
/** The moves of the last call: the two positions of each, and the fitness after it. */
export let moves: usize = 0;
export let heights: usize = 0;
export let made: i32 = 0;
/** Basic operations of the last call. */
export let work: i32 = 0;

export let order: usize = 0;
export let positions: usize = 0;
export let goal: usize = 0;
export let fitness: usize = 0;
let state: u64 = 1;

export function allocateWalkers(size: i32): void {
  n = size;
  preferences = allocate(8 * n * n);
  orders = allocate(8 * n);
  allPositions = allocate(8 * n);
  fitnesses = allocate(16);
  moves = allocate(8 * (MOST_MOVES + n));
  heights = allocate(8 * (MOST_MOVES + n));
}

/** Takes up the orders that the caller has written. */
export function loadOrders(apart: i32): void {
  for (let k = 0; k < n; k++) {
    setInt(allPositions, int(orders, k), k);
    setInt(allPositions, n + int(orders, n + k), k);
  }
  distance = apart;
}

export function takeInHand(side: i32, seed: u32): void {
  order = orders + 4 * n * side;
  positions = allPositions + 4 * n * side;
  goal = allPositions + 4 * n * (1 - side);
  fitness = fitnesses + 8 * side;
  made = work = 0;
  state = seed;
}

export function charge(operations: i32): void {
  work += operations;
}

/** A whole number below the bound, from Knuth's linear congruential generator. */
export function below(bound: i32): i32 {
  // biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript reads these as 64-bit integers.
  state = state * 6364136223846793005 + 1442695040888963407;
  return <i32>(((state >> 32) * <u64>bound) >> 32);
}

/** The move that `findBest` or `findAny` chose: its place, its gain, and the change in distance. */
export let place: i32 = 0;
export let gain: f64 = 0;
export let change: i32 = 0;

/**
 * Finds the place from `first` to `last` that is best for the item at `from`, by gain − pull · change. It must keep to
 * the level, change the distance by at most `mostChange`, and score over `least`.
 */
export function findBest(from: i32, first: i32, last: i32, level: f64, pull: f64, mostChange: i32, least: f64): bool {
  const items = order,
    goals = goal;
  const row = preferences + 8 * n * int(items, from);
  const home = int(goals, int(items, from));
  const leastGain = level - float(fitness, 0);
  place = from;
  let sum: f64 = 0;
  for (let to = from + 1, apart = 0; to <= last; to++) {
    const other = int(items, to);
    sum -= float(row, other);
    apart += ((int(goals, other) - home) >> 31) | 1;
    const score = sum - pull * <f64>apart;
    if (score > least && sum >= leastGain && apart <= mostChange) {
      least = score;
      choose(to, sum, apart);
    }
  }
  sum = 0;
  for (let to = from - 1, apart = 0; to >= first; to--) {
    const other = int(items, to);
    sum += float(row, other);
    apart += ((home - int(goals, other)) >> 31) | 1;
    const score = sum - pull * <f64>apart;
    if (score > least && sum >= leastGain && apart <= mostChange) {
      least = score;
      choose(to, sum, apart);
    }
  }
  work += 2 * (last - first) + 30;
  return place !== from;
}

/** Finds a random place that keeps to the level. */
export function findAny(from: i32, first: i32, last: i32, level: f64): bool {
  const row = preferences + 8 * n * int(order, from);
  const home = int(goal, int(order, from));
  const leastGain = level - float(fitness, 0);
  let count = 0;
  for (let step = -1; step <= 1; step += 2) {
    let sum: f64 = 0;
    for (let to = from + step, apart = 0; to >= first && to <= last; to += step) {
      const other = int(order, to);
      sum -= step * float(row, other);
      apart += int(goal, other) > home ? step : -step;
      if (sum >= leastGain && below(++count) === 0) choose(to, sum, apart);
    }
  }
  work += 3 * (last - first) + 30;
  return count > 0;
}

function choose(to: i32, sum: f64, apart: i32): void {
  place = to;
  gain = sum;
  change = apart;
}

function shift(from: i32, to: i32): void {
  const item = int(order, from);
  const step = to > from ? 1 : -1;
  for (let at = from; at !== to; at += step) {
    const other = int(order, at + step);
    setInt(order, at, other);
    setInt(positions, other, at);
  }
  setInt(order, to, item);
  setInt(positions, item, to);
  work += 2 * abs(to - from) + 20;
}

/** Makes the move that was found last. */
export function move(from: i32): void {
  shift(from, place);
  setFloat(fitness, 0, float(fitness, 0) + gain);
  distance += change;
  setInt(moves, 2 * made, from);
  setInt(moves, 2 * made + 1, place);
  setFloat(heights, made++, float(fitness, 0));
}

/** Undoes all but the first moves. The caller knows where they led. */
export function goBack(count: i32, height: f64, apart: i32): void {
  for (; made > count; made--) shift(int(moves, 2 * made - 1), int(moves, 2 * made - 2));
  setFloat(fitness, 0, height);
  distance = apart;
}
