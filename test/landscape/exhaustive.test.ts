import { expect, test } from "vitest";
import { landscapeOf } from "../../src/core/problem.js";
import { autocorrelation, exhaustive, lop, maxcut, qubo, tsp } from "../../src/index.js";
import { allOrders, referenceLandscapes } from "../support.js";
import {
  about,
  bitLandscape,
  expectSound,
  matrix,
  ones,
  plain,
  reference,
  referenceInstance,
  valuesOf,
} from "./examples.js";

test.each(referenceLandscapes)("every figure of $name matches the reference", async (expected) => {
  const { name, matrix: rows, neighborhoods, ...overall } = expected;
  for (const [neighborhood, { autocorrelationByLag, ...counts }] of Object.entries(neighborhoods)) {
    const result = await exhaustive(lop.from(rows), { neighborhood });
    expect(valuesOf(result)).toMatchObject(about({ ...overall, ...counts, autocorrelation: autocorrelationByLag[0] }));
    expect(Object.values(result.measures).map(({ method }) => method)).not.toContain("sampled");
    const { byLag } = await autocorrelation(lop.from(rows), { neighborhood, lags: 5, samples: 2 });
    expect(byLag.map(({ exact }) => exact)).toEqual(autocorrelationByLag.map((rho) => expect.closeTo(rho, 12)));
  }
});

test("basins and edges are those of climbing from every solution and after every kick", async () => {
  const landscape = landscapeOf(referenceInstance("sparse-6"), { neighborhood: "swap" });
  const neighbors = (order) =>
    Array.from({ length: landscape.neighborhood.size }, (_, move) => {
      const next = [...order];
      landscape.neighborhood.apply(next, move);
      return next;
    });
  const ends = new Map();
  const climb = (order) => {
    const best = neighbors(order).reduce((a, b) => (landscape.value(b) > landscape.value(a) ? b : a), order);
    return best === order ? order.join() : climb(best);
  };
  for (const order of allOrders(6)) ends.set(order.join(), climb(order));

  const { optima, network } = await exhaustive(landscape);
  const plateauOf = new Map(optima.map(({ solution, plateau }) => [solution.join(), plateau]));
  const chances = {};
  for (const { solution, basin, plateau } of optima) {
    expect(basin).toBe([...ends.values()].filter((end) => end === solution.join()).length);
    for (const next of neighbors(solution)) {
      const isTwin = plateauOf.has(next.join()) && landscape.value(next) === landscape.value(solution);
      if (isTwin) expect(plateauOf.get(next.join())).toBe(plateau);
    }
    const kicks = neighbors(solution).flatMap(neighbors);
    for (const kicked of kicks) {
      const edge = [plateau, plateauOf.get(ends.get(kicked.join()))].join();
      chances[edge] = (chances[edge] ?? 0) + 1 / kicks.length / network.nodes[plateau].size;
    }
  }
  expect(Object.fromEntries(network.edges.map(({ from, to, weight }) => [[from, to].join(), weight]))).toEqual(
    about(chances),
  );
});

test("a trap has two funnels until the kick is long enough to leave it", async () => {
  const trap = bitLandscape(6, (x) => (ones(x) === 6 ? 10 : 5 - ones(x)));
  trap.space = landscapeOf(qubo.generate({ n: 6 })).space;
  const near = await exhaustive(trap);
  expect(valuesOf(near)).toMatchObject({ localOptima: 2, globalBasin: 7 / 64, funnels: 2, bestFunnelStrength: null });
  expect(near.network.nodes).toMatchObject([
    { value: 10, best: true, sink: true, funnel: 0 },
    { value: 5, best: false, sink: true, funnel: 1 },
  ]);
  const far = await exhaustive(trap, { kick: 5 });
  expect(valuesOf(far)).toMatchObject({ funnels: 1, bestFunnelStrength: 1 });
  expect(far.network.monotonic.edges).toEqual([{ from: 1, to: 0, weight: expect.closeTo(720 / 6 ** 5, 12) }]);
});

test("a plateau with a neutral way out is open", async () => {
  const steps = bitLandscape(4, (x) => Math.floor(ones(x) / 2));
  steps.space = landscapeOf(qubo.generate({ n: 4 })).space;
  // The optima have no ones (1), two (6, none next to another) or four (1).
  expect(valuesOf(await exhaustive(steps))).toMatchObject({
    localOptima: 8,
    strictLocalOptima: 1,
    plateaus: 8,
    openPlateaus: 7,
  });
});

test("values that differ only by rounding are ties", async () => {
  const { matrix: rows } = reference("sparse-6");
  const whole = (a, b) => rows[a][b] % 4;
  const expected = await exhaustive(matrix(6, whole));
  const result = await exhaustive(matrix(6, (a, b) => whole(a, b) / 10 + (a + b) / 7));
  const { mean, variance, optimum, meanStep, ...scaleFree } = valuesOf(expected);
  expect(valuesOf(result)).toMatchObject(about(scaleFree));
  expect(result.optima.map(({ basin }) => basin).sort()).toEqual(expected.optima.map(({ basin }) => basin).sort());
});

test("without fast paths, and minimising the negative, the story is the same", async () => {
  const landscape = landscapeOf(lop.generate({ n: 6, density: 0.3 }));
  const { mean, optimum, fitnessDistanceCorrelation, gradientShare, ...same } = valuesOf(await exhaustive(landscape));
  expect(same.globalOptima).toBeGreaterThan(1);
  expect(valuesOf(await exhaustive(plain(landscape, -1)))).toEqual(
    about({ ...same, mean: -mean, optimum: -optimum, fitnessDistanceCorrelation: -fitnessDistanceCorrelation }),
  );
});

test.each([
  [tsp.generate({ n: 7 }), 1 - 12 / 28],
  [maxcut.generate({ n: 8 }), 1 - 4 / 8],
])("enumerating tours and cuts gives their known autocorrelation", async (instance, rho) => {
  const { measures, optima } = await exhaustive(instance);
  expect(measures.autocorrelation.value).toBeCloseTo(rho, 12);
  expect(optima.reduce((sum, { basin }) => sum + basin, 0)).toBe(landscapeOf(instance).space.size);
});

test("a flat landscape is one plateau of optima, with reasons for what is undefined", async () => {
  const result = await exhaustive(matrix(5, (a, b) => (a + b) / 10));
  expectSound(result);
  expect(valuesOf(result)).toMatchObject({
    variance: 0,
    neutrality: 1,
    globalOptima: 120,
    strictLocalOptima: 0,
    plateaus: 1,
    funnels: 1,
  });
  expect(result.measures.autocorrelation.reason).toBe("the landscape is flat");
  expect(result.measures.fitnessDistanceCorrelation.reason).toBe("the landscape is flat");
});

test("too many solutions, an unnumbered space and a wrong gain are each refused by name", async () => {
  await expect(exhaustive(lop.generate({ n: 11 }))).rejects.toThrow(/39,916,800 solutions.*5,000,000.*sampled/);
  await expect(exhaustive(bitLandscape(4, ones))).rejects.toThrow(/no rank and unrank/);
  const wrong = { ...plain(landscapeOf(lop.generate({ n: 4 }))), gain: () => 1 };
  await expect(exhaustive(wrong)).rejects.toThrow(/gain and value disagree/);
});

test("a signal stops it part of the way", async () => {
  const stop = new AbortController();
  const call = exhaustive(lop.generate({ n: 10 }), {
    signal: stop.signal,
    onProgress: () => stop.abort(new Error("stopped")),
  });
  await expect(call).rejects.toThrow("stopped");
});
