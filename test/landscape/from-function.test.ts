import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { maxSat } from "../problems/max-sat.js";
import { about, expectSound, valuesOf } from "./examples.js";

const smorph = { ...library };
const {
  bits,
  exhaustive,
  landscapeFrom,
  landscapeOf,
  lop,
  measureLandscape,
  permutations,
  solve,
  spectrum,
  tours,
  trace,
  tsp,
} = smorph;
const table = lop.generate({ n: 6, density: 1 });
const ordering = (order) => lop.value(table, order);

function counting(f) {
  const counted = (x) => {
    counted.calls++;
    return f(x);
  };
  counted.calls = 0;
  return counted;
}

test.each([undefined, "swap", "adjacent"])(
  "a function gives the landscape of the built-in problem: %s",
  async (neighborhood) => {
    const { gradientShare, ...expected } = valuesOf(await exhaustive(table, { neighborhood }));
    const byOption = await exhaustive(landscapeFrom(ordering, { space: permutations(6) }), { neighborhood });
    const byName = await exhaustive(landscapeFrom(ordering, { space: permutations(6), neighborhood }));
    expect([valuesOf(byOption), valuesOf(byName)]).toEqual([about(expected), about(expected)]);
  },
);

test("tours are minimised under 2-opt, and an order's 2-opt reverses each stretch once", async () => {
  const cities = tsp.generate({ n: 7 });
  const landscape = landscapeFrom((tour) => tsp.value(cities, tour), { space: tours(7), sense: "min" });
  expect((await exhaustive(landscape)).optima).toEqual((await exhaustive(cities)).optima);
  const { neighborhood } = landscapeFrom(ordering, { space: permutations(3), neighborhood: "2-opt" });
  const after = (move) => ((order) => neighborhood.apply(order, move) ?? order.join(""))(Int32Array.of(0, 1, 2));
  expect([0, 1, 2].map(after)).toEqual(["102", "210", "021"]);
});

test("solve takes it with any algorithm that does not morph, and the function may change its argument", async () => {
  const landscape = landscapeFrom((order) => ordering(order.splice(0)), { space: permutations(6) });
  const { value } = await smorph.exactOptimum(table);
  for (const algorithm of [undefined, "ms-ils-h", "long-ils-r", "exact"]) {
    expect((await solve(landscape, { algorithm, evaluations: 5000 })).value).toBe(value);
  }
  await expect(solve(landscape, { algorithm: "smorph-h" })).rejects.toThrow("a landscape has none");
  await expect(trace(landscape)).rejects.toThrow("no weights to morph");
  await expect(smorph.neutrality(ordering)).rejects.toThrow("landscapeFrom makes a landscape of it");
});

test("a problem that returns one takes its neighbourhoods by name", async () => {
  const problem = {
    name: "own",
    prepare: table.problem.prepare,
    landscape: (instance) =>
      landscapeFrom((order) => landscapeOf({ ...instance, problem: table.problem }).value(order), {
        space: permutations(6),
      }),
  };
  const own = { ...lop.normalize(table), problem };
  expect(landscapeOf(own, { neighborhood: "swap" }).neighborhood.size).toBe(15);
  expect(await trace(own, { neighborhood: "swap", start: "random" })).toMatchObject({
    neighborhood: "swap",
    solution: (await smorph.exactOptimum(table)).solutions[0],
  });
});

test("no solution is valued twice, and remembering changes no result", { tags: "slow" }, async () => {
  const f = counting(ordering);
  const landscape = landscapeFrom(f, { space: permutations(6) });
  const remembered = await measureLandscape(landscape, { samples: 50 });
  expect(f.calls).toBe(720);
  const forgetful = { ...landscape, gains: undefined };
  expect(valuesOf(await measureLandscape(forgetful, { samples: 50 }))).toEqual(valuesOf(remembered));
});

const MEASURES =
  "measureLandscape valueDistribution autocorrelation informationContent neutrality evolvability fitnessDistance dispersion localOptima optimaNetwork spectrum".split(
    " ",
  );
const rugged = (x) => x.reduce((sum, element, k) => sum + ((element * (k + 3) + x[(k + 1) % x.length] * 7) % 11), 0);

test.each(MEASURES)("%s keeps to a cap on evaluations, or says that it is too low", async (name) => {
  for (const space of [permutations(9), bits(24)]) {
    for (const evaluations of [3, 400, 30_000]) {
      const f = counting(rugged);
      const result = await smorph[name](landscapeFrom(f, { space }), { evaluations }).catch((error) => error);
      expect(f.calls).toBeLessThanOrEqual(evaluations);
      if (evaluations < 30_000 && result instanceof Error) expect(result.message).toContain("raise evaluations");
      else expectSound(result);
    }
  }
});

