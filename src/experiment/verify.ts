// A plan holds a user's problem by its name and a function by its text, and so cannot see a change in what they refer
// to. The stored runs can show one.

import { isPortable } from "../core/built-in.js";
import { quote, SmorphError } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import { notice } from "../core/notices.js";
import { type Instance, landscapeUnder } from "../core/problem.js";
import { isMissing } from "../core/shapes.js";
import { awaited, type Control, runTask, type Task } from "../core/task.js";
import { makeRun, messageOf, type RunContext } from "./execute.js";
import { holdsOwnCode, holdsOwnProbe, Pool } from "./pool.js";
import type { Result } from "./results.js";
import type { ResolvedAlgorithm } from "./variants.js";

type Context = Omit<RunContext, "pool">;

/** What a check found, if not that all is well. */
type Finding = { changed: string } | { unchecked: string } | undefined;

const RUNS_REPEATED = 3;
/** A result that differs from the stored one must come again so often, time allowing, to count as a change. */
const CONFIRMATIONS = 20;
/** The seconds for valuing solutions again, and at least for repeating one algorithm's runs. */
const LEAST_SECONDS = 5;
const MOST_SECONDS = 60;
const SHARE_OF_STORED_TIME = 0.05;

const now = (): number => performance.now() / 1000;
const nameOf = ({ run, algorithm, instance }: Result): string =>
  `run ${run} of ${quote(algorithm)} on ${quote(instance)}`;

/** Refuses a folder whose runs the user's code, as it is now, would not give. Built-in code is not checked. */
export async function verifyStored(folder: string, context: Context, control: Control): Promise<void> {
  const stored = context.results.all();
  const settle = (what: string, finding: Finding): void => {
    if (!finding) return;
    if ("changed" in finding) {
      throw new SmorphError(
        `${folder} holds a different experiment: ${finding.changed}. Your code, or something that it refers to, has changed ` +
          "since. Use another folder; or, if its results depend on chance or on the clock, pass verify: false",
      );
    }
    notice(control, `the stored runs ${what} are kept, but may be out of date: ${finding.unchecked}`);
  };
  function* checks(): Task<void> {
    const ofOwnProblems = stored.filter(({ instance }) => !isPortable(context.instances.get(instance) as Instance));
    settle("on your problem", yield* valueAgain(ofOwnProblems, context));
    for (const [index, algorithm] of [...context.algorithms.values()].entries()) {
      const own = stored.filter((run) => run.algorithm === algorithm.name && isOwn(run));
      if (own.length > 0) settle(`of ${quote(algorithm.name)}`, yield* repeatSome(own, algorithm, context));
      yield (index + 1) / context.algorithms.size;
    }
  }
  const isOwn = ({ instance, algorithm, measures }: Result): boolean =>
    holdsOwnCode(
      context.instances.get(instance) as Instance,
      context.algorithms.get(algorithm) as ResolvedAlgorithm,
      measures && context.study,
    );
  if (stored.some(isOwn)) await runTask("checking the stored runs", checks(), control);
}

/** Sums taken in another order, or on another machine, may differ in their last digits. */
function isClose(a: number, b: number): boolean {
  return a === b || (!(Number.isInteger(a) && Number.isInteger(b)) && Math.abs(a - b) <= 1e-11 * Math.abs(a));
}

/** Whether two numbers, or lists of them and of text, are the same but for rounding. */
function agree(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, k) => agree(each, b[k]));
  // The journal holds null for a number that is not finite.
  return Number.isFinite(a) && Number.isFinite(b)
    ? isClose(a as number, b as number)
    : JSON.stringify(a ?? null) === JSON.stringify(b ?? null);
}

