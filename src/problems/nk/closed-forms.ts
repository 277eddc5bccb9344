// A table's Walsh terms involve only its own bits. Terms of the same bits add up, and all others are uncorrelated.

import type { ClosedForms } from "../../core/landscape.js";
import { power } from "../../core/math.js";
import type { RunningStatistics } from "../../core/morph.js";
import type { Instance } from "../../core/problem.js";
import { walshTransform } from "../../core/walsh.js";
import { correlation } from "../pairwise/products.js";
import { recomputedStatistics } from "../pairwise/recomputed.js";
import { layoutOf, memoized } from "./layout.js";

interface Terms {
  /** By entry: the term to which that coefficient of its table belongs. Term 0 is the mean. */
  ofEntry: Int32Array;
  /** By term: its bits. */
  bits: number[][];
}

const termsOf = memoized((loci: Int32Array, width: number): Terms => {
  const ids = new Map<string, number>();
  const bits: number[][] = [];
  const ofEntry = new Int32Array((loci.length / width) << width).map((_, entry) => {
    const first = (entry >> width) * width;
    const involved = Array.from(loci.subarray(first, first + width))
      .filter((_, k) => (entry >> k) & 1)
      .sort((a, b) => a - b);
    const key = involved.join();
    if (!ids.has(key)) ids.set(key, bits.push(involved) - 1);
    return ids.get(key) as number;
  });
  return { ofEntry, bits };
});

function coefficientsOf(instance: Instance): Float64Array {
  const { loci, width, rows } = layoutOf(instance);
  const { ofEntry, bits } = termsOf(loci, width);
  const transformed = instance.weights.slice();
  for (let first = 0; first < transformed.length; first += rows)
    walshTransform(transformed.subarray(first, first + rows));
  const coefficients = new Float64Array(bits.length);
  for (const [entry, term] of ofEntry.entries()) coefficients[term] += transformed[entry];
  return coefficients.map((sum) => sum / instance.n);
}

function formsFrom(instance: Instance, coefficients: Float64Array): ClosedForms & { mean: number; variance: number } {
  const { n } = instance;
  const { loci, width } = layoutOf(instance);
  const { bits } = termsOf(loci, width);
  const variances = new Array<number>(width).fill(0);
  for (let term = 1; term < bits.length; term++) variances[bits[term].length - 1] += coefficients[term] ** 2;
  const moments = { mean: coefficients[0], variance: variances.reduce((sum, part) => sum + part) };
  if (moments.variance === 0) return moments;
  const spectrum = variances.map((part) => part / moments.variance);
  return {
    ...moments,
    spectrum,
    gradientShare: spectrum[0],
    autocorrelation: (lag) => spectrum.reduce((sum, share, k) => sum + share * power(1 - (2 * (k + 1)) / n, lag), 0),
    // Hamming's distance is correlated only with the terms of a single bit.
    fitnessDistanceCorrelation(reference) {
      const covariance = bits.reduce(
        (sum, involved, term) =>
          involved.length === 1 ? sum - coefficients[term] * (reference[involved[0]] - 0.5) : sum,
        0,
      );
      return correlation(covariance, moments.variance, n / 4) ?? undefined;
    },
  };
}

export function nkClosedForms(instance: Instance): ClosedForms {
  return formsFrom(instance, coefficientsOf(instance));
}

export function nkStatistics(initial: Instance, target: Instance): RunningStatistics {
  const goal = coefficientsOf(target);
  return recomputedStatistics(initial, formsFrom(target, goal).variance, (current) => {
    const coefficients = coefficientsOf(current);
    const covariance = coefficients.reduce((sum, own, term) => (term === 0 ? 0 : sum + own * goal[term]), 0);
    return { ...formsFrom(current, coefficients), covariance };
  });
}
