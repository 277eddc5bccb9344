import type { Proof, Solution } from "../../core/landscape.js";
import type { Snapshot } from "../../core/measure.js";
import { landscapeUnder } from "../../core/problem.js";
import type { Trace } from "../../core/run.js";
import type { Task } from "../../core/task.js";
import { portion } from "../../core/task.js";
import { isAsGood } from "../../landscape/local-optima.js";
import { studyScans } from "../../search/best-solution.js";
import type { WorkerPool } from "../worker-pool.js";
import type { ChangeLog } from "./change-log.js";
import { crossingsOf } from "./crossings.js";
import type { Found } from "./found-optima.js";
import { adoptBetter, searchSnapshots } from "./found-optima.js";
import { withConfirmedJumps } from "./jumps.js";
import type { OptimaFinder } from "./optimum-set.js";
import { optimaAround } from "./optimum-set.js";
import type { Crossings, PaceMethod } from "./result.js";
import type { Followed } from "./rows.js";
import { follow } from "./rows.js";

/** What a method gives. */
export interface TrackedOptima extends Followed {
  method: PaceMethod;
  crossings: Crossings;
  repeatedValues?: Found["repeatedValues"];
}

export function* trackBy(
  method: PaceMethod,
  snapshots: readonly Snapshot[],
  findOptima: OptimaFinder,
  run: Trace,
  log: ChangeLog,
): Task<TrackedOptima | undefined> {
  const followed = yield* portion(follow(snapshots, findOptima, run, log), 0, 0.95);
  return followed && { method, ...followed, crossings: yield* crossingsOf(snapshots, followed) };
}

export interface SearchSettings {
  /** What a try at proving the target gave. */
  target?: Proof;
  effort?: number;
  pool: WorkerPool;
  /** Another search, which is given the best solutions so far and may find better. */
  peaksNear?(known: Solution[]): Task<Solution[]>;
}

export function* trackBySearch(
  snapshots: readonly Snapshot[],
  run: Trace,
  log: ChangeLog,
  { target, effort, pool, peaksNear }: SearchSettings,
): Task<TrackedOptima> {
  const scans = studyScans(landscapeUnder(run.target), effort);
  const searched = peaksNear ? 0.35 : 0.9;
  const { best, repeatedValues, repeated } = yield* portion(
    searchSnapshots(snapshots, target?.solution, scans, run.seed, pool),
    0,
    searched,
  );
  const peaks = peaksNear ? yield* portion(peaksNear([...best]), searched, 0.9) : [];
  yield* adoptBetter(snapshots, best, [...best, ...peaks]);
  const findOptima: OptimaFinder = function* ({ iteration, landscape, solution }) {
    const found = best[snapshots.findIndex((snapshot) => snapshot.iteration === iteration)];
    // The preparation proves the first solution optimal.
    const isPrepared =
      iteration === 0 &&
      run.initial === undefined &&
      isAsGood(landscape, landscape.value(solution), landscape.value(found));
    return optimaAround(landscape, found, isPrepared || (iteration === run.iterations && target?.proven === true));
  };
  for (;;) {
    const tracked = (yield* portion(trackBy("search", snapshots, findOptima, run, log), 0.9, 0.9)) as TrackedOptima;
    // Sliding along ties gives new solutions, and one of them may be the best yet at another snapshot.
    const seen = [...tracked.optima, ...tracked.crossings.leaders.map(({ solution }) => solution)];
    if (yield* adoptBetter(snapshots, best, seen)) continue;
    return { ...tracked, rows: yield* withConfirmedJumps(tracked, snapshots, repeated), repeatedValues };
  }
}
