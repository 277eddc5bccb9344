import type { Measure } from "../core/measure.js";
import { exactMeasure } from "../core/measure.js";
import { SILENT } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import type { Run, Trace } from "../core/run.js";
import type { Task } from "../core/task.js";
import { descriptionOf } from "../instrument/descriptions.js";
import { paceTask } from "../instrument/pace/pace.js";
import type { PaceRow } from "../instrument/pace/result.js";
import { markOf } from "../instrument/snapshots.js";
import { traceTask } from "../instrument/trace.js";
import { WorkerPool } from "../instrument/worker-pool.js";
import { sampledMeasure } from "../landscape/estimates.js";
import type { Step } from "../morph/step.js";
import { ALGORITHMS } from "../run/algorithms.js";
import type { AlgorithmName, RunOptions } from "../run/options.js";
import { solveTask } from "../run/solve.js";
import type { Study } from "./study.js";

/**
 * One measure of one run, as the journal holds it. `progress` and `iteration` are null for a measure of the whole run.
 */
export type StoredMeasure = [
  progress: number | null,
  iteration: number | null,
  measure: string,
  value: number | null,
  low: number | null,
  high: number | null,
  method: string,
  note: string | null,
];

export const MEASURE_COLUMNS = ["progress", "iteration", "measure", "value", "low", "high", "method", "note"];

/** A finished run, with the study's measures if there are any. */
export interface Outcome extends Omit<Run, "instance" | "n" | "algorithm" | "seed"> {
  measures?: StoredMeasure[];
  /** Of the measures to which a probe gave a title or a unit: the two together. */
  titles?: Record<string, string>;
  /** Of a user's own algorithm: whether it went past its budget. */
  overspent?: boolean;
}

/**
 * The points at which a run is measured. With a count of snapshots, all runs get the same ones, so they can be
 * averaged.
 */
function pointsOf(
  { snapshots }: Study,
  progress: ReadonlyMap<number, number>,
  run: Trace,
): [progress: number, iteration: number][] {
  const taken = run.snapshots.map(({ iteration }): [number, number] => [progress.get(iteration) as number, iteration]);
  if (typeof snapshots !== "number" || snapshots < 2) return taken;
  return Array.from({ length: snapshots }, (_, mark) => {
    const [, iteration] = taken.find(([share]) => markOf(share, snapshots) >= mark) as [number, number];
    return [mark / (snapshots - 1), iteration];
  });
}

function traceMeasures({ steps }: Trace, iteration: number): Record<string, Measure> {
  const moves = (steps.array("moved") as number[]).slice(0, iteration + 1);
  return {
    currentValue: exactMeasure(steps.get("value", iteration)),
    targetValue: exactMeasure(steps.get("targetValue", iteration)),
    weightRestored: exactMeasure(1 - steps.get("manhattan", iteration) / (steps.get("manhattan", 0) || 1)),
    travelled: exactMeasure(moves.reduce((sum, distance) => sum + distance)),
  };
}

function paceMeasures(row: PaceRow): Record<string, Measure> {
  const measure = (value: number): Measure =>
    row.proven ? exactMeasure(value) : sampledMeasure(value, null, null, "against the best solution found");
  return {
    bestValue: measure(row.optimum),
    held: measure(Number(row.held)),
    gap: measure(row.gap),
    distance: measure(row.distance),
  };
}

/** The study's measures keep their names. A probe's measure of the same name becomes "gap (probe)", say. */
function withProbeMeasures(own: Record<string, Measure>, ofProbes: Record<string, Measure>): Record<string, Measure> {
  const all = new Map(Object.entries(own));
  for (const [name, measure] of Object.entries(ofProbes)) {
    let free = name;
    while (all.has(free) || (free !== name && Object.hasOwn(ofProbes, free))) free += " (probe)";
    all.set(free, measure);
  }
  return Object.fromEntries(all);
}

function measureRows(
  measures: Record<string, Measure>,
  progress: number | null,
  iteration: number | null,
): StoredMeasure[] {
  return Object.entries(measures).map(([name, { value, low, high, method, reason, note }]) => [
    progress,
    iteration,
    name,
    value,
    low,
    high,
    method,
    reason ?? note ?? null,
  ]);
}

/** One run of an experiment, on this thread alone. The study applies only if the algorithm is a morph. */
export function* outcomeTask(instance: Instance, given: RunOptions, study: Study | undefined): Task<Outcome> {
  const options = { ...given, ...SILENT, convergence: true };
  if (!study || ALGORITHMS[options.algorithm as AlgorithmName].scheme !== "morph")
    return yield* solveTask(instance, options);
  const progress = new Map<number, number>();
  const record = (step: Step): undefined => void progress.set(step.iteration, step.progress);
  const watching = { ...options, ...study.pace, probes: study.probes, snapshots: study.snapshots };
  const pool = new WorkerPool(instance, { workers: 1 });
  const pace = study.pace && (yield* paceTask(instance, watching, pool, record));
  const trace = pace?.run ?? (yield* traceTask(instance, watching, pool, record));
  const rows = new Map(((pace?.steps.objects() ?? []) as PaceRow[]).map((row) => [row.iteration, row]));
  const probed = trace.measures.objects() as (Measure & { iteration: number; measure: string })[];
  const atSnapshots = pointsOf(study, progress, trace).flatMap(([share, iteration]) => {
    const row = rows.get(iteration);
    const ofProbes = Object.fromEntries(
      probed.filter((each) => each.iteration === iteration).map((each) => [each.measure, each]),
    );
    const own = { ...traceMeasures(trace, iteration), ...(row && paceMeasures(row)) };
    return measureRows(withProbeMeasures(own, ofProbes), share, iteration);
  });
  const { steps, measures, snapshots, target, descriptions, ...run } = trace;
  const titles = Object.keys(descriptions ?? {}).map((name) => [
    atSnapshots.filter(([, , stored]) => stored.replace(/( \(probe\))+$/, "") === name).at(-1)?.[2],
    descriptionOf(name, descriptions).label,
  ]);
  return {
    ...run,
    measures: [...atSnapshots, ...measureRows(pace?.measures ?? {}, null, null)],
    ...(descriptions && { titles: Object.fromEntries(titles) }),
  };
}