/** Values a stored solution of each instance, and then the others as far as time allows. */
function* valueAgain(stored: Result[], { instances }: Context): Task<Finding> {
  const deadline = now() + LEAST_SECONDS;
  const landscapes = new Map<string, Landscape>();
  for (const result of stored.sort((a, b) => a.run - b.run)) {
    if (landscapes.has(result.instance) && now() > deadline) continue;
    const landscape = landscapes.get(result.instance) ?? landscapeUnder(instances.get(result.instance) as Instance);
    landscapes.set(result.instance, landscape);
    try {
      if (!isMissing(landscape.space.check)) landscape.space.check(result.solution);
    } catch (error) {
      return { changed: `the solution of ${nameOf(result)} is none any more (${messageOf(error)})` };
    }
    const value = landscape.value(result.solution);
    yield;
    if (isClose(result.value, value)) continue;
    let isSteady = true;
    for (let count = 0; isSteady && count < CONFIRMATIONS && (count < 2 || now() < deadline); count++) {
      isSteady = agree(value, landscape.value(result.solution));
      yield;
    }
    if (isSteady) {
      return { changed: `the solution of ${nameOf(result)} was worth ${result.value}, and is now worth ${value}` };
    }
    return { unchecked: "its objective gives one solution different values" };
  }
  return undefined;
}

/** The first part of a run that differs from another's, in words. Times never count. */
function difference(was: Result, is: Result, isThorough: boolean): string | undefined {
  const path = ({ convergence }: Result): unknown => convergence?.map(([evaluations, , value]) => [evaluations, value]);
  for (const name of ["value", "evaluations", "iterations"] as const) {
    if (!agree(was[name], is[name])) return `had the ${name} ${was[name]}, and now has ${is[name]}`;
  }
  if (!agree(was.solution, is.solution)) return "now ends on another solution";
  if (!isThorough) return undefined;
  if (!agree(path(was), path(is))) return "now improves at other moments";
  return agree(was.measures, is.measures) ? undefined : "now has other measures";
}

/** Repeats a few of one algorithm's runs: the quickest, on different instances where there are several. */
function* repeatSome(stored: Result[], algorithm: ResolvedAlgorithm, context: Context): Task<Finding> {
  if (algorithm.options.seconds !== undefined) return { unchecked: "a run with a time limit cannot be repeated" };
  const total = stored.reduce((sum, { seconds }) => sum + seconds, 0);
  const allowance = Math.min(MOST_SECONDS, Math.max(LEAST_SECONDS, SHARE_OF_STORED_TIME * total));
  const isCurrent = ({ version }: Result): boolean => version === context.version;
  const chosen = stored
    .filter(({ seconds }) => seconds <= allowance)
    .sort((a, b) => Number(isCurrent(b)) - Number(isCurrent(a)) || a.run - b.run || a.seconds - b.seconds)
    .slice(0, RUNS_REPEATED);
  const tooSlow = { unchecked: "they take too long to repeat" };
  if (chosen.length === 0) return tooSlow;

  // Measuring changes no run and may take far longer, so only the user's own probes are worth it.
  const study = holdsOwnProbe(context.study) ? context.study : undefined;
  const pool = new Pool(1);
  const deadline = now() + allowance;
  /** The run made anew, or why it could not be. */
  function* repeat(result: Result): Task<Result | { unchecked: string }> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<typeof tooSlow>((resolve) => {
      timer = setTimeout(() => resolve(tooSlow), 3000 * allowance);
    });
    const run = makeRun(result, result.budget, { ...context, study, pool }).catch((error) => ({
      unchecked: `${nameOf(result)} now fails: ${messageOf(error)}`,
    }));
    try {
      return yield* awaited(Promise.race([run, late]));
    } finally {
      clearTimeout(timer);
    }
  }
  try {
    for (const [index, result] of chosen.entries()) {
      if (index > 0 && now() + result.seconds > deadline) break;
      const again = yield* repeat(result);
      if ("unchecked" in again) return again;
      const isThorough = isCurrent(result) && (study !== undefined || result.measures === undefined);
      const change = difference(result, again, isThorough);
      if (!change) continue;
      for (let count = 0; count < CONFIRMATIONS && (count < 2 || now() < deadline); count++) {
        const another = yield* repeat(result);
        if ("unchecked" in another) return another;
        if (difference(again, another, isThorough)) return { unchecked: "the same seed gives different results" };
      }
      if (isCurrent(result)) return { changed: `${nameOf(result)} ${change}` };
      return {
        unchecked: `${nameOf(result)} ${change}. Either your code has changed, or smorph since ${result.version}`,
      };
    }
    return undefined;
  } finally {
    void pool.close();
  }
}
