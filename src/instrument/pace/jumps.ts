import type { Solution } from "../../core/landscape.js";
import type { Snapshot } from "../../core/measure.js";
import { landscapeUnder } from "../../core/problem.js";
import type { Task } from "../../core/task.js";
import { slideToward } from "../../landscape/neutral-path.js";
import type { PaceRow } from "./result.js";
import type { Followed } from "./rows.js";

/** A search shows a jump if it ends, on each side, within this share of the jump's length from the best solution. */
const REACH = 0.25;

/**
 * A best solution that is only the best found may jump because a search got lucky. So a jump counts as confirmed only if
 * both independent searches, `repeated`, show it.
 */
export function* withConfirmedJumps(
  { rows, optima }: Followed,
  snapshots: readonly Snapshot[],
  repeated: Solution[][],
): Task<PaceRow[]> {
  function* areNear(k: number, reach: number): Task<boolean> {
    if (rows[k].proven) return true;
    const landscape = landscapeUnder(snapshots[k].instance);
    const isNear = (solution: Solution): boolean => landscape.space.distance(solution, optima[k]) <= reach;
    for (const solution of repeated[k]) {
      if (!isNear(solution) && !isNear(yield* slideToward(landscape, solution, optima[k]))) return false;
    }
    return repeated[k].length > 0;
  }
  const checked: PaceRow[] = [];
  for (const [k, row] of rows.entries()) {
    const reach = REACH * Number(row.moved);
    checked.push(row.moved ? { ...row, confirmed: (yield* areNear(k, reach)) && (yield* areNear(k - 1, reach)) } : row);
  }
  return checked;
}

type Move = Pick<PaceRow, "iteration" | "moved"> & Partial<PaceRow>;

/** The largest moves of the best solution that are certain, and far enough apart for their marks not to collide. */
export function largestJumps<Row extends Move>(rows: readonly Row[], count: number): Row[] {
  const room = rows[rows.length - 1].iteration / 25;
  const certain = rows.filter((row, k) => row.moved && (row.confirmed ?? (row.proven && rows[k - 1]?.proven)));
  const stepOf = ({ crossedAt, iteration }: Row): number => crossedAt ?? iteration;
  const jumps: Row[] = [];
  for (const row of certain.sort((a, b) => Number(b.moved) - Number(a.moved))) {
    const isApart = jumps.every((other) => Math.abs(stepOf(other) - stepOf(row)) > room);
    if (jumps.length < count && isApart) jumps.push(row);
  }
  return jumps;
}
