import { expect, test } from "vitest";
import { readingOf } from "../../src/api/notebook.js";
import { lop, morph, pace, readTrace, saveTrace, snapshotAt, solve, trace } from "../../src/index.js";
import { scratchFolder } from "../support.js";

const instance = lop.generate({ n: 10, density: 1 });
const preparation = ({ weights }, solution) => ({ weights, solution });
const control = { algorithm: "smorph-r", preparation, onNotice() {} };

test.each([{}, { choice: "blend" }, { distance: "manhattan" }, { optimizer: "tabu" }])(
  "a morph with nothing to restore is the plain search of its budget: %j",
  async (parts) => {
    const { optimizer } = parts;
    const plain = await solve(instance, { algorithm: "long-ils-r", optimizer, evaluations: 20_000 });
    const { solution, evaluations } = plain;
    expect(evaluations).toBeGreaterThan(19_000);
    const run = await trace(instance, { ...control, ...parts, evaluations: 20_000 });
    expect(run).toMatchObject({ solution, evaluations, iterations: 1 });
    expect(snapshotAt({ ...run, snapshots: [] }, 1).solution).toEqual(solution);
  },
);

test("so it is from the target itself, in seconds, and with no budget", async () => {
  const start = Array.from({ length: 10 }, (_, item) => item);
  for (const options of [{ initial: instance, start }, { ...control, seconds: 0.01 }, control]) {
    const [first, last, ...more] = [...morph(instance, options)];
    expect([first.progress, last.progress, last.optimized, last.changes, more]).toEqual([0, 1, true, [], []]);
    expect(last.value).toBeGreaterThan(first.value);
  }
});

test("a start that our preparation has proven optimal needs no search", async () => {
  const easy = lop.from([
    [0, 3],
    [1, 0],
  ]);
  expect(await solve(easy, { start: [0, 1], evaluations: 1000 })).toMatchObject({ value: 3, evaluations: 0 });
});

test("its one step can be watched, replaced, studied and stored", { tags: "slow" }, async () => {
  const options = { ...control, evaluations: 20_000 };
  const iterationsOf = async (snapshots) =>
    (await trace(instance, { ...options, snapshots })).snapshots.map(({ iteration }) => iteration);
  expect([await iterationsOf(1), await iterationsOf(21)]).toEqual([[1], [0, 1]]);
  const intervention = { at: 0.5, solution: "random" };
  expect((await solve(instance, { ...options, intervention })).intervention).toEqual({ iteration: 1 });
  const study = await pace(instance, options);
  expect(study.steps.array("held")).toEqual([false, true]);
  expect((await readingOf(study)).morph).toContain("nothing to restore");
  const folder = scratchFolder();
  saveTrace(study, folder);
  expect(readTrace(folder, { study: true }).steps.objects()).toEqual(study.steps.objects());
});
