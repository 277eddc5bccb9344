import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bits, experiment, landscapeFrom, lop } from "../../src/index.js";
import { scratchFolder } from "../support.js";
import { instances, journalFiles, journalLines } from "./support.js";

/** Runs an experiment into a new folder, and gives a way to run it again, which gives its notices. */
async function stored(on, options) {
  const out = scratchFolder();
  const again = async (changes = {}) => {
    const notices = [];
    await experiment(on, { runs: 2, workers: 1, out, onNotice: (text) => notices.push(text), ...options, ...changes });
    return notices;
  };
  await again();
  expect(journalLines(out)).not.toEqual([]);
  const rewrite = (change) => {
    const lines = journalLines(out).map((line) => `${JSON.stringify({ ...JSON.parse(line), ...change })}\n`);
    writeFileSync(journalFiles(out)[0], lines.join(""));
  };
  return { out, again, rewrite };
}

const contents = (out) =>
  readdirSync(out, { recursive: true }).map((name) =>
    name === "journal" ? "" : readFileSync(join(out, name), "utf8"),
  );

const problemOf = (value) => ({
  name: "formula",
  n: 6,
  weights: new Float64Array(3).fill(1),
  problem: {
    name: "maxsat",
    landscape: () => landscapeFrom(value, { space: bits(6) }),
    prepare: ({ weights }) => weights,
  },
});

const rotation = (by) => ({ solution: Array.from({ length: 10 }, (_, k) => (k + by) % 10), evaluations: 1 });
const small = [instances[0]];

test("a changed variable behind a choice is refused, and the folder stays as it was", async () => {
  let sign = 1;
  const { out, again } = await stored([instances[1]], {
    algorithms: [{ name: "x", choice: ({ entry }) => sign * entry }],
  });
  expect(await again()).toEqual([]);
  const before = contents(out);
  sign = -1;
  await expect(again()).rejects.toThrow(
    /holds a different experiment: run 1 of "x" on "table-14" had the .* verify: false/,
  );
  expect(contents(out)).toEqual(before);
  expect(await again({ verify: false })).toEqual([]);
});

test.each([{ evaluations: 200 }, { seconds: 0.005 }])("changed clauses are refused, with %j", async (budget) => {
  const clauses = [[0, 1], [2], [3, 4]];
  const formula = problemOf((x) => clauses.filter((clause) => clause.some((bit) => x[bit])).length);
  const { again } = await stored([formula], { algorithms: ["long-ils-r"], ...budget });
  await again();
  clauses.pop();
  await expect(again()).rejects.toThrow(/on "formula" was worth \d, and is now worth \d/);
});

test("a changed problem is refused even where its stored solutions keep their values", async () => {
  let prize = 0;
  const formula = problemOf((x) => (x[0] ? 1 : prize));
  const { again } = await stored([formula], { algorithms: ["long-ils-r"], evaluations: 200 });
  prize = 2;
  await expect(again()).rejects.toThrow("had the value 1, and now has 2");
});

test("a changed variable behind a probe is refused", async () => {
  let reading = 1;
  const probes = [{ name: "mine", measure: () => ({ reading }) }];
  const { again } = await stored(small, { algorithms: ["smorph-h"], probes, snapshots: 2 });
  expect(await again()).toEqual([]);
  reading = 2;
  await expect(again()).rejects.toThrow("now has other measures");
});

test("a changed algorithm is refused by another shard too, and a changed budget by the plan", async () => {
  let [turn, factor] = [1, 1];
  const algorithms = [{ name: "x", run: () => rotation(turn), evaluations: ({ n }) => factor * n }];
  const { again } = await stored(small, { algorithms, shard: "1/2" });
  turn = 2;
  await expect(again({ shard: "2/2" })).rejects.toThrow('run 1 of "x"');
  [turn, factor] = [1, 2];
  await expect(again()).rejects.toThrow('algorithm "x" had other budgets');
});

test("only three runs are repeated, with the budget that they had", async () => {
  const budgets = [];
  const run = (_, { evaluations }) => budgets.push(evaluations) && rotation(0);
  const timed = { name: "timed", algorithm: "long-ils-r", seconds: 0.002 };
  const { again } = await stored(small, { algorithms: [timed, { name: "x", run, match: "timed" }], runs: 5 });
  expect(await again()).toEqual([]);
  expect(budgets).toEqual(Array(5 + 3).fill(budgets[0]));
});

test.each([
  ["a run with a time limit cannot be repeated", 0, { seconds: 1 }, {}, (calls) => rotation(calls)],
  ["they take too long to repeat", 0, {}, { seconds: 3600 }, (calls) => rotation(calls)],
  ["the same seed gives different results", 2, {}, {}, (calls) => rotation(calls)],
  ["the same seed gives different results", 7, {}, {}, (calls) => rotation(Number(calls % 8 === 1))],
  ["now fails: no licence", 1, {}, {}, (calls) => (calls > 2 ? Promise.reject(new Error("no licence")) : rotation(0))],
  ["or smorph since 0.1.0", 21, {}, { version: "0.1.0" }, (calls) => rotation(Number(calls > 2))],
])("the runs are kept, with the notice: %s (%i repeats)", async (words, repeats, budget, change, result) => {
  let calls = 0;
  const algorithms = [{ name: "x", run: () => result(++calls) }];
  const { again, rewrite } = await stored(small, { algorithms, evaluations: 9, ...budget });
  // Run 1 is then the first to be repeated, whatever the clock said.
  rewrite({ seconds: 0, ...change });
  expect(await again()).toEqual([expect.stringContaining(words)]);
  expect(calls - 2).toBe(repeats);
});

test("a noisy objective is not taken for a changed one", async () => {
  let calls = 0;
  const { again } = await stored([problemOf(() => ++calls)], {
    algorithms: [{ name: "x", run: () => ({ solution: [0, 0, 0, 0, 0, 0], evaluations: 1 }) }],
    evaluations: 9,
  });
  expect(await again()).toEqual([
    expect.stringContaining("gives one solution different values"),
    expect.stringContaining("the same seed gives different results"),
  ]);
});

test("a problem whose space has no check resumes", async () => {
  const formula = problemOf((x) => x[0]);
  const landscape = formula.problem.landscape();
  formula.problem.landscape = () => ({ ...landscape, space: { ...landscape.space, check: undefined } });
  const { again } = await stored([formula], { algorithms: ["long-ils-r"], evaluations: 50 });
  expect(await again()).toEqual([]);
});

test("built-in algorithms on built-in problems are never repeated", async () => {
  const { again, rewrite } = await stored([lop.generate({ n: 5 })], { algorithms: ["smorph-h"] });
  rewrite({ evaluations: 1 });
  expect(await again()).toEqual([]);
});
