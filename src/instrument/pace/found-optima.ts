import type { Solution } from "../../core/landscape.js";
import type { Snapshot } from "../../core/measure.js";
import { landscapeUnder } from "../../core/problem.js";
import { createRandom, deriveSeed } from "../../core/random.js";
import type { Task } from "../../core/task.js";
import { portion } from "../../core/task.js";
import { isAsGood } from "../../landscape/local-optima.js";
import { bestOf, SNAPSHOT_SCANS, strongSearch } from "../../search/best-solution.js";
import { ils } from "../../search/ils.js";
import type { Job } from "../jobs.js";
import type { WorkerPool } from "../worker-pool.js";

const MOST_PASSES = 4;

export interface Found {
  /** For each snapshot. */
  best: Solution[];
  /** For each snapshot after the first: the values that its two independent searches reached. */
  repeatedValues: [number, number][];
  /** For each snapshot: the solutions that those searches reached. None for the first. */
  repeated: Solution[][];
}

/** Two independent searches at each snapshot; then each snapshot's best is passed on to its neighbours. */
export function* searchSnapshots(
  snapshots: readonly Snapshot[],
  known: Solution | undefined,
  scans: number,
  seed: number,
  pool: WorkerPool,
): Task<Found> {
  const last = snapshots.length - 1;
  // The longest jobs go first, so that no thread is left with one at the end.
  const later = [...snapshots.keys()].slice(1).reverse();
  const jobs = later.flatMap((k) =>
    [snapshots[k].solution, undefined].map(
      (start, twin): Job<"search"> => ({
        on: snapshots[k],
        with: [start, k === last ? SNAPSHOT_SCANS.target * scans : scans, deriveSeed(seed, "pace", k, twin)],
      }),
    ),
  );
  const results = yield* portion(pool.map("search", jobs), 0, 0.85);
  const best = snapshots.map(({ solution }): Solution => solution);
  const repeatedValues: Found["repeatedValues"] = [];
  const repeated = snapshots.map((): Solution[] => []);
  for (const [at, k] of later.entries()) {
    const landscape = landscapeUnder(snapshots[k].instance);
    const pair = results.slice(2 * at, 2 * at + 2);
    repeated[k] = pair;
    repeatedValues.unshift([landscape.value(pair[0]), landscape.value(pair[1])]);
    best[k] = bestOf(landscape, [best[k], ...pair, ...(k === last && known ? [known] : [])]);
  }

  const random = createRandom(seed, "pace");
  const tried = snapshots.map(() => new Set<Solution>());
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const isForward = pass % 2 === 0;
    for (const k of isForward ? [...later].reverse() : later.slice(1)) {
      const start = best[isForward ? k - 1 : k + 1];
      if (tried[k].has(start)) continue;
      tried[k].add(start);
      const landscape = landscapeUnder(snapshots[k].instance);
      const share = 0.85 + (0.15 * pass) / MOST_PASSES;
      const search = strongSearch(landscape, start, SNAPSHOT_SCANS.passedOn * scans, random, ils);
      const reached = yield* portion(search, share, share);
      if (!isAsGood(landscape, landscape.value(best[k]), landscape.value(reached))) best[k] = reached;
    }
  }
  return { best, repeatedValues, repeated };
}

/** Lets any of these solutions lead wherever it beats a snapshot's best, and tells whether one did. */
export function* adoptBetter(
  snapshots: readonly Snapshot[],
  best: Solution[],
  solutions: readonly Solution[],
): Task<boolean> {
  let adopted = false;
  for (const [k, snapshot] of snapshots.entries()) {
    const landscape = landscapeUnder(snapshot.instance);
    const challenger = bestOf(landscape, solutions);
    yield;
    if (isAsGood(landscape, landscape.value(best[k]), landscape.value(challenger))) continue;
    best[k] = challenger;
    adopted = true;
  }
  return adopted;
}
