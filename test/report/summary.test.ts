import { expect, test } from "vitest";
import { crossingsFigure, landscapeFigure, traceFigure } from "../../src/api/plots.js";
import { explorerData } from "../../src/display/explorer-content.js";
import { experiment, fitnessDistance, lop, pace, tsp } from "../../src/index.js";
import { analysisCells } from "../../src/report/analysis.js";
import { readingOf } from "../../src/report/analysis-text.js";
import { summaryOf } from "../../src/report/summary.js";
import { local } from "../experiment/support.js";
import { allOrders } from "../support.js";

const idle = { name: "idle", rounds: 0, *run() {} };
const instance = { ...lop.generate({ n: 6, seed: 2, density: 1 }), labels: ["*a*", "<b>", "c", "d", "e", "f"] };
const values = allOrders(6).map((order) => lop.value(instance, order));
const optimum = Math.max(...values);
const start = allOrders(6)[values.indexOf(Math.max(...values.filter((value) => value < optimum)))];
const missed = await pace(instance, { start, optimizer: idle, landscape: { moments: 2 } });
const gap = 100 * (1 - missed.run.value / optimum);

const summary = async (subject, study) =>
  summaryOf(study, await fitnessDistance(subject, { over: "optima", reference: [study.best.solution], samples: 50 }))
    .source;

test("the verdict gives the true gap and what found the best, and labels stay text", async () => {
  const text = await summary(instance, missed);
  expect(text).toContain(`ended ${Number(gap.toPrecision(2))}% worse than the optimal order,** which an exact search`);
  expect(text).toContain(`| Optimal value | ${optimum.toLocaleString("en")} |`);
  expect(text).toContain(`| ${Number(((100 * optimum) / (optimum + Math.min(...values))).toPrecision(3))}% |`);
  expect(text).not.toMatch(/<b>|\*a\*/);
});

test("it claims no proof that it lacks, and speaks of a TSP's tours", async () => {
  const cities = tsp.generate({ n: 14 });
  const text = await summary(cities, await pace(cities, { effort: 0.01, snapshots: 3, rounds: 20 }));
  expect(text).toMatch(/tour is the best that we found.*not proven optimal.*Best value found/s);
});

test("it says so where a published value is better than all that it found", async () => {
  const named = { ...lop.generate({ n: 26 }), name: "N-be75eec_150" };
  const study = await pace(named, { method: "search", effort: 0.001, snapshots: 2 });
  expect(await summary(named, { ...study, best: { ...study.best, proven: false } })).toMatch(
    /published value is better still.*3,482,828/s,
  );
});

test("it says so where a hill climb beats the study's best", async () => {
  const outdone = { ...missed, best: { ...missed.best, value: missed.run.value, proven: false } };
  expect(await summary(instance, outdone)).toMatch(
    /hill climbs is better still.*Value of the best hill climb \| 1,450/s,
  );
});

test("a flat instance has a verdict without a missing number, and other results are refused", async () => {
  const flat = lop.from(Array(3).fill([0, 0, 0]));
  expect(await summary(flat, await pace(flat))).toMatch(/^(?!.*(NaN|null|undefined)).*is easy/s);
  expect(() => summaryOf(missed)).toThrow('over: "optima"');
  expect(() => summaryOf(missed.run)).toThrow("pace");
});

test("the verdict counts tied orders, and reads nothing into distances that miss them", {
  tags: ["slow"],
}, async () => {
  // Three items without weights can stand anywhere: 17 · 18 · 19 optimal orders.
  const rows = Array.from({ length: 19 }, (_, a) => Array.from({ length: 19 }, (_, b) => Number(a < b && b < 16)));
  const chain = lop.from(rows, { labels: [..."abcdefghijklmnopqrs"] });
  const study = await pace(chain, { method: "search", effort: 0.001, snapshots: 2 });
  const options = { over: "optima", reference: [study.best.solution], samples: 30 };
  const valley = await fitnessDistance(chain, { ...options, ties: true });
  expect(summaryOf(study, valley).source).toMatch(/5,814 orders tie for the best.*One of the tied orders begins/s);
  expect((await readingOf(study, valley)).result).toContain("5,814 solutions have this value");
  const searched = await fitnessDistance(chain, { ...options, ties: true, exact: false });
  expect(summaryOf(study, searched).source).toMatch(/At least \d+ orders tie/);

  const hard = (distance) => ({
    ...valley,
    points: [{ value: 120, distance }, ...Array(9).fill({ value: 100, distance: 9 })],
    measures: { optimaFitnessDistanceCorrelation: { value: 0, low: -0.1, high: 0.1 } },
  });
  expect(summaryOf(study, hard(0)).source).toContain("resemble");
  expect(summaryOf(study, hard(8)).source).not.toContain("resemble");
});

