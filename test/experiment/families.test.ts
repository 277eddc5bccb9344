import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mergeExperiments } from "../../src/experiment/experiment.js";
import { gatherInstances } from "../../src/experiment/instances.js";
import { experiment, familyTable, lop, readExperiment, toCsv, toLatex, toMarkdown } from "../../src/index.js";
import { summaryOf } from "../../src/report/summary.js";
import { arquero } from "../../src/tables/arquero.js";
import { scratchFolder, smorph } from "../support.js";
import { instances, journalLines, local, tableIn } from "./support.js";

const targets = instances.map((instance) => local(instance));
const plan = { algorithms: ["long-ils-r"], runs: 1 };

describe("a budget that scales", () => {
  test.each([
    ["3n^2", [300, 588]],
    [" 1e2 * n / 3 ", [333, 467]],
    ["n**1.5*10", [316, 524]],
    ["10*n*log(n)", [230, 369]],
    [({ n }) => n * (n - 1), [90, 182]],
  ])("%s", async (evaluations, budgets) => {
    const { runs } = await experiment(targets, { ...plan, evaluations });
    expect(runs.array("budget")).toEqual(budgets);
    const fixed = await experiment([targets[1]], { ...plan, evaluations: budgets[1] });
    expect(runs.get("value", 1)).toBe(fixed.runs.get("value", 0));
  });

  test.each([
    ["n+1", "a product of numbers, n and log(n)"],
    ["n/2n", "a product"],
    ["", "a product"],
    ["n/12", 'evaluations on "table-10" must be a number of at least 1'],
    [() => undefined, 'evaluations on "table-10" must be'],
  ])("%s is refused", (evaluations, message) =>
    expect(experiment(targets, { ...plan, evaluations })).rejects.toThrow(message),
  );

  test("from the command line, on workers, and in a Slurm script", { tags: "slow" }, () => {
    const cwd = scratchFolder();
    const args = ["experiment", "economy-8", "economy-50", "--algorithms=memetic", "--evaluations=20*n^2", "--runs=1"];
    args.push("--variant=timed=memetic --seconds n/1000", "--out=r");
    expect(smorph([...args, "--sbatch=2"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "r", "experiment.sbatch"), "utf8")).toContain("'--evaluations=20*n^2'");
    const { stdout } = smorph(args, { cwd });
    expect(stdout).toContain("4 runs in");
    const { runs, algorithms } = readExperiment(join(cwd, "r"));
    expect(runs.array("budget")).toEqual([50_000, null, 1280, null]);
    expect(runs.get("seconds", 1)).toBeGreaterThanOrEqual(0.05);
    expect(algorithms.array("budget")).toEqual(["20*n^2 evaluations (1,280 to 50,000)", "n/1000 s (0.008 to 0.05)"]);
  });
});

test("the command's summary lists the winner first, and its JSON keeps the plan's order", { tags: "slow" }, () => {
  const args = ["experiment", "economy-50", "--algorithms=long-ils-r,memetic", "--evaluations=1e4", "--runs=1"];
  args.push(`--out=${scratchFolder()}`);
  expect(smorph(args).stdout).toMatch(/^algorithm +runs +mean rpd %.*\nmemetic .*\nlong-ils-r /);
  expect(JSON.parse(smorph([...args, "--json"]).stdout).algorithms[0].algorithm).toBe("long-ils-r");
});

describe("families", () => {
  test("a file's family is its folder, unless all share one", () => {
    const root = scratchFolder();
    const folders = ["dense", "a/data", "b/data"].map((name) => join(root, name));
    for (const [k, folder] of folders.entries()) {
      mkdirSync(folder, { recursive: true });
      lop.write(instances[0], join(folder, `x${k}`));
    }
    const familiesOf = (sources) => Object.fromEntries(gatherInstances(sources).families);
    expect(familiesOf([...folders, "economy-8"])).toEqual({
      x0: "dense",
      x1: "a/data",
      x2: "b/data",
      "economy-8": "bundled",
    });
    expect(familiesOf([folders[0]])).toEqual({});
  });

  test("stored runs take families and keep them, with no change to the plan or the journal", async () => {
    const [out, merged] = [scratchFolder(), scratchFolder()];
    const run = (on) => experiment(on, { ...plan, evaluations: 200, out });
    await run(targets);
    const record = () => [readFileSync(join(out, "experiment.json"), "utf8"), journalLines(out)];
    const before = record();
    expect([JSON.parse(before[0]).format, existsSync(join(out, "families.json"))]).toEqual([1, false]);
    await run([{ ...targets[0], family: "=small" }, targets[1]]);
    await run(targets);
    expect(record()).toEqual(before);
    expect(tableIn(out).map(({ family }) => family)).toEqual(["'=small", ""]);
    expect(mergeExperiments(merged, [out]).instances.array("family")).toEqual(["=small", null]);
    writeFileSync(join(out, "families.json"), "{");
    const notices = [];
    const { runs } = await experiment(targets, {
      ...plan,
      evaluations: 200,
      out,
      onNotice: (text) => notices.push(text),
    });
    expect([runs.numRows(), notices]).toEqual([2, [expect.stringContaining("is ignored")]]);
  });
});

