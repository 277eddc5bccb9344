import { DisjointSets } from "../../core/disjoint-sets.js";
import { type Landscape, signOf } from "../../core/landscape.js";
import type { Measured } from "../../core/measure.js";
import type { Named } from "../../core/measure-names.js";

export interface OptimaNode {
  /** Its index among the nodes, which are listed best first. */
  id: number;
  /** One of the optima that it stands for. */
  solution: number[];
  value: number;
  /** The number of optima that it stands for. */
  size: number;
  /** Arrivals, if sampled; its basin's share of all solutions, if exhaustive. */
  weight: number;
  /** Whether no node is better. */
  best: boolean;
  /** Whether no edge leads from it, or from its plateau, to a better node. */
  sink: boolean;
  /** The id of the best sink that it drains to. */
  funnel: number;
}

export interface Edge {
  from: number;
  to: number;
  weight: number;
}

/** Local optima, and the kicks and climbs that lead from one to another. */
export interface OptimaNetwork extends Measured<Named<"funnels" | "bestFunnelStrength">> {
  sense: "max" | "min";
  nodes: OptimaNode[];
  /** Transitions by a kick and a climb, self-loops included: counts if sampled, probabilities if exhaustive. */
  edges: Edge[];
  /** Linked nodes of equal value merged into one, and only the edges that improve. */
  monotonic: { nodes: OptimaNode[]; edges: Edge[] };
}

export type NodeData = Pick<OptimaNode, "solution" | "value" | "size" | "weight">;

/** One edge for each pair of ends, with the weights added up. */
export function mergeEdges(edges: Edge[]): Edge[] {
  const merged: Edge[] = [];
  for (const edge of [...edges].sort((a, b) => a.from - b.from || a.to - b.to)) {
    const last = merged.at(-1);
    if (last?.from === edge.from && last.to === edge.to) last.weight += edge.weight;
    else merged.push({ ...edge });
  }
  return merged;
}

/** For each node, the first one that these edges join it to. */
function firstOfGroups(count: number, edges: Edge[]): number[] {
  const groups = new DisjointSets(count);
  for (const { from, to } of edges) groups.join(from, to);
  return Array.from({ length: count }, (_, id) => groups.find(id));
}

/** Works out the plateaus, sinks and funnels of nodes that are listed best first. `joins` link nodes of one plateau. */
export function buildNetwork(
  landscape: Landscape,
  data: NodeData[],
  edges: Edge[],
  tolerance: number,
  joins: Edge[] = [],
): Omit<OptimaNetwork, "measures"> {
  const rise = ({ from, to }: Edge): number => signOf(landscape) * (data[to].value - data[from].value);
  const firsts = firstOfGroups(
    data.length,
    [...edges, ...joins].filter((edge) => Math.abs(rise(edge)) <= tolerance),
  );
  const plateaus: OptimaNode[] = [];
  const plateauOf: OptimaNode[] = [];
  const firstOf: number[] = [];
  data.forEach((node, id) => {
    if (firsts[id] === id) {
      const best = Math.abs(node.value - data[0].value) <= tolerance;
      plateaus.push({ id: plateaus.length, ...node, size: 0, weight: 0, best, sink: true, funnel: plateaus.length });
      firstOf.push(id);
    }
    plateauOf[id] = plateauOf[firsts[id]] ?? plateaus[plateaus.length - 1];
    plateauOf[id].size += node.size;
    plateauOf[id].weight += node.weight;
  });
  const improving = mergeEdges(
    edges
      .filter((edge) => rise(edge) > tolerance)
      .map(({ from, to, weight }) => ({ from: plateauOf[from].id, to: plateauOf[to].id, weight })),
  );
  // Edges come sorted by their start and lead to lower ids, so each end's funnel is settled before it is read.
  for (const { from, to } of improving) {
    plateaus[from].sink = false;
    plateaus[from].funnel = Math.min(plateaus[from].funnel, plateaus[to].funnel);
  }
  const nodes = data.map((node, id) => {
    const { best, sink, funnel } = plateauOf[id];
    return { id, ...node, best, sink, funnel: firstOf[funnel] };
  });
  return { sense: landscape.sense, nodes, edges, monotonic: { nodes: plateaus, edges: improving } };
}

/** The weight of these edges that flows into the best sinks, and into any sink. */
export function inflow(nodes: OptimaNode[], edges: Edge[]): [best: number, all: number] {
  const flow = (counts: (node: OptimaNode) => boolean): number =>
    edges.reduce((sum, { from, to, weight }) => sum + (!nodes[from].sink && counts(nodes[to]) ? weight : 0), 0);
  return [flow((node) => node.best), flow((node) => node.sink)];
}

/** Random moves in a kick, wherever the space is small enough for `exhaustive`. */
export const ENUMERABLE_KICK = 2;

export const NO_INFLOW = "no edge leads into a sink";
