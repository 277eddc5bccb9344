import { checkNumber, isList, isRecord, lookUp, quote, SmorphError } from "../core/errors.js";
import type { Solution } from "../core/landscape.js";
import type { Notices } from "../core/notices.js";
import { checkNames } from "../core/notices.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom, type Random } from "../core/random.js";
import type { Replacement } from "../morph/intervener.js";
import { bestSolution } from "../search/best-solution.js";
import type { RunOptions } from "./options.js";

const given = (solution: Solution): Replacement["solution"] =>
  function* () {
    yield;
    return { solution };
  };

function solutionOf(
  target: Instance,
  wanted: string | Solution,
  random: Random,
  mayAwait: boolean,
): Replacement["solution"] {
  const { space } = landscapeUnder(target);
  if (typeof wanted === "string") {
    const isRandom = lookUp("solution of an intervention", wanted, { random: true, best: false });
    if (isRandom) return given(space.random(random));
    return (instance, current) => bestSolution(landscapeUnder(instance), current, random, mayAwait);
  }
  if (!isList(wanted)) {
    throw new SmorphError(`an intervention's solution must be "random", "best" or a solution, not ${quote(wanted)}`);
  }
  space.check(wanted);
  return given(wanted);
}

/** It draws from a random stream of its own, so that the steps before it are those of the run without it. */
export function replacementOf(
  target: Instance,
  { intervention, onNotice }: RunOptions & Notices,
  seed: number,
  mayAwait: boolean,
): Replacement | undefined {
  if (intervention === undefined) return undefined;
  if (!isRecord(intervention as unknown)) {
    throw new SmorphError(`intervention must be like { at: 0.9, solution: "random" }, not ${quote(intervention)}`);
  }
  checkNames("intervention", { ...intervention, onNotice }, ["at", "solution"]);
  return {
    at: checkNumber("an intervention's at", intervention.at, 0, 1),
    solution: solutionOf(target, intervention.solution, createRandom(seed, "intervention"), mayAwait),
  };
}
