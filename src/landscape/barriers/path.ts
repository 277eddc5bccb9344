import { type Landscape, type Solution, signOf, toleranceAt } from "../../core/landscape.js";
import { checkOptions } from "../../core/notices.js";
import type { InstanceLike } from "../../core/problem.js";
import { createRandom } from "../../core/random.js";
import { portion, type Task } from "../../core/task.js";
import { isEnumerable } from "../../spaces/enumerable.js";
import { onShare, whileAffordable } from "../meter.js";
import { runMeasure } from "../sampling.js";
import { highestRoute } from "./exact-path.js";
import { checkReversible, checkSolution, PATH_OPTIONS, type PathOptions, sweepsFor, usualEffort } from "./options.js";
import { PathSearch } from "./path-search.js";
import { lowestOf, type Route, solutionsOf, waypointAt } from "./route.js";

/** A way from one solution to another, by single moves. */
export interface Path {
  /** "exact" if no path has a better saddle. A "sampled" saddle is a bound: more `effort` may find a better one. */
  method: "exact" | "sampled";
  sense: "max" | "min";
  /** Both ends included. Each is a neighbour of the next. */
  solutions: number[][];
  values: number[];
  /** The worst of the values. */
  saddle: number;
  /** How much worse than the first solution the saddle is. */
  barrier: number;
}

const WORK = 1.2e9;
const SWEEPS_AN_ITEM = 500;
/** Of one try, for each item. It was chosen on economy-100 and three instances of RandB. */
const SWEEPS_A_TRY = 75;

export function pathOf(landscape: Landscape, route: Route, isExact: boolean): Path {
  const sign = signOf(landscape);
  const lowest = lowestOf(route);
  return {
    method: isExact ? "exact" : "sampled",
    sense: landscape.sense,
    solutions: solutionsOf(landscape, route),
    values: route.map(({ fitness }) => sign * fitness),
    saddle: sign * lowest,
    barrier: route[0].fitness - lowest,
  };
}

/** One search soon settles on its ridge, so the sweeps go to several that each start from the direct route. */
function* bestOfTries(search: PathSearch, direct: Route, sweeps: number): Task<Route> {
  const tries = Math.max(1, Math.floor(sweeps / (SWEEPS_A_TRY * direct[0].solution.length)));
  let best = direct;
  for (let k = 0; k < tries; k++) {
    const route = yield* portion(search.improve(direct, sweeps / tries, true), k / tries, (k + 1) / tries);
    if (lowestOf(route) > lowestOf(best)) best = route;
  }
  return best;
}

export function* pathTask(landscape: Landscape, ends: [Solution, Solution], options: PathOptions): Task<Path> {
  checkSolution(landscape, "from", ends[0]);
  checkSolution(landscape, "to", ends[1]);
  checkReversible(landscape);
  const [from, to] = ends.map((solution) => waypointAt(landscape, solution));
  const search = new PathSearch(landscape, createRandom(options.seed, "path"));
  const sweeps = sweepsFor(search.walkers, options.effort ?? usualEffort(landscape), WORK, SWEEPS_AN_ITEM);
  const tolerance = toleranceAt(landscape, from.fitness);
  const ceiling = Math.min(from.fitness, to.fitness) - tolerance;
  const enumerates = options.exact !== false && isEnumerable(landscape.space);
  const found = enumerates
    ? ((yield* search.direct(from, to, ceiling)) ?? (yield* highestRoute(landscape, from, to)))
    : yield* portion(onShare(landscape, 0.9, bestOfTries(search, yield* search.first(from, to), sweeps)), 0, 0.98);
  const route = (yield* whileAffordable(search.straightened(found, lowestOf(found) - tolerance / 2))) ?? found;
  return pathOf(landscape, route, enumerates || lowestOf(route) >= ceiling);
}

/**
 * A path of single moves whose worst solution is as good as possible. It may make detours.
 *
 * @example
 * const { barrier, values } = await pathBetween(instance, run.solution, best.solution);
 */
export async function pathBetween(
  subject: InstanceLike | Landscape,
  from: Solution,
  to: Solution,
  options: PathOptions = {},
): Promise<Path> {
  checkOptions("pathBetween", options, PATH_OPTIONS);
  return runMeasure("path", (landscape) => pathTask(landscape, [from, to], options), subject, options);
}
