import { availableParallelism } from "node:os";
import { checkInteger, checkPath, SmorphError } from "../core/errors.js";
import { checkOptions, notice } from "../core/notices.js";
import type { Instance, InstanceLike } from "../core/problem.js";
import { instanceIn } from "../core/shapes.js";
import type { Table } from "../core/table.js";
import { CONTROL_OPTIONS, type Control, withHost } from "../core/task.js";
import { batchesOf, schedule } from "./batches.js";
import { type DesignOptions, design } from "./design.js";
import { execute, type Failure } from "./execute.js";
import { Pool } from "./pool.js";
import { Results } from "./results.js";
import type { AlgorithmRow, ConvergenceRow, InstanceRow, RunMeasureRow, RunRow, SolutionRow } from "./rows.js";
import { packageVersion, Store } from "./store.js";
import { describeOverspending } from "./summary.js";
import type { Variant } from "./variants.js";
import { verifyStored } from "./verify.js";

/** All that `experiment` takes. */
export interface RaceOptions extends DesignOptions, Control {
  /** The folder that stores each run as it ends; the same call resumes from it. Default: memory only. */
  out?: string;
  /** Worker threads, from 1 to 1024. Default: one a core. */
  workers?: number;
  /** "I/N": make only the I-th of N parts, counted from 1. Default: "1/1". */
  shard?: string;
  /** Whether to check that your own code still gives the runs that `out` holds, before adding to them. Default: true. */
  verify?: boolean;
}

/** The options of an experiment with built-in algorithms and fixed budgets, which can be passed on to `solve`. */
export interface ExperimentOptions extends RaceOptions {
  algorithms?: readonly (string | Variant)[];
  evaluations?: number;
  seconds?: number;
}

export interface Experiment {
  /** A row for each finished run. */
  runs: Table<RunRow>;
  /** The same rows, with their solutions. */
  solutions: Table<SolutionRow>;
  /** With probes, snapshots or pace: a table with a row for each run, snapshot and measure. */
  measures: Table<RunMeasureRow>;
  /** A row for each run's start, improvements and end. */
  convergence: Table<ConvergenceRow>;
  /** A row for each algorithm of the plan. */
  algorithms: Table<AlgorithmRow>;
  /** A row for each instance of the plan. */
  instances: Table<InstanceRow>;
  /** The runs of the whole plan that have yet to finish. */
  missing: number;
  /** The runs that threw during this call. */
  failures: Failure[];
}

/**
 * Runs each algorithm many times on each instance: files, folders, names or instances in memory.
 * `await experiment(["IO"], { algorithms: ["smorph-h", "long-ils-h"], out: "results" })`
 */
export async function experiment(
  subjects: readonly (string | InstanceLike | (Instance & { family: string }))[],
  options: RaceOptions = {},
): Promise<Experiment> {
  checkOptions("experiment", options, [
    "algorithms",
    "runs",
    "seed",
    "evaluations",
    "seconds",
    "read",
    "probes",
    "snapshots",
    "pace",
    "out",
    "workers",
    "shard",
    "verify",
    ...CONTROL_OPTIONS,
  ]);
  const instances = Array.isArray(subjects) ? subjects.map(instanceIn<string>) : (subjects as Instance[]);
  const { out, shard, verify = true, workers = availableParallelism() } = options;
  if (!Array.isArray(instances)) throw new SmorphError("the instances must be an array of paths, names or instances");
  checkInteger("workers", workers, 1, 1024);
  const control = withHost(options);
  control.signal?.throwIfAborted();
  const { plan, families, ...cast } = design(instances, options);
  const batches = schedule(plan, shard);
  const results = out === undefined ? new Results(plan) : new Store(out, plan, options);
  const context = { ...cast, results, version: packageVersion() };
  if (out !== undefined && verify) await verifyStored(out, context, { ...control, onNotice: options.onNotice });
  results.setFamilies(families);
  const pool = new Pool(Math.min(workers, plan.instances.length * plan.algorithms.length * plan.runs));
  let failures: Failure[];
  try {
    failures = await execute(batches, { ...context, pool }, control);
  } finally {
    await pool.close();
    results.close();
  }
  const summary = summarize(results, failures);
  for (const line of describeOverspending(summary.runs)) notice(options, line);
  return summary;
}

/** The runs that a folder holds so far, from all shards. It needs no instance files and writes nothing. */
export function readExperiment(folder: string): Experiment {
  checkPath("readExperiment", folder);
  return summarize(new Store(folder));
}

/** Records the plan in `out` and runs nothing. Returns the most shards that would each have work. */
export function beginExperiment(out: string, instances: readonly string[], options: DesignOptions): number {
  const { plan, families } = design(instances, options);
  new Store(out, plan).setFamilies(families);
  return batchesOf(plan).length;
}

/** Adds the runs of other folders with the same plan to `out`, and rebuilds its table. */
export function mergeExperiments(out: string, folders: readonly string[]): Experiment {
  const sources = folders.map((folder) => new Store(folder));
  for (const source of sources) source.expect(sources[0].plan);
  const merged = new Store(out, sources[0]?.plan);
  for (const result of sources.flatMap((source) => source.all())) if (!merged.has(result)) merged.add(result);
  merged.setFamilies(new Map([...sources, merged].flatMap(({ families }) => [...families])));
  merged.close();
  return summarize(merged);
}

function summarize(results: Results, failures: Failure[] = []): Experiment {
  const { instances, algorithms, runs } = results.plan;
  const table = results.runs();
  const planned = instances.length * algorithms.filter(({ budgetOnly }) => !budgetOnly).length * runs;
  return {
    runs: table,
    solutions: results.solutions(),
    measures: results.measures(),
    convergence: results.convergence(),
    algorithms: results.algorithms(),
    instances: results.instances(),
    missing: planned - table.numRows(),
    failures,
  };
}
