import { DisjointSets } from "../../core/disjoint-sets.js";
import { type Landscape, toleranceAt } from "../../core/landscape.js";
import type { Task } from "../../core/task.js";
import { type Link, type Merging, mergePeaks } from "./merging.js";
import type { PeakSearch } from "./peak-search.js";
import { byFitness, joined, lastOf, lowestOf, type Route, reversed, type Waypoint } from "./route.js";

/** A route from one local optimum to another. */
export interface Connection {
  a: Waypoint;
  b: Waypoint;
  route: Route;
}

/** A route to improve, or two optima to find one between, with the share of a round's effort that it deserves. */
export interface Wanted extends Omit<Connection, "route"> {
  route?: Route;
  weight: number;
}

/** A peak, and the route to its parent unless it is the best. */
export interface Branch {
  peak: Waypoint;
  parent?: Waypoint;
  route: Route;
}

type RouteLink = Link & { connection: Connection };

/** Local optima and the routes found between them. A route serves every pair that it helps to join. */
export class PeakGraph {
  private connections: Connection[] = [];
  private readonly tried = new Map<Waypoint, Set<Waypoint>>();
  private readonly tolerance: number;

  /** Routes that pass over unknown peaks add those, up to `most` optima in all. */
  constructor(
    private readonly landscape: Landscape,
    private readonly optima: Waypoint[],
    private readonly most: number,
  ) {
    this.tolerance = toleranceAt(landscape, optima[0].fitness);
  }

  /** Only the highest route between any two matters, so the rest are forgotten. */
  add(connections: Connection[]): void {
    this.connections = [...connections, ...this.connections];
    this.connections = this.merged().forest.map(({ connection }) => connection);
  }

  /** For each peak: the route that sets its saddle, and the nearest untried pair that could give it a better one. */
  wanted(): Wanted[] {
    const { optima, landscape } = this;
    const { merges, forest, peakOf } = this.merged();
    const distances = optima.map((a, k) =>
      optima.slice(0, k).map((b) => landscape.space.distance(a.solution, b.solution)),
    );
    const distance = (i: number, j: number): number => distances[Math.max(i, j)][Math.min(i, j)];
    const wanted: Wanted[] = [];
    for (let peak = 1; peak < optima.length; peak++) {
      if (peakOf[peak] !== peak) continue;
      const link = merges.get(peak)?.link;
      if (link) wanted.push({ ...link.connection, weight: 2 * Math.sqrt(distance(link.a, link.b)) });
      const groups = new DisjointSets(optima.length);
      for (const { a, b, level } of forest) if (!link || level > link.level + this.tolerance) groups.join(a, b);
      const members = (isIn: (best: number) => boolean): number[] =>
        [...optima.keys()].filter((k) => isIn(groups.find(k)));
      const better = members((best) => best < peak);
      const [pair] = members((best) => best === peak)
        .flatMap((i) => better.flatMap((j) => (this.tried.get(optima[i])?.has(optima[j]) ? [] : [[i, j]])))
        .sort(([i, j], [k, l]) => distance(i, j) - distance(k, l));
      if (!pair) continue;
      const [a, b] = pair.map((k) => optima[k]);
      for (const [one, other] of [
        [a, b],
        [b, a],
      ])
        this.tried.set(one, (this.tried.get(one) ?? new Set<Waypoint>()).add(other));
      wanted.push({ a, b, weight: Math.sqrt(distance(pair[0], pair[1])) });
    }
    const total = wanted.reduce((sum, { weight }) => sum + weight, 0) || 1;
    // The longest jobs go first, so that no thread is left with one at the end.
    return wanted.map((each) => ({ ...each, weight: each.weight / total })).sort((p, q) => q.weight - p.weight);
  }

  /** Where a route rises above one of its ends before it reaches its saddle, a better peak is nearer than was known. */
  *discover(connections: Connection[], search: PeakSearch): Task<void> {
    const { optima, tolerance } = this;
    for (const connection of connections.filter((each) => this.connections.includes(each))) {
      const { a, b, route } = connection;
      for (const [start, end, way] of [
        [a, b, route],
        [b, a, reversed(route)],
      ] as const) {
        const lowest = lowestOf(way);
        const near = way.slice(0, way.findIndex(({ fitness }) => fitness === lowest) + 1);
        const top = near.reduce((best, { fitness }, k) => (fitness > near[best].fitness ? k : best), 0);
        if (near[top].fitness <= start.fitness + tolerance) continue;
        const ascent = yield* search.ascent(near[top]);
        const reached = lastOf(ascent);
        const known = optima.find(({ solution }) => this.landscape.space.distance(solution, reached.solution) === 0);
        if (!known && optima.length >= this.most && reached.fitness <= optima[0].fitness + tolerance) continue;
        if (!known) optima.push(reached);
        this.add([
          { a: start, b: known ?? reached, route: joined(way.slice(0, top + 1), ascent) },
          { a: known ?? reached, b: end, route: joined(reversed(ascent), way.slice(top)) },
        ]);
      }
    }
  }

  /** The fitness of each peak's saddle, as it is known now. */
  saddles(): Map<Waypoint, number> {
    return new Map([...this.merged().merges].map(([peak, { link }]) => [this.optima[peak], link.level]));
  }

  /** The peaks that are joined to the best one, best first. */
  tree(): { branches: Branch[]; peakOf(optimum: Waypoint): Waypoint } {
    const { optima } = this;
    const { merges, forest, peakOf } = this.merged();
    const branches = new Map<number, Branch>([[0, { peak: optima[0], route: [] }]]);
    for (const [peak, { parent }] of [...merges].sort(([p], [q]) => p - q)) {
      if (!branches.has(parent)) continue;
      branches.set(peak, { peak: optima[peak], parent: optima[parent], route: routeIn(forest, peak, parent) as Route });
    }
    return { branches: [...branches.values()], peakOf: (optimum) => optima[peakOf[optima.indexOf(optimum)]] };
  }

  /** Also puts the optima in order, best first. */
  private merged(): Merging<RouteLink> {
    const optima = this.optima.sort(byFitness);
    const links = this.connections.map((connection) => ({
      a: optima.indexOf(connection.a),
      b: optima.indexOf(connection.b),
      level: lowestOf(connection.route),
      connection,
    }));
    return mergePeaks(
      optima.map(({ fitness }) => fitness),
      links,
      this.tolerance,
    );
  }
}

/** The one way through a forest from an optimum to another, which does not go back over the link `last`. */
function routeIn(forest: RouteLink[], from: number, to: number, last?: RouteLink): Route | undefined {
  for (const link of forest) {
    if (link === last || (link.a !== from && link.b !== from)) continue;
    const next = link.a + link.b - from;
    const rest = next === to ? [] : routeIn(forest, next, to, link);
    if (rest) return joined(link.a === from ? link.connection.route : reversed(link.connection.route), rest);
  }
  return undefined;
}
