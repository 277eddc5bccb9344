import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signOf } from "../../src/core/landscape.js";
import {
  autocorrelation,
  checkProblem,
  createRandom,
  exactOptimum,
  experiment,
  landscapeOf,
  nk,
  qap,
  readInstance,
  solve,
  spectrum,
} from "../../src/index.js";
import { allOrders, hasPublicData, publicData, scratchFolder, smorph } from "../support.js";

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const covariance = (xs, ys, mx = mean(xs), my = mean(ys)) => mean(xs.map((x, k) => (x - mx) * (ys[k] - my)));
const pearson = (xs, ys) => covariance(xs, ys) / Math.sqrt(covariance(xs, xs) * covariance(ys, ys));
const allBits = (n) => Array.from({ length: 2 ** n }, (_, k) => Array.from({ length: n }, (_, i) => (k >> i) & 1));
const neighborsOf = ({ neighborhood }, solution) =>
  Array.from({ length: neighborhood.size }, (_, move) => {
    const neighbor = Int32Array.from(solution);
    neighborhood.apply(neighbor, move);
    return neighbor;
  });

const DRAWS = [(random) => random.int(3), (random) => random.int(201) - 100, (random) => (random.int(161) - 80) / 8];

/** Each problem with its definition written out afresh. */
const cases = [
  {
    name: "qap",
    shape: (n) => qap.generate({ n }),
    solutions: allOrders,
    define: ({ n, weights }, p) =>
      Array.from({ length: n * n }, (_, e) => weights[e] * weights[n * n + p[Math.floor(e / n)] * n + p[e % n]]).reduce(
        (a, b) => a + b,
      ),
  },
  {
    name: "nk",
    shape: (n, seed) => nk.generate({ n, k: seed % n, seed, neighbors: seed % 2 ? "random" : "adjacent" }),
    solutions: allBits,
    define({ n, weights, structure }, x) {
      const width = structure.length / n;
      const row = (table) =>
        Array.from(structure.slice(table * width, (table + 1) * width)).reduce(
          (sum, bit, k) => sum + x[bit] * 2 ** k,
          0,
        );
      return mean(Array.from({ length: n }, (_, table) => weights[table * 2 ** width + row(table)]));
    },
  },
];

describe.each(cases)("$name", ({ shape, solutions, define }) => {
  /** Asymmetric, signed and tied weights, diagonals included. */
  function forPairs(most, numRuns, body) {
    const property = fc.property(
      fc.integer({ min: 2, max: most }),
      fc.constantFrom(...DRAWS),
      fc.nat(),
      (n, draw, seed) => {
        const random = createRandom(seed);
        const like = shape(n, seed);
        const [instance, target] = [0, 1].map(() => ({ ...like, weights: like.weights.map(() => draw(random)) }));
        body(instance, target, random);
      },
    );
    fc.assert(property, { seed: 1, numRuns });
  }
  const close = (values) => values.map((value) => expect.closeTo(value, 9));

  test("values follow the definition", () => {
    forPairs(8, 40, (instance, _, random) => {
      const landscape = landscapeOf(instance);
      const solution = landscape.space.random(random);
      expect(landscape.value(solution)).toBeCloseTo(define(instance, solution), 9);
    });
  });

  test("it keeps every contract", { tags: "slow" }, () => {
    forPairs(10, 30, (initial, target, random) => {
      expect(checkProblem(target, { initial, seed: random.int(1000), samples: 2 })).toContain("landscape.gain");
    });
  });

  test("the start is optimal when prepared, and the skip rule holds exactly when no solution gains more", () => {
    forPairs(4, 25, (instance, target, random) => {
      const { problem, n, weights } = instance;
      const sign = signOf(landscapeOf(instance));
      const start = landscapeOf(instance).space.random(random);
      const isBest = (score) => solutions(n).every((x) => sign * score(x) <= sign * score(start) + 1e-9);
      expect(isBest((x) => define({ ...instance, weights: problem.prepare(instance, start) }, x))).toBe(true);
      for (const [entry, weight] of target.weights.entries()) {
        if (weight === weights[entry]) continue;
        const changed = { ...instance, weights: weights.with(entry, weight) };
        expect(problem.favors(instance, entry, weight - weights[entry], start)).toBe(
          isBest((x) => define(changed, x) - define(instance, x)),
        );
      }
    });
  });

  test("closed forms and running statistics agree with enumeration", () => {
    forPairs(5, 40, (instance, target, random) => {
      const landscape = landscapeOf(instance);
      const all = solutions(instance.n);
      const [values, targetValues] = [instance, target].map((each) => all.map((x) => define(each, x)));
      const forms = landscape.closedForms();
      const variance = covariance(values, values);
      expect([forms.mean, forms.variance / (variance || 1)]).toEqual(close([mean(values), Number(variance > 0)]));
      if (variance === 0) return;
      const ahead = (x, lag) =>
        lag ? mean(neighborsOf(landscape, x).map((y) => ahead(y, lag - 1))) : define(instance, x);
      const curve = [1, 2].map(
        (lag) =>
          covariance(
            values,
            all.map((x) => ahead(x, lag)),
          ) / variance,
      );
      expect([forms.autocorrelation(1), forms.autocorrelation(2)]).toEqual(close(curve));
      const reference = landscape.space.random(random);
      expect(forms.fitnessDistanceCorrelation(reference)).toBeCloseTo(
        pearson(
          values,
          all.map((x) => landscape.space.distance(x, reference)),
        ),
        9,
      );

      const statistics = instance.problem.statistics(target, target);
      for (const [entry, after] of instance.weights.entries())
        statistics.update({ entry, before: target.weights[entry], after });
      const read = statistics.read();
      expect([read.mean, read.autocorrelation]).toEqual(close([mean(values), curve[0]]));
      if (covariance(targetValues, targetValues) > 0)
        expect(read.targetCorrelation).toBeCloseTo(pearson(values, targetValues), 9);
    });
  });
});

