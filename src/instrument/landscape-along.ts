import { advised } from "../core/black-box.js";
import { checkInteger, checkNumber, isList, quote, SmorphError } from "../core/errors.js";
import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { spaced } from "../core/order.js";
import { landscapeUnder } from "../core/problem.js";
import { traceIn } from "../core/results.js";
import { offsetOf, type Trace } from "../core/run.js";
import { CONTROL_OPTIONS, type Control, portion, runTask, type Task } from "../core/task.js";
import { usualEffort } from "../landscape/barriers/options.js";
import { samplesOf } from "../landscape/barriers/sampled-tree.js";
import type { BarrierTree, Peak, TreeOptions } from "../landscape/barriers/tree.js";
import { isExact, treeTask } from "../landscape/barriers/tree-task.js";
import type { Pace } from "./pace/result.js";
import { MOMENT_SAMPLES, PeakPool } from "./peak-pool.js";
import { type Linked, sampledMoments } from "./sampled-moments.js";
import { type WorkerOptions, WorkerPool } from "./worker-pool.js";

export interface MomentOptions extends Pick<TreeOptions, "seed" | "exact"> {
  /** How many of the run's snapshots to take, evenly spread; or their iterations. Default: 11. */
  moments?: number | readonly number[];
  /** About how many peaks each sampled tree has, from 1 to 1,000. Default: 16. */
  samples?: number;
  /** Scales the search for peaks and paths, from 0 to 1,000. At 1 it takes some 20 s at n = 150. Default: 1. */
  effort?: number;
  /** A greater effort for the last moment alone. It stops early once its saddles have settled. Default: `effort`. */
  lastEffort?: number;
}

export interface LandscapeAlongOptions extends MomentOptions, WorkerOptions, Control {}

export const MOMENT_OPTIONS = ["moments", "samples", "effort", "lastEffort", "seed", "exact"] as const;

/** A peak that keeps its `id` from one moment to the next. It has no `path`: ask `pathBetween` for one. */
export interface MovingPeak extends Peak {
  /** The id of the peak that it is at the next moment: its own, unless it merges. Null if that is not in the tree. */
  becomes: number | null;
}

/** The barrier tree of one snapshot. Its `from` is SMorph's solution, and its values are normalised. */
export interface LandscapeMoment extends BarrierTree {
  iteration: number;
  peaks: MovingPeak[];
}

/** How the peaks of a morph appear, rise, sink and merge. */
export interface MorphLandscape {
  /** Of the run. */
  run: Pick<Trace, "instance" | "initial" | "algorithm" | "seed" | "iterations">;
  moments: LandscapeMoment[];
  /** Added to a normalised value, it gives the value on the scale of the instance as given. Figures add it. Default: 0. */
  offset?: number;
}

const DEFAULTS = { moments: 11 };
/** Of an exact tree, the best peaks that are followed to the next. */
const MOST_FOLLOWED = 1000;

function momentsOf({ snapshots }: Trace, moments: number | readonly number[]): Snapshot[] {
  if (snapshots.length === 0) throw new SmorphError("the run has no snapshots; give trace some");
  if (!isList(moments))
    return checkInteger("moments", moments, 1) > 1 ? spaced(snapshots, moments) : snapshots.slice(-1);
  const missing = Array.from(moments).find((at) => !snapshots.some(({ iteration }) => iteration === at));
  if (missing === undefined && moments.length > 0)
    return snapshots.filter(({ iteration }) => moments.includes(iteration));
  throw new SmorphError(`moments must list iterations of snapshots, and the run has none at ${quote(missing)}`);
}

function* exactTrees(snapshots: Snapshot[], neighborhood?: string): Task<Linked[]> {
  const linked: Linked[] = [];
  for (const [k, { instance, solution }] of snapshots.entries()) {
    const include = linked
      .at(-1)
      ?.tree.peaks.slice(0, MOST_FOLLOWED)
      .map((peak) => peak.solution);
    const task = treeTask(landscapeUnder(instance, neighborhood), { from: solution, include });
    const tree = yield* portion(task, k / snapshots.length, (k + 1) / snapshots.length);
    linked.push({ tree, successors: new Map(tree.included.entries()) });
  }
  return linked;
}

/** The values along the routes would double their size, and whoever goes on with them can work them out. */
function withoutValues({ ways, ...tree }: BarrierTree): BarrierTree {
  return ways ? { ...tree, ways: { ...ways, routes: ways.routes.map(({ fitness, ...route }) => route) } } : tree;
}

/** The trees as moments, each with the ids that the one before it passes on. */
function momentsFrom(linked: Linked[], snapshots: Snapshot[]): LandscapeMoment[] {
  const pool = new PeakPool();
  const moments: LandscapeMoment[] = [];
  for (const [k, { tree, successors }] of linked.entries()) {
    const earlier = moments.at(-1)?.peaks ?? [];
    const heirs = earlier.map(({ id }, place) => ({ id, place: successors.get(place) ?? -1 }));
    const moment = pool.keep(snapshots[k].iteration, withoutValues(tree), heirs);
    for (const [at, peak] of earlier.entries()) peak.becomes = moment.peaks[heirs[at].place]?.id ?? null;
    moments.push(moment);
  }
  return moments;
}

/** The best solutions that a pace study has found, which the trees must hold. */
export function leadersOf({ best, crossings }: Pace): Solution[] {
  return [best.solution, ...crossings.leaders.map(({ solution }) => solution)];
}

export function* landscapeAlongTask(
  run: Trace,
  known: Solution[],
  options: MomentOptions,
  pool: WorkerPool,
): Task<MorphLandscape> {
  const snapshots = momentsOf(run, options.moments ?? DEFAULTS.moments);
  const effort = checkNumber("effort", options.effort ?? usualEffort(landscapeUnder(run.target)), 0, 1000);
  const settings = {
    samples: samplesOf({ samples: options.samples ?? MOMENT_SAMPLES }),
    effort,
    lastEffort: checkNumber("lastEffort", options.lastEffort ?? effort, 0, 1000),
    seed: options.seed ?? run.seed,
    neighborhood: run.neighborhood,
  };
  const linked = yield* isExact(landscapeUnder(run.target), options)
    ? exactTrees(snapshots, run.neighborhood)
    : sampledMoments(snapshots, known, settings, pool);
  const { instance, initial, algorithm, seed, iterations } = run;
  return {
    run: { instance, ...(initial !== undefined && { initial }), algorithm, seed, iterations },
    moments: momentsFrom(linked, snapshots),
    offset: offsetOf(run),
  };
}

/**
 * A barrier tree at each of several moments of a morph, in which the peaks keep their identity.
 *
 * @example
 * await show(landscapeFigure(await landscapeAlong(await trace(instance))));
 */
export async function landscapeAlong(
  subject: Trace | Pace,
  options: LandscapeAlongOptions = {},
): Promise<MorphLandscape> {
  checkOptions("landscapeAlong", options, [...MOMENT_OPTIONS, "workers", ...CONTROL_OPTIONS]);
  const run = traceIn("landscapeAlong", subject);
  const pool = new WorkerPool(run.target, options);
  const task = landscapeAlongTask(run, run === subject ? [] : leadersOf(subject as Pace), options, pool);
  return runTask("landscape", advised(task, landscapeUnder(run.target), options, "moments or effort"), options).finally(
    () => pool.close(),
  );
}
