import { climberOf } from "../../core/climber.js";
import type { Solution } from "../../core/landscape.js";
import { allGains } from "../../core/landscape.js";
import type { Snapshot } from "../../core/measure.js";
import { landscapeUnder } from "../../core/problem.js";
import type { Trace } from "../../core/run.js";
import type { Task } from "../../core/task.js";
import { portion } from "../../core/task.js";
import { climb, isAsGood } from "../../landscape/local-optima.js";
import { type ChangeLog, nameOfEntry } from "./change-log.js";
import type { Moment, OptimaFinder, OptimumSet } from "./optimum-set.js";
import type { PaceRow } from "./result.js";

/** The study's rows, with the optimum of each. */
export interface Followed {
  rows: PaceRow[];
  optima: Solution[];
}

interface Previous {
  moment: Moment;
  best: OptimumSet;
  optimum: Solution;
}

type Movement = Pick<PaceRow, "survivors" | "moved" | "neighbor" | "climbReaches" | "crossedAt" | "cause" | "weight">;

const AT_START: Movement = {
  survivors: null,
  moved: null,
  neighbor: null,
  climbReaches: null,
  crossedAt: null,
  cause: null,
  weight: null,
};

function* movement(moment: Moment, best: OptimumSet, previous: Previous, log: ChangeLog): Task<Movement> {
  const { landscape } = moment;
  const survivors = best.optima && previous.best.optima ? yield* best.optima.shared(previous.best.optima) : null;
  const next = yield* best.nearest(previous.optimum);
  const moved = landscape.space.distance(previous.optimum, next);
  if (moved === 0) return { ...AT_START, survivors, moved, neighbor: true, climbReaches: true };
  const climber = climberOf(landscape);
  const gains = new Float64Array(landscape.neighborhood.size);
  climber.load(previous.optimum);
  allGains(landscape, previous.optimum, gains);
  const neighbor = gains.some((gain) => isAsGood(landscape, climber.value + gain, best.value));
  const climbReaches = isAsGood(landscape, (yield* climb(landscape, climber)).value, best.value);
  const { iteration, change } = log.crossing(previous.moment, moment, previous.optimum, next);
  return {
    survivors,
    moved,
    neighbor,
    climbReaches,
    crossedAt: iteration,
    cause: nameOfEntry(moment.instance, change.entry),
    weight: change.after - change.before,
  };
}

/** Sets SMorph's solution beside the best at each snapshot. Undefined if `findOptima` gives up. */
export function* follow(
  snapshots: readonly Snapshot[],
  findOptima: OptimaFinder,
  run: Trace,
  log: ChangeLog,
): Task<Followed | undefined> {
  const followed: Followed = { rows: [], optima: [] };
  let previous: Previous | undefined;
  for (const [k, { iteration, instance, solution }] of snapshots.entries()) {
    const landscape = landscapeUnder(instance, run.neighborhood);
    const moment = { iteration, instance, landscape, solution };
    const quietly = <T>(task: Task<T>): Task<T> => portion(task, k / snapshots.length, k / snapshots.length);
    const best = yield* quietly(findOptima(moment, previous?.optimum));
    if (!best) return undefined;
    const { survivors, ...change } = previous ? yield* quietly(movement(moment, best, previous, log)) : AT_START;
    const optimum = yield* quietly(best.nearest(solution));
    const distance = landscape.space.distance(solution, optimum);
    const value = landscape.value(solution);
    const held = distance === 0;
    followed.optima.push(optimum);
    followed.rows.push({
      iteration,
      optimum: best.value,
      proven: best.proven,
      optima: best.optima?.count ?? null,
      survivors,
      skipped: previous?.moment.iteration === iteration - 1 ? !run.steps.get("optimized", iteration) : null,
      ...change,
      value,
      held,
      gap: held ? 0 : Math.abs(best.value - value),
      distance,
      confirmed: change.moved ? best.proven && previous?.best.proven : null,
    });
    previous = { moment, best, optimum };
    yield (k + 1) / snapshots.length;
  }
  return followed;
}
