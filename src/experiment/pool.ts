import { setImmediate } from "node:timers/promises";
import { platform } from "#platform";
import type { Limits } from "../core/budget.js";
import { isPortable, packed } from "../core/built-in.js";
import type { Threads } from "../core/platform.js";
import type { Instance } from "../core/problem.js";
import { enclosed, runTask } from "../core/task.js";
import { specOf } from "../instrument/probes.js";
import type { RunOptions } from "../run/options.js";
import type { Outcome } from "./outcome.js";
import { outcomeTask } from "./outcome.js";
import { type OwnAlgorithm, runOwnAlgorithm } from "./own-algorithm.js";
import type { Study } from "./study.js";
import { planStudy } from "./study.js";
import type { ResolvedAlgorithm } from "./variants.js";
import type { RunRequest } from "./worker.js";

/** Makes runs on worker threads, except those that hold the user's own functions, which cannot leave this thread. */
export class Pool {
  private readonly stop = new AbortController();
  private readonly control = { signal: this.stop.signal, onProgress: (): void => {} };
  private threads?: Promise<Threads<RunRequest, Outcome>>;
  /** Settles when this thread is free to compute. */
  private localRuns: Promise<unknown> = Promise.resolve();
  /** Settles when the runs that only wait for another process have ended too. */
  private allLocalRuns: Promise<unknown> = Promise.resolve();

  constructor(readonly size: number) {}

  async make(instance: Instance, options: RunOptions, study?: Study): Promise<Outcome> {
    if (holdsOwnCode(instance, { options }, study) || !platform.startThreads) {
      const work = (): Promise<Outcome> => runTask("run", outcomeTask(instance, options, study), this.control);
      return this.inTurn(() => (study ? enclosed(this.control, work) : work()));
    }
    this.stop.signal.throwIfAborted();
    this.threads ??= platform.startThreads(["experiment", "worker.js"], this.size);
    const threads = await this.threads;
    this.stop.signal.throwIfAborted();
    return threads.run({ instance: packed(instance), options, study: study && planStudy(study) });
  }

  makeOwn(algorithm: OwnAlgorithm, instance: Instance, options: Limits & { seed: number }): Promise<Outcome> {
    // A signal for each run, so that listeners which it leaves behind do not pile up on ours.
    const signal = AbortSignal.any([this.stop.signal]);
    const work = (): Promise<Outcome> => runOwnAlgorithm(algorithm, instance, { ...options, signal });
    return this.inTurn(() => enclosed(this.control, work), algorithm.parallel);
  }

  /** Stops the runs under way. */
  async close(): Promise<void> {
    this.stop.abort();
    await (await this.threads)?.destroy();
  }

  /**
   * Runs on this thread, one at a time so that timings are fair; only parallel runs overlap, with each other. The event
   * loop turns between runs, so that Ctrl-C arrives.
   */
  private inTurn(work: () => Promise<Outcome>, isParallel = false): Promise<Outcome> {
    const run = (isParallel ? this.localRuns : this.allLocalRuns).then(() => {
      this.stop.signal.throwIfAborted();
      return work();
    });
    const ended = run.catch(() => {}).then(() => setImmediate());
    this.allLocalRuns = this.allLocalRuns.then(() => ended);
    if (!isParallel) this.localRuns = ended;
    return run;
  }
}

export function holdsOwnProbe(study: Study | undefined): boolean {
  return study?.probes.some((probe) => !specOf(probe)) ?? false;
}

/** Whether a run calls any of the user's code. */
export function holdsOwnCode(
  instance: Instance,
  { options, own }: Pick<ResolvedAlgorithm, "options" | "own">,
  study: Study | undefined,
): boolean {
  return own !== undefined || !isPortable(instance) || holdsFunction(options) || holdsOwnProbe(study);
}

function holdsFunction({ intervention, evaluations, seconds, ...options }: ResolvedAlgorithm["options"]): boolean {
  const isData = (value: unknown): boolean =>
    Object(value) !== value || Array.isArray(value) || ArrayBuffer.isView(value);
  return !Object.values({ ...options, ...intervention }).every(isData);
}
