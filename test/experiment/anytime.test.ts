import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { from } from "arquero";
import { expect, test } from "vitest";
import { convergenceFigure, ecdfFigure } from "../../src/api/plots.js";
import { anytime, experiment, readExperiment, saveIohProfiler, solve, tsp } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { ils } from "../../src/search/ils.js";
import { scratchFolder } from "../support.js";
import { instances, local } from "./support.js";

const course = (instance, algorithm, run, milestones) =>
  Object.entries(milestones).map(([at, value]) => ({
    instance,
    algorithm,
    run,
    evaluations: Number(at),
    seconds: 1 + at / 10,
    value,
    sense: "min",
  }));

// The best value is 100, so an rpd is the value less 100.
const rows = [
  ...course("x", "a", 1, { 0: 150, 10: 101, 40: 100, 100: 100 }),
  ...course("x", "a", 2, { 0: 130, 20: 101, 100: 101 }),
  ...course("x", "a", 3, { 0: 140, 30: 107, 100: 107 }),
  ...course("x", "b", 1, { 0: 120, 10: 110, 25: 110 }),
];

test("expected running time is all that was spent over the successes", () => {
  const { ert } = anytime(from(rows.toReversed()), { targets: [1, 0] });
  expect(
    ert
      .orderby("algorithm")
      .objects()
      .map(({ successes, ert }) => [successes, ert]),
  ).toEqual([
    [2, (10 + 20 + 100) / 2],
    [1, 40 + 100 + 100],
    [0, Infinity],
    [0, Infinity],
  ]);
});

test("curves hold the runs' quartiles and the share of targets met, until an algorithm's last run ends", () => {
  const curves = anytime(from(rows), { targets: [1, 0] }).curves.objects();
  const at = (name, most) => curves.findLast(({ algorithm, cost }) => algorithm === name && cost <= most);
  expect(at("a", 19)).toMatchObject({ low: 15.5, median: 30, high: 35, mean: 71 / 3, reached: 1 / 6 });
  expect(at("a", 999)).toMatchObject({ cost: 100, low: 0.5, median: 1, high: 4, reached: 3 / 6 });
  expect(at("b", 999)).toMatchObject({ cost: 25, median: 10, reached: 0 });
});

test("instances weigh alike, however many runs they have, and one that lacks an algorithm is left out", () => {
  const more = [...course("y", "a", 1, { 50: 7 }), ...course("y", "b", 1, { 0: 7 }), ...course("z", "a", 1, { 0: 1 })];
  const notices = [];
  const options = { against: "seconds", targets: [0], onNotice: (message) => notices.push(message) };
  const ofA = anytime(from([...rows, ...more]), options)
    .curves.objects()
    .filter(({ algorithm }) => algorithm === "a");
  expect(ofA[0]).toMatchObject({ cost: 1, mean: null, median: 45, high: null, reached: 0 });
  expect(ofA.at(-1)).toMatchObject({ cost: 11, mean: 8 / 3 / 2, reached: (1 / 3 + 1) / 2 });
  expect(notices).toEqual([expect.stringContaining("2 of 3 instances")]);
});

test("a median that reaches the best value is drawn at the tick 0", () => {
  const result = anytime(from(course("x", "<b>", 1, { 0: 150, 10: 101, 40: 100, 100: 100 })));
  const { data, layout } = convergenceFigure(result);
  expect(layout.yaxis.ticktext[0]).toBe("0");
  expect(data.at(-1).y.at(-1)).toBeCloseTo(layout.yaxis.tickvals[0], 9);
  expect(ecdfFigure(result).data[0]).toMatchObject({ name: "&#60;b&#62;", y: expect.arrayContaining([1]) });
});

test("bad input is refused by its cause", () => {
  expect(() => anytime(from(rows), { against: "days" })).toThrow('unknown unit of cost "days"');
  expect(() => anytime(from(rows), { targets: [-1] })).toThrow("a target must be a number of at least 0");
  expect(() => anytime(from([{ ...rows[0], evaluations: null }]))).toThrow("row 0: evaluations must be a number");
  expect(() => anytime({ runs: from(rows) })).toThrow('expected the table "convergence"');
  expect(() => ecdfFigure(from(rows))).toThrow("takes the result of anytime");
});

test("a folder stores each run's record, beside older runs that have none", async () => {
  const old = scratchFolder();
  cpSync(packagePath("test", "fixtures", "experiment-format-1"), old, { recursive: true });
  expect(() => anytime(readExperiment(old).convergence)).toThrow("no run has a record of its convergence");

  const out = scratchFolder();
  const { runs } = await experiment([instances[1]], { algorithms: ["smorph-r"], runs: 1, out, workers: 1 });
  const alone = await solve(instances[1], { algorithm: "smorph-r", seed: runs.get("seed", 0), convergence: true });
  const untimed = ({ evaluations, value }) => [evaluations, value];
  expect(readExperiment(out).convergence.objects().map(untimed)).toEqual(alone.convergence.map(untimed));
});

