import { dirname, join } from "node:path";
import type { Command } from "commander";
import { SmorphError } from "../../core/errors.js";
import type { Measure } from "../../core/measure.js";
import type { Instance } from "../../core/problem.js";
import { landscapeUnder } from "../../core/problem.js";
import type { Control, Progress } from "../../core/task.js";
import type { BarrierTree } from "../../landscape/barriers/tree.js";
import type { LandscapeMeasures, MeasureOptions } from "../../landscape/measure-landscape.js";
import { writeWhole } from "../../platform/files.js";
import { toCsv } from "../../tables/csv.js";
import { printable } from "../describe-run.js";
import { addInstanceOptions, type InstanceFlags, readOptionsWithMessages } from "../instance.js";
import { jsonOption, number, seedOption } from "../options.js";
import { checkOutputPath } from "../output.js";
import { showProgress } from "../progress.js";

/** Four significant digits for a share or a correlation, and every whole digit of a value. */
function digits(value: number | null): string {
  if (value === null) return "?";
  return String(
    Math.abs(value) >= 1000 && Math.abs(value) < 1e15 ? Number(value.toFixed(1)) : Number(value.toPrecision(4)),
  );
}

function cells(name: string, { value, low, high, method, reason, note }: Measure): string[] {
  if (value === null) return [name, "undefined", "", reason ?? ""];
  if (method === "exact")
    return [
      name,
      String(Number.isInteger(2 * value) ? value : Number(value.toPrecision(Math.abs(value) < 1000 ? 7 : 12))),
      "exact",
      note ?? "",
    ];
  return [
    name,
    digits(value),
    low === null && high === null ? "sampled" : `${digits(low)} to ${digits(high)}`,
    note ?? "",
  ];
}

function describe(instance: string, { n, sense, neighborhood, measures }: LandscapeMeasures): string {
  const rows = [
    ["measure", "value", "95% interval", "note"],
    ...Object.entries(measures).map((entry) => cells(...entry)),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  return [`${instance}: n = ${n}, ${sense}imising, ${neighborhood} neighbourhood`, "", ...lines].join("\n");
}

type Flags = InstanceFlags &
  MeasureOptions & { out?: string; json?: boolean; barriers?: boolean; effort?: number; figure?: string };

/** The instance's barrier tree, less its paths, which would fill the output. */
async function treeOf(instance: Instance, flags: Flags, onProgress: Control["onProgress"]): Promise<BarrierTree> {
  const { barrierTree } = await import("../../instrument/barrier-tree.js");
  const { neighborhood, evaluations, seed, effort, figure } = flags;
  const tree = await barrierTree(instance, { neighborhood, evaluations, seed, effort, onProgress });
  if (figure !== undefined) {
    const [{ landscapeFigure }, { saveSvg }] = await Promise.all([
      import("../../plots/landscape.js"),
      import("../../images/save.js"),
    ]);
    await saveSvg(landscapeFigure(tree, { title: instance.name }), figure);
  }
  return { ...tree, peaks: tree.peaks.map(({ path, ...peak }) => peak) };
}

async function act(paths: string[], flags: Flags): Promise<void> {
  const { measureLandscape } = await import("../../landscape/measure-landscape.js");
  const { defaultInstance, instanceFiles } = await import("../../formats/locate.js");
  const { gatherInstances } = await import("../../experiment/instances.js");
  const { neighborhood, exhaustive, samples, evaluations, seed, out, json } = flags;
  const sources = paths.length > 0 ? paths : [defaultInstance()];
  const files = sources.flatMap(instanceFiles);
  for (const file of files) if (out !== undefined) checkOutputPath(out, file);
  const isOne = sources.length === 1 && files.length === 1 && dirname(files[0]) !== join(sources[0], ".");
  const wantsTree = flags.barriers || flags.figure !== undefined;
  if (flags.figure !== undefined && files.length > 1)
    throw new SmorphError("--figure draws one instance, so give only one");
  if (flags.figure !== undefined) checkOutputPath(flags.figure, files[0]);
  if (flags.effort !== undefined && !wantsTree) throw new SmorphError("--effort needs --barriers or --figure");
  // Every instance is read and checked first, so that a bad file is found before any is measured.
  const { instances } = gatherInstances(sources, readOptionsWithMessages(flags));
  for (const instance of instances) landscapeUnder(instance, neighborhood);

  const progress = showProgress();
  const results = [];
  for (const [k, instance] of instances.entries()) {
    const onProgress = (part: Progress): void =>
      progress(isOne ? part : { ...part, label: `${k + 1} of ${instances.length}` });
    const result = await measureLandscape(instance, {
      neighborhood,
      exhaustive,
      samples,
      evaluations,
      seed,
      onProgress,
    });
    const tree = wantsTree ? await treeOf(instance, flags, onProgress) : undefined;
    results.push({
      instance: instance.name,
      seed,
      ...result,
      measures: { ...result.measures, ...tree?.measures },
      tree,
    });
  }
  const rows = results.map(({ measures, tree, ...row }) => ({ ...row, ...measures }));
  if (out !== undefined) writeWhole(out, toCsv(rows));
  if (json) console.log(JSON.stringify(isOne ? results[0] : results));
  else if (out !== undefined) console.log(out);
  else if (isOne) console.log(describe(printable(results[0].instance), results[0]));
  else process.stdout.write(toCsv(rows));
}

export function register(program: Command): void {
  const command = program
    .command("landscape")
    .description("measure the fitness landscape of one instance, or write a row of measures for each of many")
    .argument(
      "[paths...]",
      "files, folders of files, or names of instances or benchmark sets (default: a bundled instance)",
    )
    .option("--out <file>", "write the rows to this CSV file (default: print them, or one instance as a list)")
    .option("--neighborhood <name>", "for the LOP: insert, swap or adjacent (default: the one that search uses)")
    .option("--exhaustive", "enumerate all solutions: up to 5 million, or an LOP of 10 items")
    .option("--barriers", "add the measures of the barrier tree, and with --json the tree itself")
    .option("--figure <file>", "draw the barrier tree as a mountain range, in an SVG, PDF or PNG file")
    .option("--effort <x>", "scales the search for the tree's saddles (default: 1)", number)
    .option("--samples <n>", "solutions, walks or climbs for each measure (default: up to 2000, by size)", number)
    .option("--evaluations <n>", "the most values and gains to ask of each instance (default: no limit)", number)
    .addOption(seedOption())
    .addOption(jsonOption())
    .addHelpText(
      "after",
      "\nExamples:\n  smorph landscape economy-8 --neighborhood swap --exhaustive\n  smorph landscape economy-8 economy-50 --out measures.csv",
    );
  addInstanceOptions(command).action(act);
}
