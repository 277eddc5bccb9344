import { setImmediate } from "node:timers/promises";
import { platform } from "#platform";
import { isPortable, packed } from "../core/built-in.js";
import type { Threads } from "../core/platform.js";
import type { Instance } from "../core/problem.js";
import { enclosed, runTask } from "../core/task.js";
import { specOf } from "../instrument/probes.js";
import type { RunOptions } from "../run/options.js";
import type { Outcome } from "./outcome.js";
import { outcomeTask } from "./outcome.js";
import type { Study } from "./study.js";
import { planStudy } from "./study.js";
import type { RunRequest } from "./worker.js";

/** Makes runs on worker threads, except those that hold the user's own functions, which cannot leave this thread. */
export class Pool {
  private readonly stop = new AbortController();
  private threads?: Promise<Threads<RunRequest, Outcome>>;
  private localRuns: Promise<unknown> = Promise.resolve();

  constructor(readonly size: number) {}

  async make(instance: Instance, options: RunOptions, study?: Study): Promise<Outcome> {
    const staysHere = !isPortable(instance) || holdsFunction(options) || study?.probes.some((probe) => !specOf(probe));
    if (staysHere || !platform.startThreads) return this.makeHere(instance, options, study);
    this.stop.signal.throwIfAborted();
    this.threads ??= platform.startThreads(["experiment", "worker.js"], this.size);
    const threads = await this.threads;
    this.stop.signal.throwIfAborted();
    return threads.run({ instance: packed(instance), options, study: study && planStudy(study) });
  }

  /** Stops the runs under way. */
  async close(): Promise<void> {
    this.stop.abort();
    await (await this.threads)?.destroy();
  }

  /**
   * Runs on this thread, one at a time so that timings are fair. The event loop turns between runs, so that Ctrl-C
   * arrives.
   */
  private makeHere(instance: Instance, options: RunOptions, study?: Study): Promise<Outcome> {
    const control = { signal: this.stop.signal, onProgress: (): void => {} };
    const work = (): Promise<Outcome> => runTask("run", outcomeTask(instance, options, study), control);
    const run = this.localRuns.then(() => (study ? enclosed(control, work) : work()));
    this.localRuns = run.catch(() => {}).then(() => setImmediate());
    return run;
  }
}

function holdsFunction({ intervention, ...options }: RunOptions): boolean {
  const isData = (value: unknown): boolean =>
    Object(value) !== value || Array.isArray(value) || ArrayBuffer.isView(value);
  return !Object.values({ ...options, ...intervention }).every(isData);
}
