// @module-tag slow
import { expect, test } from "vitest";
import { landscapeOf, lop, measureLandscape } from "../../src/index.js";
import { about, bitLandscape, expectSound, matrix, plain, valuesOf } from "./examples.js";

test.each([5, 30])("a flat landscape of %i items has reasons where it has no values", async (n) => {
  const result = await measureLandscape(
    matrix(n, (a, b) => (a + b) / 10),
    { samples: 20 },
  );
  expectSound(result);
  expect(valuesOf(result)).toMatchObject({
    variance: 0,
    neutrality: 1,
    evolvability: 0,
    informationContent: 0,
    autocorrelation: null,
    fitnessDistanceCorrelation: null,
    dispersion: null,
  });
});

test("sampling alone finds a flat landscape to be flat", async () => {
  const result = await measureLandscape(
    bitLandscape(5, () => 0.3),
    { samples: 20 },
  );
  expectSound(result);
  expect(result.measures.autocorrelation).toMatchObject({ value: null, reason: "every sampled value is the same" });
});

test.each([false, true])("two items give exact values (exhaustive: %s)", async (exhaustive) => {
  const result = await measureLandscape(
    matrix(2, (a) => 3 - 2 * a),
    { exhaustive },
  );
  expectSound(result);
  expect(valuesOf(result)).toMatchObject(
    about({
      mean: 2,
      variance: 1,
      autocorrelation: -1,
      correlationLength: null,
      neutrality: 0,
      evolvability: 0.5,
      fitnessDistanceCorrelation: -1,
      optimum: 3,
      localOptima: 1,
    }),
  );
});

test.each([1, 2, 3])("%i samples give a value or a reason, and never NaN", async (samples) => {
  const result = await measureLandscape(lop.generate({ n: 8 }), { samples, exact: false });
  expectSound(result);
  // Three values may look skewed, which withholds the interval.
  if (samples < 3) expect(result.measures.mean.low === null).toBe(samples === 1);
});

test("minimising the negative changes only the signs of values", async () => {
  const landscape = landscapeOf(lop.generate({ n: 7, density: 0.4 }), { neighborhood: "adjacent" });
  const highest = valuesOf(await measureLandscape(plain(landscape), { samples: 50 }));
  const lowest = valuesOf(await measureLandscape(plain(landscape, -1), { samples: 50 }));
  for (const name of [
    "mean",
    "skewness",
    "optimum",
    "optimaValue",
    "fitnessDistanceCorrelation",
    "optimaFitnessDistanceCorrelation",
  ])
    highest[name] *= -1;
  expect(lowest).toEqual(about(highest));
});
