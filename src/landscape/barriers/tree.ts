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
  /** In a sampled tree: solutions that lead to its parent by single moves, of which the worst is at the saddle. */
  path?: number[][];
}

/** The measures of a barrier tree. In a sampled tree they hold for the peaks that were found. */
export interface BarrierMeasures {
  /** The number of peaks. */
  peaks: Measure;
  /** The highest barrier of a peak that is worse than the best, in units of value. Annealing must cool more slowly the greater it is. */
  depth: Measure;
  /** With `from`: how much worse than that solution a path must get, to reach a better peak. */
  escapeBarrier: Measure;
  /** With `from`: the distance to the nearest better peak. */
  escapeDistance: Measure;
  /** In a sampled tree: the share by which the barriers' sum fell during the second half of the effort. Near 0, they have settled. */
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
}

export type TreeParts = Omit<BarrierTree, "measures" | "sense">;

const BOUND = "an upper bound: more effort may lower it";

/** The peaks that are better than this value. */
export function betterPeaks(landscape: Landscape, peaks: Peak[], value: number): Peak[] {
  return peaks.filter((peak) => signOf(landscape) * (peak.value - value) > toleranceAt(landscape, value));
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
  const measures: Measures = {
    peaks: measure(peaks.length, "the peaks in the sample"),
    depth: measure(
      lesser.reduce((most, { barrier }) => Math.max(most, barrier ?? 0), 0),
      "of the peaks in the sample, by upper bounds",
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
