import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { crossingsFigure, explorerFigure, measuresFigure, positionsFigure, traceFigure } from "../../src/api/plots.js";
import { lop, nk, pace, probes, qap, readTrace, saveTrace, trace, tsp } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { maxSat } from "../problems/max-sat.js";
import { scratchFolder } from "../support.js";

const awkward = {
  name: "awkward",
  measure: ({ iteration }) => ({ "=A1": iteration, "'=A1": 0 / iteration, '007,"x"\n': -1e-300 }),
};
const whole = ({ steps, measures, snapshots, ...rest }) => ({
  ...rest,
  tables: [steps.objects(), measures.objects()],
  snapshots: snapshots.map((each) => ({ ...each })),
});
const figures = (run) => [traceFigure, measuresFigure, explorerFigure, positionsFigure].map((figure) => figure(run));
const table = { ...lop.generate({ n: 6 }), labels: ["=a", "b,c", "", "007", "é", "\n"] };
const own = maxSat(6, [3, 1, 4, 1, 5, 9, 2, 6]);

test.each([
  [table, { neighborhood: "swap" }],
  [table, { initial: { ...lop.generate({ n: 6, seed: 2 }), labels: table.labels }, choice: "blend", stages: 7 }],
  [tsp.generate({ n: 7 }), {}],
  [qap.generate({ n: 5 }), {}],
  [nk.generate({ n: 6, k: 2 }), {}],
  [own, {}],
])("a trace comes back whole, with the same figures: %#", async (instance, options) => {
  const run = await trace(instance, {
    algorithm: "smorph-r",
    snapshots: 4,
    probes: [probes.neutrality({ samples: 9 }), awkward],
    ...options,
  });
  const folder = join(scratchFolder(), "run");
  saveTrace(await trace(table, { snapshots: 0 }), folder);
  expect(readTrace(folder).snapshots).toEqual([]);
  saveTrace(run, folder);
  const back = readTrace(folder, instance === own ? { problem: own.problem } : {});
  expect(whole(back)).toEqual(whole(run));
  expect(figures(back)).toEqual(figures(run));
});

test("without the user's problem the tables still plot, and the rest says what is missing", async () => {
  const folder = scratchFolder();
  const run = await trace(own);
  saveTrace(run, folder);
  expect(traceFigure(readTrace(folder))).toEqual(traceFigure(run));
  expect(() => explorerFigure(readTrace(folder))).toThrow("give it to readTrace as the option problem");
});

test("damage, a newer format and someone else's files are refused", async () => {
  const run = await trace(table, { algorithm: "smorph-r" });
  for (const [file, change, message] of [
    ["steps.csv", (text) => text.replace(/.*\n$/, ""), "rows, but trace.json says"],
    ["target.csv", (text) => text.replace(/\d+\n/, "x\n"), 'row 1: "x" in the column "weight" is not a number'],
    ["trace.json", (text) => text.replace('"format": 1', '"format": 2'), "Update smorph"],
    ["trace.json", (text) => text.replace('"values":[', '"values":[1,'), "its history is incomplete"],
    ["trace.json", () => "{}", "does not describe a trace"],
  ]) {
    const folder = scratchFolder();
    saveTrace(run, folder);
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), "utf8")));
    expect(() => readTrace(folder)).toThrow(message);
  }
  const folder = scratchFolder();
  writeFileSync(join(folder, "measures.csv"), "mine");
  expect(() => saveTrace(run, folder)).toThrow("holds measures.csv but no trace.json");
});

test("a trace of format 1 opens", () => {
  const run = readTrace(packagePath("test", "fixtures", "trace-format-1"));
  expect(run.snapshots.map(({ instance, solution }) => lop.value(instance, solution))).toEqual(
    run.snapshots.map(({ value }) => value),
  );
  expect([run.steps.numRows(), run.snapshots.length, run.measures.numRows(), run.ranking.length]).toEqual([
    run.iterations + 1,
    3,
    6,
    5,
  ]);
});

test.each(["count", "search"])("a pace study by %s comes back whole, with a member that was added", async (method) => {
  const made = await pace(table, { algorithm: "smorph-r", method, effort: 0.01, snapshots: 4 });
  const study = { ...made, mine: { frames: [{ peaks: [1.5, null], name: "=a" }] } };
  const parts = ({ run, steps, ...rest }) => ({ ...rest, run: whole(run), steps: steps.objects() });
  const folder = scratchFolder();
  saveTrace(study, folder);
  const back = readTrace(folder, { study: true });
  expect(parts(back)).toEqual(parts(study));
  expect(crossingsFigure(back)).toEqual(crossingsFigure(study));
  expect(whole(readTrace(folder))).toEqual(whole(study.run));
  expect(() => saveTrace({ ...study, mine: [new Map()] }, folder)).toThrow(
    "study.mine.0 cannot be stored: it is a Map",
  );

  saveTrace(study.run, folder);
  expect(existsSync(join(folder, "pace.csv"))).toBe(false);
  expect(() => readTrace(folder, { study: true })).toThrow("holds a trace, but no pace study");
  writeFileSync(join(folder, "pace.csv"), "mine");
  expect(() => saveTrace(study, folder)).toThrow("holds pace.csv, which is no part of its trace");
});
