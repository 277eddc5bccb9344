import { advised } from "../core/black-box.js";
import { checkFunction, isList } from "../core/errors.js";
import { isolated } from "../core/isolation.js";
import type { Measure, Probe, Snapshot } from "../core/measure.js";
import { checkOptions, notice, noticeIdle } from "../core/notices.js";
import { type Instance, type InstanceLike, landscapeUnder } from "../core/problem.js";
import type { Trace } from "../core/run.js";
import { checkInstance, instanceIn } from "../core/shapes.js";
import { awaited, enclosed, portion, runTask, type Task, withHost } from "../core/task.js";
import type { Step } from "../morph/step.js";
import { mirror } from "../morph/step.js";
import { DEFAULT_ALGORITHM } from "../run/algorithms.js";
import { type WithSnapshot, withInstance } from "../run/options.js";
import type { Setup } from "../run/setup.js";
import type { Observer } from "../run/solve.js";
import { SOLVE_OPTIONS, type SolveOptions, solveTask } from "../run/solve.js";
import { hostTraceView, LiveTrace } from "./live.js";
import { measureTable } from "./probe-results.js";
import { specOf } from "./probes.js";
import { checkProbes, Prober } from "./probing.js";
import { DEFAULT_SNAPSHOTS, snapshotRule } from "./snapshots.js";
import { StepTable } from "./step-table.js";
import type { WorkerOptions } from "./worker-pool.js";
import { WorkerPool } from "./worker-pool.js";

export interface TraceOptions extends SolveOptions, WorkerOptions {
  /** How many snapshots to take, evenly spread from first step to last; or the iterations to take. Default: 21. */
  snapshots?: number | readonly number[];
  /** What to measure at each snapshot. Default: nothing. */
  probes?: readonly Probe[];
  /** Called after every step, the prepared instance included. The run waits for a promise that it returns. */
  onStep?: (step: Step) => void;
  /** Called at each snapshot, with what the probes measured there. The run waits for a promise that it returns. */
  onSnapshot?: (snapshot: Snapshot, measures: Readonly<Record<string, Measure>>) => void;
  /** In a notebook: whether to draw the trace as it goes. The run stays the same. Default: false. */
  live?: boolean;
}

export const TRACE_OPTIONS = [
  ...SOLVE_OPTIONS,
  "snapshots",
  "probes",
  "onStep",
  "onSnapshot",
  "live",
  "workers",
] as const;

/** `trace` as a task. `record` sees each step, as a hook of the library's own. */
export function* traceTask(
  instance: Instance,
  options: TraceOptions,
  pool: WorkerPool,
  record?: Observer,
): Task<Trace> {
  const { probes = [], onStep, onSnapshot } = options;
  checkProbes(probes, options);
  checkFunction("onStep", onStep);
  checkFunction("onSnapshot", onSnapshot);
  const wantsSnapshot = snapshotRule(options.snapshots ?? DEFAULT_SNAPSHOTS);
  const mirrored = mirror();
  const snapshots: Snapshot[] = [];
  let steps!: StepTable;
  let prober!: Prober;
  let last!: Step;

  const view = options.live ? hostTraceView() : undefined;
  const live = view && new LiveTrace(view);
  noticeIdle(options, { live: !view && "only smorph's notebook kernel can draw" });
  const isDrawn = (step: Step): boolean => live !== undefined && (live.isDue || step.hamming === 0);

  function* watch(step: Step, { algorithm, seed }: Setup, snapshot: Snapshot | undefined): Task<void> {
    if (isDrawn(step)) {
      const names = { instance: instance.name, initial: options.initial?.name, algorithm, seed };
      live?.draw({ ...names, target: step.target, steps: steps.toTable(), snapshots });
    }
    if (onStep) yield* awaited(onStep(mirrored(step)));
    if (!snapshot) return;
    snapshots.push(snapshot);
    yield* prober.add(snapshot);
    // The first snapshot shows up a probe's bad options at once. The rest wait for the end, unless a hook needs them.
    if (onSnapshot || snapshots.length === 1) yield* prober.flush();
    if (onSnapshot) yield* awaited(onSnapshot(isolated(snapshot), isolated(prober.measured.get(step.iteration) ?? {})));
  }

  const morphing = solveTask(instance, options, (step, setup) => {
    last = step;
    steps ??= new StepTable(step, setup.neighborhood);
    prober ??= new Prober(probes, setup, pool);
    steps.add(step);
    record?.(step, setup);
    const snapshot = wantsSnapshot(step) ? step.snapshot() : undefined;
    return snapshot || onStep || isDrawn(step) ? watch(step, setup, snapshot) : undefined;
  });
  const morphShare = !onSnapshot && probes.some(specOf) ? 0.3 : 1;
  const run = yield* portion(morphing, 0, morphShare);
  yield* portion(prober.flush(), morphShare, 1);
  const unwatched = snapshots.length === 0 && "the run took no snapshots";
  noticeIdle(options, { probes: probes.length > 0 && unwatched, onSnapshot: unwatched });
  const missed = isList(options.snapshots) ? Array.from(options.snapshots).filter((at) => at > run.iterations) : [];
  if (missed.length > 0)
    notice(options, `the morph ended at iteration ${run.iterations}, so it has no snapshot at ${missed.join(", ")}`);
  const measures = measureTable(prober.measured);
  const described = prober.descriptions.size > 0 && { descriptions: Object.fromEntries(prober.descriptions) };
  return {
    ...run,
    target: last.target,
    steps: steps.toTable(),
    measures,
    ...described,
    snapshots,
    history: last.history,
  };
}

/** Runs a task that watches a morph, with a pool, as a public call. */
export function runWatched<T>(
  label: string,
  instance: Instance,
  options: TraceOptions,
  task: (pool: WorkerPool) => Task<T>,
): Promise<T> {
  checkInstance(instance);
  const pool = new WorkerPool(instance, options);
  const control = withHost(options);
  const watched = advised(task(pool), landscapeUnder(instance), options, "evaluations or snapshots");
  const work = (): Promise<T> => runTask(label, watched, control).finally(() => pool.close());
  // Enclosing slows every promise of the process, so it is only for runs that call a user's code.
  const hasHooks =
    options.onStep || options.onSnapshot || [options.probes ?? []].flat().some((probe) => !specOf(probe));
  return hasHooks ? enclosed(options, work) : work();
}

/**
 * Runs SMorph and records it: a row for every step, snapshots, and what the probes measure at each. The run is the one
 * that `solve` makes with the same options, whatever watches it.
 *
 * @example
 * const run = await trace(instance, { snapshots: 40, probes: [probes.autocorrelation()] });
 */
export async function trace(subject: InstanceLike, settings: WithSnapshot<TraceOptions> = {}): Promise<Trace> {
  const options = withInstance<TraceOptions>(settings);
  checkOptions("trace", options, TRACE_OPTIONS);
  const instance = instanceIn(subject);
  return runWatched(options.algorithm ?? DEFAULT_ALGORITHM, instance, options, (pool) =>
    traceTask(instance, options, pool),
  );
}
