import { SmorphError } from "../../core/errors.js";
import { allGains, type Landscape, signOf } from "../../core/landscape.js";
import type { Task } from "../../core/task.js";
import { enumerable, PAUSE_MASK } from "../../spaces/enumerable.js";
import { neighborRanks } from "../exact/enumeration.js";
import { solutionAt } from "../sampling.js";
import { type Route, type Waypoint, waypointAt } from "./route.js";

export const NOT_CONNECTED = "the moves do not connect all solutions, so some peaks have no saddle";

/** A binary heap of ranks, the fittest first. */
class Frontier {
  readonly ranks: number[] = [];

  constructor(private readonly fitness: Float64Array) {}

  push(rank: number): void {
    const { ranks, fitness } = this;
    let at = ranks.length;
    for (; at > 0 && fitness[ranks[(at - 1) >> 1]] < fitness[rank]; at = (at - 1) >> 1)
      ranks[at] = ranks[(at - 1) >> 1];
    ranks[at] = rank;
  }

  pop(): number {
    const { ranks, fitness } = this;
    const [top] = ranks;
    const moved = ranks.pop() as number;
    let at = 0;
    for (let child = 1; child < ranks.length; at = child, child = 2 * at + 1) {
      if (child + 1 < ranks.length && fitness[ranks[child + 1]] > fitness[ranks[child]]) child++;
      if (fitness[ranks[child]] <= fitness[moved]) break;
      ranks[at] = ranks[child];
    }
    if (ranks.length > 0) ranks[at] = moved;
    return top;
  }
}

/** The highest route there is. A search that always goes on from the best solution at its edge falls only when it must. */
export function* highestRoute(landscape: Landscape, from: Waypoint, to: Waypoint): Task<Route> {
  const space = enumerable(landscape.space);
  const [start, goal] = [space.rank(from.solution), space.rank(to.solution)];
  const rankAfter = neighborRanks(space, landscape.neighborhood);
  const sign = signOf(landscape);
  const fitness = new Float64Array(space.size);
  const reachedFrom = new Int32Array(space.size).fill(-1);
  const gains = new Float64Array(landscape.neighborhood.size);
  const frontier = new Frontier(fitness);
  reachedFrom[start] = start;
  frontier.push(start);
  for (let visited = 0; reachedFrom[goal] < 0; visited++) {
    if (frontier.ranks.length === 0) throw new SmorphError(NOT_CONNECTED);
    const rank = frontier.pop();
    allGains(landscape, solutionAt(space, rank), gains);
    for (let move = 0; move < gains.length; move++) {
      const next = rankAfter(rank, move);
      if (reachedFrom[next] >= 0) continue;
      reachedFrom[next] = rank;
      fitness[next] = fitness[rank] + sign * gains[move];
      frontier.push(next);
    }
    if ((visited & PAUSE_MASK) === 0) yield visited / space.size;
  }
  const ranks = [goal];
  while (ranks[ranks.length - 1] !== start) ranks.push(reachedFrom[ranks[ranks.length - 1]]);
  return ranks.reverse().map((rank) => waypointAt(landscape, solutionAt(space, rank)));
}
