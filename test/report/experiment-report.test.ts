import { readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as plots from "../../src/api/plots.js";
import { markdown } from "../../src/display/prose.js";
import * as library from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { experimentCells } from "../../src/report/experiment-report.js";
import { summaryOf } from "../../src/report/summary.js";
import { instances, journalFiles, journalLines, local } from "../experiment/support.js";
import { scratchFolder, smorph } from "../support.js";

const FORMAT_1 = packagePath("test", "fixtures", "experiment-format-1");

/** Runs the report's cells here, which is far quicker than in a kernel, and gives what they show. */
async function reportOf(folder) {
  const cells = experimentCells(library.readExperiment(folder), "results", folder);
  const sources = (type) => cells.filter(({ cell_type }) => cell_type === type).map(({ source }) => source);
  const [shown, latex] = [[], []];
  const scope = {
    ...library,
    ...plots,
    markdown,
    summaryOf,
    show: (value) => shown.push(value),
    console: { log: (text) => latex.push(text) },
  };
  const body = sources("code")
    .join("\n")
    .replace(/^import .*/gm, "");
  await new Function(...Object.keys(scope), `return (async () => {${body}})()`)(...Object.values(scope));
  return {
    text: [...sources("markdown"), ...shown.map((value) => value.source ?? "")].join("\n"),
    figures: shown.filter((value) => value.layout).length,
    table: (column) => shown.find((value) => value.columnNames?.().includes(column)).objects(),
    latex: latex.join(""),
  };
}

/** A folder of two algorithms on two instances, with only the runs that pass. */
async function folderWith(keeps) {
  const out = scratchFolder();
  const algorithms = [
    { name: "50% & _b", algorithm: "smorph-r", rounds: 0 },
    { name: "10", algorithm: "long-ils-r" },
  ];
  await library.experiment(
    instances.map((each) => local(each)),
    { algorithms, runs: 2, evaluations: 400, out },
  );
  const lines = journalLines(out).filter((line) => keeps(JSON.parse(line)));
  writeFileSync(journalFiles(out)[0], lines.map((line) => `${line}\n`).join(""));
  return out;
}

test("a finished folder gets every section, and names stay text", async () => {
  const out = await folderWith(() => true);
  const { text, figures, table, latex } = await reportOf(out);
  expect(text).toMatch(/Finished: 8 of 8.*Too few instances/s);
  expect(figures).toBe(6);
  const runs = library
    .readExperiment(out)
    .runs.objects()
    .filter(({ instance }) => instance === "table-14");
  const best = Math.max(...runs.map(({ value }) => value));
  const [a, b] = runs.filter(({ algorithm }) => algorithm === "10").map(({ value }) => 100 * (1 - value / best));
  expect(a + b).toBeGreaterThan(0);
  expect(table("mean rpd (%) on")[1][10]).toBeCloseTo((a + b) / 2, 10);
  expect(latex.match(/\\begin\{tabular\}/g)).toHaveLength(8);
  expect(latex).toMatch(/50\\% \\& \\_b +& smorph-r \(a morph\) with rounds 0/);
});

test("a study's measures are drawn, and their differences are paired by instance", async () => {
  const out = scratchFolder();
  const algorithms = ["smorph-r", "smorph-h", "long-ils-r"];
  const { measures } = await library.experiment(
    instances.map((each) => local(each)),
    { algorithms, runs: 1, snapshots: 3, out },
  );
  const { text, figures, table } = await reportOf(out);
  expect([text, figures]).toEqual([expect.stringMatching(/minus that of smorph-r/), 7]);
  const total = (name) =>
    measures
      .objects()
      .reduce((sum, row) => sum + (row.algorithm === name && row.measure === "travelled" ? row.value : 0), 0);
  expect(table("difference").find(({ measure }) => measure === "travelled")).toMatchObject({
    algorithm: "smorph-h",
    difference: expect.closeTo((total("smorph-h") - total("smorph-r")) / 6),
    count: 2,
  });
});

test("a probe's title and unit stand for its measure's name", async () => {
  const out = scratchFolder();
  const probe = { name: "gap", title: "First item", unit: "place", measure: ({ solution }) => ({ gap: solution[0] }) };
  const study = { algorithms: ["smorph-r"], runs: 1, snapshots: 2, probes: [probe], pace: true };
  await library.experiment(instances.slice(0, 1), { ...study, out, workers: 1 });
  const names = (await reportOf(out)).table("measure").map(({ measure }) => measure);
  expect(names).toEqual(expect.arrayContaining(["First item (place)", "gap"]));
  expect(names).not.toContain("gap (probe)");
});

test("a folder of format 1 gets all but the curves", async () => {
  const { text, figures, table } = await reportOf(FORMAT_1);
  expect(text).toContain("Too few of these runs recorded their convergence");
  expect([figures, table("adjusted").length, table("wins").length]).toEqual([2, 6, 6]);
  expect(table("description").at(-1)).toMatchObject({
    algorithm: "heavy",
    description: expect.stringMatching(/^smorph-h.*heaviest/),
  });
});

test("an unfinished folder is compared only where all algorithms have run", async () => {
  const out = await folderWith(({ instance, algorithm }) => instance === "table-10" || algorithm === "10");
  const { text, table } = await reportOf(out);
  expect(text).toMatch(/Unfinished:\*\* 6 of 8.*2 of 2 algorithms, and 1 of 2 instances/s);
  expect(table("runs").map(({ runs }) => runs)).toEqual([2, 2]);
});

test.each([
  ["No run has finished", 0, () => false],
  ["cannot be compared", 0, ({ instance, algorithm }) => (instance === "table-10") === (algorithm === "10")],
  ["1 of 2 algorithms", 5, ({ algorithm }) => algorithm === "10"],
])("a folder that has hardly begun says: %s", async (words, figures, keeps) => {
  expect(await reportOf(await folderWith(keeps))).toMatchObject({ text: expect.stringContaining(words), figures });
});

test.each([
  [["."], "it has no experiment.json"],
  [[FORMAT_1, "--out", "r.html", "--ioh", "ioh"], "no run has a record of its convergence"],
])("report %j is refused, and writes nothing", (args, message) => {
  const cwd = scratchFolder();
  const { status, stderr } = smorph(["report", ...args], { cwd });
  expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringContaining(message), []]);
});
