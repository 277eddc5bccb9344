import { isList, quote, SmorphError } from "../core/errors.js";
import type { Solution } from "../core/landscape.js";
import type { Preparation } from "../core/morph.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";

/** The preparations that suit any problem. */
export const GENERIC_PREPARATIONS: Readonly<Record<string, Preparation>> = {
  paper(target, start) {
    const { problem } = target;
    if (typeof problem.prepare !== "function") {
      throw new SmorphError(
        `the problem ${quote(problem.name)} has no prepare(target, start); add it, or give the preparation "empty"`,
      );
    }
    const weights = problem.prepare(target, start);
    if (isList(weights)) return { weights, solution: start };
    throw new SmorphError(`the problem's prepare must return a list of weights, not ${quote(weights)}`);
  },
  // With no weights, all solutions tie.
  empty: (target, start) => ({ weights: new Float64Array(target.weights.length), solution: start }),
};

/** The instance that a morph starts from, and its first solution. */
export interface Prepared {
  initial: Instance;
  solution: Solution;
}

/** Runs a preparation, which may be the user's, and checks what it returns. */
export function prepare(preparation: Preparation, target: Instance, start: Solution): Prepared {
  const prepared = preparation(target, start);
  if (!isList(prepared?.weights) || !isList(prepared.solution)) {
    throw new SmorphError(`a preparation must return { weights, solution }, not ${quote(prepared)}`);
  }
  const weights = new Float64Array(prepared.weights);
  if (weights.length !== target.weights.length) {
    throw new SmorphError(
      `the preparation gave ${weights.length} weights, but the target has ${target.weights.length}`,
    );
  }
  for (let entry = 0; entry < weights.length; entry++) {
    if (Number.isFinite(weights[entry])) continue;
    throw new SmorphError(`the preparation gave ${quote(prepared.weights[entry])} for entry ${entry}`);
  }
  landscapeUnder(target).space.check(prepared.solution);
  return { initial: { ...target, weights }, solution: prepared.solution };
}
