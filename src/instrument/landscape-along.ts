import { checkInteger, checkNumber, isList, quote, SmorphError } from "../core/errors.js";
import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { spaced } from "../core/order.js";
import { landscapeUnder } from "../core/problem.js";
import { deriveSeed } from "../core/random.js";
import { traceIn } from "../core/results.js";
import { offsetOf, type Trace } from "../core/run.js";
import { CONTROL_OPTIONS, type Control, portion, runTask, type Task } from "../core/task.js";
import { ESCAPES, PeakSearch } from "../landscape/barriers/peak-search.js";
import { byFitness, type Waypoint } from "../landscape/barriers/route.js";
import { samplesOf } from "../landscape/barriers/sampled-tree.js";
import type { BarrierTree, Peak, TreeOptions } from "../landscape/barriers/tree.js";
import { isExact, treeTask } from "../landscape/barriers/tree-task.js";
import type { Job, JobResult } from "./jobs.js";
import type { Pace } from "./pace/result.js";
import { type WorkerOptions, WorkerPool } from "./worker-pool.js";

export interface MomentOptions extends Pick<TreeOptions, "seed" | "exact"> {
  /** How many of the run's snapshots to take, evenly spread; or their iterations. Default: 11. */
  moments?: number | readonly number[];
  /** About how many peaks each sampled tree has, from 1 to 1,000. Default: 16. */
  samples?: number;
  /** Scales the search for peaks and paths, from 0 to 1,000. At 1 it takes some 20 s at n = 150. Default: 1. */
  effort?: number;
}

export interface LandscapeAlongOptions extends MomentOptions, WorkerOptions, Control {}

export const MOMENT_OPTIONS = ["moments", "samples", "effort", "seed", "exact"] as const;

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

const DEFAULTS = { moments: 11, samples: 16 };
/** Of a moment's tree, against one of `barrierTree`. */
const EFFORT = 0.3;
/** The shares of a moment's peaks that may come from the moment before, and that are passed back to it. */
const CARRIED = { forward: 0.6, backward: 0.25 };
/** Of an exact tree, the best peaks that are followed to the next. */
const MOST_FOLLOWED = 1000;

/** A tree, and where the peaks of the one before it lead: from their places in that tree to places in this one. */
interface Linked {
  tree: BarrierTree;
  successors: Map<number, number>;
}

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

/** A moment's sample of peaks, and the places in it that the previous moment's lead to, or −1. */
interface Sample {
  peaks: Waypoint[];
  successors: number[];
}

/**
 * Chooses each moment's peaks. The best are first followed backward, so that they are seen before they lead. The rest
 * are followed forward. Either way a peak is followed by climbing from it, and the best of those stay in the sample.
 */
function* choosePeaks(
  searchAt: (k: number) => PeakSearch,
  snapshots: Snapshot[],
  candidates: Solution[][],
  count: number,
): Task<Sample[]> {
  const rising: Waypoint[][] = snapshots.map(() => []);
  /** For a peak that was followed backward: the one of the next moment that it came from. */
  const origins = new Map<Waypoint, Waypoint>();
  for (let k = snapshots.length - 1; k >= 0; k--) {
    const search = searchAt(k);
    const later = [...(rising[k + 1] ?? [])].sort(byFitness).slice(0, Math.ceil(CARRIED.backward * count));
    // The best of the last moment is followed all the way.
    for (const peak of new Set([...(rising[k + 1]?.slice(0, 1) ?? []), ...later])) {
      const earlier = rising[k][yield* search.add(peak.solution, rising[k])];
      if (!origins.has(earlier)) origins.set(earlier, peak);
    }
    for (const solution of candidates[k].slice(0, 1)) yield* search.add(solution, rising[k]);
  }
  const samples: Sample[] = [];
  for (const [k, snapshot] of snapshots.entries()) {
    const search = searchAt(k);
    const peaks = [...rising[k]];
    const carried: Waypoint[] = [];
    for (const peak of samples.at(-1)?.peaks ?? [])
      carried.push(origins.get(peak) ?? (yield* search.peakAbove(peak.solution)));
    const kept = [...carried].sort(byFitness).slice(0, Math.floor(CARRIED.forward * count));
    for (const { solution } of [snapshot, ...kept]) yield* search.add(solution, peaks);
    // The first candidates are the best found and the peaks just above SMorph's, which are needed however many there are.
    for (const [at, solution] of candidates[k].entries())
      if (at <= ESCAPES || peaks.length < count) yield* search.add(solution, peaks);
    const successors: number[] = [];
    for (const peak of carried) successors.push(yield* search.placeOf(peak, peaks));
    samples.push({ peaks, successors });
  }
  return samples;
}

