import { checkInteger, isPromise, quote, SmorphError } from "../core/errors.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import type { MorphHistory, Trace } from "../core/run.js";
import { snapshotIn } from "../morph/record.js";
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
export function snapshotAt(source: Trace | { run: Trace }, iteration: number, options: RunOptions = {}): Snapshot {
  checkOptions("snapshotAt", options, RUN_OPTIONS);
  const studied = (source as { run?: Trace })?.run;
  const run = studied?.snapshots ? studied : (source as Trace);
  if (!run?.steps || !run.snapshots) {
    const given = isPromise(source)
      ? "a promise; await it"
      : "solution" in Object(run)
        ? "that of solve"
        : quote(source);
    throw new SmorphError(`snapshotAt takes the result of trace or pace, not ${given}`);
  }
  checkInteger("the iteration", iteration, 0, run.iterations);
  const taken = run.snapshots.find((snapshot) => snapshot.iteration === iteration);
  return taken ?? snapshotIn(run.target, historyOf(run, options), iteration);
}
