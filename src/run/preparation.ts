import { climberOf } from "../core/climber.js";
import { lookUp } from "../core/errors.js";
import type { Preparation } from "../core/morph.js";
import type { Notices } from "../core/notices.js";
import { notice } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import { finish } from "../core/task.js";
import { preparationFault } from "../core/validation.js";
import { aligned } from "../morph/initial.js";
import { GENERIC_PREPARATIONS, prepare } from "../morph/preparations.js";
import { bestFound } from "../search/best-solution.js";
import type { RunOptions } from "./options.js";

/** From another instance, and the best solution that a search finds for it, unless the user has given one. */
function fromInitial(
  initial: Instance,
  instance: Instance,
  { start, neighborhood }: RunOptions,
  seed: number,
): Preparation {
  const matched = aligned(initial, instance);
  return (_, solution) => {
    const normal = instance.problem.normalize?.(matched) ?? matched;
    if (typeof start === "object") return { weights: normal.weights, solution };
    const landscape = landscapeUnder(normal);
    const found = finish(bestFound("initial", landscape, solution, createRandom(seed, "initial")));
    // The skip rule needs a local optimum of the run's own neighbourhood.
    const climber = climberOf(landscapeUnder(normal, neighborhood));
    climber.load(found);
    climber.climb();
    return { weights: normal.weights, solution: climber.solution.slice() };
  };
}

/** The run's preparation. One that may be the user's is tried for a mistake, which is only a notice: the run is still a search. */
export function preparationOf(
  instance: Instance,
  options: RunOptions & Notices,
  seed: number,
  isTrusted: boolean,
): Preparation {
  const { initial, preparation = "paper" } = options;
  if (initial !== undefined) return fromInitial(initial, instance, options, seed);
  const isOwn = typeof preparation === "function";
  const chosen = isOwn
    ? preparation
    : lookUp("preparation", preparation, { ...GENERIC_PREPARATIONS, ...instance.problem.preparations });
  if (isTrusted && !isOwn) return chosen;
  return (target, start) => {
    const { initial: easy, solution } = prepare(chosen, target, start);
    const fault = preparationFault(landscapeUnder(easy, options.neighborhood), solution);
    if (fault) notice(options, fault);
    return { weights: easy.weights, solution };
  };
}
