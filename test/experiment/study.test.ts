import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { experiment, groupMeans, pace, probes, readExperiment, toCsv } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { scratchFolder, smorph } from "../support.js";
import { instances, journalLines, local } from "./support.js";

const study = {
  algorithms: ["smorph-r", "long-ils-r"],
  runs: 2,
  snapshots: 3,
  probes: [probes.neutrality({ samples: 9 })],
  pace: true,
};

test("a study's table holds what pace gives for each run's seed, on workers or not", async () => {
  const { measures, runs } = await experiment(instances, { ...study, workers: 2 });
  const { seed } = runs.object(0);
  const direct = await pace(instances[0], { algorithm: "smorph-r", seed, snapshots: 3, probes: study.probes });
  const rows = measures.objects().filter(({ instance, run }) => instance === instances[0].name && run === 1);
  expect(new Set(rows.map(({ algorithm }) => algorithm))).toEqual(new Set(["smorph-r"]));
  expect(rows.filter(({ measure }) => /eutrality/.test(measure))).toMatchObject(direct.run.measures.objects());
  expect(rows.filter(({ measure }) => measure === "bestValue")).toMatchObject(
    direct.run.snapshots.map(({ iteration }, k) => ({
      progress: k / 2,
      value: direct.steps.get("optimum", iteration),
    })),
  );
  expect(rows).toContainEqual(
    expect.objectContaining({ measure: "heldShare", progress: null, ...direct.measures.heldShare }),
  );
  expect(
    (
      await experiment(
        instances.map((each) => local(each)),
        study,
      )
    ).measures.objects(),
  ).toEqual(measures.objects());
});

test("a short morph still has every point of progress, and a user's probe may await", async () => {
  const own = { name: "own", measure: async ({ iteration }) => ({ at: iteration }) };
  const { measures } = await experiment([instances[0]], {
    algorithms: [{ name: "two", start: "random", stages: 2 }],
    runs: 1,
    snapshots: 5,
    probes: [own],
  });
  const rows = measures.objects().filter(({ measure }) => measure === "at");
  expect(rows.map(({ progress, value }) => [progress, value])).toEqual([
    [0, 0],
    [0.25, 1],
    [0.5, 1],
    [0.75, 2],
    [1, 2],
  ]);
});

test("a study is sharded and resumed, and another one is refused", async () => {
  const out = scratchFolder();
  const here = instances.map((each) => local(each));
  expect((await experiment(here, { ...study, out, shard: "1/2" })).missing).toBe(4);
  const { measures } = await experiment(here, { ...study, out });
  expect(journalLines(out)).toHaveLength(8);
  expect(readExperiment(out).measures.objects()).toEqual((await experiment(here, study)).measures.objects());
  expect(readFileSync(join(out, "measures.csv"), "utf8")).toBe(toCsv(measures));
  await expect(experiment(here, { ...study, out, probes: [probes.neutrality({ samples: 10 })] })).rejects.toThrow(
    "a different experiment: it measures",
  );
});

test("a folder of format 2 opens, and the command that began it resumes it", () => {
  const fixture = packagePath("test", "fixtures", "experiment-format-2");
  const { measures, runs } = readExperiment(fixture);
  expect(toCsv(measures)).toBe(readFileSync(join(fixture, "measures.csv"), "utf8"));
  expect(runs.objects().at(-1)).toMatchObject({ algorithm: "exact", proven: true });
  const out = scratchFolder();
  cpSync(fixture, out, { recursive: true });
  const flags = "economy-8 --algorithms smorph-r,exact --runs 1 --probes neutrality --snapshots 2 --pace".split(" ");
  expect(smorph(["experiment", ...flags, "--out", out]).status).toBe(0);
  expect(journalLines(out)).toHaveLength(2);
});

test("a table that cannot be replaced stops nothing, and the next call mends it", async () => {
  const out = scratchFolder();
  const notices = [];
  const options = { algorithms: ["smorph-h"], runs: 2, out, onNotice: (message) => notices.push(message) };
  const here = instances.map((each) => local(each));
  await experiment(here, { ...options, shard: "1/2" });
  rmSync(join(out, "runs.csv"));
  mkdirSync(join(out, "runs.csv"));
  const { runs, missing } = await experiment(here, options);
  expect([missing, notices]).toEqual([0, [expect.stringMatching(/runs.csv.*every run is kept/)]]);
  rmSync(join(out, "runs.csv"), { recursive: true });
  await experiment(here, options);
  expect(readFileSync(join(out, "runs.csv"), "utf8")).toBe(toCsv(runs));
});

test("group means have Student's interval, over units if there are any", () => {
  const rows = [
    ["a", "x", 1],
    ["a", "x", 3],
    ["a", "y", 4],
    ["a", "z", 9],
    ["a", "z", null],
    ["b", "x", 5],
  ].map(([set, instance, value]) => ({ set, instance, value }));
  // The units are 2, 4 and 9, with a standard error of √(13/3), and t is 4.302653 at two degrees.
  const margin = 4.302653 * Math.sqrt(13 / 3);
  expect(groupMeans(rows, { by: "set", unit: "instance" }).objects()).toEqual([
    {
      set: "a",
      mean: 5,
      low: expect.closeTo(5 - margin, 4),
      high: expect.closeTo(5 + margin, 4),
      count: 3,
      missing: 1,
    },
    { set: "b", mean: 5, low: null, high: null, count: 1, missing: 0 },
  ]);
  expect(groupMeans(rows).object()).toMatchObject({ mean: 4.4, count: 5 });
  expect(() => groupMeans(rows, { by: "sets" })).toThrow('no column "sets"; it has set, instance, value');
});

test("a probe's measure never replaces one of the study's own", async () => {
  const names = ["currentValue", "targetValue", "weightRestored", "travelled", "bestValue", "held", "gap", "distance"];
  const measure = () => ({ ...Object.fromEntries(names.map((name) => [name, -7])), "gap (probe)": -8 });
  const [plain, probed] = await Promise.all(
    [[], [{ name: "own", measure }]].map(async (probes) => {
      const options = { algorithms: ["smorph-r"], runs: 1, snapshots: 2, pace: true, probes };
      return (await experiment([local(instances[0])], options)).measures.objects();
    }),
  );
  expect(probed.filter((row) => !row.measure.endsWith("(probe)"))).toEqual(plain);
  const renamed = probed.filter((row) => row.progress === 0 && row.measure.endsWith("(probe)"));
  expect(Object.fromEntries(renamed.map((row) => [row.measure, row.value]))).toEqual({
    ...Object.fromEntries(names.map((name) => [`${name} (probe)`, -7])),
    "gap (probe)": -8,
    "gap (probe) (probe)": -7,
  });
});
