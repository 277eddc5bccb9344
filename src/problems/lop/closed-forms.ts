import type { ClosedForms, Solution } from "../../core/landscape.js";
import { power } from "../../core/math.js";
import type { Instance } from "../../core/problem.js";
import { PreciseSum } from "../../core/sum.js";
import { positionsOf } from "../../spaces/permutations.js";
import { adjacentStep, insertStep, pairWalk } from "./pair-walk.js";

// With D = H − Hᵀ: `pairs` is Σ D[a][b]² over a < b, and `rows` is the sum of the squared row sums of D.
// The variance over all orders is (pairs + rows)/12, and a covariance is the same with products for squares.

/** The share of the variance that sorting by row sum accounts for. */
export function gradientShareOf(n: number, pairs: number, rows: number): number {
  return Math.min(1, ((n + 1) * rows) / (n * (pairs + rows)));
}

function adjacentAtLagOne(n: number, share: number): number {
  return 1 - (12 * (1 - (share * n) / (n + 1))) / (n * (n - 1));
}

/** The autocorrelation at lag 1 over the (n − 1)² distinct insertions. */
export function insertAtLagOne(n: number, share: number): number {
  const ordered = 1 - (share * (n + 2) + (1 - share) * 2 * (n + 1)) / (n * (n - 1));
  return (n * ordered - adjacentAtLagOne(n, share)) / (n - 1);
}

/** A neighbourhood's autocorrelation by lag, given the number of items and the gradient share. */
export type Curve = (n: number, share: number) => (lag: number) => number;

function walked(atLagOne: typeof insertAtLagOne, step: typeof insertStep): Curve {
  return (n, share) => {
    let curve: ((lag: number) => number) | undefined;
    return (lag) => {
      if (lag === 1) return atLagOne(n, share);
      curve ??= pairWalk(step, n, share);
      return curve(lag);
    };
  };
}

export const insertCurve: Curve = walked(insertAtLagOne, insertStep);
export const adjacentCurve: Curve = walked(adjacentAtLagOne, adjacentStep);
export const swapCurve: Curve = (n, share) => (lag) =>
  share * power(1 - 2 / (n - 1), lag) + (n > 2 ? (1 - share) * power(1 - 4 / (n - 1), lag) : 0);

/** Exact statistics over all n! orders, in O(n²). */
export function lopClosedForms({ n, weights }: Instance, curve: Curve): ClosedForms {
  const total = new PreciseSum();
  const rowSums = new Float64Array(n);
  let pairs = 0;
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) {
      const difference = weights[a * n + b] - weights[b * n + a];
      total.add(weights[a * n + b]);
      total.add(weights[b * n + a]);
      pairs += difference ** 2;
      rowSums[a] += difference;
      rowSums[b] -= difference;
    }
  }
  const rows = rowSums.reduce((sum, rowSum) => sum + rowSum ** 2, 0);
  const moments = { mean: total.value / 2, variance: (pairs + rows) / 12 };
  if (pairs === 0) return moments;

  // Kendall's distance to one order is an LOP objective too, with D[a][b] the sign of the difference of positions.
  const fitnessDistanceCorrelation = (reference: Solution): number => {
    const positions = positionsOf(reference);
    let cross = 0;
    for (let a = 0; a < n; a++) {
      cross += rowSums[a] * (2 * positions[a] - (n - 1));
      for (let b = 0; b < n; b++) cross += positions[a] > positions[b] ? weights[a * n + b] - weights[b * n + a] : 0;
    }
    return Math.max(-1, Math.min(1, cross / Math.sqrt(((pairs + rows) * n * (n - 1) * (2 * n + 5)) / 6)));
  };
  const gradientShare = gradientShareOf(n, pairs, rows);
  const autocorrelation = curve(n, gradientShare);
  // Reversing an order mirrors its value about the mean, so there is no skew.
  return {
    ...moments,
    skewness: 0,
    gradientShare,
    spectrum: [gradientShare, 1 - gradientShare],
    autocorrelation,
    fitnessDistanceCorrelation,
  };
}