test.each([
  [{ intervention: { at: 1, solution: "best" } }, /but not by SMorph alone.*with an optimal one in step/],
  [{ intervention: { at: 1, solution: start } }, /The run ended [\d.]+% worse.*replaced SMorph's order with another/],
  [{ initial: instance, start: undefined }, /but not by SMorph alone.*had no steps/],
])("SMorph gets no credit or blame for a solution that it was handed: %#", async (options, verdict) => {
  const study = await pace(instance, { start, optimizer: idle, ...options });
  const text = [await summary(instance, study), (await readingOf(study)).result, (await readingOf(study.run)).result];
  expect(text[0]).toMatch(verdict);
  for (const each of text) expect(each).toMatch(/An intervention replaced|had no steps/);
  expect(text.join()).not.toMatch(/SMorph (found|ended|\()|SMorph's value|found a solution/);
});

test.each([
  ["one weight of 1e18", { 1: 1e18 }, true],
  ["one of -1e18", { 1: -1e18 }, true],
  ["1e18 in both directions", { 1: 1e18, 6: 1e18 }, true],
  ["1e15, which is added exactly", { 1: 1e15 }, false],
  ["a tiny fraction", { 1: 1e-20 }, false],
  ["1e18 on the diagonal, which no order earns", { 0: 1e18 }, false],
])("a verdict is withheld only where rounding hides the weights: %s", async (_, changes, isWithheld) => {
  const changed = { ...instance, weights: Object.assign(instance.weights.slice(), changes) };
  const study = await pace(changed);
  const text = await summary(changed, study);
  expect([/differ too much/.test(text), /The landscape|optimal/.test(text)]).toEqual([isWithheld, !isWithheld]);
  const { result } = await readingOf(study);
  expect([/because of rounding/.test(result), /have this value|equals it/.test(result)]).toEqual([
    isWithheld,
    !isWithheld,
  ]);
  const cells = analysisCells({ instance: changed, load: "", options: {} });
  expect(cells.some(({ source }) => source.includes("in ties"))).toBe(!isWithheld);
});

test("the figures of a report show the values and the gap that its text gives", () => {
  const { run, landscape } = missed;
  expect(run.steps.get("value", run.iterations)).toBeLessThan(run.value);
  const ends = traceFigure(run, { scale: "given", panels: ["objective"] }).data.map(({ y }) => y.at(-1));
  expect(ends).toEqual([run.value, run.value]);
  const last = (figure) => figure.data.findLast(({ name }) => name === "SMorph").y.at(-1);
  const { curves, values, offset } = explorerData(run, landscape, { study: missed });
  for (const drawn of [
    last(crossingsFigure(missed)),
    last(landscapeFigure(missed, { moments: 1 })),
    curves[0].values.at(-1),
  ])
    expect(drawn).toBeCloseTo(gap, 2);
  expect([values.at(-1) + offset, curves[1].values.at(-1)]).toEqual([run.value, run.value]);
});

test("a small change that fills an axis is named, and a large one is not", () => {
  const noteOf = (autocorrelation) => {
    const steps = missed.run.steps.derive({ autocorrelation });
    return traceFigure({ ...missed.run, steps }, { panels: ["ruggedness"] }).layout.annotations.map(({ text }) => text);
  };
  expect(noteOf("d.iteration > 0 ? 0.5 : 0.502")).toEqual(["varies by only 0.4%"]);
  expect(noteOf("d.iteration > 0 ? 0.5 : 0.6")).toEqual([]);
});

test("an experiment's summary names a winner only where the test shows one", async () => {
  const algorithms = [
    { name: "lazy", algorithm: "smorph-r", optimizer: idle },
    { name: "*keen*", algorithm: "smorph-r" },
  ];
  const textOf = async (count) => {
    const instances = Array.from({ length: count }, (_, seed) => local(lop.generate({ n: 8, seed, density: 1 })));
    return summaryOf(await experiment(instances, { algorithms, runs: 1 })).source;
  };
  expect(await textOf(7)).toMatch(
    /^..\\\*keen\\\* ranks first.* 0% short.*beats lazy.*14 runs of 2 algorithms on 7 instances of the linear ordering/s,
  );
  expect(await textOf(3)).toContain("With only 3 instances, no test");
});
