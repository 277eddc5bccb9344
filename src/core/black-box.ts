// A black box is a landscape that has only a function, so that each gain costs a call of it.

import { derivedGains, isDerived, type Landscape } from "./landscape.js";
import { type Notices, notice } from "./notices.js";
import { stepwise, type Task } from "./task.js";

export const DEFAULT_COST = 10;
/** The microseconds that one measure spends on calls, by default. */
const ALLOWANCE = 5e6;
/** The seconds after which a call is slow. */
const PATIENCE = 5;

/**
 * The calls that one measure makes by default. They follow the stated cost and never the clock, so that a seed gives
 * the same result on any machine. A space with fewer solutions has no limit, since measures remember values.
 */
export function affordableCalls({ gains, space }: Landscape): number {
  const calls = ALLOWANCE / ((gains && derivedGains.get(gains))?.cost ?? 0);
  return space.size <= calls ? Number.POSITIVE_INFINITY : calls;
}

/** `affordableCalls`, in scans of the neighbourhood. */
export function affordableScans(landscape: Landscape): number {
  return affordableCalls(landscape) / (landscape.neighborhood.size + 1);
}

/** A morph makes a new landscape at every step, so all share one tally. Only its rise during some work is ever read. */
let tally = 0;

/** Calls a user's function. That is one call, even if it uses another black box. */
export function tallied<Argument>(objective: (argument: Argument) => number, argument: Argument): number {
  const before = tally;
  const result = objective(argument);
  tally = before + 1;
  return result;
}

/** Runs work whose calls are not to be counted. */
export function untallied<T>(work: () => T): T {
  const before = tally;
  const result = work();
  tally = before;
  return result;
}

/** A task's result, and the calls that it made. Other tasks may run during its pauses. */
export function* withCalls<T>(task: Task<T>): Task<[result: T, calls: number]> {
  let calls = 0;
  const result = yield* stepwise(task, (step) => {
    const before = tally;
    const pause = step();
    calls += tally - before;
    return pause;
  });
  return [result, calls];
}

/** The same task. If it is slow on a black box, it says once what would help; `less` names the options that ask for less. */
export function advised<T>(task: Task<T>, landscape: Landscape, options: Notices, less: string): Task<T> {
  if (!isDerived(landscape)) return task;
  let due = performance.now() + 1000 * PATIENCE;
  return stepwise(task, (step) => {
    const pause = step();
    if (pause.done || performance.now() < due) return pause;
    due = Number.POSITIVE_INFINITY;
    notice(
      options,
      "this is slow because each neighbour costs a call of your function. Give the landscape a gain, as " +
        `docs/max-sat.md shows, or ask for less with ${less}`,
    );
    return pause;
  });
}
