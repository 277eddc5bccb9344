import type { Landscape, Optima, Solution } from "../core/landscape.js";
import type { Task } from "../core/task.js";
import { optimaTask, solvingCost } from "./exact/global-optima.js";
import { distinct, isAsGood, type Point, referencePoints } from "./local-optima.js";
import { costsOf, DEFAULT_WORK, type Effort } from "./sampling.js";

/** What stands in for the global optima where they are unknown. */
export interface ReferenceSearch {
  find(landscape: Landscape): Task<Solution>;
  note: string;
}

/** The solutions that distance is measured to. */
export interface Goal extends Pick<Optima, "value" | "count" | "nearest"> {
  /** The goal, if it is one solution. */
  only?: Solution;
  /** The basic operations of `nearest`. */
  cost: number;
  /** What the solutions are, unless they are the proven optima. */
  note?: string;
}

export function provenGoal(landscape: Landscape, optima: Optima): Goal {
  const { value, count } = optima;
  const [only] = count === 1 ? optima.solutions() : [];
  const cost = Math.min(count * costsOf(landscape).distance, 5 * solvingCost(landscape));
  return { value, count, only, cost, nearest: (solution) => optima.nearest(solution) };
}

function listedGoal(landscape: Landscape, points: Point[], note: string): Goal {
  const { space } = landscape;
  const solutions = points.map((point) => Int32Array.from(point.solution));
  function* nearest(solution: Solution): Task<Int32Array> {
    if (solutions.length === 1) return solutions[0];
    yield;
    const distances = solutions.map((goal) => space.distance(solution, goal));
    return solutions[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
  }
  const count = solutions.length;
  const only = count === 1 ? solutions[0] : undefined;
  return { value: points[0].value, count, only, cost: count * costsOf(landscape).distance, nearest, note };
}

/** The user's solutions, or else the proven optima if the budget allows, or else the best of all that were seen. */
export function* goalTask(
  landscape: Landscape,
  options: Effort & { reference?: readonly Solution[] },
  referenceSearch: ReferenceSearch,
  seen: Point[],
): Task<Goal> {
  const { reference, work = DEFAULT_WORK } = options;
  if (reference) return listedGoal(landscape, referencePoints(landscape, reference), "against the given solutions");
  if (solvingCost(landscape) <= work) return provenGoal(landscape, yield* optimaTask(landscape));
  const found = distinct(landscape, [...referencePoints(landscape, [yield* referenceSearch.find(landscape)]), ...seen]);
  return listedGoal(
    landscape,
    found.filter(({ value }) => isAsGood(landscape, value, found[0].value)),
    referenceSearch.note,
  );
}
