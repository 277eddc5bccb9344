// @module-tag slow
import { expect, test } from "vitest";
import { measuresFigure } from "../../src/api/plots.js";
import {
  bits,
  exhaustive,
  flips,
  localOptima,
  lop,
  maxcut,
  morph,
  optimaNetwork,
  probes,
  qubo,
  trace,
} from "../../src/index.js";
import { randomMatrix, WEIGHTS } from "../problems/lop/matrices.js";
import { valuesOf } from "./examples.js";

test("the vast plateau of an easy instance is one funnel", async () => {
  const [{ instance }] = morph(lop.generate({ n: 70, density: 1 }), { algorithm: "smorph-r" });
  const { measures, nodes } = await optimaNetwork(instance);
  expect(nodes.filter(({ sink }) => sink).length).toBeGreaterThan(20);
  expect(measures.funnels).toMatchObject({ value: 1, note: expect.stringMatching(/settled/) });
});

test("funnels are counted until the count settles, or it says that it has not", async () => {
  const instance = lop.generate({ n: 70, seed: 2, density: 1 });
  const hasty = (await optimaNetwork(instance, { patience: 40 })).measures.funnels;
  expect(hasty.value).toBeGreaterThan(3);
  expect(hasty.note).toMatch(/^cannot tell.*raise patience/);
  expect((await optimaNetwork(instance)).measures.funnels).toMatchObject({
    value: 1,
    note: expect.stringMatching(/^a count/),
  });
});

test("sampled and exhaustive funnels agree by default, and under a given kick", async () => {
  const counts = [];
  for (let seed = 1; seed <= 2; seed++) {
    for (const [instance, options] of [
      [lop.generate({ n: 7, seed }), {}],
      [qubo.generate({ n: 12, seed, density: 1 }), {}],
      [maxcut.generate({ n: 14, seed }), { kick: 1 }],
    ]) {
      const truth = (await exhaustive(instance, options)).measures.funnels.value;
      expect((await optimaNetwork(instance, options)).measures.funnels.value).toBe(truth);
      counts.push(truth);
    }
  }
  expect(Math.max(...counts)).toBeGreaterThan(1);
});

test("a large constant changes nothing about a whole-number landscape", async () => {
  const base = (x) => ((7 * x[0] + 3 * x[1] + 5 * x[2] + x[3] + 2 * x[4] + 9 * x[5]) * 5) % 11;
  const measured = async (offset) => {
    const value = (x) => base(x) + offset;
    const gain = (x, bit) => value(Array.from(x).with(bit, 1 - x[bit])) - value(x);
    const { mean, optimum, ...rest } = valuesOf(
      await exhaustive({ sense: "max", space: bits(6), neighborhood: flips(6), value, gain }),
    );
    return rest;
  };
  expect(await measured(1e13)).toEqual(await measured(0));
});

test("counts that only reflect the sample say so, and plots leave them out or mark them", async () => {
  const run = await trace(randomMatrix(120, WEIGHTS.signed, 1), {
    stages: 2,
    rounds: 300,
    snapshots: 1,
    probes: [probes.localOptima()],
  });
  const told = run.measures.objects().filter(({ note }) => /^cannot tell.*raise samples/.test(note));
  expect(told.map(({ measure }) => measure)).toEqual(["localOptima", "distinctOptima", "successRate"]);
  const { layout } = measuresFigure(run);
  expect(layout.meta.description).toBe(
    "Along the morph: Mean value of local optima, Mean distance between local optima",
  );
  expect(JSON.stringify(layout.annotations)).toContain("cannot tell: localOptima, distinctOptima, successRate");
  expect(measuresFigure(run, { measures: ["successRate"] }).data.at(-1)).toMatchObject({
    name: "too few samples to tell",
    y: [0],
  });
});

test("climbs that all agree give no interval, rather than one of no width", async () => {
  const [{ instance }] = morph(lop.generate({ n: 12, density: 1 }));
  expect((await localOptima(instance, { samples: 5 })).measures.optimaValue).toMatchObject({
    low: null,
    high: null,
    note: expect.stringMatching(/raise samples/),
  });
});

test("the dispersion probe has the right sign at 250 items", async () => {
  const instance = lop.generate({ n: 250 });
  for (let seed = 1; seed <= 5; seed++) {
    const { measures } = await trace(instance, {
      seed,
      stages: 1,
      rounds: 0,
      snapshots: 1,
      probes: [probes.dispersion()],
    });
    expect(measures.get("value", 0)).toBeLessThan(0);
  }
});
