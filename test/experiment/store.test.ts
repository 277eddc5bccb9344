import { appendFileSync, cpSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mergeExperiments } from "../../src/experiment/experiment.js";
import { planDifference } from "../../src/experiment/plan.js";
import { experiment, lop, readExperiment } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { scratchFolder } from "../support.js";
import { instances, journalFiles, journalLines, local, tableIn, untimed } from "./support.js";

const targets = instances.map((instance) => local(instance));
const plan = { algorithms: ["smorph-h", "long-ils-h", "ms-ils-r", { name: "heavy", choice: "heaviest" }], runs: 2 };
const run = (out, changes = {}, on = targets) => experiment(on, { ...plan, out, ...changes });
const rowsOf = ({ runs }) => untimed(runs.objects());
// Four algorithms, and the smorph-r that sets a budget.
const JOBS = 2 * 5 * 2;

const expected = rowsOf(await run(undefined));

test("a finished folder is read back, and run again without new work", async () => {
  const out = scratchFolder();
  const first = await run(out);
  const again = await run(out, { algorithms: plan.algorithms.toReversed() });
  expect(again.runs.objects()).toEqual(first.runs.objects());
  expect(rowsOf(readExperiment(out))).toEqual(expected);
  expect(journalLines(out)).toHaveLength(JOBS);
});

test.each([1, 2, 40])("a journal that lost its last %i bytes costs one run, which is made again", async (bytes) => {
  const out = scratchFolder();
  await run(out);
  const [path] = journalFiles(out);
  truncateSync(path, statSync(path).size - bytes);
  expect(readExperiment(out).missing).toBe(1);
  expect(rowsOf(await run(out))).toEqual(expected);
  expect(journalLines(out)).toHaveLength(JOBS);
});

test("damage in the middle of a journal, or to the table, loses nothing else", async () => {
  const out = scratchFolder();
  await run(out);
  const table = tableIn(out);
  const [path] = journalFiles(out);
  writeFileSync(path, readFileSync(path).fill(0, 20, 60));
  appendFileSync(path, "null\n{}\n");
  truncateSync(join(out, "runs.csv"), 200);
  await run(out);
  expect(tableIn(out)).toEqual(table);
  expect(journalFiles(out).map((file) => readFileSync(file, "utf8").split("\n").length - 1)).toEqual([JOBS + 2, 1]);
});

test.each([2, 3, 9])("%i shards share the work without overlap, matched budgets included", async (count) => {
  const out = scratchFolder();
  await Promise.all(Array.from({ length: count }, (_, index) => run(out, { shard: `${index + 1}/${count}` })));
  expect(rowsOf(readExperiment(out))).toEqual(expected);
  expect(journalLines(out)).toHaveLength(JOBS);
  expect(journalFiles(out)).toHaveLength(Math.min(count, 8));
  expect(tableIn(out)).toHaveLength(expected.length);
});

test("shards made in separate folders merge, and merging twice adds nothing", async () => {
  const [a, b, out, foreign] = [scratchFolder(), scratchFolder(), scratchFolder(), scratchFolder()];
  expect((await run(a, { shard: "1/2" })).missing).toBeGreaterThan(0);
  await run(b, { shard: "2/2" });
  mergeExperiments(out, [a, b]);
  expect(rowsOf(mergeExperiments(out, [b, a]))).toEqual(expected);
  expect(journalLines(out)).toHaveLength(JOBS);
  await run(foreign, { seed: 2 });
  expect(() => mergeExperiments(out, [a, foreign])).toThrow("its seed is 2, not 1");
  cpSync(join(foreign, "journal"), join(out, "journal"), { recursive: true });
  expect(() => readExperiment(out)).toThrow("is from a different experiment");
});

