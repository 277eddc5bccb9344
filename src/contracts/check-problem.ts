import { checkInteger, isList, quote, SmorphError } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import { checkOptions, type Notices } from "../core/notices.js";
import { type Instance, type InstanceLike, landscapeUnder } from "../core/problem.js";
import { checkedLandscape, checkInstance, instanceIn, isLandscape } from "../core/shapes.js";
import { show } from "../core/validation.js";
import { aligned } from "../morph/initial.js";
import { checkClimberContract } from "./climber.js";
import { checkLandscapeContract } from "./landscape.js";
import { checkChanges, checkFavors, checkHeuristic, checkNormalize, checkPreparations } from "./problem.js";
import { checkSpaceContract } from "./space.js";
import { closenessOn, Trial } from "./trial.js";

export interface CheckOptions extends Notices {
  /** A whole number from 0. Default: 1. */
  seed?: number;
  /** The random solutions that each test starts from. Default: 10. */
  samples?: number;
  /** Another instance of the problem. Changes of weight are then tested from it too, and not only from a prepared one. */
  initial?: Instance;
}

function checkLandscape(landscape: Landscape, trial: Trial, setting = ""): void {
  checkLandscapeContract(landscape, trial, setting);
  checkClimberContract(landscape, trial, setting);
}

/** A problem's other neighbourhoods must give the same objective. */
function checkNeighborhood(instance: Instance, name: string, trial: Trial): void {
  const demand = trial.of("problem.neighborhoods");
  const [usual, landscape] = [landscapeUnder(instance), landscapeUnder(instance, name)];
  demand(
    landscape.neighborhood.name === name,
    () => `asked for ${quote(name)}, landscape gives ${quote(landscape.neighborhood.name)}`,
  );
  const solutions = trial.solutions(usual.space);
  const isClose = closenessOn(usual, solutions);
  for (const solution of solutions) {
    const [value, other] = [usual.value(solution), landscape.value(solution)];
    demand(isClose(value, other), () => `${show(solution)} has the value ${value}, but ${other} under ${quote(name)}`);
  }
  checkLandscape(landscape, trial, ` under ${quote(name)}`);
}

function checkMorphs(instance: Instance, trial: Trial, initial?: Instance): void {
  const { problem, weights } = instance;
  if (!isList(weights)) throw new SmorphError(`an instance needs its weights as a Float64Array, not ${quote(weights)}`);
  const usual = landscapeUnder(instance).neighborhood.name;
  const others = (problem.neighborhoods ?? []).filter((name) => name !== usual);
  for (const name of others) checkNeighborhood(instance, name, trial);
  const target = problem.normalize?.(instance) ?? instance;
  if (problem.normalize) checkNormalize(instance, target, trial);
  checkHeuristic(target, trial);
  const easy = checkPreparations(target, trial);
  // The way back lowers weights, as a morph from another instance may.
  const routes = [
    [easy, target],
    [target, easy],
  ];
  if (initial) routes.push([aligned(initial, instance), instance]);
  for (const [from, to] of routes) {
    checkFavors(from, to, trial);
    for (const name of [undefined, ...others]) checkChanges(from, to, trial, name);
  }
}

/**
 * Tests your own problem or landscape against its contracts, on random solutions: the space, the moves, the gains, the
 * climber, the preparation and the skip rule. It throws a counter-example, or returns the members that it has tested.
 * A small instance gets the most thorough test.
 *
 * @example
 * checkProblem({ problem: mine, name: "small", n: 8, weights });
 */
export function checkProblem(given: InstanceLike | Landscape, options: CheckOptions = {}): string[] {
  checkOptions("checkProblem", options, ["seed", "samples", "initial"]);
  const trial = new Trial(options.seed, checkInteger("samples", options.samples ?? 10, 1, 1e4));
  const subject = instanceIn<Landscape>(given);
  if (isLandscape(subject) && options.initial)
    throw new SmorphError("initial needs an instance: a landscape has no weights");
  if (!isLandscape(subject)) checkInstance(subject);
  const landscape = isLandscape(subject) ? checkedLandscape(subject) : landscapeUnder(subject);
  checkSpaceContract(landscape.space, trial);
  checkLandscape(landscape, trial);
  if (!isLandscape(subject)) checkMorphs(subject, trial, options.initial);
  return [...trial.tested].filter((member) => !member.includes(" or "));
}