function* sampledTrees(
  run: Trace,
  snapshots: Snapshot[],
  known: Solution[],
  options: MomentOptions,
  pool: WorkerPool,
): Task<Linked[]> {
  const { neighborhood } = run;
  const { seed = run.seed, effort = 1 } = options;
  const count = samplesOf({ samples: options.samples ?? DEFAULTS.samples });
  const settings = (k: number): TreeOptions & { effort: number; samples: number } => ({
    from: snapshots[k].solution,
    samples: count,
    effort: EFFORT * checkNumber("effort", effort, 0, 1000),
    seed: deriveSeed(seed, "landscape", snapshots[k].iteration),
    neighborhood,
  });
  // Later moments take longer, so they go first.
  function* atEach<Name extends "peaks" | "tree">(
    name: Name,
    own: (k: number) => TreeOptions,
  ): Task<JobResult<Name>[]> {
    const jobs = snapshots.map((on, k) => ({ on, with: [{ ...settings(k), ...own(k) }] }) as unknown as Job<Name>);
    return (yield* pool.map(name, jobs.reverse())).reverse();
  }
  // The last moment's best is followed back through all the others, so its search is longer.
  const search = (k: number): TreeOptions => ({
    include: known,
    effort: settings(k).effort * (k === snapshots.length - 1 ? 4 : 1),
  });
  const candidates = yield* portion(atEach("peaks", search), 0, 0.15);
  const searchAt = (k: number): PeakSearch =>
    new PeakSearch(landscapeUnder(snapshots[k].instance, neighborhood), settings(k).seed);
  const samples = yield* portion(choosePeaks(searchAt, snapshots, candidates, count), 0.15, 0.15);
  const include = (k: number): TreeOptions => ({ include: samples[k].peaks.map(({ solution }) => solution) });
  const trees = yield* portion(atEach("tree", include), 0.15, 1);
  return trees.map((tree, k) => {
    const pairs = samples[k].successors.flatMap((to, from): [number, number][] =>
      to < 0 ? [] : [[trees[k - 1].included[from], tree.included[to]]],
    );
    return { tree, successors: new Map(pairs.reverse()) };
  });
}

/** Gives the peaks ids that last. Where several merge, the best of them passes its id on. */
function withLastingIds(linked: Linked[], snapshots: Snapshot[]): LandscapeMoment[] {
  let unused = 0;
  const ids: number[][] = [];
  for (const { tree, successors } of linked) {
    const heirs = new Map(
      [...successors].sort(([a], [b]) => b - a).map(([from, to]) => [to, ids[ids.length - 1][from]]),
    );
    ids.push(tree.peaks.map(({ id }) => heirs.get(id) ?? unused++));
  }
  return linked.map(({ tree }, k) => ({
    iteration: snapshots[k].iteration,
    ...tree,
    peaks: tree.peaks.map((peak) => ({
      ...peak,
      id: ids[k][peak.id],
      parent: peak.parent === null ? null : ids[k][peak.parent],
      becomes: ids[k + 1]?.[linked[k + 1].successors.get(peak.id) ?? -1] ?? null,
    })),
    ...(tree.from && { from: { ...tree.from, peak: ids[k][tree.from.peak] } }),
    included: [],
  }));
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
  const linked = yield* isExact(landscapeUnder(run.target), options)
    ? exactTrees(snapshots, run.neighborhood)
    : sampledTrees(run, snapshots, known, options, pool);
  const { instance, initial, algorithm, seed, iterations } = run;
  return {
    run: { instance, ...(initial !== undefined && { initial }), algorithm, seed, iterations },
    moments: withLastingIds(linked, snapshots),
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
  return runTask(
    "landscape",
    landscapeAlongTask(run, run === subject ? [] : leadersOf(subject as Pace), options, pool),
    options,
  ).finally(() => pool.close());
}