test("a different plan or a changed instance is refused, and the folder stays as it was", async () => {
  const out = scratchFolder();
  await run(out);
  const table = readFileSync(join(out, "runs.csv"));
  const changed = { ...targets[0], weights: targets[0].weights.with(1, 0.5) };
  const lighter = plan.algorithms.with(3, { name: "heavy", choice: "lightest" });
  await expect(run(out, { seed: 2 })).rejects.toThrow("its seed is 1, not 2");
  await expect(run(out, { runs: 3 })).rejects.toThrow("its number of runs is 2, not 3");
  await expect(run(out, { evaluations: 999 })).rejects.toThrow('algorithm "smorph-h" was');
  await expect(run(out, { algorithms: lighter })).rejects.toThrow('algorithm "heavy" was');
  await expect(run(out, { algorithms: ["memetic"] })).rejects.toThrow('it has no algorithm "memetic"');
  await expect(run(out, {}, [targets[0]])).rejects.toThrow('it also has instance "table-14"');
  await expect(run(out, {}, [changed, targets[1]])).rejects.toThrow('instance "table-10" has changed');
  expect(readFileSync(join(out, "runs.csv"))).toEqual(table);
});

test("a function that the kernel of version 0.1.0 stored is the same as it is written now", () => {
  const planWith = (choice) => ({
    seed: 1,
    runs: 1,
    instances: [],
    algorithms: [{ name: "mine", options: { choice } }],
  });
  const stored = planWith("({ row }) => exports.score({ stride: exports.stride, offset: offset }, (0, h_1.f)(row))");
  expect(planDifference(stored, planWith("({ row }) => score({ stride, offset }, f(row))"))).toBeUndefined();
  expect(planDifference(stored, planWith("({ row }) => score({ stride, offset }, g(row))"))).toMatch('"mine" was');
});

test("someone else's runs.csv is never overwritten", async () => {
  const out = scratchFolder();
  writeFileSync(join(out, "runs.csv"), "mine");
  await expect(run(out)).rejects.toThrow("holds runs.csv but no experiment.json");
});

test("a newer format and a damaged manifest are refused", () => {
  const out = scratchFolder();
  for (const [text, message] of [
    ['{"format":4}', "has format 4"],
    ["null", "does not describe"],
    ["{", "cannot read"],
  ]) {
    writeFileSync(join(out, "experiment.json"), text);
    expect(() => readExperiment(out)).toThrow(message);
  }
});

test("hostile names stay text in the table, and come back whole from the folder", async () => {
  const out = scratchFolder();
  const names = ["=SUM(A1)", "__proto__", 'a"b,\nc'];
  const named = names.map((name) => ({ ...targets[0], name }));
  await run(out, { algorithms: [{ name: "@x" }], runs: 1 }, named);
  expect(readExperiment(out).runs.array("instance")).toEqual(names);
  expect(tableIn(out).map((row) => [row.instance, row.algorithm])).toEqual(
    names.with(0, "'=SUM(A1)").map((name) => [name, "'@x"]),
  );
});

// Never regenerate this folder: it stands for the ones that users already have.
const FORMAT_1 = packagePath("test", "fixtures", "experiment-format-1");

test("a folder of format 1 opens", () => {
  const { runs, solutions, missing } = readExperiment(FORMAT_1);
  expect(missing).toBe(1);
  expect(
    runs.objects().map((row) =>
      Object.values(row)
        .map((cell) => String(cell ?? ""))
        .join(),
    ),
  ).toEqual(readFileSync(join(FORMAT_1, "runs.csv"), "utf8").trim().split("\n").slice(1));
  for (const { instance, value, solution } of solutions) {
    expect(
      lop.value(
        instances.find(({ name }) => name === instance),
        solution,
      ),
    ).toBe(value);
  }
});

test("a folder of format 1 resumes", async () => {
  const out = scratchFolder();
  cpSync(FORMAT_1, out, { recursive: true });
  const before = journalLines(out).length;
  // Its runs are older than the first release, and do not repeat. That earns a notice, but no refusal.
  const notices = [];
  expect((await run(out, { onNotice: (text) => notices.push(text) })).missing).toBe(0);
  expect(notices[0]).toContain("or smorph since 0.1.0");
  expect(journalLines(out)).toHaveLength(before + 1);
});
