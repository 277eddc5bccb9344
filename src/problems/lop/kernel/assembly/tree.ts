// A tree of summaries over the leaves, so that a move touches two leaves and their ancestors. Up to ten nodes stand at
// the top, and every node above the leaves has four children. Nodes are numbered from the top, level by level.
//
// Each node has two buffers. The kept solution's is never written, which makes going back to it free, whether all at
// once or a node at a time, as a climb undoes a kick.

import { lengthOf } from "./leaves";
import { allocate, int, LANE, lane, STRIP, setInt } from "./memory";
import { allocateState, bases, kept, rowBytes, rowOf, slots, summaryOf } from "./state";
import { bestGains, joinSummaries, summarizeRows } from "./summaries";

const LONGEST_MEAN_LEAF: f64 = 5;
const WIDEST_TOP = 10;

export let leaves: i32 = 0;
let top: i32 = 0;
let firstLeaf: i32 = 0;
let buffers: usize = 0;

// Nodes whose summary is out of date. Leaves enter the queue first, so children always precede their parent.
let queue: usize = 0;
let queued: i32 = 0;
let isQueued: usize = 0;

export function allocateTree(size: i32): void {
  top = <i32>ceil(size / LONGEST_MEAN_LEAF);
  let leavesBeneath = 1;
  for (; top > WIDEST_TOP; top = (top + 3) / 4) leavesBeneath *= 4;
  leaves = top * leavesBeneath;
  firstLeaf = (leaves - top) / 3;
  const nodes = firstLeaf + leaves;
  // `touch` writes one slot past the last node queued.
  queue = allocate(4 * (nodes + 1));
  isQueued = allocate(4 * nodes);
  allocateState(size, leaves, nodes);
  buffers = allocate(nodes * 4 * rowBytes);
}

function touch(node: i32): void {
  setInt(queue, queued, node);
  queued += 1 - int(isQueued, node);
  setInt(isQueued, node, 1);
}

export function touchLeaf(leaf: i32): void {
  inline.always(touch(firstLeaf + leaf));
}

export function forgetTouches(): void {
  while (queued > 0) setInt(isQueued, int(queue, --queued), 0);
}

function firstChildOf(node: i32): i32 {
  return top + 4 * node;
}

/** Brings the touched summaries up to date. While the weights are unchanged, the kept ones can be `reused`. */
export function refresh(reused: bool): void {
  for (let k = 0; k < queued; k++) {
    const node = int(queue, k);
    const leaf = node - firstLeaf;
    // What a node is made of fills one vector: its items, or the addresses of its children's summaries.
    const parts = select<usize>(slots + 16 * leaf, summaryOf + 4 * firstChildOf(node), leaf >= 0);
    const old = <usize>int(summaryOf + kept, node);
    const first = buffers + node * 4 * rowBytes;
    const spare = first + select(2 * rowBytes, 0, old === first);
    const isNew = <i32>!reused | <i32>v128.any_true(v128.xor(v128.load(parts), v128.load(parts + kept)));
    setInt(summaryOf, node, <i32>select(spare, old, isNew));
    setInt(isQueued, node, 0);
    if (node >= top) inline.always(touch((node - top) >> 2));
    if (!isNew) continue;
    if (leaf >= 0) summarizeRows(parts, lengthOf(leaf), spare);
    else joinSummaries(int(parts, 0), int(parts, 1), int(parts, 2), int(parts, 3), spare);
  }
  queued = 0;
}

/** Writes every item's best gain, and returns the greatest in every lane. */
export function scan(gains: usize): v128 {
  refresh(true);
  return bestGains(summaryOf, top, gains);
}

/** The leaf in which `findPeak` ended. */
export let peakLeaf: i32 = 0;

/** The first gap at which the item's profile reaches `peak`, its maximum, as an index in `peakLeaf`. */
export function findPeak(item: i32, peak: Lane): i32 {
  const offset = item * LANE + ((item * LANE) & -STRIP);
  let node = 0;
  for (const summaries = summaryOf; ; node = firstChildOf(node)) {
    for (let at = int(summaries, node) + offset; load<Lane>(at, STRIP) !== peak; at = int(summaries, ++node) + offset) {
      peak -= load<Lane>(at);
    }
    if (node >= firstLeaf) break;
  }
  peakLeaf = node - firstLeaf;
  return inline.always(firstGapWith(item, peak, slots + 16 * (node - firstLeaf)));
}

/** Looks at every slot of the leaf, even the empty ones: that is quicker than a branch that cannot be foreseen. */
function firstGapWith(item: i32, peak: Lane, leaf: usize): i32 {
  const row = rowOf(item) - LANE;
  const rest0 = peak - lane(bases, item);
  const rest1 = rest0 + lane(row, load<u16>(leaf, 0));
  const rest2 = rest1 + lane(row, load<u16>(leaf, 2));
  const rest3 = rest2 + lane(row, load<u16>(leaf, 4));
  const rest4 = rest3 + lane(row, load<u16>(leaf, 6));
  const rest5 = rest4 + lane(row, load<u16>(leaf, 8));
  const rest6 = rest5 + lane(row, load<u16>(leaf, 10));
  const rest7 = rest6 + lane(row, load<u16>(leaf, 12));
  const firstHalf = <i32>!rest0 | ((<i32>!rest1) << 1) | ((<i32>!rest2) << 2) | ((<i32>!rest3) << 3);
  const secondHalf = <i32>!rest4 | ((<i32>!rest5) << 1) | ((<i32>!rest6) << 2) | ((<i32>!rest7) << 3);
  return ctz(firstHalf | (secondHalf << 4) | (1 << 8));
}
