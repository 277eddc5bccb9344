import { type Landscape, type Solution, signOf, toleranceAt } from "../../core/landscape.js";
import { exactMeasure, type Measure, type Measured, type Measures, undefinedMeasure } from "../../core/measure.js";
import { sampledMeasure } from "../estimates.js";
import type { PathOptions } from "./options.js";

export interface TreeOptions extends PathOptions {
  /** About how many peaks a sampled tree has, from 1 to 1,000. Default: 24. */
  samples?: number;
  /** A solution to measure the way out from, such as SMorph's. The tree holds the peak that it climbs to. */
  from?: Solution;
  /** More solutions whose peaks must be in the tree. */
  include?: readonly Solution[];
}

/** A local optimum, or a plateau of them, that cannot be left without getting worse. */
export interface Peak {
  /** Its place in the list, best first. Along a morph, a peak keeps its id from moment to moment instead. */
  id: number;
  solution: number[];
  value: number;
  /** The id of the best peak that can be reached from it without falling below its saddle. Null for the best. */
  parent: number | null;
  /** The best level at which it joins a better peak. In a sampled tree the true one may be better. Null for the best. */
  saddle: number | null;
  /** How much worse than the peak its saddle is. Null for the best. */
  barrier: number | null;
  /** The number of solutions from which a climb ends on it. Null in a sampled tree. */
  basin: number | null;
  /** In a sampled tree: the saddle as it was known after half of the effort. */
  earlierSaddle?: number;
  /** In a sampled tree: whether its way to the best peak has withstood a long search. If not, it may be far shallower. */
  settled?: boolean;
  /** In a sampled tree: solutions that lead to its parent by single moves, of which the worst is at the saddle. */
  path?: number[][];
}

/** The measures of a barrier tree. In a sampled tree they hold for the peaks that were found. */
export interface BarrierMeasures {
  /** The number of peaks. */
  peaks: Measure;
  /**
   * The highest barrier of a peak that is worse than the best, in units of value. Annealing must cool more slowly the
   * greater it is. A sampled one covers only the tree's peaks, so `from` and `include` change it. Its note says how low they reach.
   */
  depth: Measure;
  /** With `from`: how much worse than that solution a path must get, to reach a better peak. */
  escapeBarrier: Measure;
  /** With `from`: the distance to the nearest better peak. */
  escapeDistance: Measure;
  /** In a sampled tree: the share by which the barriers' sum fell during the second half of the effort. A search that is stuck also gives 0. */
  barrierDrift: Measure;
}

/** The peaks of a landscape, and the levels at which they join. */
export interface BarrierTree extends Measured<BarrierMeasures> {
  method: "exact" | "sampled";
  sense: "max" | "min";
  /** Best first. */
  peaks: Peak[];
  /** The solution of the option `from`, with the id of the peak that it climbs to. */
  from?: { solution: number[]; value: number; peak: number };
  /** For each solution of the option `include`, the id of the peak that it climbs to. */
  included: number[];
  /** @internal In the sampled trees of a morph: what a later search goes on from. */
  ways?: KnownWays;
}

/** How a peak's barrier has stood up to the search. Work is in sweeps. */
export interface Evidence {
  /** Each barrier that it has had, after so much work on the whole tree. */
  barriers: [work: number, barrier: number][];
  /** The barrier when it last fell by a tenth. */
  lastFall: number;
  /** The work that was spent on this peak in all, and since that fall. */
  spent: number;
  stalled: number;
}

/** @internal The routes behind a sampled tree. */
export interface KnownWays {
  work: number;
  /** For each peak after the best: a packed route to the better peak at the place `to`. `fitness` spares valuing it. */
  routes: { to: number; first: number[]; steps: number[]; fitness?: number[]; evidence?: Evidence }[];
}

export type TreeParts = Omit<BarrierTree, "measures" | "sense">;

/** A barrier under this share of the range of the peaks' values is too low to see in a picture. */
const VISIBLE = 0.02;

const BOUND = "an upper bound: more effort may lower it";

/** The peaks that are better than this value. */
export function betterPeaks(landscape: Landscape, peaks: Peak[], value: number): Peak[] {
  return peaks.filter((peak) => signOf(landscape) * (peak.value - value) > toleranceAt(landscape, value));
}

/** The least barrier that a picture of these peaks can show. */
function leastVisible(peaks: Peak[]): number {
  return VISIBLE * Math.abs(peaks[0].value - peaks[peaks.length - 1].value);
}

/** Whether this peak's valley is deep enough to see, and may be far shallower than is known. */
export function isUnfinished({ method, peaks }: BarrierTree, { settled, barrier }: Peak): boolean {
  return method === "sampled" && !settled && Number(barrier) > leastVisible(peaks);
}

/** The share of a tree's valleys, by their depths on the way to the best, that more search might still fill. */
export function doubtOf({ peaks }: BarrierTree): number {
  const gapOf = (value: number | null): number => Math.abs(peaks[0].value - (value ?? peaks[0].value));
  const least = leastVisible(peaks);
  const lowest = new Map<number | null, number>();
  let [doubtful, all] = [0, 0];
  for (const { id, parent, value, saddle, settled } of peaks) {
    lowest.set(id, Math.max(gapOf(saddle), lowest.get(parent) ?? 0));
    const depth = Math.max(least, Number(lowest.get(id)) - gapOf(value));
    all += depth;
    if (!settled) doubtful += depth - least;
  }
  return doubtful / (all || 1);
}

/** The tree with its measures. `distance` is from the solution `from` to the nearest better peak. */
export function measuredTree(
  landscape: Landscape,
  parts: TreeParts,
  distance: number,
  more: Measures = {},
): BarrierTree {
  const { method, peaks, from } = parts;
  const measure = (value: number, note: string): Measure =>
    method === "exact" ? exactMeasure(value) : sampledMeasure(value, null, null, note);
  const lesser = peaks.filter(({ value }) => betterPeaks(landscape, [peaks[0]], value).length > 0);
  const reach = Number(Math.abs(peaks[0].value - peaks[peaks.length - 1].value).toPrecision(6));
  const measures: Measures = {
    peaks: measure(peaks.length, "the peaks in the sample"),
    depth: measure(
      lesser.reduce((most, { barrier }) => Math.max(most, barrier ?? 0), 0),
      `at most this for the ${peaks.length} peaks in the sample, which reach ${reach} from the best value; other peaks may have more`,
    ),
  };
  if (from) {
    const better = new Set(betterPeaks(landscape, peaks, from.value));
    let peak = peaks[from.peak];
    let barrier = 0;
    for (; !better.has(peak) && peak.parent !== null; peak = peaks[peak.parent]) {
      barrier = Math.max(0, signOf(landscape) * (from.value - Number(peak.saddle)));
    }
    const none = undefinedMeasure(method, method === "exact" ? "no peak is better" : "no better peak was found");
    measures.escapeBarrier = better.size > 0 ? measure(barrier, BOUND) : none;
    measures.escapeDistance = better.size > 0 ? measure(distance, BOUND) : none;
  }
  return { ...parts, sense: landscape.sense, measures: { ...measures, ...more } };
}
