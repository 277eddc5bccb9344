// A barrier tree laid out from left to right, so that the valley between two neighbours is their saddle.
import type { BarrierTree, Peak } from "../landscape/barriers/tree.js";

export interface PlacedPeak {
  peak: Peak;
  /** From 0 to 1. */
  x: number;
}

export interface Skyline {
  peaks: PlacedPeak[];
  /** Between each peak and the next: the peak whose saddle joins the two. */
  valleys: Peak[];
  /** The peaks that were left out. */
  pruned: number;
}

export interface Pruning {
  /** Peaks with a lower barrier are left out. */
  minBarrier: number;
  most: number;
  /** The ids of peaks that stay whatever their barrier. */
  keep: number[];
}

/** The peaks that stand out most, and all that they hang from. */
function prominent({ peaks }: BarrierTree, { minBarrier, most, keep }: Pruning, floor: number): Peak[] {
  const byId = new Map(peaks.map((peak) => [peak.id, peak]));
  const isInView = (value: number): boolean =>
    Math.abs(peaks[0].value - value) < 0.95 * Math.abs(peaks[0].value - floor);
  const high = peaks.filter(({ barrier, value }) => barrier !== null && barrier >= minBarrier && isInView(value));
  // Of very many, the lowest peaks go first, and not the least prominent, so that the top of the landscape is whole.
  const kept = new Set([peaks[0], ...high.slice(0, most - 1), ...keep.flatMap((id) => byId.get(id) ?? [])]);
  for (const { parent } of kept) if (parent !== null) kept.add(byId.get(parent) as Peak);
  return peaks.filter((peak) => kept.has(peak));
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Each peak gathers its children around it, the nearest joined first. A child goes to the side where it stood in
 * `earlier`, a neighbouring moment, and otherwise to the shorter side, which keeps the best peak in the middle.
 */
function arrange(peak: Peak, all: Peak[], earlier: Map<number, number>): { order: Peak[]; valleys: Peak[] } {
  const height = (child: Peak): number => Math.abs(peak.value - Number(child.saddle));
  const placeOf = (peaks: Peak[]): number => mean(peaks.flatMap(({ id }) => earlier.get(id) ?? []));
  let [order, valleys]: Peak[][] = [[peak], []];
  for (const child of all.filter(({ parent }) => parent === peak.id).sort((a, b) => height(a) - height(b))) {
    const branch = arrange(child, all, earlier);
    const side = placeOf(branch.order) - placeOf(order) || 2 * order.indexOf(peak) + 1.5 - order.length;
    order = side > 0 ? [...order, ...branch.order] : [...branch.order, ...order];
    valleys = side > 0 ? [...valleys, child, ...branch.valleys] : [...branch.valleys, child, ...valleys];
  }
  return { order, valleys };
}

/** Places in the given order, each near where it is wanted, at least so far apart and from the edges. */
function spread(wanted: number[], gaps: number[]): number[] {
  const [pushedRight, pushedLeft] = [[...wanted], [...wanted]];
  const last = wanted.length - 1;
  const rightward = (places: number[]): void => {
    for (let k = 0; k <= last; k++) places[k] = Math.max(places[k], (places[k - 1] ?? 0) + gaps[k]);
  };
  const leftward = (places: number[]): void => {
    for (let k = last; k >= 0; k--) places[k] = Math.min(places[k], (places[k + 1] ?? 1) - gaps[k + 1]);
  };
  for (const pass of [rightward, leftward]) pass(pushedRight);
  for (const pass of [leftward, rightward]) pass(pushedLeft);
  return wanted.map((_, k) => (pushedRight[k] + pushedLeft[k]) / 2);
}

/** `floor` is the value at the foot of the picture. With `earlier`, peaks stay near the places that they have there. */
export function skylineOf(tree: BarrierTree, pruning: Pruning, floor: number, earlier?: Skyline): Skyline {
  const kept = prominent(tree, pruning, floor);
  const places = new Map(earlier?.peaks.map(({ peak, x }) => [peak.id, x]));
  const { order, valleys } = arrange(kept[0], kept, places);
  const flank = (peak: Peak | undefined, level: number): number => {
    if (!peak) return 0;
    // Where basins are known a peak is as wide as the root of its basin, and otherwise its flanks slope alike.
    const drop = Math.min(Math.abs(peak.value - level) / Math.abs(kept[0].value - floor), 1);
    return peak.basin === null ? 0.05 + drop ** 0.7 : Math.sqrt(peak.basin / Number(kept[0].basin)) + 0.15;
  };
  const lengths = [...order, undefined].map((peak, k) => {
    const level = valleys[k - 1]?.saddle ?? floor;
    return flank(order[k - 1], level) + flank(peak, level);
  });
  const total = lengths.reduce((sum, length) => sum + length);
  let x = 0;
  const own = order.map((_, k) => {
    x += lengths[k] / total;
    return x;
  });
  const wanted = order.map(({ id }, k) => 0.3 * own[k] + 0.7 * (places.get(id) ?? own[k]));
  const xs = spread(
    wanted,
    lengths.map((length) => (0.7 * length) / total),
  );
  return { peaks: order.map((peak, k) => ({ peak, x: xs[k] })), valleys, pruned: tree.peaks.length - kept.length };
}
