// The instance and the current solution.
//
// table[b][a] is what b gains by standing before a. Summing the rows in solution order gives every item's
// profile: up to a constant, the objective with that item put into each gap.

import { allocate, LANE, STRIP } from "./memory";

export let n: i32 = 0;
/** A row has a lane an item, padded with zeros to whole strips. */
export let rowBytes: i32 = 0;
export let table: usize = 0;

// What follows describes the current solution. It lies in one block, so that one copy keeps or restores it.
export let block: usize = 0;
/** The block's length. The kept solution's block follows, so any address plus this is its kept twin. */
export let kept: i32 = 0;
/** One double. */
export let value: usize = 0;
export let order: usize = 0;
export let position: usize = 0;
/** Each item's profile at its own position. */
export let own: usize = 0;
/** The leaf that holds each item, and the position at which each leaf starts. */
export let leafOf: usize = 0;
export let leafStart: usize = 0;
/** The address of each node's summary. */
export let summaryOf: usize = 0;

export function allocateState(size: i32, leaves: i32, nodes: i32): void {
  n = size;
  rowBytes = (n * LANE + STRIP - 1) & -STRIP;
  table = allocate(n * rowBytes);
  block = allocate(0);
  value = allocate(8);
  order = allocate(n * 4);
  position = allocate(n * 4);
  own = allocate(rowBytes);
  leafOf = allocate(n * 4);
  leafStart = allocate((leaves + 1) * 4);
  summaryOf = allocate(nodes * 4);
  kept = <i32>(allocate(0) - block);
  allocate(kept);
}

export function rowOf(item: i32): usize {
  return table + item * rowBytes;
}
