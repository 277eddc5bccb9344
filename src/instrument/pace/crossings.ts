import { canonicalForm } from "../../core/landscape.js";
import type { Snapshot } from "../../core/measure.js";
import { landscapeUnder } from "../../core/problem.js";
import type { Task } from "../../core/task.js";
import { isAsGood } from "../../landscape/local-optima.js";
import { slideToward } from "../../landscape/neutral-path.js";
import type { Crossings, PaceRow } from "./result.js";
import type { Followed } from "./rows.js";

const EVEN_MOMENTS = 61;
const JUMPS = 6;

/** The rows to show: an even spread, and both sides of the largest jumps and of the last loss. */
function chosenRows(rows: readonly PaceRow[]): number[] {
  const all = [...rows.keys()];
  if (rows.length <= EVEN_MOMENTS) return all;
  const even = Array.from({ length: EVEN_MOMENTS }, (_, k) => Math.round((k * (rows.length - 1)) / (EVEN_MOMENTS - 1)));
  const jumps = all
    .filter((k) => rows[k].moved)
    .sort((a, b) => Number(rows[b].moved) - Number(rows[a].moved))
    .slice(0, JUMPS);
  const losses = all.filter((k) => k > 0 && rows[k - 1].held && !rows[k].held).slice(-1);
  return [...new Set([...even, ...[...jumps, ...losses].flatMap((k) => [k - 1, k])])].sort((a, b) => a - b);
}

export function* crossingsOf(snapshots: readonly Snapshot[], { rows, optima }: Followed): Task<Crossings> {
  const chosen = chosenRows(rows);
  const leaders: Crossings["leaders"] = [];
  const leaderAt: number[][] = [];
  const { space } = landscapeUnder(snapshots[0].instance);
  for (const k of chosen) {
    const landscape = landscapeUnder(snapshots[k].instance);
    const last = leaderAt.at(-1);
    // A leader keeps the lead on a tie, and its successor is as like it as ties allow, so that no tie looks like a jump.
    if (!last || !isAsGood(landscape, landscape.value(last), rows[k].optimum)) {
      const solution = canonicalForm(space, last ? yield* slideToward(landscape, optima[k], last) : optima[k]);
      leaders.push({ iteration: rows[k].iteration, solution, gaps: [] });
    }
    leaderAt.push(leaders[leaders.length - 1].solution);
  }
  for (const k of chosen) {
    const landscape = landscapeUnder(snapshots[k].instance);
    const { optimum } = rows[k];
    for (const { solution, gaps } of leaders) {
      const value = landscape.value(solution);
      gaps.push(isAsGood(landscape, value, optimum) ? 0 : Math.abs(optimum - value));
    }
    yield;
  }
  return {
    iterations: chosen.map((k) => rows[k].iteration),
    leaders,
    distances: leaderAt.map((a) => leaderAt.map((b) => space.distance(a, b))),
  };
}
