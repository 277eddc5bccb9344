import { checkNumber, isRecord, lookUp } from "../../core/errors.js";
import type { Landscape, Proof, Prover, Solution } from "../../core/landscape.js";
import type { Snapshot } from "../../core/measure.js";
import { checkNames, checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike } from "../../core/problem.js";
import { landscapeUnder } from "../../core/problem.js";
import { createRandom } from "../../core/random.js";
import { instanceIn } from "../../core/shapes.js";
import type { Task } from "../../core/task.js";
import { portion } from "../../core/task.js";
import { checkSolvable, solvingCost } from "../../landscape/exact/global-optima.js";
import { type WithSnapshot, withInstance } from "../../run/options.js";
import { setUp } from "../../run/setup.js";
import type { Observer } from "../../run/solve.js";
import { checkMorphs } from "../../run/steps.js";
import { bestFound, COUNT_WORK, MOST_BOUNDED, PROOF_WORK, tryProof } from "../../search/best-solution.js";
import { startsFor } from "../../search/starts.js";
import {
  landscapeAlongTask,
  leadersOf,
  MOMENT_OPTIONS,
  type MomentOptions,
  type MorphLandscape,
} from "../landscape-along.js";
import type { TraceOptions } from "../trace.js";
import { runWatched, TRACE_OPTIONS, traceTask } from "../trace.js";
import type { WorkerPool } from "../worker-pool.js";
import { ChangeLog } from "./change-log.js";
import { countOptima } from "./optimum-set.js";
import { proveOptima } from "./proven-optima.js";
import type { Pace, PaceMethod } from "./result.js";
import { summarize } from "./summary.js";
import { trackBy, trackBySearch } from "./tracking.js";

export interface PaceOptions extends TraceOptions {
  /**
   * "count" all optima at every step, "prove" one at every step however long it takes, or "search" at snapshots.
   * Default: the first of these that is possible and affordable.
   */
  method?: PaceMethod;
  /** Scales what proofs and searches may spend, from 0 to 1,000. At 1, up to a minute for proofs and some 5 s for searches. Default: 1, or less for searches of a bare function. */
  effort?: number;
  /** Whether to add the barrier trees along the morph, as `landscapeAlong` gives them; or its options. Default: false. */
  landscape?: boolean | MomentOptions;
}

const DEFAULTS = { snapshots: 41, effort: 1 };
/** A step on a warm model costs about this share of the target's first proof, or more. */
const WARM_SHARE = 0.05;

export function checkPaceOptions({ method, effort }: PaceOptions): void {
  if (method !== undefined) lookUp("method", method, { count: 0, prove: 0, search: 0 });
  if (effort !== undefined) checkNumber("effort", effort, 0, 1000);
}

/** From the usual effort up, optima are counted wherever they can be, however slowly. */
function isCountable(landscape: Landscape, effort: number): boolean {
  const cost = solvingCost(landscape);
  return effort < DEFAULTS.effort ? cost <= effort * COUNT_WORK.step : Number.isFinite(cost);
}

/** A try at proving the instance as given. It also warms the model. */
function* tryTarget(
  instance: Instance,
  prover: Prover,
  effort: number,
  seed: number | undefined,
): Task<Proof & { work: number }> {
  const random = createRandom(seed, "pace", "target");
  const start = yield* bestFound("target", landscapeUnder(instance), startsFor(instance, {}, seed)(), random);
  return yield* tryProof(prover, start, effort * PROOF_WORK.target);
}

export function* paceTask(instance: Instance, options: PaceOptions, pool: WorkerPool, observe?: Observer): Task<Pace> {
  const landscape = landscapeUnder(instance);
  const { exactSolver, space } = landscape;
  checkPaceOptions(options);
  const { effort = DEFAULTS.effort, method = isCountable(landscape, effort) ? "count" : undefined } = options;
  const counts = method === "count" || (method === "prove" && !exactSolver?.prover);
  if (counts) checkSolvable(landscape);
  checkMorphs(setUp(instance, options));
  const wantsProver = !counts && (method === "prove" || space.n <= MOST_BOUNDED);
  const prover = wantsProver && exactSolver?.prover ? yield* exactSolver.prover() : undefined;
  try {
    const target = prover && (yield* portion(tryTarget(instance, prover, effort, options.seed), 0, 0));
    const mayProve = prover && (method === "prove" || (method === undefined && target?.proven));
    const everyStep: Snapshot[] = [];
    const ends: Snapshot[] = [];
    const record: Observer = (step, setup): undefined => {
      observe?.(step, setup);
      if (counts || mayProve) everyStep.push(step.snapshot());
      if (step.iteration === 0 || step.hamming === 0) ends.push(step.snapshot());
    };
    const snapshots = options.snapshots ?? DEFAULTS.snapshots;
    const run = yield* portion(traceTask(instance, { ...options, snapshots }, pool, record), 0, 0.2);
    const log = new ChangeLog(run);

    const trees = options.landscape === true ? {} : options.landscape;
    const end = trees ? 0.5 : 1;
    let tracked = counts ? yield* portion(trackBy("count", everyStep, countOptima, run, log), 0.2, end) : undefined;
    const allowance = method === "prove" ? Number.POSITIVE_INFINITY : effort * PROOF_WORK.allSteps;
    if (mayProve && WARM_SHARE * run.iterations * (target?.work ?? 0) <= allowance) {
      // Later steps cost more than earlier ones, so a morph that is behind its allowance would not catch up.
      const findOptima = proveOptima(
        prover,
        log,
        (work, iteration) => work <= allowance * Math.min(1, 0.2 + iteration / (run.iterations || 1)),
      );
      tracked = yield* portion(trackBy("prove", everyStep, findOptima, run, log), 0.2, end);
    }
    const moments = [...new Map([...ends, ...run.snapshots].map((each) => [each.iteration, each])).values()].sort(
      (a, b) => a.iteration - b.iteration,
    );
    let along: MorphLandscape | undefined;
    // The search for peaks may pass the best that was found, so the study takes its finds into account.
    function* peaksNear(known: Solution[]): Task<Solution[]> {
      if (trees) along = yield* landscapeAlongTask(run, known, trees, pool);
      return along?.moments.map(({ peaks: [best] }) => best.solution) ?? [];
    }
    const searching = { target, effort: options.effort, pool, ...(trees && { peaksNear }) };
    tracked ??= yield* portion(trackBySearch(moments, run, log, searching), 0.2, 1);
    const study = summarize(instance, tracked, target?.bound, run, log);
    if (trees && !along) yield* portion(peaksNear(leadersOf(study)), end, 1);
    return along ? { ...study, landscape: along } : study;
  } finally {
    prover?.dispose();
  }
}

/**
 * Runs SMorph and finds the best solution of the instances on the way: how far it moves, whether SMorph keeps up, and
 * where it is lost. It takes the options of `trace`, with 41 snapshots by default.
 *
 * @example
 * const { best, lostForGoodAt, steps } = await pace(instance, { algorithm: "smorph-r" });
 */
export async function pace(subject: InstanceLike, settings: WithSnapshot<PaceOptions> = {}): Promise<Pace> {
  const options = withInstance<PaceOptions>(settings);
  checkOptions("pace", options, [...TRACE_OPTIONS, "method", "effort", "landscape"]);
  const instance = instanceIn(subject);
  const { landscape: moments, onNotice } = options;
  if (moments && moments !== true)
    checkNames("landscape", isRecord(moments) ? { ...moments, onNotice } : moments, MOMENT_OPTIONS);
  return runWatched("pace study", instance, options, (pool) => paceTask(instance, options, pool));
}
