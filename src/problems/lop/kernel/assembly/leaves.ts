// The solution, cut into leaves. A leaf is one vector of eight slots, so a move rewrites two vectors and shifts nothing
// between them. A slot holds its item plus one, and empty slots come last.

import { int, LANE, lane, setLane } from "./memory";
import { n, order, slotOf, slots } from "./state";
import { leaves, touchLeaf } from "./tree";

export const CAPACITY = 8;

export function itemIn(slot: i32): i32 {
  return <i32>load<u16>(slots + (slot << 1)) - 1;
}

export function slotOfItem(item: i32): i32 {
  return <i32>lane(slotOf, item);
}

function contentsOf(leaf: i32): v128 {
  return v128.load(slots + (leaf << 4));
}

export function lengthOf(leaf: i32): i32 {
  return popcnt(i16x8.bitmask(i16x8.gt_s(contentsOf(leaf), i16x8.splat(0))));
}

/** Puts the item in place of what the slot holds. */
export function assign(slot: i32, item: i32): void {
  store<u16>(slots + (slot << 1), item + 1);
  setLane(slotOf, item, <Lane>slot);
  touchLeaf(slot >> 3);
}

function rewrite(leaf: i32, contents: v128): void {
  v128.store(slots + (leaf << 4), contents);
  const before = slotOf - LANE;
  const first = <Lane>(leaf << 3);
  setLane(before, i16x8.extract_lane_u(contents, 0), first);
  setLane(before, i16x8.extract_lane_u(contents, 1), first + 1);
  setLane(before, i16x8.extract_lane_u(contents, 2), first + 2);
  setLane(before, i16x8.extract_lane_u(contents, 3), first + 3);
  setLane(before, i16x8.extract_lane_u(contents, 4), first + 4);
  setLane(before, i16x8.extract_lane_u(contents, 5), first + 5);
  setLane(before, i16x8.extract_lane_u(contents, 6), first + 6);
  setLane(before, i16x8.extract_lane_u(contents, 7), first + 7);
  touchLeaf(leaf);
}

/** A mask of the slots before this index. */
function isBefore(index: i32): v128 {
  return i16x8.gt_s(i16x8.splat(<i16>index), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
}

function take(leaf: i32, index: i32): void {
  const contents = contentsOf(leaf);
  const closed = i16x8.shuffle(contents, i16x8.splat(0), 1, 2, 3, 4, 5, 6, 7, 8);
  inline.always(rewrite(leaf, v128.bitselect(contents, closed, isBefore(index))));
}

function put(item: i32, leaf: i32, index: i32): void {
  const contents = contentsOf(leaf);
  const opened = i16x8.shuffle(i16x8.splat(0), contents, 7, 8, 9, 10, 11, 12, 13, 14);
  const rest = v128.bitselect(i16x8.splat(<i16>(item + 1)), opened, isBefore(index + 1));
  inline.always(rewrite(leaf, v128.bitselect(contents, rest, isBefore(index))));
}

/** Moves the item in slot `from` to stand before what is now at this index of the leaf. */
export function shift(from: i32, leaf: i32, index: i32): void {
  let item = itemIn(from);
  const source = from >> 3;
  inline.always(take(source, from & 7));
  index -= <i32>(leaf === source) & <i32>(index > (from & 7));
  // A full leaf hands its outermost item on, toward the one that has just got room.
  while (lengthOf(leaf) === CAPACITY) {
    const isLeftward = leaf > source;
    if (index !== (isLeftward ? 0 : CAPACITY)) {
      const edge = isLeftward ? 0 : CAPACITY - 1;
      const outermost = itemIn(leaf * CAPACITY + edge);
      take(leaf, edge);
      put(item, leaf, index - <i32>isLeftward);
      item = outermost;
    }
    leaf += isLeftward ? -1 : 1;
    index = isLeftward ? lengthOf(leaf) : 0;
  }
  inline.always(put(item, leaf, index));
}

/** Cuts `order` into leaves of equal length. */
export function layOutLeaves(): void {
  memory.fill(slots, 0, 16 * leaves);
  for (let leaf = 0, at = 0; leaf < leaves; leaf++) {
    for (let slot = leaf * CAPACITY; at * leaves < (leaf + 1) * n; slot++) assign(slot, int(order, at++));
  }
}

export function writeOrder(): void {
  const one = i32x4.splat(1);
  for (let leaf = 0, end = order; leaf < leaves; end += 4 * lengthOf(leaf++)) {
    v128.store(end, i32x4.sub(i32x4.extend_low_i16x8_u(contentsOf(leaf)), one));
    v128.store(end, i32x4.sub(i32x4.extend_high_i16x8_u(contentsOf(leaf)), one), 16);
  }
}

/**
 * Moves make some leaves long, and those are both touched more often and slower to summarise. This lays all out anew
 * once their mean square exceeds the least possible by the given factor.
 */
export function evenOut(tolerated: f64): void {
  let squares = 0;
  for (let leaf = 0; leaf < leaves; leaf++) squares += lengthOf(leaf) * lengthOf(leaf);
  if (<f64>squares * leaves <= tolerated * n * n) return;
  writeOrder();
  layOutLeaves();
}