test("a capped sample says so and is unbiased, and a cap counts hand-written gains too", async () => {
  const { mean } = (
    await smorph.valueDistribution(landscapeFrom(ordering, { space: permutations(6) }), { evaluations: 300 })
  ).measures;
  const truth = (await smorph.valueDistribution(table)).measures.mean.value;
  expect([mean.method, mean.note, mean.low < truth && truth < mean.high]).toEqual([
    "sampled",
    expect.stringMatching(/evaluations paid for/),
    true,
  ]);
  const { value, gain, ...rest } = landscapeOf(maxSat(30, Array(60).fill(1)));
  let calls = 0;
  const counted = { ...rest, value: (x) => ++calls && value(x), gain: (x, move) => ++calls && gain(x, move) };
  expectSound(await measureLandscape(counted, { evaluations: 20_000 }));
  expect(calls).toBeLessThanOrEqual(20_000);
  await expect(exhaustive(landscapeFrom(ordering, { space: permutations(6) }), { evaluations: 700 })).rejects.toThrow(
    "720 solutions to visit",
  );
});

test("the usual slips are named", async () => {
  const own = maxSat(8, [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3]);
  const right = landscapeOf(own);
  for (const call of [solve, smorph.neutrality]) {
    await expect(call({ ...right, gain: (x, move) => -right.gain(x, move) })).rejects.toThrow(
      /gain and value disagree.*whatever the sense/,
    );
    await expect(call({ ...right, gain: (x, move) => 2 * right.gain(x, move) })).rejects.toThrow(
      "gain and value disagree",
    );
    for (const [f, message] of [
      [async () => 1, "returned a promise"],
      [() => Number.NaN, "gave NaN for ["],
      [() => {}, "gave undefined"],
    ]) {
      await expect(call(landscapeFrom(f, { space: bits(8) }))).rejects.toThrow(message);
      await expect(call({ ...right, value: f })).rejects.toThrow(message);
    }
  }
  const idle = {
    name: "idle",
    rounds: 1,
    *run() {
      for (;;) yield;
    },
  };
  for (const algorithm of ["long-ils-r", "ms-ils-r", "smorph-plus"]) {
    await expect(solve(table, { algorithm, optimizer: idle })).rejects.toThrow('"idle" spends no evaluations');
  }
  const notices = [];
  await solve(
    { ...own, problem: { ...own.problem, prepare: ({ weights }) => weights } },
    { start: Array(8).fill(0), onNotice: (message) => notices.push(message) },
  );
  expect(notices).toEqual([expect.stringContaining("not even a local optimum")]);
});

test("the spectrum of a known sum of products, and its kinds of epistasis", async () => {
  const spin = (bit) => 2 * bit - 1;
  const known = landscapeFrom((x) => 5 + 2 * spin(x[0]) + spin(x[1]) * spin(x[2]) * spin(x[3]), { space: bits(4) });
  expect((await spectrum(known)).byOrder).toEqual([0.8, 0, 0.2, 0].map((share, k) => ({ order: k + 1, share })));
  const kinds = {
    noEpistasis: [0, 1, 2, 3],
    magnitudeEpistasis: [0, 1, 2, 5],
    signEpistasis: [0, 1, 3, 2],
    reciprocalSignEpistasis: [0, 2, 2, 1],
  };
  for (const [kind, values] of Object.entries(kinds)) {
    expect(valuesOf(await spectrum(landscapeFrom((x) => values[x[0] + 2 * x[1]], { space: bits(2) })))[kind]).toBe(1);
  }
  expect((await spectrum(landscapeFrom(ordering, { space: permutations(6) }))).measures.meanOrder.reason).toContain(
    "not bit strings",
  );
  expect((await spectrum(landscapeFrom(() => 1, { space: bits(3) }))).measures.meanOrder.reason).toContain("flat");
});

test.each([
  smorph.nk.generate({ n: 9, k: 3 }),
  smorph.qubo.generate({ n: 9, density: 0.7 }),
  smorph.maxcut.generate({ n: 9 }),
])(
  "the formula for the spectrum of $name agrees with the Walsh transform, and sampled epistasis with the count",
  async (instance) => {
    const formula = await spectrum(instance);
    const transform = await spectrum(landscapeFrom(landscapeOf(instance).value, { space: bits(9) }));
    expect(transform.byOrder.map(({ share }) => share)).toEqual(
      Array.from({ length: 9 }, (_, k) => expect.closeTo(formula.byOrder[k]?.share ?? 0, 12)),
    );
    const { signEpistasis } = (await spectrum(instance, { exact: false })).measures;
    expect(signEpistasis.method).toBe("sampled");
    expect(Math.abs(signEpistasis.value - formula.measures.signEpistasis.value)).toBeLessThan(
      signEpistasis.high - signEpistasis.low,
    );
  },
);

test("the LOP and the TSP have their spectra by formula, and the probe follows a morph", async () => {
  expect((await spectrum(tsp.generate({ n: 9 }))).byOrder).toEqual([
    { order: 1, share: 0 },
    { order: 2, share: 1 },
  ]);
  const run = await trace(table, { snapshots: 2, probes: [smorph.probes.spectrum()] });
  expect(run.measures.objects().at(1)).toMatchObject({
    measure: "orderShare (1)",
    value: expect.closeTo(run.steps.get("gradientShare", 0), 12),
  });
});