test("a variant is named in full, and one with an optimizer but no algorithm is told that it morphs", async () => {
  const notices = [];
  const optimizer = { ...ils, name: "annealing" };
  const { algorithms } = await experiment([local(instances[0])], {
    algorithms: [
      { name: "SA", optimizer, choice: () => 0 },
      { name: "alone", algorithm: "long-ils-h", optimizer, evaluations: 2000 },
      "memetic",
    ],
    runs: 1,
    onNotice: (message) => notices.push(message),
  });
  expect(algorithms.objects().map(Object.values)).toEqual([
    ["SA", 'smorph-h (a morph) with your own choice, optimizer "annealing"', "to its end"],
    ["alone", 'long-ils-h (one search) with optimizer "annealing"', "2,000 evaluations"],
    ["memetic", "memetic (one search)", "the mean evaluations of smorph-h"],
  ]);
  expect(notices).toEqual([expect.stringContaining('"SA" names no algorithm, so it runs smorph-h')]);
});

test("an export has the structure of IOHprofiler's files, and names stay inside its folder", async () => {
  const subjects = [local(instances[1]), local(tsp.generate({ n: 12, name: "../a tour" }))];
  const algorithms = ["../up", "..\\up"].map((name) => ({ name, algorithm: "long-ils-r" }));
  const results = await experiment(subjects, { algorithms, runs: 2, evaluations: 20_000 });
  const parent = scratchFolder();
  const folder = join(parent, "ioh");
  saveIohProfiler(results, folder);
  saveIohProfiler(results, folder);
  expect(readdirSync(parent)).toEqual(["ioh"]);
  const manifests = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".json"));
  expect(manifests).toHaveLength(4);
  for (const path of manifests) {
    const { scenarios, ...about } = JSON.parse(readFileSync(join(folder, path), "utf8"));
    // IOHanalyzer takes one sense for a folder, so the tour's lengths are negated.
    const sign = about.function_name.endsWith(" (negated)") ? -1 : 1;
    const subject = subjects[sign === 1 ? 0 : 1];
    expect(about).toEqual({
      version: expect.stringMatching(/^0\.3\.\d+$/),
      suite: "lop+tsp",
      function_id: Number(/IOHprofiler_f(\d+)_/.exec(path)[1]),
      function_name: sign === 1 ? subject.name : `${subject.name} (negated)`,
      maximization: true,
      algorithm: { name: expect.stringMatching(/up$/), info: "long-ils-r (one search)" },
      attributes: ["evaluations", "raw_y"],
    });
    const [{ dimension, path: data, runs }] = scenarios;
    const [before, ...blocks] = readFileSync(join(folder, dirname(path), data), "utf8").split("evaluations raw_y\n");
    expect([dimension, before, blocks.length]).toEqual([subject.n, "", 2]);
    const own = (table) =>
      table.objects().filter((row) => row.instance === subject.name && row.algorithm === about.algorithm.name);
    for (const [k, { value: given, evaluations }] of own(results.runs).entries()) {
      const value = sign * given;
      const lines = blocks[k]
        .trim()
        .split("\n")
        .map((line) => line.split(" ").map(Number));
      expect(lines.map(([count]) => count === 1).lastIndexOf(true)).toBe(0);
      expect(lines.at(-1)).toEqual([evaluations, value]);
      const best = { evals: lines.find(([, y]) => y === value)[0], y: value, x: own(results.solutions)[k].solution };
      expect(runs[k]).toEqual({ instance: 1, evals: evaluations, best });
    }
  }
  writeFileSync(join(folder, "other.json"), "{}");
  expect(() => saveIohProfiler(results, folder)).toThrow("holds other.json, which is no part of this export");
});

test("an export of minimised instances alone keeps their sense and values", async () => {
  const results = await experiment([local(tsp.generate({ n: 8 }))], {
    algorithms: ["memetic"],
    runs: 1,
    evaluations: 500,
  });
  const folder = scratchFolder();
  saveIohProfiler(results, folder);
  const [path] = readdirSync(folder, { recursive: true }).filter((each) => each.endsWith(".json"));
  const { maximization, scenarios } = JSON.parse(readFileSync(join(folder, path), "utf8"));
  expect([maximization, scenarios[0].runs[0].best.y]).toEqual([false, results.runs.get("value")]);
});

test("a target that the start meets takes one evaluation, not none", () => {
  expect(anytime(from(rows), { targets: [60] }).ert.array("ert")).toEqual([1, 1]);
});
