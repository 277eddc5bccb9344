import { checkInteger } from "../core/errors.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { traceIn } from "../core/results.js";
import type { MorphHistory, Trace, TraceLike } from "../core/run.js";
import { snapshotIn } from "../morph/history.js";
import { RUN_OPTIONS, type RunOptions } from "../run/options.js";
import { replay } from "./replay.js";

/** By the trace's table of steps, which a copy of the trace shares. */
const replayed = new WeakMap<object, MorphHistory>();

/** A trace's history. One that was stored without it is run again, once. */
export function historyOf(run: Trace, options: RunOptions = {}): MorphHistory {
  if (run.history) return run.history;
  const history = replayed.get(run.steps) ?? replay(run, options);
  replayed.set(run.steps, history);
  return history;
}

/**
 * The morph at any iteration of a trace or a pace study, exactly as it was.
 *
 * A trace that an earlier version stored has no `history`. Its run is then made again, once, and checked against all that
 * was stored. That needs the `options` that `trace` was given, apart from the algorithm, seed and neighbourhood.
 *
 * @example
 * await measureLandscape(snapshotAt(run, 312));
 */
export function snapshotAt(source: TraceLike, iteration: number, options: RunOptions = {}): Snapshot {
  checkOptions("snapshotAt", options, RUN_OPTIONS);
  const run = traceIn("snapshotAt", source);
  checkInteger("the iteration", iteration, 0, run.iterations);
  const taken = run.snapshots.find((snapshot) => snapshot.iteration === iteration);
  return taken ?? snapshotIn(run.target, historyOf(run, options), iteration);
}
