// @module-tag slow
import { expect, test } from "vitest";
import { bits, landscapeFrom, landscapeOf, nk, valueDistribution } from "../../src/index.js";

const N = 16;
const SEEDS = 100;
const smooth = landscapeOf(nk.generate({ n: N, k: 3, seed: 1 }));
const heights = Array.from({ length: 2 ** N }, (_, code) =>
  smooth.value(Int32Array.from({ length: N }, (_, bit) => (code >> bit) & 1)),
);

function momentsOf(values) {
  const average = (term) => values.reduce((sum, value) => sum + term(value), 0) / values.length;
  const mean = average((value) => value);
  const [variance, third, fourth] = [2, 3, 4].map((order) => average((value) => (value - mean) ** order));
  return { mean, variance, skewness: third / variance ** 1.5, kurtosis: fourth / variance ** 2 - 3 };
}

/** For exp(c · (NK − ½)) and each moment: in how many seeds an interval is given, and in how many it misses. */
async function coverage(c, samples) {
  const values = heights.map((height) => Math.exp(c * (height - 0.5)));
  const valueAt = (solution) => values[solution.reduce((code, bit, k) => code + (bit << k), 0)];
  const landscape = landscapeFrom(valueAt, { space: bits(N) });
  const exact = Object.entries(momentsOf(values));
  const counts = Object.fromEntries(exact.map(([name]) => [name, { given: 0, missed: 0 }]));
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { measures } = await valueDistribution(landscape, { seed, samples, exact: false });
    for (const [name, truth] of exact) {
      const { value, low, high, note } = measures[name];
      expect(value).toEqual(expect.any(Number));
      if (low === null) expect(note).toMatch(/^cannot tell/);
      else counts[name].given++;
      if (low !== null && (truth < low || truth > high)) counts[name].missed++;
    }
  }
  return counts;
}

// 50 samples are what a cap of 1,000 evaluations leaves to the moments in measureLandscape, and 2,000 the default.
test.each([3, 10, 25].flatMap((c) => [50, 2000].map((samples) => [c, samples])))(
  "with a skew of c = %i and %i samples, intervals cover 90 percent or are withheld",
  async (c, samples) => {
    const counts = await coverage(c, samples);
    for (const [name, { given, missed }] of Object.entries(counts)) {
      expect(missed, name).toBeLessThanOrEqual(0.1 * (given > SEEDS / 2 ? given : SEEDS));
    }
    // Withholding everything would pass too.
    if (samples === 2000 && c <= 10)
      expect(Math.min(counts.mean.given, counts.variance.given)).toBeGreaterThan(SEEDS / 2);
  },
);

test("a function without skew keeps all its intervals", async () => {
  const counts = await coverage(0.01, 2000);
  expect(Object.values(counts).map(({ given }) => given)).toEqual([SEEDS, SEEDS, SEEDS, SEEDS]);
});
