import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instanceFiles } from "../../src/formats/locate.js";
import { experiment, lop, maxcut, maxTsp, qubo, solve, tsp } from "../../src/index.js";
import { scratchFolder } from "../support.js";
import { instances, local, untimed } from "./support.js";

const plan = { runs: 3, seed: 5, workers: 1 };
const whole = await experiment(instances, plan);
const rows = untimed(whole.runs.objects());

test("one worker equals two, in any order of instances", async () => {
  const other = await experiment(instances.toReversed(), { ...plan, workers: 2 });
  expect(rows).toHaveLength(2 * 6 * 3);
  expect(untimed(other.runs.objects())).toEqual(rows);
  expect(other.solutions.objects()).toEqual(whole.solutions.objects());
  expect(other).toMatchObject({ missing: 0, failures: [] });
});

test("every run has a seed of its own, with which solve repeats it", async () => {
  expect(new Set(rows.map(({ seed }) => seed)).size).toBe(rows.length);
  for (const [index, { instance, algorithm, seed, budget, value, evaluations }] of rows.entries()) {
    const target = instances.find(({ name }) => name === instance);
    const run = await solve(target, { algorithm, seed, evaluations: budget ?? undefined });
    expect(run).toMatchObject({ value, evaluations, solution: whole.solutions.get("solution", index) });
  }
});

test("the derivation of seeds never changes", () => {
  // Bytes 16 to 21, little-endian, of the SHA-256 of [5,"table-10","smorph-h",1], from Python's hashlib.
  expect(rows[0]).toMatchObject({ instance: "table-10", algorithm: "smorph-h", run: 1, seed: 54343606145807 });
});

test("a baseline gets the mean evaluations of the SMorph with the same start", () => {
  for (const { instance, algorithm, budget, evaluations } of rows.filter((row) => row.algorithm.includes("ils"))) {
    const pacer = rows.filter((row) => row.instance === instance && row.algorithm === `smorph-${algorithm.at(-1)}`);
    expect(budget).toBe(Math.round(pacer.reduce((sum, row) => sum + row.evaluations, 0) / 3));
    expect(evaluations).toBeLessThanOrEqual(budget);
    expect(evaluations).toBeGreaterThan(0.9 * budget);
  }
});

test("budgets are the same when the SMorph that sets them is not asked for", async () => {
  const { runs, missing } = await experiment(
    instances.map((instance) => local(instance)),
    { ...plan, algorithms: ["ms-ils-r", "memetic"] },
  );
  const of = (table, name) => untimed(table.objects()).filter(({ algorithm }) => algorithm === name);
  const budgets = (table, name) => of(table, name).map(({ budget }) => budget);
  expect([runs.numRows(), missing]).toEqual([12, 0]);
  expect(of(runs, "ms-ils-r")).toEqual(of(whole.runs, "ms-ils-r"));
  expect(budgets(runs, "memetic")).toEqual(budgets(whole.runs, "long-ils-h"));
});

test("a variant's own budget or match comes before the experiment's budget", async () => {
  const algorithms = [
    "long-ils-h",
    { name: "short", algorithm: "long-ils-h", evaluations: 500 },
    { name: "heavy", choice: "heaviest", match: "short" },
  ];
  const { runs } = await experiment([local(instances[0])], { algorithms, runs: 1, evaluations: 2000 });
  expect(runs.array("budget")).toEqual([2000, 500, 6 * 81]);
});

test("a variant may hold the user's own function", async () => {
  const choice = ({ entry }) => -entry;
  const { runs } = await experiment([instances[1]], { algorithms: [{ name: "in order", choice }], runs: 1 });
  const { value, evaluations } = await solve(instances[1], { choice, seed: runs.get("seed", 0) });
  expect(runs.objects()).toMatchObject([{ algorithm: "in order", value, evaluations }]);
});

