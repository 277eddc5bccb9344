import { platform } from "#platform";
import { isPortable, packed } from "../core/built-in.js";
import { checkInteger } from "../core/errors.js";
import type { Threads } from "../core/platform.js";
import type { Instance } from "../core/problem.js";
import type { Task } from "../core/task.js";
import { awaited, portion } from "../core/task.js";
import type { RouteJob, RouteRunner } from "../landscape/barriers/tree-search.js";
import type { Job, JobName, JobResult } from "./jobs.js";
import { perform } from "./jobs.js";
import type { JobMessage } from "./worker.js";

export interface WorkerOptions {
  /** Threads to measure and search on, this one included: from 1 to 1024. Results do not depend on it. Default: one a core. */
  workers?: number;
}

/** Starting threads takes about this long, so work that is done by then never starts any. */
const START_MS = 300;
/** One job under way and one waiting, since this thread is busy too and hands out more only now and then. */
const JOBS_A_THREAD = 2;

/** This thread and, once the work has proved long, worker threads beside it. It must be closed. */
export class WorkerPool {
  private readonly helpers: number;
  private threads?: Promise<Threads<JobMessage, unknown>>;
  private busyMs = 0;

  constructor(instance: Instance, { workers = platform.cores() }: WorkerOptions) {
    checkInteger("workers", workers, 1, 1024);
    this.helpers = isPortable(instance) ? workers - 1 : 0;
  }

  get hasHelpers(): boolean {
    return this.helpers > 0;
  }

  /** The jobs' results, in their order. */
  *map<Name extends JobName>(name: Name, jobs: readonly Job<Name>[]): Task<JobResult<Name>[]> {
    const results: JobResult<Name>[] = [];
    /** What the threads have taken. A job that fails there is done again here, where its error is the caller's. */
    const taken: Promise<void>[] = [];
    const waiting = [...jobs.keys()];
    let isOver = false;
    const help = async (threads: Promise<Threads<JobMessage, unknown>>): Promise<void> => {
      const pool = await threads;
      while (waiting.length > 0 && !isOver) {
        const k = waiting.shift() as number;
        results[k] = (await pool.run({
          name,
          instance: packed(jobs[k].on.instance),
          rest: jobs[k].with,
        })) as JobResult<Name>;
      }
    };
    const here = (k: number): Task<JobResult<Name>> => perform(name, jobs[k].on.instance, jobs[k].with);
    try {
      while (waiting.length > 0) {
        const k = waiting.shift() as number;
        const wantsHelp = taken.length === 0 && this.helpers > 0 && this.busyMs >= START_MS && waiting.length > 0;
        if (wantsHelp && platform.startThreads) {
          const count = Math.min(this.helpers, waiting.length);
          this.threads ??= platform.startThreads(["instrument", "worker.js"], count);
          for (let lane = 0; lane < count * JOBS_A_THREAD; lane++) taken.push(help(this.threads).catch(() => {}));
        }
        const began = performance.now();
        const share = 1 - (waiting.length + 1) / jobs.length;
        results[k] = yield* portion(here(k), share, share);
        this.busyMs += performance.now() - began;
        yield share;
      }
      yield* awaited(Promise.all(taken));
      for (const k of jobs.keys()) results[k] ??= yield* here(k);
      return results;
    } finally {
      isOver = true;
    }
  }

  /** Shares the routes of one tree among the threads. None, if there is only this one. */
  routeRunner(instance: Instance, neighborhood?: string): RouteRunner | undefined {
    const jobOf = (job: RouteJob): Job<"route"> => ({ on: { instance }, with: [job, neighborhood] });
    return this.hasHelpers ? (jobs) => this.map("route", jobs.map(jobOf)) : undefined;
  }

  close(): void {
    void this.threads?.then((pool) => pool.destroy()).catch(() => {});
  }
}
