export interface Arc {
  readonly from: number;
  readonly to: number;
}

/** A directed graph on the items 0 to n − 1. */
export class Digraph {
  /** For each item, the numbers of the arcs that leave it, and of those that enter it. */
  readonly leaving: number[][];
  readonly entering: number[][];

  constructor(
    readonly n: number,
    readonly arcs: readonly Arc[],
  ) {
    this.leaving = Array.from({ length: n }, () => []);
    this.entering = Array.from({ length: n }, () => []);
    for (const [arc, { from, to }] of arcs.entries()) {
      this.leaving[from].push(arc);
      this.entering[to].push(arc);
    }
  }

  /** The items that `start` reaches by the arcs in use, itself among them. Backwards, those that reach it. */
  reach(start: number, isUsed: (arc: number) => boolean, way: "forwards" | "backwards" = "forwards"): Set<number> {
    const [arcsAt, end] = way === "forwards" ? ([this.leaving, "to"] as const) : ([this.entering, "from"] as const);
    const reached = new Set([start]);
    for (const item of reached) for (const arc of arcsAt[item]) if (isUsed(arc)) reached.add(this.arcs[arc][end]);
    return reached;
  }

  /** The reverse of the order in which a depth-first search leaves the items. Arcs without a cycle all point forwards. */
  topologicalOrder(isUsed: (arc: number) => boolean): number[] {
    const left: number[] = [];
    const tried = new Int32Array(this.n).fill(-1);
    for (let root = 0; root < this.n; root++) {
      const path = tried[root] < 0 ? [root] : [];
      while (path.length > 0) {
        const item = path[path.length - 1];
        const arc = this.leaving[item][++tried[item]];
        if (arc === undefined) left.push(path.pop() as number);
        else if (isUsed(arc) && tried[this.arcs[arc].to] < 0) path.push(this.arcs[arc].to);
      }
    }
    return left.reverse();
  }

  /** The strongly connected components, by Kosaraju's method. No arc leads from a later one to an earlier one. */
  components(): number[][] {
    const isPlaced = new Uint8Array(this.n);
    const components: number[][] = [];
    for (const root of this.topologicalOrder(() => true)) {
      if (isPlaced[root]) continue;
      const items = [...this.reach(root, (arc) => !isPlaced[this.arcs[arc].from], "backwards")];
      for (const item of items) isPlaced[item] = 1;
      components.push(items);
    }
    return components;
  }
}
