import { describe, expect, test } from "vitest";
import { checkProblem } from "../../../src/contracts/check-problem.js";
import { climberOf } from "../../../src/core/climber.js";
import { signOf } from "../../../src/core/landscape.js";
import { landscapeOf } from "../../../src/core/problem.js";
import { createRandom } from "../../../src/core/random.js";
import { cases, forMatrices } from "./cases.js";

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const covariance = (xs, ys, mx = mean(xs), my = mean(ys)) => mean(xs.map((x, k) => (x - mx) * (ys[k] - my)));
const pearson = (xs, ys) => covariance(xs, ys) / Math.sqrt(covariance(xs, xs) * covariance(ys, ys));
const isFlat = (values) => values.every((value) => value === values[0]);
const differing = (a, b) => Array.from(a.weights.keys()).filter((entry) => a.weights[entry] !== b.weights[entry]);
const withWeight = (instance, entry, weight) => ({ ...instance, weights: instance.weights.with(entry, weight) });

function neighborsOf({ neighborhood }, solution) {
  return Array.from({ length: neighborhood.size }, (_, move) => {
    const neighbor = Int32Array.from(solution);
    neighborhood.apply(neighbor, move);
    return neighbor;
  });
}

describe.each(cases)("$name", ({ api, min, solutions, define }) => {
  test("values follow the definition", () => {
    forMatrices(min, 9, 40, (rows, _, seed) => {
      const landscape = landscapeOf(api.from(rows));
      const solution = landscape.space.random(createRandom(seed));
      expect(landscape.value(solution)).toBe(define(rows, solution) + 0);
    });
  });

  test("it keeps every contract, through changes of weight", { tags: "slow" }, () => {
    forMatrices(min, 14, 40, (rows, other, seed) => {
      const tested = checkProblem(api.from(other), { initial: api.from(rows), seed, samples: 2 });
      expect(tested).toContain("climber.climb");
    });
  });

  test("with weights that round, a climb still ends, at a local optimum of the right value", () => {
    forMatrices(min, 12, 20, (rows, _, seed) => {
      const landscape = landscapeOf(api.from(rows.map((row) => row.map((weight) => weight * 0.1))));
      const climber = climberOf(landscape);
      const random = createRandom(seed);
      climber.load(landscape.space.random(random));
      for (let round = 0; round < 200; round++) {
        climber.perturb(random);
        if (climber.climb(1000) === 1000) expect.fail("the climb goes round in circles");
      }
      const value = landscape.value(climber.solution);
      const gains = neighborsOf(landscape, climber.solution).map(
        (y) => signOf(landscape) * (landscape.value(y) - value),
      );
      expect(Math.abs(climber.value - value)).toBeLessThanOrEqual(landscape.tolerance);
      expect(Math.max(...gains)).toBeLessThanOrEqual(2 * landscape.tolerance);
    });
  });

  test("the skip rule holds exactly when no solution gains more from the change", () => {
    forMatrices(min, 5, 10, (rows, other, seed) => {
      const [instance, target] = [api.from(rows), api.from(other)];
      const landscape = landscapeOf(instance);
      const solution = landscape.space.random(createRandom(seed));
      for (const entry of differing(instance, target)) {
        const changed = landscapeOf(withWeight(instance, entry, target.weights[entry]));
        const help = (x) => signOf(landscape) * (changed.value(x) - landscape.value(x));
        const change = target.weights[entry] - instance.weights[entry];
        expect(instance.problem.favors(instance, entry, change, solution)).toBe(
          solutions(instance.n).every((x) => help(x) <= help(solution)),
        );
      }
    });
  });

  test("closed forms agree with enumeration", () => {
    forMatrices(min, 6, 15, (rows, _, seed) => {
      const landscape = landscapeOf(api.from(rows));
      const all = solutions(rows.length);
      const values = all.map((x) => define(rows, x));
      const forms = landscape.closedForms();
      if (isFlat(values)) return expect(forms).toMatchObject({ mean: values[0] + 0, variance: 0 });
      const variance = covariance(values, values);
      expect((forms.mean - mean(values)) / Math.sqrt(variance)).toBeCloseTo(0, 9);
      expect(forms.variance / variance).toBeCloseTo(1, 9);
      const ahead = (x, lag) => (lag ? mean(neighborsOf(landscape, x).map((y) => ahead(y, lag - 1))) : define(rows, x));
      for (const lag of [1, 2]) {
        const expected = all.map((x) => ahead(x, lag));
        expect(forms.autocorrelation(lag)).toBeCloseTo(covariance(values, expected) / variance, 9);
      }
      const reference = landscape.space.random(createRandom(seed));
      const distances = all.map((x) => landscape.space.distance(x, reference));
      expect(forms.fitnessDistanceCorrelation(reference)).toBeCloseTo(pearson(values, distances), 9);
    });
  });

  test("running statistics agree with enumeration after every change", () => {
    forMatrices(min, 5, 15, (rows, other) => {
      let instance = api.from(rows);
      const target = api.from(other);
      const statistics = target.problem.statistics(instance, target);
      const valuesOf = (of) => solutions(of.n).map((x) => api.value(of, x));
      const targetValues = valuesOf(target);
      for (const entry of differing(instance, target)) {
        statistics.update({ entry, before: instance.weights[entry], after: target.weights[entry] });
        instance = withWeight(instance, entry, target.weights[entry]);
        const [read, values, forms] = [statistics.read(), valuesOf(instance), landscapeOf(instance).closedForms()];
        expect(read.mean).toBe(forms.mean);
        if (isFlat(values)) expect(read).toMatchObject({ variance: 0, autocorrelation: null });
        else {
          expect(read.variance / covariance(values, values)).toBeCloseTo(1, 5);
          expect(read.autocorrelation).toBeCloseTo(forms.autocorrelation(1), 5);
        }
        if (isFlat(values) || isFlat(targetValues)) expect(read.targetCorrelation).toBeNull();
        else expect(read.targetCorrelation).toBeCloseTo(pearson(values, targetValues), 5);
      }
    });
  });

  test("the smoothest choice ranks entries by the two moves that bear on each, evaluated afresh", () => {
    forMatrices(Math.max(min, 5), 7, 10, (rows, other, seed) => {
      const [instance, target] = [api.from(rows), api.from(other)];
      const { n } = instance;
      const { space } = landscapeOf(instance);
      const solution = space.random(createRandom(seed));
      const entries = differing(instance, target);
      if (entries.length === 0) return;
      const roughness = (entry) => {
        const candidate = withWeight(instance, entry, target.weights[entry]);
        const [a, b] = [Math.floor(entry / n), entry % n];
        const pair = space.ordered
          ? [[...solution], [...solution].reverse()].map((tour) => exchanged(tour, a, b))
          : [a, b].map((bit) => solution.with(bit, 1 - solution[bit]));
        return pair.reduce((sum, y) => sum + Math.abs(api.value(candidate, y) - api.value(candidate, solution)), 0);
      };
      const view = { instance, target, solution, pending: () => Int32Array.from(entries) };
      const order = [...instance.problem.choices.smoothest(view, createRandom(seed))()];
      expect(order.map(roughness)).toEqual(entries.map(roughness).sort((x, y) => x - y));
    });
  });

  test("the heuristic gives solutions far better than random ones, and worse ones at alpha 0", () => {
    const instance = api.generate({ n: 60 });
    const landscape = landscapeOf(instance);
    const forms = landscape.closedForms();
    const deviations = (alpha) => {
      const [build, random] = [instance.problem.heuristic(instance, { alpha }), createRandom()];
      const values = Array.from({ length: 20 }, () => api.value(instance, build(random)));
      return (signOf(landscape) * (mean(values) - forms.mean)) / Math.sqrt(forms.variance);
    };
    expect(deviations(undefined)).toBeGreaterThan(5);
    expect(deviations(0)).toBeLessThan(landscape.space.ordered ? 1 : deviations(1));
    expect(() => deviations(2)).toThrow("alpha must be a number from 0 to 1, not 2");
  });
});

/** Reading the tour one way: the 2-opt move that joins a to b, or that parts them by the shortest reversal. */
function exchanged(tour, a, b) {
  const from = (city) => [...tour.slice(tour.indexOf(city)), ...tour.slice(0, tour.indexOf(city))];
  const ring = from(b)[1] === a ? from(b) : from(a);
  const end = Math.max(2, ring.indexOf(b));
  return [ring[0], ...ring.slice(1, end + 1).reverse(), ...ring.slice(end + 1)];
}
