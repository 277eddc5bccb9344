// Under swaps the QAP is a sum of three elementary landscapes (Chicano, Luque and Alba, 2012). Each matrix splits into
// parts that no permutation mixes, and each part of A interacts only with the same part of B.

import type { ClosedForms } from "../../core/landscape.js";
import { power } from "../../core/math.js";
import type { RunningStatistics } from "../../core/morph.js";
import type { Instance } from "../../core/problem.js";
import { correlation } from "../pairwise/products.js";
import { recomputedStatistics } from "../pairwise/recomputed.js";
import { matricesOf } from "./matrices.js";

interface Parts {
  diagonalMean: number;
  offDiagonalMean: number;
  /** One number an item, with mean 0: from the diagonal, from the symmetric part, and from the antisymmetric part. */
  firstOrder: Float64Array[];
  /** What those leave of the symmetric and of the antisymmetric part. */
  symmetric: Float64Array;
  antisymmetric: Float64Array;
}

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, k) => sum + value * b[k], 0);

function partsOf(matrix: Float64Array, n: number): Parts {
  const [diagonal, sums, balances] = [0, 1, 2].map(() => new Float64Array(n));
  for (let i = 0; i < n; i++) {
    diagonal[i] = matrix[i * n + i];
    for (let j = 0; j < n; j++) {
      if (i === j) continue;
      sums[i] += (matrix[i * n + j] + matrix[j * n + i]) / 2;
      balances[i] += (matrix[i * n + j] - matrix[j * n + i]) / 2;
    }
  }
  const [diagonalMean, meanSum] = [diagonal, sums].map((values) => values.reduce((sum, value) => sum + value) / n);
  const offDiagonalMean = meanSum / (n - 1);
  const effects = sums.map((sum) => (n > 2 ? (sum - meanSum) / (n - 2) : 0));
  const potentials = balances.map((balance) => balance / n);
  const rest = (of: (i: number, j: number) => number): Float64Array =>
    matrix.map((_, entry) => (entry % (n + 1) === 0 ? 0 : of(Math.floor(entry / n), entry % n)));
  return {
    diagonalMean,
    offDiagonalMean,
    firstOrder: [
      diagonal.map((value) => value - diagonalMean),
      effects.map((effect) => effect * Math.sqrt(2 * (n - 2))),
      potentials.map((potential) => potential * Math.sqrt(2 * n)),
    ],
    symmetric: rest((i, j) => (matrix[i * n + j] + matrix[j * n + i]) / 2 - offDiagonalMean - effects[i] - effects[j]),
    antisymmetric: rest((i, j) => (matrix[i * n + j] - matrix[j * n + i]) / 2 - potentials[i] + potentials[j]),
  };
}

type Split = [flows: Parts, distances: Parts];

function split(instance: Instance): Split {
  return matricesOf(instance).map((matrix) => partsOf(matrix, instance.n)) as Split;
}

/** The covariance of two instances' objectives, in each of the three elementary components. */
function covariances(n: number, [a, b]: Split, [c, d]: Split): number[] {
  let firstOrder = 0;
  for (const [r, u] of a.firstOrder.entries()) {
    for (const [t, v] of c.firstOrder.entries()) firstOrder += dot(u, v) * dot(b.firstOrder[r], d.firstOrder[t]);
  }
  const within = (part: "symmetric" | "antisymmetric", dimension: number): number =>
    dimension > 0 ? (dot(a[part], c[part]) * dot(b[part], d[part])) / dimension : 0;
  return [
    firstOrder / (n - 1),
    within("symmetric", (n * (n - 3)) / 2),
    within("antisymmetric", ((n - 1) * (n - 2)) / 2),
  ];
}

const total = (values: number[]): number => values.reduce((sum, value) => sum + value);

function formsFrom(instance: Instance, parts: Split): ClosedForms & { mean: number; variance: number } {
  const { n } = instance;
  const [a, b] = parts;
  const mean = n * a.diagonalMean * b.diagonalMean + n * (n - 1) * a.offDiagonalMean * b.offDiagonalMean;
  const variances = covariances(n, parts, parts);
  const variance = total(variances);
  const [flows, distances] = matricesOf(instance);
  // What the subtractions above leave of a flat landscape is rounding.
  if (variance <= 1e-30 * dot(flows, flows) * dot(distances, distances)) return { mean, variance: 0 };
  const shares = variances.map((part) => Math.max(0, part) / variance);
  const decays = [1 - 2 / (n - 1), 1 - 4 / n, 1 - 4 / (n - 1)];
  return {
    mean,
    variance,
    gradientShare: shares[0],
    spectrum: [shares[0], shares[1] + shares[2]],
    autocorrelation: (lag) => total(shares.map((share, k) => share && share * power(decays[k], lag))),
    // Hamming's distance is of the first order, with a variance of 1.
    fitnessDistanceCorrelation(reference) {
      const matched = a.firstOrder.map((u, r) =>
        u.reduce((sum, value, i) => sum + value * b.firstOrder[r][reference[i]], 0),
      );
      return correlation(-total(matched) / (n - 1), variance, 1) ?? undefined;
    },
  };
}

export function qapClosedForms(instance: Instance): ClosedForms {
  return formsFrom(instance, split(instance));
}

export function qapStatistics(initial: Instance, target: Instance): RunningStatistics {
  const goal = split(target);
  return recomputedStatistics(initial, formsFrom(target, goal).variance, (current) => {
    const parts = split(current);
    return { ...formsFrom(current, parts), covariance: total(covariances(target.n, parts, goal)) };
  });
}
