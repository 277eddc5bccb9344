import { expect, test } from "vitest";
import { lop, pace, probes, trace, tsp } from "../../src/index.js";
import { analysisCells } from "../../src/report/analysis.js";
import { readingOf } from "../../src/report/analysis-text.js";
import { allOrders } from "../support.js";

const sourceOf = (instance, options = {}) =>
  analysisCells({ instance, load: 'readInstance("file")', options })
    .map(({ source }) => source)
    .join("\n");

test("a report's title is plain text", () => {
  expect(sourceOf(lop.generate({ n: 3, name: "<b>*a*\n# b" }))).toMatch(/^# &lt;b&gt;\\\*a\\\* \\# b\n/);
});

test("a large instance is morphed in stages, and the report says so, unless the user chose the steps", () => {
  const large = { ...lop.generate({ n: 2 }), n: 401, weights: new Float64Array(401 ** 2) };
  expect(sourceOf(large)).toMatch(/stages: 1000,.*this morph has 1000 stages/s);
  for (const options of [{ step: "entry" }, { stages: 7 }, { seconds: 5 }]) {
    expect(sourceOf(large, options)).not.toContain("1000");
  }
  expect(sourceOf(lop.generate({ n: 20 }))).not.toContain("stages");
});

test("the reading calls a small result optimal only if it is, and otherwise gives the true gap", async () => {
  const instance = lop.generate({ n: 6, density: 1 });
  const values = allOrders(6).map((order) => lop.value(instance, order));
  const run = await trace(instance);
  const gap = Math.max(...values) - values[0];
  expect(run.value).toBe(Math.max(...values));
  expect((await readingOf(run)).result).toContain("proves it optimal");
  expect((await readingOf({ ...run, solution: allOrders(6)[0] })).result).toContain(
    `the optimum is better by ${gap.toLocaleString("en")}.`,
  );
});

test("the reading gives the gap to a benchmark's record", async () => {
  const run = await trace(lop.generate({ n: 30 }), { stages: 1 });
  expect((await readingOf(run)).result).toContain("not proven optimal");
  expect((await readingOf({ ...run, instance: "N-be75eec_150", value: 3_448_000 })).result).toContain(
    "is 1% short of the best value known for the benchmark of this name, 3,482,828",
  );
});

test("a shorter tour is read as a better one", async () => {
  const run = await trace(tsp.generate({ n: 15 }), { algorithm: "smorph-r", stages: 3 });
  const saved = run.steps.get("targetValue", 0) - run.value;
  expect((await readingOf(run)).morph).toContain(`ended ${saved.toLocaleString("en")} better than it began`);
});

test("a sampled change is called a rise only where the intervals are apart", async () => {
  const readWith = async (margin) => {
    const measure = ({ iteration }) => {
      const value = iteration === 0 ? 10 : 20;
      return { optimaDistance: { value, low: value - margin, high: value + margin, method: "sampled" } };
    };
    const run = await trace(lop.generate({ n: 8 }), { algorithm: "smorph-r", probes: [{ name: "fixed", measure }] });
    return (await readingOf(run)).landscape;
  };
  expect(await readWith(4)).toContain("rose from 10 to 20");
  expect(await readWith(6)).toContain("with intervals that overlap");
});

test("a flat instance reads without a missing number", async () => {
  const run = await trace(lop.from(Array(3).fill([0, 0, 0])), { probes: probes.defaults({ samples: 5 }) });
  const text = Object.values(await readingOf(run)).join(" ");
  expect(text).toContain("6 solutions have this value");
  expect(text).toContain("was the target already");
  expect(text).not.toMatch(/NaN|null|undefined/);
});

test("the reading of a pace study opens with the optimum, and says where and why it was lost", async () => {
  const instance = { ...lop.generate({ n: 14, seed: 5, density: 1 }), labels: [..."abcdefghijklmn"] };
  const studies = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((seed) => pace(instance, { algorithm: "smorph-r", rounds: 0, seed })),
  );
  const lost = studies.find(({ lostForGoodAt }) => lostForGoodAt !== null);
  const { result, loss } = await readingOf(lost);
  const { cause } = lost.steps.object(lost.lostForGoodAt);
  expect(result).toMatch(
    new RegExp(
      `value ${lost.best.value.toLocaleString("en")}.*proven optimal.*begins: ${lost.best.ranking[0]};.*ended at`,
    ),
  );
  expect(loss).toMatch(new RegExp(`for good at step ${lost.lostForGoodAt}\\b.*on the return of the weight ${cause} `));
  const flat = await readingOf(await pace(lop.from(Array(3).fill([0, 0, 0]))));
  expect(Object.values(flat).join(" ")).not.toMatch(/NaN|null|undefined/);
});

test("a report names its problem, draws only a TSP's tour, and can leave the weights out", () => {
  const cities = tsp.generate({ n: 5 });
  expect(sourceOf(lop.generate({ n: 5 }))).toMatch(/^(?!.*show\(solutionFigure).*linear ordering problem/s);
  expect(sourceOf(cities)).toMatch(/travelling salesman.*explore\(study, \{ name: "study" \}\).*show\(solutionFigure/s);
  const bare = analysisCells({ instance: cities, load: "", options: {}, weights: false }).map(({ source }) => source);
  expect(bare.join()).toMatch(/^(?!.*show\(solutionFigure).*weights: false/s);
});

test("a reading explains only the curves that its problem has", async () => {
  const morphOf = async (instance) =>
    (await readingOf(await trace(instance, { algorithm: "smorph-r", rounds: 1 }))).morph;
  expect(await morphOf(lop.generate({ n: 8 }))).toContain("gradient share");
  expect(await morphOf(tsp.generate({ n: 8 }))).not.toContain("gradient share");
});
