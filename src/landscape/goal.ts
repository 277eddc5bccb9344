import type { Landscape, Optima, Solution } from "../core/landscape.js";
import type { Task } from "../core/task.js";
import { optimaTask, solvingCost } from "./exact/global-optima.js";
import { distinct, isAsGood, type Point, pointAt, referencePoints } from "./local-optima.js";
import { costsOf, DEFAULT_WORK, type Effort } from "./sampling.js";
import { tiedGoal } from "./ties.js";

/** The basic operations of finding the nearest optimum, at which the default work still pays for 1,000 samples. */
const MOST_NEAREST_WORK = 1.9e5;

/** What stands in for the global optima where they are unknown. */
export interface ReferenceSearch {
  find(landscape: Landscape): Task<Solution>;
  note: string;
}

/** The solutions that distance is measured to. */
export interface Goal extends Pick<Optima, "value" | "count" | "nearest"> {
  kind: "optima" | "found" | "given";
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
  return { kind: "optima", value, count, only, cost, nearest: (solution) => optima.nearest(solution) };
}

function listedGoal(landscape: Landscape, points: Point[], kind: Goal["kind"], note: string): Goal {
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
  return { kind, value: points[0].value, count, only, cost: count * costsOf(landscape).distance, nearest, note };
}

/** The user's solutions, or else the proven optima if the budget allows, or else the best of all that were seen. */
export function* goalTask(
  landscape: Landscape,
  options: Effort & { reference?: readonly Solution[]; ties?: boolean; exact?: boolean },
  referenceSearch: ReferenceSearch,
  seen: Point[],
): Task<Goal> {
  const { reference, ties, exact = true, work = DEFAULT_WORK } = options;
  const given = reference && referencePoints(landscape, reference);
  if (given && !ties) return listedGoal(landscape, given, "given", "against the given solutions");
  const optima = solvingCost(landscape) <= work && (exact || !ties) ? yield* optimaTask(landscape) : undefined;
  if (optima && !ties) return provenGoal(landscape, optima);
  if (optima) return yield* optimaGoal(landscape, optima, seen);
  const known = given ?? referencePoints(landscape, [yield* referenceSearch.find(landscape)]);
  const best = bestAmong(landscape, [...known, ...seen]);
  const note = given ? "against the best solutions known" : referenceSearch.note;
  return ties ? yield* tiedGoal(landscape, best, note) : listedGoal(landscape, best, "found", note);
}

function bestAmong(landscape: Landscape, points: Point[]): Point[] {
  const sorted = distinct(landscape, points);
  return sorted.filter(({ value }) => isAsGood(landscape, value, sorted[0].value));
}

/** The proven optima. Where the nearest of them is so dear to find that samples would be lost, it is sought by sliding. */
function* optimaGoal(landscape: Landscape, optima: Optima, seen: Point[]): Task<Goal> {
  const proven = provenGoal(landscape, optima);
  const cost = Math.min(proven.cost, optima.nearestCost ?? proven.cost);
  if (cost <= MOST_NEAREST_WORK) return { ...proven, cost };
  const [first] = optima.solutions();
  const best = bestAmong(landscape, [pointAt(landscape, first), ...seen]);
  const tied = yield* tiedGoal(landscape, best, "against optima that may not be the nearest");
  return { ...tied, kind: "optima", count: optima.count };
}
