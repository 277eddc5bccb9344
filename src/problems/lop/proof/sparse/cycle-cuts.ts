import type { Task } from "../../../../core/task.js";
import type { Cut } from "../relaxation.js";
import type { Digraph } from "./digraph.js";

const LEAST_VIOLATION = 1e-6;
/** Added to each arc's length, so that of equally violated cycles the one with the fewest arcs is found. */
const STEP = 1e-9;

/** Dijkstra's shortest paths from an item, as far as the length 1: each item's distance, and the arc that leads to it. */
function shortestPaths(
  graph: Digraph,
  lengths: Float64Array,
  root: number,
): { distances: Float64Array; via: Int32Array } {
  const distances = new Float64Array(graph.n).fill(1);
  const via = new Int32Array(graph.n);
  // In order of falling distance, so that the nearest item comes off the end.
  const queue = [{ item: root, distance: 0 }];
  distances[root] = 0;
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (next.distance > distances[next.item]) continue;
    for (const arc of graph.leaving[next.item]) {
      const [item, distance] = [graph.arcs[arc].to, next.distance + lengths[arc]];
      if (distance >= distances[item]) continue;
      distances[item] = distance;
      via[item] = arc;
      let [low, high] = [0, queue.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (queue[middle].distance > distance) low = middle + 1;
        else high = middle;
      }
      queue.splice(low, 0, { item, distance });
    }
  }
  return { distances, via };
}

/**
 * Every order goes against an arc of each cycle. So with 1 − x for the arcs' lengths, x violates the cycles that are
 * shorter than 1. This gives the shortest through each item.
 */
export function* violatedCycles(graph: Digraph, x: Float64Array): Task<Cut[]> {
  const lengths = x.map((kept) => Math.max(0, 1 - kept) + STEP);
  const cuts = new Map<string, Cut>();
  for (let root = 0; root < graph.n; root++) {
    const { distances, via } = shortestPaths(graph, lengths, root);
    const around = (arc: number): number => distances[graph.arcs[arc].from] + lengths[arc];
    const last = graph.entering[root].reduce((best, arc) => (around(arc) < around(best) ? arc : best));
    yield;
    if (around(last) > 1 - LEAST_VIOLATION) continue;
    const variables = [last];
    for (let item = graph.arcs[last].from; item !== root; item = graph.arcs[via[item]].from) variables.push(via[item]);
    variables.sort((a, b) => a - b);
    cuts.set(variables.join(), { variables, signs: variables.map(() => 1), least: 0, most: variables.length - 1 });
  }
  return [...cuts.values()];
}
