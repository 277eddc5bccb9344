import { isPromise, quote, SmorphError } from "../core/errors.js";
import type { OptimaNetwork } from "../landscape/networks/network.js";
import type { TrajectoryNetwork } from "../landscape/networks/trajectory-network.js";

/** A local optima network, its `monotonic` form, or a search trajectory network. */
export type Network = OptimaNetwork | OptimaNetwork["monotonic"] | TrajectoryNetwork;

/** A graph as graphology serialises it. A node's key is its `id`. */
export interface GraphologyJson {
  options: { type: "directed"; multi: boolean; allowSelfLoops: true };
  attributes: Record<string, unknown>;
  nodes: { key: string; attributes: Record<string, unknown> }[];
  edges: { source: string; target: string; attributes: Record<string, unknown> }[];
}

export function checkNetwork(call: string, network: Network): void {
  if (
    Array.isArray(network?.nodes) &&
    Array.isArray(network.edges) &&
    network.nodes.every((node) => "id" in Object(node))
  )
    return;
  const hint = isPromise(network) ? "; await it" : "network" in Object(network) ? "; give its network" : "";
  throw new SmorphError(`${call} takes the result of optimaNetwork or trajectoryNetwork, not ${quote(network)}${hint}`);
}

/**
 * A network as JSON for graphology, with every field of its nodes and edges.
 *
 * @example
 * const ranks = pagerank(Graph.from(toGraphology(await optimaNetwork(instance))));
 */
export function toGraphology(network: Network): GraphologyJson {
  checkNetwork("toGraphology", network);
  const pairs = new Set(network.edges.map(({ from, to }) => `${from} ${to}`));
  return {
    // Groups of runs that take the same step have an edge each.
    options: { type: "directed", multi: pairs.size < network.edges.length, allowSelfLoops: true },
    attributes: "sense" in network ? { sense: network.sense } : {},
    nodes: network.nodes.map(({ id, ...fields }) => ({ key: String(id), attributes: structuredClone(fields) })),
    edges: network.edges.map(({ from, to, ...attributes }) => ({
      source: String(from),
      target: String(to),
      attributes,
    })),
  };
}