test("workers run every built-in problem as solve does", async () => {
  const others = [tsp, maxTsp, qubo, maxcut].map((problem, k) => ({
    ...problem.generate({ n: 8, seed: 1 }),
    name: `${k}`,
  }));
  const { runs } = await experiment(others, { algorithms: ["long-ils-r"], evaluations: 500, runs: 1, workers: 1 });
  expect(runs.array("sense")).toEqual(["min", "max", "min", "max"]);
  for (const { instance, algorithm, seed, value } of runs) {
    expect((await solve(others[instance], { algorithm, seed, evaluations: 500 })).value).toBe(value);
  }
});

test("a failing run is reported while the rest go on, and is tried again next time", async () => {
  let broken = true;
  const { prepare } = instances[0].problem;
  const flaky = local(instances[0], {
    prepare(target, start) {
      if (broken) throw new Error("out of order");
      return prepare(target, start);
    },
  });
  const options = { ...plan, algorithms: ["smorph-h", "long-ils-h"], out: scratchFolder() };
  const first = await experiment([flaky, local(instances[1])], options);
  expect([first.runs.numRows(), first.missing]).toEqual([6, 6]);
  expect(new Set(first.failures.map(({ instance, message }) => `${instance}: ${message}`))).toEqual(
    new Set(["table-10: out of order", 'table-10: it has no budget, since a run of "smorph-h" failed']),
  );
  broken = false;
  const second = await experiment([flaky, local(instances[1])], options);
  expect(untimed(second.runs.objects())).toEqual(rows.filter((row) => options.algorithms.includes(row.algorithm)));
});

test("progress is reported, and a signal stops a run under way", async () => {
  const stop = new AbortController();
  const onProgress = ({ label }) => stop.abort(label);
  const options = { algorithms: ["long-ils-h"], seconds: 600, workers: 1, signal: stop.signal, onProgress };
  await expect(experiment(instances, options)).rejects.toBe("0 of 30 runs");
});

test("files of one name are told apart by their folders, and a file given twice counts once", async () => {
  const folder = scratchFolder();
  for (const [index, name] of ["a", "b"].entries()) {
    mkdirSync(join(folder, name));
    lop.write(instances[index], join(folder, name, "x"));
  }
  const paths = [join(folder, "a"), join(folder, "b"), join(folder, "a", "x")];
  const { runs } = await experiment(paths, { algorithms: ["smorph-h"], runs: 1, workers: 1 });
  expect(runs.select("instance", "n").objects()).toEqual([
    { instance: "a/x", n: 10 },
    { instance: "b/x", n: 14 },
  ]);
});

test.each([
  [{ algorithms: ["smorph"] }, 'unknown algorithm "smorph"'],
  [{ algorithms: [] }, "at least one algorithm"],
  [{ algorithms: ["memetic", "memetic"] }, 'two algorithms are named "memetic"'],
  [{ algorithms: [{ name: "smorph-h", rounds: 2 }] }, "give its variant another name"],
  [{ algorithms: [{ name: "v", choice: "best" }] }, 'algorithm "v": unknown choice'],
  [{ algorithms: [{ name: "v", seed: 2 }] }, "cannot set seed"],
  [{ algorithms: [{ name: "v", match: "v" }] }, 'cannot match "v"'],
  [{ algorithms: [{ name: "v", match: "smorph-h", seconds: 1 }] }, "both a budget and a match"],
  [{ evaluations: -1 }, "evaluations must be"],
  [{ runs: 0 }, "runs must be"],
  [{ workers: 1.5 }, "workers must be"],
  [{ shard: "0/2" }, "shard must be I/N"],
  [{ shard: "3/2" }, "shard must be I/N"],
])("%j is refused before anything is written", async (options, message) => {
  const out = scratchFolder();
  await expect(experiment(instances, { ...options, out })).rejects.toThrow(message);
  expect(readdirSync(out)).toEqual([]);
});

test("two instances in memory need different names", async () => {
  await expect(experiment([instances[0], { ...instances[1], name: "table-10" }])).rejects.toThrow('named "table-10"');
});

test("QAPLIB's solutions beside its instances are no instances", () => {
  const folder = scratchFolder();
  for (const name of ["nug12.dat", "nug12.sln", "had12.SLN.gz"]) writeFileSync(join(folder, name), "");
  expect(instanceFiles(folder)).toEqual([join(folder, "nug12.dat")]);
});
