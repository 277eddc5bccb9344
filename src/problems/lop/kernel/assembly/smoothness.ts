// The paper's equation 6. A candidate is an entry (a, b) with weight still to restore. Its roughness is how much the
// value would change, once it is restored, on moving a to b's position plus on moving b to a's.

import { allocate, float, int, LANE, lane, setFloat, setInt, setLane } from "./memory";
import { addRow, bases, n, order, own, rowBytes, rowOf } from "./state";

/** The least roughness is kept for each chunk of 2^CHUNK candidates. */
const CHUNK = 6;
const UNKNOWN: f64 = -1;

/** Filled by the caller: each candidate's two items, and its missing weight (Infinity once there is none). */
export let pairs: usize = 0;
export let missing: usize = 0;
/** The candidates on the list, and those of them that still miss weight. */
let count: i32 = 0;
let pending: i32 = 0;
let roughness: usize = 0;
let chunkLeast: usize = 0;
/** Every item's profile at every gap. */
let profiles: usize = 0;
/** The candidates that involve each item, as runs of one list. */
let involving: usize = 0;
let involvingStart: usize = 0;
/** The positions for which the ratings hold. */
let position: usize = 0;
/** The items whose candidates must be rated again. */
let stale: usize = 0;
/** The candidate whose weight has changed since, or −1. */
let changed: i32 = -1;

export function allocateCandidates(capacity: i32): void {
  pairs = allocate(8 * capacity);
  missing = allocate(8 * capacity);
  roughness = allocate(8 * capacity);
  chunkLeast = allocate(8 * ((capacity >> CHUNK) + 1));
  profiles = allocate((n + 1) * rowBytes);
  involving = allocate(8 * capacity);
  involvingStart = allocate(4 * (n + 1));
  position = allocate(4 * n);
  stale = allocate(4 * n);
}

/** Takes up the candidates that the caller has written, but for those that miss nothing. */
export function listCandidates(length: i32): void {
  count = 0;
  for (let k = 0; k < length; k++) {
    store<i64>(pairs + 8 * count, load<i64>(pairs + 8 * k));
    setFloat(missing, count, float(missing, k));
    count += <i32>(float(missing, k) !== Infinity);
  }
  pending = count;
  changed = -1;
  sortByItem();
  memory.copy(profiles, bases, rowBytes);
  for (let at = 0; at < n; at++) extendProfiles(at);
  for (let at = 0; at < n; at++) setInt(position, int(order, at), at);
  rateAll();
}

/** To be called when the weight of the candidate that was chosen last has changed. */
export function setMissing(candidate: i32, weight: f64): void {
  setFloat(missing, candidate, weight);
  pending -= <i32>(weight === Infinity);
  changed = candidate;
}

function sortByItem(): void {
  memory.fill(involvingStart, 0, 4 * (n + 1));
  for (let k = 0; k < 2 * count; k++) setInt(involvingStart, int(pairs, k), int(involvingStart, int(pairs, k)) + 1);
  for (let item = 1; item <= n; item++) {
    setInt(involvingStart, item, int(involvingStart, item) + int(involvingStart, item - 1));
  }
  for (let k = 0; k < 2 * count; k++) {
    const slot = int(involvingStart, int(pairs, k)) - 1;
    setInt(involvingStart, int(pairs, k), slot);
    setInt(involving, slot, k >> 1);
  }
}

function roughnessOf(candidate: i32): f64 {
  const a = int(pairs, 2 * candidate),
    b = int(pairs, 2 * candidate + 1);
  const atA = int(position, a),
    atB = int(position, b);
  const agrees = <i32>(atA < atB);
  const lost = float(missing, candidate) * <f64>(2 * agrees - 1);
  const gainA = <f64>lane(profiles + (atB + agrees) * rowBytes, a) - <f64>lane(own, a);
  const gainB = <f64>lane(profiles + (atA + 1 - agrees) * rowBytes, b) - <f64>lane(own, b);
  return abs(gainA - lost) + abs(gainB - lost);
}

function extendProfiles(at: i32): void {
  addRow(profiles + at * rowBytes, int(order, at), profiles + (at + 1) * rowBytes);
}

function rateAll(): void {
  for (let candidate = 0; candidate < count; candidate++)
    setFloat(roughness, candidate, inline.always(roughnessOf(candidate)));
  for (let chunk = 0; chunk << CHUNK < count; chunk++) setFloat(chunkLeast, chunk, UNKNOWN);
}

function rebuildProfile(item: i32): void {
  const row = rowOf(item),
    items = order,
    stride = rowBytes;
  let profile = lane(bases, item);
  for (let at = 0, end = n, cell = profiles + item * LANE; at < end; at++) {
    profile -= lane(row, int(items, at));
    cell += stride;
    setLane(cell, 0, profile);
  }
}

function rateInvolving(item: i32): void {
  for (let k = int(involvingStart, item), end = int(involvingStart, item + 1); k < end; k++) {
    const candidate = int(involving, k);
    const now = inline.always(roughnessOf(candidate));
    const least = float(chunkLeast, candidate >> CHUNK);
    if (now <= least) setFloat(chunkLeast, candidate >> CHUNK, now);
    else if (float(roughness, candidate) === least) setFloat(chunkLeast, candidate >> CHUNK, UNKNOWN);
    setFloat(roughness, candidate, now);
  }
}

/** Mends the profiles where the solution has changed, and lists the items that have new predecessors. */
function followSolution(): i32 {
  let moved = 0;
  // The items before a gap are the same as they were, unless one of them has come from beyond it.
  for (let at = 0, reach = -1; at < n; at++) {
    const item = int(order, at);
    const was = int(position, item);
    if (was === at && reach < at) continue;
    reach = max(reach, was);
    if (reach > at) extendProfiles(at);
    setInt(position, item, at);
    setInt(stale, moved++, item);
  }
  return moved;
}

/** A candidate's rating depends only on its two items' weights and predecessors. */
function rateAgain(): void {
  const moved = followSolution();
  const a = int(pairs, 2 * changed),
    b = int(pairs, 2 * changed + 1);
  rebuildProfile(a);
  rebuildProfile(b);
  if (3 * moved > n) {
    rateAll();
    return;
  }
  for (let k = 0; k < moved; k++) rateInvolving(int(stale, k));
  rateInvolving(a);
  rateInvolving(b);
}

function leastIn(chunk: i32): f64 {
  // Doubles that are not negative compare as their bits do, and integers have a minimum without branches.
  let least = reinterpret<i64>(Infinity);
  for (
    let at = roughness + (chunk << (CHUNK + 3)), end = roughness + 8 * min(count, (chunk + 1) << CHUNK);
    at < end;
    at += 8
  ) {
    least = min(least, load<i64>(at));
  }
  return reinterpret<f64>(least);
}

/** The first candidate of least roughness. */
export function smoothestCandidate(): i32 {
  // Restored entries stay listed and cost time, so the list is renewed now and then.
  if (4 * pending < 3 * count) listCandidates(count);
  else if (changed >= 0) rateAgain();
  let best = 0;
  let least = Infinity;
  for (let chunk = 0; chunk << CHUNK < count; chunk++) {
    if (float(chunkLeast, chunk) === UNKNOWN) setFloat(chunkLeast, chunk, leastIn(chunk));
    if (float(chunkLeast, chunk) < least) {
      least = float(chunkLeast, chunk);
      best = chunk << CHUNK;
    }
  }
  while (float(roughness, best) !== least) best++;
  return best;
}
