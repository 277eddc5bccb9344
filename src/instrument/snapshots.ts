import { checkInteger, isList } from "../core/errors.js";
import type { Step } from "../morph/step.js";

export const DEFAULT_SNAPSHOTS = 21;

/** The last of so many evenly spread marks that a morph has reached, counted from 0. */
export function markOf(progress: number, count: number): number {
  return Math.floor(progress * (count - 1) + 1e-9);
}

/** Tells which steps to snapshot: so many evenly spread, the first and last included, or the listed iterations. */
export function snapshotRule(snapshots: number | readonly number[]): (step: Step) => boolean {
  if (isList(snapshots)) {
    const iterations = new Set(
      Array.from(snapshots, (iteration) => checkInteger("a snapshot's iteration", iteration, 0)),
    );
    return (step) => iterations.has(step.iteration);
  }
  const count = checkInteger("snapshots", snapshots, 0);
  if (count < 2) return (step) => count === 1 && step.progress === 1;
  let taken = -1;
  return (step) => {
    const mark = markOf(step.progress, count);
    if (mark === taken) return false;
    taken = mark;
    return true;
  };
}
