// The instance and the current solution.
//
// table[b][a] is what b gains by standing before a. Summing the rows in solution order gives every item's
// profile: up to a constant, the objective with that item put into each gap.

import { allocate, LANE, lane, STRIP } from "./memory";

export let n: i32 = 0;
/** A row has a lane an item, padded with zeros to whole strips. */
export let rowBytes: i32 = 0;
export let table: usize = 0;
/** The row before the table: where each profile starts. In unsigned lanes, high enough that it never falls below zero. */
export let bases: usize = 0;

// What follows describes the current solution. It lies in one block, so that one copy keeps or restores it.
export let block: usize = 0;
/** The block's length. The kept solution's block follows, so any address plus this is that of its kept copy. */
export let kept: i32 = 0;
/** One double. */
export let value: usize = 0;
/** The items in one run. During a climb only `slots` follows the moves. */
export let order: usize = 0;
/** The items of each leaf, and the slot that holds each item. */
export let slots: usize = 0;
export let slotOf: usize = 0;
/** Each item's profile at its own position. */
export let own: usize = 0;
/** The address of each node's summary. */
export let summaryOf: usize = 0;

export function allocateState(size: i32, leaves: i32, nodes: i32): void {
  n = size;
  rowBytes = (n * LANE + STRIP - 1) & -STRIP;
  bases = allocate(rowBytes);
  table = allocate(n * rowBytes);
  block = allocate(0);
  value = allocate(8);
  // Leaves are written whole, so their empty slots spill past the end of `order`, and before the start of `slotOf`.
  order = allocate((n + 8) * 4);
  slotOf = allocate(STRIP + rowBytes) + STRIP;
  slots = allocate(leaves * 16);
  own = allocate(rowBytes);
  summaryOf = allocate(nodes * 4);
  kept = <i32>(allocate(0) - block);
  allocate(kept);
}

export function rowOf(item: i32): usize {
  return table + item * rowBytes;
}

/** The true value of a sum of the item's lanes, which may have wrapped around. */
export function unwrapped(item: i32, sum: Lane): f64 {
  const base = lane(bases, item);
  return <f64>(<Lane>(base + sum)) - <f64>base;
}

export function addRow(profile: usize, item: i32, into: usize): void {
  const row = rowOf(item);
  for (let at = 0, end = rowBytes; at < end; at += 32) {
    v128.store(into + at, v128.add<Lane>(v128.load(profile + at), v128.load(row + at)));
    v128.store(into + at, v128.add<Lane>(v128.load(profile + at, 16), v128.load(row + at, 16)), 16);
  }
}
