import { availableParallelism } from "node:os";
import { checkInteger, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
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

export interface ExperimentOptions extends DesignOptions, Control {
  /** The folder that stores each run as it ends; the same call resumes from it. Default: memory only. */
  out?: string;
  /** Worker threads, from 1 to 1024. Default: one a core. */
  workers?: number;
  /** "I/N": make only the I-th of N parts, counted from 1. Default: "1/1". */
  shard?: string;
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
  subjects: readonly (string | InstanceLike)[],
  options: ExperimentOptions = {},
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
    ...CONTROL_OPTIONS,
  ]);
  const instances = Array.isArray(subjects) ? subjects.map(instanceIn<string>) : (subjects as Instance[]);
  const { out, shard, workers = availableParallelism() } = options;
  if (!Array.isArray(instances)) throw new SmorphError("the instances must be an array of paths, names or instances");
  checkInteger("workers", workers, 1, 1024);
  const control = withHost(options);
  control.signal?.throwIfAborted();
  const { plan, ...cast } = design(instances, options);
  const batches = schedule(plan, shard);
  const results = out === undefined ? new Results(plan) : new Store(out, plan, options);
  const pool = new Pool(Math.min(workers, plan.instances.length * plan.algorithms.length * plan.runs));
  let failures: Failure[];
  try {
    failures = await execute(batches, { ...cast, results, pool, version: packageVersion() }, control);
  } finally {
    await pool.close();
    results.close();
  }
  return summarize(results, failures);
}

/** The runs that a folder holds so far, from all shards. It needs no instance files and writes nothing. */
export function readExperiment(folder: string): Experiment {
  return summarize(new Store(folder));
}

/** Records the plan in `out` and runs nothing. Returns the most shards that would each have work. */
export function beginExperiment(out: string, instances: readonly string[], options: DesignOptions): number {
  const { plan } = new Store(out, design(instances, options).plan);
  return batchesOf(plan).length;
}

/** Adds the runs of other folders with the same plan to `out`, and rebuilds its table. */
export function mergeExperiments(out: string, folders: readonly string[]): Experiment {
  const sources = folders.map((folder) => new Store(folder));
  for (const source of sources) source.expect(sources[0].plan);
  const merged = new Store(out, sources[0]?.plan);
  for (const result of sources.flatMap((source) => source.all())) if (!merged.has(result)) merged.add(result);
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