test("the QAP's first order is all that the mean value of each facility at each place explains", async () => {
  const random = createRandom();
  const instance = { ...qap.generate({ n: 6 }), weights: new Float64Array(72).map(() => random.int(20)) };
  const all = allOrders(6);
  const values = all.map((p) => qap.value(instance, p));
  const effects = Array.from(
    { length: 36 },
    (_, e) => mean(values.filter((_, k) => all[k][Math.floor(e / 6)] === e % 6)) - mean(values),
  );
  const fitted = all.map((p) => p.reduce((sum, place, facility) => sum + effects[6 * facility + place], 0));
  expect((await spectrum(instance)).byOrder[0].share).toBeCloseTo(pearson(values, fitted) ** 2, 9);
  expect((await autocorrelation(instance, { lags: 9 })).measures.integratedLength.method).toBe("exact");
});

test("NK neighbours are adjacent or random, and an instance keeps them on a worker", async () => {
  expect([...nk.generate({ n: 4, k: 2, neighbors: "adjacent" }).structure]).toEqual([
    0, 1, 2, 1, 2, 3, 2, 3, 0, 3, 0, 1,
  ]);
  const instance = nk.generate({ n: 12, k: 3 });
  const { runs } = await experiment([instance], { algorithms: ["smorph-r"], runs: 1, workers: 1 });
  expect(runs.get("value", 0)).toBe((await exactOptimum(instance)).value);
  expect(() => nk.generate({ n: 4, k: 4 })).toThrow("k must be a whole number from 0 to 3");
});

test("a QAPLIB file is told by its content, and a damaged one is refused", () => {
  const path = join(scratchFolder(), "toy.dat");
  const { weights } = qap.generate({ n: 4 });
  writeFileSync(path, `4\n\n${weights.slice(0, 7).join(" ")}\n${weights.slice(7).join(" ")}\n`);
  expect(readInstance(path)).toMatchObject({ n: 4, weights, problem: { name: "qap" } });
  expect(smorph(["solve", path]).stderr).toContain("a QAP of 4 facilities");
  writeFileSync(path, `4 123\n${weights.slice(1).join(" ")}\n`);
  expect(() => qap.read(path)).toThrow("need 32 numbers, but the file ends after 31");
});

const OPTIMA = {
  nug12: 578,
  had12: 1652,
  chr12a: 9552,
  esc16a: 68,
  els19: 17212548,
  tai20b: 122455319,
  bur26a: 5426670,
  nug30: 6124,
};

test.skipIf(!hasPublicData).each(Object.entries(OPTIMA))(
  "a default run comes within 2 percent of %s's optimum",
  { tags: "slow" },
  async (name, optimum) => {
    const { value } = await solve(readInstance(publicData("qaplib", `${name}.dat`)));
    expect(value).toBeGreaterThanOrEqual(optimum);
    expect(value).toBeLessThanOrEqual(1.02 * optimum);
  },
);
