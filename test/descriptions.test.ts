// @module-tag slow
import { describe, expect, test } from "vitest";
import * as plots from "../src/api/plots.js";
import { explorerData } from "../src/display/explorer-content.js";
import * as smorph from "../src/index.js";
import { descriptionOf } from "../src/instrument/descriptions.js";
import { ChangeLog } from "../src/instrument/pace/change-log.js";
import { MEASURES, QUICK_MEASURES } from "../src/instrument/probes.js";
import { solutionPanel } from "../src/plots/solution.js";
import { readingOf } from "../src/report/analysis-text.js";
import { summaryOf } from "../src/report/summary.js";
import { colouring } from "./problems/colouring.js";
import { scratchFolder } from "./support.js";

const { experiment, landscapeAlong, lop, pace, probes, readTrace, saveTrace, toCsv, trace } = smorph;
const instance = lop.generate({ n: 7, density: 1 });
const axisTitles = ({ layout }) =>
  Object.entries(layout).flatMap(([key, axis]) =>
    key.startsWith("yaxis") ? axis.title.text.replaceAll("<br>", " ") : [],
  );

describe("a measure", () => {
  test("has a function and a probe of its name, and describes only numbers that it gives", async () => {
    for (const { name } of QUICK_MEASURES)
      expect([Reflect.get(smorph, name), probes[name]]).toEqual([expect.any(Function), expect.any(Function)]);
    const all = MEASURES.flatMap(({ name }) => probes[name]?.({ label: name, lags: 2 }) ?? []);
    const run = await trace(lop.generate({ n: 5 }), { snapshots: [0], probes: all, workers: 1, onNotice() {} });
    const given = run.measures.array("measure");
    const described = MEASURES.filter(({ name }) => probes[name]).flatMap(({ name, gives = {} }) =>
      Object.keys(gives).map((measure) => `${measure} (${name})`),
    );
    expect(described.filter((measure) => !given.includes(measure))).toEqual([]);
  });

  test("keeps its unit in its local form and under a label", () => {
    expect(descriptionOf("localCorrelationLength (swap)")).toMatchObject({
      label: "Local correlation length (swap) (steps)",
      copyOf: "localAutocorrelation (swap)",
    });
  });

  test("of a probe has the probe's title and unit, in a figure, the reading and the explorer, even once stored", async () => {
    const own = [
      { name: "zeros", title: "Empty <cells>", unit: "cells", measure: ({ iteration }) => ({ zeros: 50 - iteration }) },
      {
        name: "ends",
        title: { first: "First item" },
        measure: ({ solution }) => ({ first: solution[0], last: solution[6] }),
      },
      { name: "own", unit: "value", measure: ({ landscape, solution }) => ({ ownValue: landscape.value(solution) }) },
    ];
    const folder = scratchFolder();
    saveTrace(await trace(instance, { algorithm: "smorph-r", snapshots: 3, probes: own }), folder);
    const run = readTrace(folder);
    const figure = plots.measuresFigure(run, { measures: ["zeros", "first", "last", "ownValue"], scale: "given" });
    expect(axisTitles(figure).map((title) => title.replace(/ \(exact\)|, exact/, ""))).toEqual([
      "Empty &#60;cells&#62; (cells)",
      "First item",
      "Last",
      "Own value",
    ]);
    expect(figure.data.at(-1).y.at(-1)).toBe(lop.value(instance, run.solution));
    expect((await readingOf(run)).landscape).toContain("“Empty <cells> (cells)”. It fell from 50 to");
    const data = explorerData(run, await landscapeAlong(run, { moments: 2 }), { variable: "run", withWeights: false });
    expect(descriptionOf("zeros", data.descriptions).label).toBe("Empty <cells> (cells)");
    await expect(trace(instance, { probes: [{ ...own[0], unit: 3 }] })).rejects.toThrow(
      'the unit of the probe "zeros" must be text',
    );
  });
});

describe("a result", () => {
  test("that is an experiment is written as its runs", async () => {
    const results = await experiment([instance], { algorithms: ["smorph-r", "smorph-h"], runs: 2, workers: 1 });
    expect(toCsv(results)).toBe(toCsv(results.runs));
    expect(toCsv(smorph.anytime(results.convergence))).not.toContain("{");
  });

  test("that is a pace study stands for its run in each figure of a trace", async () => {
    const study = await pace(instance, { snapshots: 3, probes: [probes.neutrality()], workers: 1 });
    for (const figure of [plots.traceFigure, plots.measuresFigure, plots.positionsFigure, plots.explorerFigure])
      expect(figure(study)).toEqual(figure(study.run));
    expect(plots.traceFigure({ one: study, two: study.run })).toEqual(
      plots.traceFigure({ one: study.run, two: study.run }),
    );
  });
});

test("a user's space of three colours is drawn as values, and its problem's words are used", async () => {
  const study = await pace(colouring, { algorithm: "smorph-r", snapshots: 3, workers: 1 });
  const along = await landscapeAlong(study, { moments: 2 });
  const { instance: items } = explorerData(study.run, along, { variable: "run", withWeights: false });
  const solutions = [{ name: "mine", solution: [0, 1, 2, 2, 1] }];
  expect(solutionPanel(items.drawnAs, items, solutions).marks.at(-1).text).toEqual(["0", "1", "2", "2", "1"]);
  const valley = await smorph.fitnessDistance(colouring, { over: "optima", samples: 20 });
  expect(summaryOf(study, valley).source).toMatch("SMorph's colouring is the best");
});

test.each([{}, { choice: "blend", stages: 5 }, { distance: "manhattan", stages: 5 }])(
  "the changes that a pace study reads from the history are those of the steps, with %j",
  async (options) => {
    const seen = [];
    const run = await trace(instance, {
      ...options,
      algorithm: "smorph-r",
      onStep: ({ changes }) => seen.push(changes),
    });
    const log = new ChangeLog(run);
    expect(seen.slice(1).map((_, k) => log.between(k, k + 1))).toEqual(seen.slice(1));
  },
);
