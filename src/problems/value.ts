import { isPortable } from "../core/built-in.js";
import { isList, quote, SmorphError } from "../core/errors.js";
import type { Solution } from "../core/landscape.js";
import { type Instance, type InstanceLike, landscapeUnder } from "../core/problem.js";
import { checkInstance, instanceIn } from "../core/shapes.js";

/**
 * The instance, or a snapshot's, for a function of one of the named problems. Any other built-in problem is refused.
 * A user's own problem passes, since it may be a variant of these under another name.
 */
export function instanceFor(names: readonly string[], subject: InstanceLike): Instance {
  const instance = instanceIn(subject);
  checkInstance(instance);
  const { name } = instance.problem;
  if (names.includes(name) || !isPortable(instance)) return instance;
  throw new SmorphError(`expected an instance of ${names.join(" or ")}, not of ${name}`);
}

export function checkIsList(solution: Solution): void {
  if (!isList(solution)) throw new SmorphError(`a solution must be a list of numbers, not ${quote(solution)}`);
}

/** The public function `value` of the named problems. It checks the instance and the solution. */
export function valueFor(...names: string[]): (instance: InstanceLike, solution: Solution) => number {
  return (instance, solution) => {
    const landscape = landscapeUnder(instanceFor(names, instance));
    checkIsList(solution);
    landscape.space.check(solution);
    return landscape.value(solution);
  };
}
