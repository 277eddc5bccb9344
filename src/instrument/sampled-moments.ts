// The sampled trees of a morph's moments: which peaks they hold, and how the effort is shared among them.
import type { Landscape, Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import { landscapeUnder } from "../core/problem.js";
import { deriveSeed } from "../core/random.js";
import { portion, type Task } from "../core/task.js";
import { ESCAPES, PeakSearch } from "../landscape/barriers/peak-search.js";
import { byFitness, type Waypoint } from "../landscape/barriers/route.js";
import { continuedTree } from "../landscape/barriers/sampled-tree.js";
import { type BarrierTree, doubtOf, type TreeOptions } from "../landscape/barriers/tree.js";
import { isAsGood } from "../landscape/local-optima.js";
import type { Job } from "./jobs.js";
import type { WorkerPool } from "./worker-pool.js";

/** A tree, and where the peaks of the one before it lead: from their places in that tree to places in this one. */
export interface Linked {
  tree: BarrierTree;
  successors: Map<number, number>;
}

export interface MomentSettings {
  samples: number;
  effort: number;
  lastEffort: number;
  seed: number;
  neighborhood?: string;
}

/** The efforts of a moment at an effort of 1, in the units of `barrierTree`. */
const EFFORTS = {
  peaks: 0.3,
  /** The last moment's best is followed back through all the others, so its search is longer. */
  lastPeaks: 1.2,
  /** Every moment gets the first pass. The others are means, and go where the valleys are in doubt. */
  passes: [0.1, 0.13, 0.17],
};
const ALL_PASSES = EFFORTS.passes.reduce((sum, each) => sum + each);
/** Past so many items the passes get only this share, to keep the wait short. */
const LARGE = { items: 100, share: 0.75 };
/** A moment that is wholly in doubt gets at most this many times a pass's mean. */
const MOST_SHARE = 4;
/** The passes that `lastEffort` adds. */
const LAST_PASSES = 8;
/** A tree with less doubt needs no more effort. */
const LEAST_DOUBT = 0.1;
/** The shares of a moment's peaks that may come from the moment before, and that are passed back to it. */
const CARRIED = { forward: 0.6, backward: 0.25 };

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

/** `known` are good solutions from elsewhere. No tree's best is worse than any of them. */
export function* sampledMoments(
  snapshots: Snapshot[],
  known: Solution[],
  { samples, effort, lastEffort, seed, neighborhood }: MomentSettings,
  pool: WorkerPool,
): Task<Linked[]> {
  const last = snapshots.length - 1;
  const landscapeAt = (k: number): Landscape => landscapeUnder(snapshots[k].instance, neighborhood);
  const optionsAt = (k: number, effort: number, include: Solution[]): TreeOptions => ({
    ...{ from: snapshots[k].solution, samples, effort, include, neighborhood },
    seed: deriveSeed(seed, "landscape", snapshots[k].iteration),
  });
  // Poor peaks are not worth joining, so a small effort goes more to finding them.
  const forPeaks = Math.max(effort, Math.sqrt(effort));
  // Later moments take longer, so they go first.
  const searches = snapshots.map((on, k): Job<"peaks"> => {
    return { on, with: [optionsAt(k, forPeaks * (k === last ? EFFORTS.lastPeaks : EFFORTS.peaks), known)] };
  });
  const candidates = (yield* portion(pool.map("peaks", searches.reverse()), 0, 0.1)).reverse();
  const searchAt = (k: number): PeakSearch => new PeakSearch(landscapeAt(k), optionsAt(k, 0, []).seed);
  const chosen = yield* portion(choosePeaks(searchAt, snapshots, candidates, samples), 0.1, 0.1);

  const trees: BarrierTree[] = [];
  const bests = (): Solution[] => trees.map(({ peaks }) => peaks[0].solution);
  /** Gives each moment its effort, if it has one. */
  function* pass(efforts: (number | undefined)[]): Task<void> {
    const taking = [...efforts.keys()].filter((k) => efforts[k] !== undefined);
    taking.sort((a, b) => Number(efforts[b]) - Number(efforts[a]) || b - a);
    const jobs = taking.map((k): Job<"tree"> => {
      const include = trees[k] ? bests() : chosen[k].peaks.map(({ solution }) => solution);
      return { on: snapshots[k], with: [optionsAt(k, Number(efforts[k]), include), trees[k]] };
    });
    for (const [at, tree] of (yield* pool.map("tree", jobs)).entries()) trees[taking[at]] = tree;
  }
  const forPaths = effort * (snapshots[0].solution.length > LARGE.items ? LARGE.share : 1);
  const [first, ...later] = EFFORTS.passes.map((each) => each * forPaths);
  // A small effort is not worth dividing.
  const isDivided = effort >= 0.2;
  const extra = Math.max(0, lastEffort - effort);
  const end = 1 - (0.9 * extra) / (extra + effort * snapshots.length || 1);
  const part = (k: number): number => 0.1 + ((end - 0.1) * k) / (isDivided ? EFFORTS.passes.length : 1);
  yield* portion(pass(snapshots.map(() => (isDivided ? first : ALL_PASSES * forPaths))), part(0), part(1));
  for (const [k, mean] of isDivided ? later.entries() : []) {
    // More than the usual effort is a request to doubt settled saddles too.
    const doubts = trees.map((tree) => Math.max(doubtOf(tree), 1 - 1 / effort));
    const needy = doubts.map((doubt) => (doubt < LEAST_DOUBT ? 0 : doubt));
    const share = Math.min(MOST_SHARE, trees.length / needy.reduce((sum, doubt) => sum + doubt));
    yield* portion(pass(needy.map((doubt) => mean * share * doubt || undefined)), part(k + 1), part(k + 2));
  }
  const runner = pool.routeRunner(snapshots[last].instance, neighborhood);
  for (let k = 0; extra > 0 && k < LAST_PASSES && doubtOf(trees[last]) >= LEAST_DOUBT; k++) {
    const options = optionsAt(last, (ALL_PASSES * extra) / LAST_PASSES, bests());
    const shares = [k, k + 1].map((done) => end + ((1 - end) * done) / LAST_PASSES) as [number, number];
    trees[last] = yield* portion(continuedTree(landscapeAt(last), options, trees[last], runner), ...shares);
  }
  // A path of one moment may have found a solution that beats the best of another.
  const isBeaten = (k: number): boolean => {
    const landscape = landscapeAt(k);
    return bests().some((solution) => !isAsGood(landscape, trees[k].peaks[0].value, landscape.value(solution)));
  };
  yield* portion(pass(trees.map((_, k) => (isBeaten(k) ? first : undefined))), 1, 1);

  return trees.map((tree, k) => {
    const pairs = chosen[k].successors.flatMap((to, from): [number, number][] =>
      to < 0 ? [] : [[trees[k - 1].included[from], tree.included[to]]],
    );
    return { tree, successors: new Map(pairs.reverse()) };
  });
}
