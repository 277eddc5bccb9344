import fc from "fast-check";
import { expect, test } from "vitest";
import { createRandom } from "../../../src/core/random.js";
import { generate } from "../../../src/problems/lop/generate.js";
import { fromMatrix } from "../../../src/problems/lop/instance.js";
import { lopLandscape } from "../../../src/problems/lop/landscape.js";
import { objective } from "../../../src/problems/lop/objective.js";
import { lopStatistics } from "../../../src/problems/lop/statistics.js";
import { kendallDistance } from "../../../src/spaces/permutations.js";
import { allOrders, referenceLandscapes } from "../../support.js";

const square = (n, weight = fc.integer({ min: -9, max: 9 })) =>
  fc.array(fc.array(weight, { minLength: n, maxLength: n }), { minLength: n, maxLength: n }).map(fromMatrix);
const sizes = fc.integer({ min: 2, max: 5 });
const seeded = { seed: 1, numRuns: 40 };

const mean = (xs) => xs.reduce((a, b) => a + b) / xs.length;
const covariance = (xs, ys) => mean(xs.map((x, k) => x * ys[k])) - mean(xs) * mean(ys);
const correlation = (xs, ys) => covariance(xs, ys) / Math.sqrt(covariance(xs, xs) * covariance(ys, ys));

test.each(referenceLandscapes)("closed forms match enumeration on $name, at every lag", (reference) => {
  for (const [name, { autocorrelationByLag }] of Object.entries(reference.neighborhoods)) {
    const forms = lopLandscape(fromMatrix(reference.matrix), name).closedForms();
    expect(forms.mean).toBe(reference.mean);
    expect(forms.variance).toBeCloseTo(reference.variance, 8);
    autocorrelationByLag.forEach((rho, k) => {
      expect(forms.autocorrelation(k + 1)).toBeCloseTo(rho, 12);
    });
  }
});

test("with two items every step flips the value", () => {
  const instance = fromMatrix([
    [0, 3],
    [1, 0],
  ]);
  for (const name of ["insert", "swap", "adjacent"]) {
    const { autocorrelation } = lopLandscape(instance, name).closedForms();
    for (const lag of [1, 2, 3, 1000]) expect(autocorrelation(lag)).toBeCloseTo((-1) ** lag, 12);
  }
});

test("gains, one by one and all at once, equal the change of value", () => {
  const instances = fc.integer({ min: 2, max: 8 }).chain((n) => square(n));
  const property = fc.property(instances, fc.constantFrom("insert", "swap", "adjacent"), (instance, name) => {
    const landscape = lopLandscape(instance, name);
    const order = landscape.space.random(createRandom(3));
    const gains = new Float64Array(landscape.neighborhood.size);
    landscape.gains(order, gains);
    const changes = gains.map((_, move) => {
      const next = order.slice();
      landscape.neighborhood.apply(next, move);
      return objective(instance, next) - objective(instance, order);
    });
    expect(gains).toEqual(changes);
    expect(gains.map((_, move) => landscape.gain(order, move))).toEqual(changes);
  });
  fc.assert(property, seeded);
});

test("the fitness-distance formula equals Pearson's correlation over all orders", () => {
  const property = fc.property(
    sizes.chain((n) => square(n)),
    (instance) => {
      const forms = lopLandscape(instance).closedForms();
      fc.pre(forms.variance > 0);
      const orders = allOrders(instance.n);
      const values = orders.map((order) => objective(instance, order));
      const distances = orders.map((order) => kendallDistance(order, orders[1]));
      expect(forms.fitnessDistanceCorrelation(orders[1])).toBeCloseTo(correlation(values, distances), 10);
    },
  );
  fc.assert(property, seeded);
});

test("running statistics equal enumeration part of the way along a morph", () => {
  const pairs = sizes.chain((n) => fc.tuple(square(n), square(n)));
  const property = fc.property(pairs, ([current, target]) => {
    const statistics = lopStatistics(current, target);
    const weights = current.weights.map((before, entry) => {
      if (entry % 2 === 0) return before;
      statistics.update({ entry, before, after: target.weights[entry] });
      return target.weights[entry];
    });
    const orders = allOrders(target.n);
    const values = orders.map((order) => objective({ ...target, weights }, order));
    const targets = orders.map((order) => objective(target, order));
    fc.pre(new Set(values).size > 1 && new Set(targets).size > 1);
    const forms = lopLandscape({ ...target, weights }).closedForms();
    expect(statistics.read()).toEqual({
      mean: expect.closeTo(mean(values), 10),
      variance: expect.closeTo(covariance(values, values), 8),
      autocorrelation: expect.closeTo(forms.autocorrelation(1), 12),
      gradientShare: expect.closeTo(forms.gradientShare, 12),
      targetCorrelation: expect.closeTo(correlation(values, targets), 10),
    });
    const [from, to] = [orders.length - 1, Math.floor(orders.length / 3)];
    expect(statistics.compare(orders[from], orders[to])).toEqual({
      distance: kendallDistance(orders[from], orders[to]),
      targetGain: targets[to] - targets[from],
    });
  });
  fc.assert(property, seeded);
});

test("a huge weight that comes and goes leaves no trace, and a flat landscape reads as flat", () => {
  const instance = fromMatrix([
    [0, 0.1, 0],
    [0, 0, 0],
    [0, 0, 0],
  ]);
  const statistics = lopStatistics(instance, instance);
  statistics.update({ entry: 2, before: 0, after: 1e9 + 0.3 });
  statistics.update({ entry: 2, before: 1e9 + 0.3, after: 0 });
  expect(statistics.read().variance).toBeCloseTo(0.0025, 12);
  statistics.update({ entry: 1, before: 0.1, after: 0 });
  expect(statistics.read()).toMatchObject({ variance: 0, autocorrelation: null, targetCorrelation: null });
});

test("so they do on a matrix that is too large for the cache, which is read in another order", () => {
  const landscape = lopLandscape(generate({ n: 257 }));
  const order = landscape.space.random(createRandom(1));
  const gains = new Float64Array(landscape.neighborhood.size);
  landscape.gains(order, gains);
  expect(gains.findIndex((gain, move) => gain !== landscape.gain(order, move))).toBe(-1);
});
