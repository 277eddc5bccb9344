import type { Decisions } from "../branch-and-cut.js";
import type { Digraph } from "./digraph.js";

/** The arcs that a branch keeps and those that it gives up. No open arc would close a cycle with the kept ones. */
export class KeptArcs implements Decisions {
  constructor(
    private readonly graph: Digraph,
    readonly lower: Uint8Array = new Uint8Array(graph.arcs.length),
    readonly upper: Uint8Array = new Uint8Array(graph.arcs.length).fill(1),
  ) {}

  copy(): KeptArcs {
    return new KeptArcs(this.graph, this.lower.slice(), this.upper.slice());
  }

  decide(arc: number, value: number): boolean {
    const { graph, lower, upper } = this;
    if (lower[arc] === upper[arc]) return lower[arc] === value;
    lower[arc] = upper[arc] = value;
    if (value === 0) return true;
    const isKept = (each: number): boolean => lower[each] === 1;
    const earlier = graph.reach(graph.arcs[arc].from, isKept, "backwards");
    for (const later of graph.reach(graph.arcs[arc].to, isKept)) {
      for (const back of graph.leaving[later]) if (earlier.has(graph.arcs[back].to)) upper[back] = 0;
    }
    return true;
  }
}
