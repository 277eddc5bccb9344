import { from } from "arquero";
import { describe, expect, test } from "vitest";
import { toDanfo } from "../src/api/danfo.js";
import * as plots from "../src/api/plots.js";
import * as entry from "../src/index.js";

const smorph = { ...entry };
const { autocorrelation, lop, morph, pace, SmorphError, trace } = smorph;
const instance = lop.generate({ n: 4, density: 1 });
const run = await trace(instance, { algorithm: "smorph-r", snapshots: 3, probes: [smorph.probes.neutrality()] });
const [, snapshot] = run.snapshots;
const timeless = (result) => JSON.stringify(result, (key, value) => (key === "seconds" ? 0 : value));

const TAKE_INSTANCES =
  `autocorrelation dispersion evolvability exactOptimum exhaustive fitnessDistance informationContent
  localOptima measureLandscape neutrality optimaNetwork randomWalks spectrum valueDistribution solve trace pace
  searchTrajectories`.split(/\s+/);

describe("a snapshot stands for its instance", () => {
  test.each(TAKE_INSTANCES)("in %s", async (name) => {
    expect(timeless(await smorph[name](snapshot))).toBe(timeless(await smorph[name](snapshot.instance)));
    await expect(smorph[name](run)).rejects.toThrow(SmorphError);
  });

  test("in the rest, and as the initial instance", async () => {
    const calls = [
      (subject) => [...morph(subject)].map(({ value }) => value),
      (subject) => smorph.landscapeOf(subject).value(snapshot.solution),
      (subject) => smorph.trajectoryNetwork(subject, { one: [[snapshot.solution]] }),
      (subject) => plots.matrixFigure(subject),
      (initial) => smorph.solve(instance, { initial }),
      async (subject) => (await smorph.experiment([subject], { runs: 1, workers: 1 })).runs.array("value"),
    ];
    for (const call of calls) expect(timeless(await call(snapshot))).toBe(timeless(await call(snapshot.instance)));
  });
});

test("what takes a table takes records, Arquero or danfo", () => {
  const records = ["a", "b"].flatMap((algorithm, k) =>
    [1, 2, 3, 4, 5, 6].map((run) => ({
      instance: `i${run % 3}`,
      algorithm,
      run,
      value: 9 * k + run,
      evaluations: run,
    })),
  );
  const calls = [
    (table) => smorph.scoreRuns(table).objects(),
    (table) => smorph.compareRuns(table).objects(),
    (table) => smorph.winTieLoss(table).objects(),
    (table) => smorph.rankAlgorithms(table).ranks.objects(),
    (table) => smorph.anytime(table).ert.objects(),
    (table) => smorph.groupMeans(table).objects(),
    (table) => plots.lineFigure(table, { x: "run", y: "value" }),
    (table) => plots.scatterFigure(table, { x: "run", y: "value" }),
    (table) => plots.boxFigure(table, { group: "algorithm", value: "value" }),
  ];
  for (const call of calls) {
    for (const table of [records, toDanfo(records)]) expect(call(table)).toEqual(call(from(records)));
    for (const wrong of [undefined, instance]) expect(() => call(wrong)).toThrow(SmorphError);
  }
});

test("a figure draws a result or refuses it in plain words", async () => {
  const results = await Promise.all(TAKE_INSTANCES.map((name) => smorph[name](instance)));
  const others = [undefined, null, 3, "text", [], {}, Promise.resolve(run), instance, run.steps, { run, other: 1 }];
  const faults = Object.entries(plots).flatMap(([name, figure]) =>
    [...results, ...others].flatMap((given, k) => {
      try {
        return figure(given).data.length > 0 ? [] : `${name} draws nothing of input ${k}`;
      } catch (error) {
        return error instanceof SmorphError ? [] : `${name}, input ${k}: ${error}`;
      }
    }),
  );
  expect(faults).toEqual([]);
  const study = await pace(instance);
  expect(() => plots.landscapeFigure(study.run)).toThrow("not that of trace; give it await landscapeAlong(run)");
  expect(() => plots.paceFigure(pace(instance))).toThrow("not a promise; await it");
});

test("ruggedness is 1 − ρ(1), with the interval turned round, and the last column of steps", async () => {
  const { autocorrelation: rho, ruggedness } = (await autocorrelation(instance, { exact: false })).measures;
  expect(ruggedness).toEqual({ ...rho, value: 1 - rho.value, low: 1 - rho.high, high: 1 - rho.low });
  expect(run.steps.columnNames().at(-1)).toBe("ruggedness");
  const exact = (await autocorrelation(snapshot)).measures.ruggedness.value;
  expect(run.steps.get("ruggedness", snapshot.iteration)).toBeCloseTo(exact, 12);
});

test("morph stops at its signal", () => {
  const stop = new AbortController();
  const steps = morph(instance, { algorithm: "smorph-r", signal: stop.signal, onNotice: expect.unreachable });
  expect(steps.next().value.iteration).toBe(0);
  stop.abort(new Error("enough"));
  expect(() => steps.next()).toThrow("enough");
});
