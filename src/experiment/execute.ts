import type { Limits } from "../core/budget.js";
import { quote, SmorphError } from "../core/errors.js";
import type { Instance } from "../core/problem.js";
import { deriveSeed } from "../core/random.js";
import type { Control, Progress } from "../core/task.js";
import { type Batch, type Job, JobQueue, jobsOf } from "./batches.js";
import type { Pool } from "./pool.js";
import type { Result, Results } from "./results.js";
import type { RunKey } from "./rows.js";
import type { Study } from "./study.js";
import type { ResolvedAlgorithm } from "./variants.js";

/** A run that threw. It is not stored, so the next call tries it again. */
export interface Failure extends RunKey {
  message: string;
}

/** What all runs of an experiment share. */
export interface RunContext {
  instances: ReadonlyMap<string, Instance>;
  algorithms: ReadonlyMap<string, ResolvedAlgorithm>;
  study?: Study;
  results: Results;
  pool: Pool;
  version: string;
}

const PROGRESS_MS = 200;

const toMicroseconds = (seconds: number): number => Number(seconds.toFixed(6));

/** Makes the runs that are not yet among the results, and adds each as it ends. */
export async function execute(all: Batch[], context: RunContext, { signal, onProgress }: Control): Promise<Failure[]> {
  const { results, pool } = context;
  const unfinished = (jobs: Job[]): Job[] => jobs.filter((job) => !results.has(job));
  const batches = all.map((batch) => ({ leaders: unfinished(batch.leaders), followers: unfinished(batch.followers) }));
  const queue = new JobQueue(batches);
  const meter = createMeter(all.flatMap(jobsOf).length, batches.flatMap(jobsOf));
  const failures: Failure[] = [];

  const ended: (() => void)[] = [];
  let running = 0;
  let wake = (): void => {};
  const start = async (job: Job): Promise<void> => {
    running++;
    // Another process on the same folder may have made it meanwhile.
    const outcome = results.has(job) ? undefined : await attempt(job, context);
    // The Ctrl-C that stopped us also reached any program that was running, which may have answered with half a run.
    const isCutShort = signal?.aborted && context.algorithms.get(job.algorithm)?.own;
    ended.push(() => {
      if (outcome && "message" in outcome) failures.push(outcome);
      else if (outcome && !isCutShort) results.add(outcome);
      running--;
      meter.end(job);
      queue.end(job);
    });
    wake();
  };

  const timer = setInterval(() => wake(), PROGRESS_MS);
  try {
    for (let shownAt = performance.now(); ; ) {
      for (const settle of ended.splice(0)) settle();
      signal?.throwIfAborted();
      while (running < pool.size) {
        const job = queue.next();
        if (!job) break;
        void start(job);
      }
      if (running === 0) break;
      results.checkpoint();
      if (performance.now() - shownAt >= PROGRESS_MS) {
        shownAt = performance.now();
        onProgress?.(meter.read());
      }
      if (ended.length === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  } finally {
    clearInterval(timer);
  }
  onProgress?.({ ...meter.read(), share: 1 });
  return failures;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function attempt({ instance, algorithm, run }: Job, context: RunContext): Promise<Result | Failure> {
  const key = { instance, algorithm, run };
  try {
    const { match } = context.algorithms.get(algorithm) as ResolvedAlgorithm;
    return await makeRun(key, match === undefined ? null : matchedBudget(context.results, instance, match), context);
  } catch (error) {
    return { ...key, message: messageOf(error) };
  }
}

/** Makes one run, with so many evaluations, or else with its algorithm's own limits. */
export async function makeRun(
  { instance, algorithm, run }: RunKey,
  allowed: number | null,
  { instances, algorithms, results: { plan }, pool, study, version }: RunContext,
): Promise<Result> {
  const { options, limits, own, budgetOnly } = algorithms.get(algorithm) as ResolvedAlgorithm;
  const limit = limits?.[plan.instances.findIndex(({ name }) => name === instance)] ?? (options as Limits);
  const seed = deriveSeed(plan.seed, instance, algorithm, run);
  const settings = { seed, evaluations: allowed ?? limit.evaluations, seconds: limit.seconds };
  const target = instances.get(instance) as Instance;
  const outcome = await (own
    ? pool.makeOwn(own, target, settings)
    : pool.make(target, { ...options, ...settings }, budgetOnly ? undefined : study));
  const { value, evaluations, calls, iterations, solution, bound, proven, overspent, measures, titles } = outcome;
  if (!Number.isFinite(value)) throw new SmorphError(`its value is ${value}`);
  return {
    instance,
    algorithm,
    run,
    seed,
    value,
    evaluations,
    seconds: toMicroseconds(outcome.seconds),
    iterations,
    budget: settings.evaluations ?? null,
    version,
    calls,
    bound,
    proven,
    overspent,
    solution,
    measures,
    titles,
    convergence: outcome.convergence?.map((each) => [each.evaluations, toMicroseconds(each.seconds), each.value]),
  };
}

function matchedBudget(results: Results, instance: string, match: string): number {
  const runs = results.of(instance, match);
  if (runs.length < results.plan.runs) throw new SmorphError(`it has no budget, since a run of ${quote(match)} failed`);
  return Math.max(1, Math.round(runs.reduce((sum, { evaluations }) => sum + evaluations, 0) / runs.length));
}

/** Tracks progress. The share counts only this call's runs, so that the estimated time left is right after a resume. */
function createMeter(total: number, jobs: Job[]): { end(job: Job): void; read(): Progress } {
  const began = performance.now();
  const work = jobs.reduce((sum, { cost }) => sum + cost, 0);
  let count = total - jobs.length;
  let done = 0;
  return {
    end({ cost }) {
      count++;
      done += cost;
    },
    read: () => ({
      label: `${count} of ${total} runs`,
      share: done / work,
      seconds: (performance.now() - began) / 1000,
    }),
  };
}
