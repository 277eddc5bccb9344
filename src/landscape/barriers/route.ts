import { canonicalForm, type Landscape, type Solution, signOf } from "../../core/landscape.js";

/** A solution with its value, signed so that more is better. */
export interface Waypoint {
  solution: Int32Array;
  fitness: number;
}

/** A path in the making: each solution is a neighbour of the next. */
export type Route = Waypoint[];

export function waypointAt(landscape: Landscape, solution: Solution): Waypoint {
  return { solution: Int32Array.from(solution), fitness: signOf(landscape) * landscape.value(solution) };
}

/** Whether a running sum of gains is the true value, so that a waypoint need not be valued afresh. */
export function addsExactly({ tolerance }: Landscape): boolean {
  return tolerance === 0;
}

/** Sorts the best first. */
export function byFitness(a: Waypoint, b: Waypoint): number {
  return b.fitness - a.fitness;
}

export function lowestOf(route: readonly { fitness: number }[]): number {
  return route.reduce((lowest, { fitness }) => Math.min(lowest, fitness), Number.POSITIVE_INFINITY);
}

export function lastOf(route: Route): Waypoint {
  return route[route.length - 1];
}

export function reversed(route: Route): Route {
  return [...route].reverse();
}

/** Routes of which each begins where the last one ends, as one. */
export function joined(...routes: Route[]): Route {
  return routes[0].concat(...routes.slice(1).map((route) => route.slice(1)));
}

export function solutionsOf({ space }: Landscape, route: Route): number[][] {
  return route.map(({ solution }) => canonicalForm(space, solution));
}
