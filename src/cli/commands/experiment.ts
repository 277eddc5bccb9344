import { constants } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { checkInteger, lookUp, quote, SmorphError } from "../../core/errors.js";
import type { Probe } from "../../core/measure.js";
import type { Experiment, RaceOptions } from "../../experiment/experiment.js";
import type { Variant } from "../../experiment/variants.js";
import { packagePath, writeWhole } from "../../platform/files.js";
import { addRunOptions } from "../algorithm.js";
import { addInstanceOptions, type InstanceFlags, readOptionsWithMessages } from "../instance.js";
import { jsonOption, number, seedOption } from "../options.js";
import { showProgress } from "../progress.js";

interface Flags
  extends InstanceFlags,
    Pick<RaceOptions, "runs" | "seed" | "evaluations" | "seconds" | "workers" | "shard"> {
  out: string;
  algorithms?: string;
  variant?: string[];
  sbatch?: number;
  probes?: string;
  snapshots?: number;
  pace?: boolean;
  merge?: boolean;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  smorph experiment instances --algorithms smorph-h,long-ils-h --runs 15 --out results
  smorph experiment IO --algorithms smorph-h --variant "heavy=smorph-h --choice heaviest" --out results
  smorph experiment IO RandB --algorithms memetic,annealed-ils --evaluations 1000n^2 --out results
  smorph experiment IO RandB xLOLIB --out results --sbatch 40 && sbatch results/experiment.sbatch`;

/** A number, or else a formula in n, which the library checks. */
function budget(text: string): number | string {
  return /n/.test(text) ? text : number(text);
}

export function register(program: Command): void {
  const command = program
    .command("experiment")
    .description("run algorithms many times on many instances; the same command resumes")
    .argument("[paths...]", "files, folders of files, or names of instances or benchmark sets")
    .requiredOption("--out <folder>", "where the runs are stored, with their table runs.csv")
    .option("--algorithms <a,b>", "built-in algorithms (default: the paper's six, or none if there are variants)")
    .option(
      "--variant <spec>",
      '"NAME=ALGORITHM FLAGS", with the flags of solve or --match ALGORITHM; may be repeated',
      (spec, specs: string[] = []) => [...specs, spec],
    )
    .option("--runs <n>", "runs of each algorithm on each instance (default: 15)", number)
    .addOption(seedOption())
    .option(
      "--evaluations <n>",
      "the budget of every run, as a number or a formula such as 1000n^2 (default: SMorph's mean)",
      budget,
    )
    .option("--seconds <s>", "a time limit for every run, as a number or a formula such as n/10", budget)
    .option(
      "--probes <a,b>",
      "what to measure along each morph, into measures.csv: defaults, or names such as neutrality",
    )
    .option("--snapshots <n>", "where to measure, evenly spread (default: 21)", number)
    .option("--pace", "also make the pace study of each morph")
    .option("--workers <n>", "worker threads (default: one a core; with --sbatch, 1 a task)", number)
    .option("--shard <i/n>", "make only the i-th of n parts, counted from 1")
    .addOption(
      new Option("--sbatch <n>", "run nothing, but write a Slurm array script of n shards")
        .argParser(number)
        .conflicts(["shard", "json"]),
    )
    .addOption(
      new Option(
        "--merge",
        "run nothing, but rebuild runs.csv, adding the runs of any folders given as paths",
      ).conflicts([
        "algorithms",
        "variant",
        "runs",
        "seed",
        "evaluations",
        "seconds",
        "probes",
        "snapshots",
        "pace",
        "shard",
        "sbatch",
      ]),
    );
  addInstanceOptions(command).addOption(jsonOption()).addHelpText("after", EXAMPLES).action(act);
}

async function act(paths: string[], flags: Flags, command: Command): Promise<void> {
  const { experiment, mergeExperiments } = await import("../../experiment/experiment.js");
  if (flags.merge) return print(mergeExperiments(flags.out, paths), flags);
  if (flags.sbatch !== undefined) return writeScript(paths, flags, flags.sbatch, command);
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) process.once(name, () => stop.abort(name));
  try {
    await print(
      await experiment(paths, { ...(await optionsOf(flags)), signal: stop.signal, onProgress: showProgress() }),
      flags,
    );
  } catch (error) {
    if (error !== "SIGINT" && error !== "SIGTERM") throw error;
    console.error("\nsmorph: stopped. The finished runs are kept, and the same command resumes");
    process.exitCode = 128 + constants.signals[error];
  }
}

async function optionsOf(flags: Flags): Promise<RaceOptions> {
  const { probes: makers } = await import("../../instrument/probes.js");
  const probes = flags.probes
    ?.split(",")
    .flatMap((name) => lookUp<() => Probe | Probe[]>("probe", name.trim(), makers)());
  const { out, runs, seed, evaluations, seconds, workers, shard, snapshots, pace } = flags;
  const names = flags.algorithms?.split(",").map((name) => name.trim());
  const algorithms = (names ?? flags.variant) && [...(names ?? []), ...(flags.variant ?? []).map(parseVariant)];
  const read = readOptionsWithMessages(flags);
  return { out, algorithms, runs, seed, evaluations, seconds, workers, shard, read, probes, snapshots, pace };
}

function parseVariant(spec: string): Variant {
  const [, name, algorithm, rest] = /^(.+?)=\s*([^\s=]+)(.*)$/s.exec(spec) ?? [];
  if (!name) throw new SmorphError(`--variant ${quote(spec)} is not of the form "NAME=ALGORITHM FLAGS"`);
  const parser = addRunOptions(new Command())
    .option("--match <algorithm>")
    .helpOption(false)
    .configureOutput({
      outputError(text) {
        throw new SmorphError(`variant ${quote(name)}: ${text.replace(/^error: /, "").trim()}`);
      },
    });
  for (const option of parser.options) if (/^(evaluations|seconds)$/.test(option.name())) option.argParser(budget);
  parser.parse([`--algorithm=${algorithm}`, ...(rest.match(/\S+/g) ?? [])], { from: "user" });
  return { ...Object.fromEntries(givenFlags(parser)), name: name.trim() };
}

/** The flags that the user wrote, without the defaults. */
function givenFlags(command: Command): [string, unknown][] {
  return Object.entries(command.opts()).filter(([name]) => command.getOptionValueSource(name) === "cli");
}

async function writeScript(paths: string[], flags: Flags, shards: number, command: Command): Promise<void> {
  const { beginExperiment } = await import("../../experiment/experiment.js");
  const { sbatchScript } = await import("../../experiment/sbatch.js");
  checkInteger("--sbatch", shards, 1);
  const cores = checkInteger("workers", flags.workers ?? 1, 1, 1024);
  const parts = beginExperiment(flags.out, paths, await optionsOf(flags));
  if (parts < shards) console.error(`smorph: the plan does not split into ${shards} shards, so the array has ${parts}`);
  const passed = givenFlags(command)
    .filter(([name]) => name !== "sbatch" && name !== "workers")
    .flatMap(([name, values]) =>
      [values]
        .flat()
        .map((value) => (typeof value === "boolean" ? `--${value ? "" : "no-"}${name}` : `--${name}=${value}`)),
    );
  const program = [process.execPath, packagePath("dist", "cli", "main.js"), "experiment", ...passed];
  const path = join(flags.out, "experiment.sbatch");
  writeWhole(
    path,
    sbatchScript({ command: program, paths, directory: process.cwd(), shards: Math.min(shards, parts), cores }),
  );
  console.log(path);
}

async function print(outcome: Experiment, { out, json }: Flags): Promise<void> {
  const { runs, measures, missing, failures } = outcome;
  const { describeFailures, describeOverspending, formatSummary, summarizeRuns, winnerFirst } = await import(
    "../../experiment/summary.js"
  );
  const table = join(out, "runs.csv");
  const algorithms = summarizeRuns(outcome);
  const stored = `${runs.numRows()} runs in ${table}${missing > 0 ? `; ${missing} have yet to finish` : ""}`;
  if (json) console.log(JSON.stringify({ table, runs: runs.numRows(), missing, failures, algorithms }));
  else console.log(`${formatSummary(algorithms, winnerFirst(runs))}\n\n${stored}`);
  if (!json && measures.numRows() > 0) console.log(`${measures.numRows()} measures in ${join(out, "measures.csv")}`);
  for (const line of [...describeOverspending(runs), ...describeFailures(failures)]) console.error(`smorph: ${line}`);
  if (failures.length > 0) process.exitCode = 1;
}