describe("the table of families", () => {
  const runsOf = (family, instance, samples, sense = "max") =>
    Object.entries(samples).flatMap(([algorithm, values]) =>
      values.map((value) => ({ family, instance, algorithm, value, sense })),
    );
  const six = [1, 2, 3, 4, 5, 6].flatMap((k) => runsOf("six", `s${k}`, { b: [100 - k], a: [100] }));
  const one = runsOf("one", "o", { b: [100, 101, 102, 103], a: [110, 130, 150, 170] }, "min");

  test("has the means, deviations and exact p-values that one gets by hand", () => {
    const cell = (family, algorithm, mean, deviation, p) => ({
      family,
      algorithm,
      mean: expect.closeTo(mean, 10),
      deviation: expect.closeTo(deviation, 10),
      best: p === null,
      p: p && expect.closeTo(p, 12),
      worse: p !== null && p < 0.05,
    });
    expect(familyTable([...six, ...one]).rows.objects()).toMatchObject([
      { ...cell("one", "a", 40, Math.sqrt(2000 / 3), 2 / 70), test: "mann-whitney" },
      cell("one", "b", 1.5, Math.sqrt(5 / 3), null),
      cell("six", "a", 0, 0, null),
      { ...cell("six", "b", 3.5, Math.sqrt(3.5), 2 / 64), test: "signed-rank" },
      // Of the 128 ways to sign the ranks 1 to 7, 19 have a sum of at most 7.
      cell("all", "a", 40 / 7, Math.sqrt((8400 - 160 ** 2 / 10) / 9), 38 / 128),
      cell("all", "b", 22.5 / 7, Math.sqrt((105 - 27 ** 2 / 10) / 9), null),
    ]);
  });

  test("is set with the winner first, the best in bold, marks, and digits aligned", () => {
    const table = familyTable([...six, ...one], { decimals: 1 });
    expect(table.latex.split("\n").slice(1, 8)).toEqual([
      "\\begin{tabular}{lrr@{}lr@{}l}",
      "\\toprule",
      "family & instances & \\multicolumn{2}{c}{a} & \\multicolumn{2}{c}{b} \\\\",
      "\\midrule",
      "one & 1 & 40.0 & \\,$\\pm$\\,25.8$^\\ddagger$ & {\\fontseries{b}\\selectfont 1.5} & \\,$\\pm$\\,1.3 \\\\",
      "six & 6 & {\\fontseries{b}\\selectfont 0.0} & \\,$\\pm$\\,\\phantom{0}0.0 & 3.5 & \\,$\\pm$\\,1.9$^\\dagger$ \\\\",
      "\\midrule",
    ]);
    expect(table.source).toMatch(/\| six \| 6 \| \*\*0\.0\*\*\s±\s\u20070\.0\u2007\u2060 \| 3\.5\s±\s1\.9† \|/);
    expect([toLatex(table), toMarkdown(table), toCsv(table)]).toEqual([
      table.latex,
      `${table.source}\n`,
      toCsv(table.rows),
    ]);
  });

  test("few instances give a mark only if each of them does, and after Holm's correction", () => {
    const marks = (runs) => familyTable(runs).rows.array("worse");
    const [high, low] = [
      [5, 6, 7, 8],
      [1, 2, 3, 4],
    ];
    const first = runsOf("f", "x", { a: high, b: low });
    expect(marks([...first, ...runsOf("f", "y", { a: high, b: low })])).toEqual([false, true]);
    expect(marks([...first, ...runsOf("f", "y", { a: high, b: high })])).toEqual([false, false]);
    expect(marks(runsOf("f", "x", { a: high, b: low, c: low }))).toEqual([false, false, false]);
  });

  test("ties are all bold, a near tie gets more digits, and names stay text", () => {
    const runs = runsOf("<b>|_", "x", { "50% &": [1e6], b: [1e6], c: [1e6 - 1] });
    const { source, latex, rows } = familyTable(runs.map((run) => ({ ...run, overspent: run.algorithm === "b" })));
    expect(rows.array("best")).toEqual([true, true, false]);
    expect(source).toMatch(/\| 50% &amp; \| b\\\* \|.*\| &lt;b&gt;\\\|\\_ \|.* 0\.0001.*Overspent/s);
    expect(latex).toContain("{50\\% \\&}");
  });

  test("of two that share the first rank, the one with the better mean stands first, also in the summary", async () => {
    const runs = [...runsOf("f", "x", { a: [100], b: [99] }), ...runsOf("f", "y", { a: [50], b: [100] })];
    expect(familyTable(runs).rows.array("algorithm")).toEqual(["b", "a"]);
    const results = { ...(await experiment(targets, { ...plan, evaluations: 200 })), runs: arquero().from(runs) };
    expect(summaryOf(results).source).toMatch(/^\*\*b shares the first rank.* 0\.5% short/);
  });

  test("takes values, gaps and other rows, and refuses what has no meaning", () => {
    const best = (options) =>
      familyTable(one, options).rows.filter("d.best").select("family", "algorithm", "mean").objects();
    expect(best({ by: "instance", value: "value" })).toEqual([{ family: "o", algorithm: "b", mean: 101.5 }]);
    const benchmark = runsOf("IO", "N-be75eec", { a: [236464 / 2] });
    expect(familyTable(benchmark, { value: "gap" }).rows.array("mean")).toEqual([50]);
    expect(() => best({ value: "gap" })).toThrow('"o" has no gap');
    expect(() => best({ by: "algorithm" })).toThrow("columns that describe an instance");
    expect(() => familyTable([...six, ...one], { by: [], value: "value" })).toThrow("maximised and minimised");
  });
});
