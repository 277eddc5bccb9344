// The best solutions of a landscape too large to list them. They lie on plateaus, each joined by neutral moves, and a
// few solutions from each plateau stand for it.

import { canonicalForm, isSame, type Landscape, type Solution } from "../core/landscape.js";
import type { Task } from "../core/task.js";
import type { Goal } from "./goal.js";
import { isAsGood, type Point } from "./local-optima.js";
import { slideToward } from "./neutral-path.js";
import { costsOf } from "./sampling.js";

/** The most solutions that stand for plateaus, and how many of the nearest are slid toward a sample. */
const MOST_KEPT = 64;
const SLIDES = 3;

/** These tied solutions, their mirror images, and all that neutral moves reach. `count` grows as `nearest` meets more. */
export function* tiedGoal(landscape: Landscape, tied: Point[], note: string): Task<Goal> {
  const { space } = landscape;
  const [{ value }] = tied;
  const met = new Set<string>();
  const kept: Int32Array[] = [];
  const meet = (solution: Solution): unknown => met.add(canonicalForm(space, solution).join());
  const byDistance = (solutions: Int32Array[], to: Solution): Int32Array[] =>
    solutions
      .map((solution) => ({ solution, distance: space.distance(solution, to) }))
      .sort((a, b) => a.distance - b.distance)
      .map(({ solution }) => solution);

  function* approach(goal: Solution, slides: number): Task<Int32Array | undefined> {
    const ends: Int32Array[] = [];
    for (const from of byDistance(kept, goal).slice(0, slides))
      ends.push(landscape.slide?.(from, goal) ?? (yield* slideToward(landscape, from, goal)));
    ends.forEach(meet);
    return byDistance(ends, goal)[0];
  }

  // A new plateau has the first claim. The room that is left goes to the rest, since a slide may get stuck on the way.
  const spare = new Map<string, Int32Array>();
  for (const { solution: found } of tied) {
    const images = kept.length < MOST_KEPT ? (landscape.mirrorImages?.(found) ?? []) : [];
    for (const solution of [found, ...images].map((each) => Int32Array.from(each))) {
      meet(solution);
      if (kept.length === MOST_KEPT) continue;
      const near = yield* approach(solution, 1);
      if (!near || space.distance(near, solution) > 0) kept.push(solution);
      else if (!kept.some((other) => isSame(other, solution))) spare.set(solution.join(), solution);
      yield;
    }
  }
  kept.push(...[...spare.values()].slice(0, MOST_KEPT - kept.length));

  const costs = costsOf(landscape);
  return {
    kind: "found",
    value,
    note,
    cost: kept.length * costs.distance + Math.min(SLIDES, kept.length) * costs.scan,
    get count(): number {
      return met.size;
    },
    *nearest(solution) {
      if (!isAsGood(landscape, landscape.value(solution), value))
        return (yield* approach(solution, SLIDES)) as Int32Array;
      meet(solution);
      return Int32Array.from(solution);
    },
  };
}
