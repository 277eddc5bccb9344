import fc from "fast-check";
import { createRandom, lop } from "../../../src/index.js";

/** Ways to draw one weight, from plateaus to numbers that need the 64-bit kernel. */
export const WEIGHTS = {
  plateaus: (random) => (random.int(4) === 0 ? 1 : 0),
  signed: (random) => random.int(201) - 100,
  small: (random) => random.int(3) * 1500,
  nearOverflow: (random) => random.int(2) * (2 ** 28 + random.int(5)),
  large: (random) => random.int(10) * 1e11 + random.int(3),
  eighths: (random) => random.int(80) / 8,
};

export function randomMatrix(n, weight, seed) {
  const random = createRandom(seed, "matrix");
  return lop.from(Array.from({ length: n }, () => Array.from({ length: n }, () => weight(random))));
}

export const seeds = fc.integer({ min: 0, max: 2 ** 30 });

/** Instances whose sums are exact in doubles, so that results can be compared for equality. */
export const exactInstances = (maxN) =>
  fc
    .tuple(fc.integer({ min: 2, max: maxN }), fc.constantFrom(...Object.values(WEIGHTS)), seeds)
    .map(([n, weight, seed]) => randomMatrix(n, weight, seed));

/** Equation 3, as written. */
export function naiveValue({ n, weights }, order) {
  let total = 0;
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) total += weights[order[i] * n + order[j]];
  return total;
}

export function naiveInsertion(order, from, to) {
  return Array.from(order).toSpliced(from, 1).toSpliced(to, 0, order[from]);
}
