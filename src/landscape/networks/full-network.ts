import type { Landscape } from "../../core/landscape.js";
import { exactMeasure } from "../../core/measure.js";
import type { Task } from "../../core/task.js";
import { PAUSE_MASK } from "../../spaces/enumerable.js";
import { exactOr } from "../estimates.js";
import type { Census, Plateau } from "../exact/census.js";
import { neighborRanks } from "../exact/enumeration.js";
import { solutionAt } from "../sampling.js";
import { buildNetwork, type Edge, inflow, NO_INFLOW, type OptimaNetwork } from "./network.js";

/** Chances over a few of many whole numbers. */
class Chances {
  readonly keys: number[] = [];
  private readonly chances: Float64Array;

  constructor(bound: number) {
    this.chances = new Float64Array(bound);
  }

  add(key: number, chance: number): void {
    if (this.chances[key] === 0) this.keys.push(key);
    this.chances[key] += chance;
  }

  /** Reads a chance and clears it. */
  take(key: number): number {
    const chance = this.chances[key];
    this.chances[key] = 0;
    return chance;
  }
}

/**
 * The chance that `kick` random moves from a random optimum of one plateau, and then a climb, end on another.
 * `plateauOf` tells where the climb from a rank ends.
 */
function* escapeEdges(
  landscape: Landscape,
  plateaus: Plateau[],
  plateauOf: (rank: number) => number,
  kick: number,
): Task<Edge[]> {
  if (plateaus.length === 1) return [{ from: 0, to: 0, weight: 1 }];
  const { space, neighborhood } = landscape;
  const rankAfter = neighborRanks(space, neighborhood);
  let [here, there] = [new Chances(space.size), new Chances(space.size)];
  const ends = new Chances(plateaus.length);
  const edges: Edge[] = [];
  let spread = 0;
  for (const [from, { members }] of plateaus.entries()) {
    for (const rank of members) here.add(rank, 1 / members.length);
    for (let movesLeft = kick; movesLeft > 0; movesLeft--, [here, there] = [there, here]) {
      for (const rank of here.keys.splice(0)) {
        const chance = here.take(rank) / neighborhood.size;
        for (let move = 0; move < neighborhood.size; move++) {
          const next = rankAfter(rank, move);
          if (movesLeft > 1) there.add(next, chance);
          else ends.add(plateauOf(next), chance);
        }
        if ((spread++ & PAUSE_MASK) === 0) yield from / plateaus.length;
      }
    }
    for (const to of ends.keys.splice(0).sort((a, b) => a - b)) edges.push({ from, to, weight: ends.take(to) });
  }
  return edges;
}

/** The network of all plateaus. `basins` holds each optimum's number of solutions, by rank. */
export function* fullNetwork(
  landscape: Landscape,
  { values, climbEnd, tolerance }: Census,
  plateaus: Plateau[],
  basins: Int32Array,
  kick: number,
): Task<OptimaNetwork> {
  const { space } = landscape;
  const ids = new Int32Array(space.size);
  const data = plateaus.map(({ members }, id) => {
    for (const rank of members) ids[rank] = id;
    const solution = Array.from(solutionAt(space, members[0]));
    const weight = members.reduce((sum, rank) => sum + basins[rank], 0) / space.size;
    return { solution, value: values[members[0]], size: members.length, weight };
  });
  const edges = yield* escapeEdges(landscape, plateaus, (rank) => ids[climbEnd[rank]], kick);
  const network = buildNetwork(landscape, data, edges, tolerance);
  const sinks = network.monotonic.nodes.filter((node) => node.sink);
  const [intoBest, intoAny] = inflow(network.nodes, edges);
  const measures = {
    funnels: exactMeasure(sinks.length),
    bestFunnelStrength: exactOr(sinks.every((sink) => sink.best) ? 1 : intoBest / intoAny, NO_INFLOW),
  };
  return { ...network, measures };
}
