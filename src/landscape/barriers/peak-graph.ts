import { DisjointSets } from "../../core/disjoint-sets.js";
import { type Landscape, toleranceAt } from "../../core/landscape.js";
import { type Link, type Merging, mergePeaks } from "./merging.js";
import { byFitness, joined, lowestOf, type Route, reversed, type Waypoint } from "./route.js";

/** A route from one local optimum to another. */
export interface Connection {
  a: Waypoint;
  b: Waypoint;
  route: Route;
}

/** A peak, and the route to its parent unless it is the best. */
export interface Branch {
  peak: Waypoint;
  parent?: Waypoint;
  route: Route;
}

const FURTHER_A_TRY = 1.5;

type RouteLink = Link & { connection: Connection };

/** Local optima and the routes found between them. A route serves every pair that it helps to join. */
export class PeakGraph {
  /** Best first. */
  readonly optima: Waypoint[] = [];
  private merging: Merging<RouteLink> = mergePeaks([], [], 0);
  private readonly distances = new Map<Waypoint, Map<Waypoint, number>>();

  constructor(private readonly landscape: Landscape) {}

  get tolerance(): number {
    return toleranceAt(this.landscape, this.optima[0].fitness);
  }

  /** Only the highest route between any two matters, so the rest are forgotten. */
  get connections(): Connection[] {
    return this.merging.forest.map(({ connection }) => connection);
  }

  /** The optima that are not known to lead up without falling, and one of each plateau. */
  get peaks(): Waypoint[] {
    return this.optima.filter((_, k) => this.merging.peakOf[k] === k);
  }

  add(connections: Connection[], more: Waypoint[] = []): void {
    const { optima } = this;
    optima.push(...more);
    optima.sort(byFitness);
    const known = new Map(this.merging.forest.map(({ connection, level }) => [connection, level]));
    const links = [...connections, ...known.keys()].map((connection) => ({
      a: optima.indexOf(connection.a),
      b: optima.indexOf(connection.b),
      level: known.get(connection) ?? lowestOf(connection.route),
      connection,
    }));
    const heights = optima.map(({ fitness }) => fitness);
    this.merging = mergePeaks(heights, links, this.tolerance);
  }

  peakOf(optimum: Waypoint): Waypoint {
    return this.optima[this.merging.peakOf[this.optima.indexOf(optimum)]];
  }

  /** The fitness of a peak's saddle, its parent and the connection that sets it; or nothing, if it is joined to no better peak. */
  saddleOf(peak: Waypoint): { level: number; parent: Waypoint; connection: Connection } | undefined {
    const merge = this.merging.merges.get(this.optima.indexOf(peak));
    return merge && { level: merge.link.level, parent: this.optima[merge.parent], connection: merge.link.connection };
  }

  /** The highest route that is known from one optimum to another. */
  routeBetween(from: Waypoint, to: Waypoint): Route | undefined {
    const links = from === to ? [] : this.linksBetween(from, to);
    return links && joined([from], ...links.map(({ route }) => route));
  }

  /** The way from a peak toward its parent, as far as the first better peak. */
  wayOut(peak: Waypoint, parent: Waypoint): Connection {
    const way = this.linksBetween(peak, parent) as Connection[];
    const rank = this.optima.indexOf(peak);
    const needed = way.slice(0, way.findIndex(({ b }) => this.optima.indexOf(b) < rank && this.peakOf(b) === b) + 1);
    return { a: peak, b: needed[needed.length - 1].b, route: joined(...needed.map(({ route }) => route)) };
  }

  /** A near pair between which a route could raise this peak's saddle. Each try makes a pair count as further apart. */
  nextPair(peak: Waypoint): [Waypoint, Waypoint] | undefined {
    const { optima } = this;
    const rank = optima.indexOf(peak);
    const saddle = this.saddleOf(peak)?.level ?? Number.NEGATIVE_INFINITY;
    const groups = new DisjointSets(optima.length);
    for (const { a, b, level } of this.merging.forest) if (level > saddle + this.tolerance) groups.join(a, b);
    const better = optima.filter((_, k) => groups.find(k) < rank);
    let [nearest, least]: [[Waypoint, Waypoint] | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const a of optima.filter((_, k) => groups.find(k) === rank)) {
      for (const b of better) {
        const distance = this.apart(a, b);
        if (distance < least) [nearest, least] = [[a, b], distance];
      }
    }
    if (nearest) this.distances.get(nearest[0])?.set(nearest[1], least * FURTHER_A_TRY);
    return nearest;
  }

  /** The peaks that are joined to the best one, best first. */
  branches(): Branch[] {
    const branches = new Map<Waypoint, Branch>([[this.optima[0], { peak: this.optima[0], route: [] }]]);
    for (const peak of this.peaks) {
      const parent = this.saddleOf(peak)?.parent;
      if (parent && branches.has(parent))
        branches.set(peak, { peak, parent, route: this.routeBetween(peak, parent) as Route });
    }
    return [...branches.values()];
  }

  private apart(a: Waypoint, b: Waypoint): number {
    const known = this.distances.get(a) ?? new Map<Waypoint, number>();
    const distance = known.get(b) ?? this.landscape.space.distance(a.solution, b.solution);
    this.distances.set(a, known.set(b, distance));
    return distance;
  }

  /** The one way through the forest, which does not go back over the connection `last`. */
  private linksBetween(from: Waypoint, to: Waypoint, last?: Connection): Connection[] | undefined {
    for (const { connection } of this.merging.forest) {
      const { a, b, route } = connection;
      if (connection === last || (a !== from && b !== from)) continue;
      const next = a === from ? b : a;
      const rest = next === to ? [] : this.linksBetween(next, to, connection);
      if (rest) return [a === from ? connection : { a: b, b: a, route: reversed(route) }, ...rest];
    }
    return undefined;
  }
}
