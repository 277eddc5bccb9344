import type { Lanes } from "./module.js";

/** How weights become the whole numbers that the kernel adds without error. */
export interface Precision {
  lanes: Lanes;
  /** A power of two, by which weights are multiplied before they are rounded. */
  scale: number;
  /** Gains up to this, in scaled units, come from that rounding. */
  leastGain: number;
  /** For unsigned lanes: the most that each item can lose by going after others. */
  bases?: Float64Array;
}

/** The narrowest lanes that hold every instance between the two sets of weights. */
export function choosePrecision(n: number, from: Float64Array, to: Float64Array): Precision {
  const losses = new Float64Array(n);
  const wins = new Float64Array(n);
  let total = 0;
  let isWhole = true;
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < n; b++) {
      if (a === b) continue;
      const ab = a * n + b;
      const ba = b * n + a;
      total += Math.max(Math.abs(from[ab]), Math.abs(to[ab]));
      isWhole &&= Number.isInteger(from[ab]) && Number.isInteger(to[ab]);
      const lead = Math.max(0, Math.max(from[ab], to[ab]) - Math.min(from[ba], to[ba]));
      losses[a] += lead;
      wins[b] += lead;
    }
  }
  const widestSpan = losses.reduce((widest, loss, item) => Math.max(widest, loss + wins[item]), 0);
  if (total > 2 ** 52 || !isWhole) {
    return { lanes: "float64", scale: 2 ** Math.min(1000, Math.floor(52 - Math.log2(total))), leastGain: 32 };
  }
  if (widestSpan < 2 ** 16) return { lanes: "uint16", scale: 1, leastGain: 0, bases: losses };
  return { lanes: widestSpan < 2 ** 31 ? "int32" : "float64", scale: 1, leastGain: 0 };
}
