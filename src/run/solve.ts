import { advised, untallied, withCalls } from "../core/black-box.js";
import { Budget } from "../core/budget.js";
import { lookUp, SmorphError } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import { canonicalForm, isDerived } from "../core/landscape.js";
import { checkOptions, noticeIdle } from "../core/notices.js";
import type { Instance, InstanceLike } from "../core/problem.js";
import { instanceOf, landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import type { Run } from "../core/run.js";
import { rankingOf } from "../core/run.js";
import { improve, Search } from "../core/search.js";
import { instanceIn, isLandscape } from "../core/shapes.js";
import { CONTROL_OPTIONS, type Control, portion, runTask, stepwise, type Task } from "../core/task.js";
import { morphLoop, startMorph } from "../morph/loop.js";
import type { Step } from "../morph/step.js";
import { isStep } from "../morph/step.js";
import { multiStart } from "../search/multi-start.js";
import { ALGORITHMS, DEFAULT_ALGORITHM, LANDSCAPE_ALGORITHM } from "./algorithms.js";
import type { Proved } from "./exact.js";
import { solveExactly } from "./exact.js";
import type { RunOptions } from "./options.js";
import { RUN_OPTIONS, type WithSnapshot, withInstance } from "./options.js";
import { Recorder } from "./recorder.js";
import { checkRun, type Setup, setUp } from "./setup.js";
import { checkMorphs } from "./steps.js";

export interface SolveOptions extends RunOptions, Control {
  /** Whether to record the best value against evaluations and seconds. The run stays the same. Default: false. */
  convergence?: boolean;
}

export const SOLVE_OPTIONS = [...RUN_OPTIONS, "convergence", ...CONTROL_OPTIONS] as const;

/** Sees each step of a morph. Work that takes long is returned as a task. */
export type Observer = (step: Step, setup: Setup) => Task<void> | undefined;

type Outcome = Pick<Proved, "solution" | "iterations"> & Partial<Proved> & Pick<Run, "intervention">;

function* runMorph(setup: Setup, budget: Budget, observe?: Observer): Task<Outcome> {
  const morph = startMorph(setup.target, setup.start(), setup, budget);
  for (const step of morphLoop(morph, setup, observe !== undefined)) {
    if (!isStep(step)) {
      yield step;
      continue;
    }
    const observation = observe && untallied(() => observe(step, setup));
    if (observation) {
      const { seconds } = budget;
      yield* portion(stepwise(observation, untallied), step.progress, step.progress);
      budget.seconds = seconds;
    }
    yield step.progress;
  }
  return { solution: morph.solution, iterations: morph.iteration, intervention: morph.intervention };
}

function* runSearch(setup: Setup, budget: Budget): Task<Outcome> {
  const { target, neighborhood, seed, optimizer, rounds, start } = setup;
  const search = new Search(landscapeUnder(target, neighborhood), createRandom(seed, "search"), budget);
  if (setup.scheme !== "restarts") search.climber.load(start());
  if (setup.scheme === "exact") return yield* solveExactly(search);
  const iterations = yield* setup.scheme === "single"
    ? improve(search, optimizer, { rounds })
    : multiStart(search, optimizer, rounds, start);
  return { solution: search.climber.solution, iterations };
}

/** `solve` as a task. With an observer, the algorithm must be one that morphs. */
export function* solveTask(instance: Instance, options: SolveOptions = {}, observe?: Observer): Task<Run> {
  const began = performance.now();
  const setup = setUp(instance, options);
  if (observe) checkMorphs(setup);
  checkRun(instance, options, setup);
  const budget = new Budget(setup.limits);
  budget.seconds = (performance.now() - began) / 1000;
  const landscape = landscapeUnder(instance);
  const recorder = options.convergence ? new Recorder(landscape, budget) : undefined;
  budget.onBest = recorder?.onBest;
  const task = (setup.scheme === "morph" ? runMorph : runSearch)(setup, budget, observe);
  const [outcome, calls] = isDerived(landscape) ? yield* withCalls(task) : [yield* task];
  noticeIdle(options, { intervention: !outcome.intervention && "the prepared instance is the target already" });
  const { name, n } = instance;
  const solution = canonicalForm(landscape.space, outcome.solution);
  const value = landscape.value(solution);
  const { evaluations, seconds } = budget;
  return {
    instance: name,
    n,
    algorithm: setup.algorithm,
    seed: setup.seed,
    ...(options.initial && { initial: options.initial.name }),
    ...(setup.neighborhood !== undefined && { neighborhood: setup.neighborhood }),
    ...(outcome.intervention && { intervention: outcome.intervention }),
    value,
    ...(outcome.proven !== undefined && { bound: outcome.proven ? value : outcome.bound, proven: outcome.proven }),
    solution,
    ...rankingOf(instance, landscape.space, solution),
    iterations: outcome.iterations,
    evaluations,
    // One more call has valued the result.
    ...(calls !== undefined && { calls: calls + 1 }),
    seconds,
    ...(recorder && { convergence: recorder.finish({ evaluations, seconds, value }) }),
  };
}

/**
 * One run of an algorithm. Without a budget, SMorph runs as in the paper, and the others make 1,000 scans of the
 * neighbourhood for each item. With one, SMorph spreads it evenly over its steps. A bare landscape takes any
 * algorithm that does not morph, and "memetic" by default.
 *
 * @example
 * const { value, solution } = await solve(instance, { algorithm: "memetic", seconds: 1 });
 */
export async function solve(given: InstanceLike | Landscape, settings: WithSnapshot<SolveOptions> = {}): Promise<Run> {
  const options = withInstance<SolveOptions>(settings);
  checkOptions("solve", options, SOLVE_OPTIONS);
  const subject = instanceIn<Landscape>(given);
  const { algorithm = isLandscape(subject) ? LANDSCAPE_ALGORITHM : DEFAULT_ALGORITHM } = options;
  if (isLandscape(subject) && lookUp("algorithm", algorithm, ALGORITHMS).scheme === "morph") {
    throw new SmorphError(
      `${algorithm} morphs weights, and a landscape has none; use ${LANDSCAPE_ALGORITHM}, say, or write a Problem`,
    );
  }
  const instance = isLandscape(subject) ? instanceOf(subject) : subject;
  const task = solveTask(instance, { ...options, algorithm });
  // A run of so many seconds is as long as it was meant to be.
  const isTimed = options.seconds !== undefined;
  return runTask(algorithm, isTimed ? task : advised(task, landscapeUnder(instance), options, "evaluations"), options);
}
