// What a figure and the explorer say of a peak and of its saddle, line by line.
import { type BarrierTree, isUnfinished, type Peak } from "../landscape/barriers/tree.js";
import type { LandscapeView } from "./mountains.js";

const exactly = (value: number | null): string =>
  Number(value).toLocaleString("en", Number.isInteger(value) ? {} : { maximumSignificantDigits: 8 });

/** The best peak, and those that tie with it. */
export function bestPeaks({ peaks }: BarrierTree): Peak[] {
  const [{ value: best }] = peaks;
  const tolerance = Number.isInteger(best) ? 0 : 1e-12 * Math.abs(best);
  return peaks.filter(({ value }) => Math.abs(value - best) <= tolerance);
}

export function peakText({ tree, scale }: LandscapeView, peak: Peak): string[] {
  const { id, value, barrier, basin } = scale.peak(peak);
  const isExact = tree.method === "exact";
  const best = `${barrier === null ? "The" : "Tied for the"} best${isExact ? "" : " found"}`;
  return [
    `Peak ${id}`,
    `Value: ${exactly(value)}`,
    ...(bestPeaks(tree).includes(peak) ? [best] : []),
    ...(barrier === null ? [] : [`Barrier: ${isExact ? "" : "at most "}${exactly(barrier)}`]),
    ...(basin === null ? [] : [`Basin: ${exactly(basin)} solutions`]),
  ];
}

/** Of a sampled saddle. */
export function saddleText({ tree, scale }: LandscapeView, peak: Peak): string[] {
  const { id, saddle, barrier, settled } = scale.peak(peak);
  return [
    `Saddle of peak ${id}: ${exactly(saddle)} or better`,
    `Barrier: at most ${exactly(barrier)}`,
    ...(settled ? ["Settled: a long search found no better way"] : []),
    ...(isUnfinished(tree, peak) ? ["Unfinished: the valley may be far shallower"] : []),
  ];
}
