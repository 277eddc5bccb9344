// The search for the routes of a sampled tree. It goes round after round, for as long as it is asked to.
import type { Landscape } from "../../core/landscape.js";
import { createRandom, deriveSeed } from "../../core/random.js";
import { portion, type Task } from "../../core/task.js";
import type { Walkers } from "../../core/walkers.js";
import { onShare, whileAffordable } from "../meter.js";
import { sweepsFor } from "./options.js";
import { PathSearch } from "./path-search.js";
import { type Connection, PeakGraph } from "./peak-graph.js";
import { PeakSearch } from "./peak-search.js";
import { joined, lastOf, lowestOf, type Route, reversed, type Waypoint } from "./route.js";
import type { Evidence } from "./tree.js";

/** What an effort of 1 buys: so many basic operations, but no more than so many sweeps an item. */
const WORK = 1.8e9;
const SWEEPS_AN_ITEM = 1500;
/** A saddle has settled once so much effort, and half of all that it has had, has not lowered its barrier by a tenth. */
const SETTLING_EFFORT = 0.04;
/** The least efforts that are worth a start, on a peak's own route and on a new one; and the share of a new one. */
const START = { own: 0.001, fresh: 0.0025, freshShare: 0.25 };
/** The room of a valley of no depth and of a peak that is not yet joined, as shares of the range of the peaks' values. */
const ROOM = { least: 0.005, unjoined: 0.3 };
/** What is left of a peak's share once its saddle has settled. */
const SETTLED_SHARE = 0.3;
/** Peaks past the limit that the way out of the focus may add. */
const MORE_FOR_FOCUS = 4;

/** Work on one route, which any thread can do: to improve it, or to find one between its two ends. */
export interface RouteJob {
  route: Route;
  isNew: boolean;
  sweeps: number;
  seed: number;
}

/** Gives no route for a job whose evaluations ran out first. */
export type RouteRunner = (jobs: RouteJob[]) => Task<(Route | null)[]>;

export function* routeTask(landscape: Landscape, job: RouteJob, walkers?: Walkers): Task<Route> {
  const { route, isNew, sweeps, seed } = job;
  const search = new PathSearch(landscape, createRandom(seed), walkers);
  return yield* search.improve(isNew ? yield* search.first(route[0], route[1]) : route, sweeps, isNew);
}

export class TreeSearch {
  readonly graph: PeakGraph;
  readonly peaks: PeakSearch;
  readonly evidence = new Map<Waypoint, Evidence>();
  /** The sweeps of all rounds so far. */
  work = 0;
  /** Routes that pass over unknown peaks add those, up to so many optima in all. */
  most = 0;
  /** The optimum whose way out is measured. It gets at least an equal share of the effort. */
  focus?: Waypoint;
  private rounds = 0;
  /** Sweeps that were too few to be worth a start. */
  private readonly owed = new Map<Waypoint, number>();

  constructor(
    private readonly landscape: Landscape,
    private readonly seed: number,
    private readonly runner?: RouteRunner,
  ) {
    this.graph = new PeakGraph(landscape);
    this.peaks = new PeakSearch(landscape, seed);
  }

  sweepsFor(effort: number): number {
    return sweepsFor(this.peaks.paths.walkers, effort, WORK, SWEEPS_AN_ITEM);
  }

  /** The route from a solution to its peak, which is added unless its plateau is there. A new best is always added. */
  *admit(start: Waypoint, mayAdd = true): Task<Route | undefined> {
    const { graph, peaks } = this;
    const known = yield* peaks.toKnown(start, graph.optima, 0);
    if (known) return known;
    const ascent = yield* peaks.ascent(start);
    const level = yield* peaks.toKnown(lastOf(ascent), graph.optima);
    if (level) return [...ascent.slice(0, -1), ...level];
    if (!mayAdd && lastOf(ascent).fitness <= graph.optima[0].fitness + graph.tolerance) return undefined;
    graph.add([], [lastOf(ascent)]);
    return ascent;
  }

  /** Whether the peak's saddle has withstood the search, and so has every lower one on its way to the best. */
  isSettled(peak: Waypoint): boolean {
    return this.holds(peak) && this.bottlenecks(peak).every(({ owner }) => this.holds(owner));
  }

  /** Shares so many sweeps among the peaks. Each tries to raise its own route, and a new route from elsewhere. */
  *round(sweeps: number): Task<void> {
    const { graph } = this;
    const wanted = [...this.shares()].flatMap(([peak, share]) => {
      const saddle = graph.saddleOf(peak);
      const due = sweeps * share + (this.owed.get(peak) ?? 0);
      const waits = saddle && due < this.sweepsFor(START.own);
      this.owed.set(peak, waits ? due : 0);
      if (waits) return [];
      const pair = !saddle || due > this.sweepsFor(START.fresh) ? graph.nextPair(peak) : undefined;
      const fresh = saddle ? (pair ? START.freshShare * due : 0) : due;
      return [
        ...(saddle ? [{ ...graph.wayOut(peak, saddle.parent), peak, isNew: false, sweeps: due - fresh }] : []),
        ...(pair ? [{ a: pair[0], b: pair[1], route: pair, peak, isNew: true, sweeps: fresh }] : []),
      ];
    });
    // The longest jobs go first, so that no thread is left with one at the end.
    wanted.sort((p, q) => q.sweeps - p.sweeps);
    const seed = deriveSeed(this.seed, "routes", this.rounds++, Math.round(this.work));
    const jobs = wanted.map(({ route, isNew, sweeps }, k) => ({ route, isNew, sweeps, seed: deriveSeed(seed, k) }));
    const routes = yield* this.runner?.(jobs) ?? this.runHere(jobs);
    const found = wanted.flatMap((job, k) => (routes[k] ? [{ ...job, route: routes[k] }] : []));
    graph.add(found);
    for (const connection of found.filter((each) => graph.connections.includes(each)))
      yield* whileAffordable(this.discover(connection, this.focus && connection.peak === graph.peakOf(this.focus)));
    this.work += sweeps;
    for (const peak of graph.peaks)
      this.note(
        peak,
        found.reduce((sum, job) => sum + (job.peak === peak ? job.sweeps : 0), 0),
      );
  }

  private note(peak: Waypoint, spent: number): void {
    const saddle = this.graph.saddleOf(peak);
    if (!saddle) return;
    const barrier = peak.fitness - saddle.level;
    const before = this.evidence.get(peak) ?? { barriers: [], lastFall: 2 * barrier, spent: 0, stalled: 0 };
    this.evidence.set(peak, {
      barriers: before.barriers.at(-1)?.[1] === barrier ? before.barriers : [...before.barriers, [this.work, barrier]],
      spent: before.spent + spent,
      ...(barrier < 0.9 * before.lastFall
        ? { lastFall: barrier, stalled: 0 }
        : { lastFall: before.lastFall, stalled: before.stalled + spent }),
    });
  }

  private get range(): number {
    const { peaks } = this.graph;
    return peaks[0].fitness - lastOf(peaks).fitness;
  }

  private holds(peak: Waypoint): boolean {
    const { spent = 0, stalled = 0 } = this.evidence.get(peak) ?? {};
    return stalled >= this.sweepsFor(SETTLING_EFFORT) && stalled >= spent / 2;
  }

  /** The peaks on the way to the best whose saddles are lower than all before them. */
  private bottlenecks(peak: Waypoint): { owner: Waypoint; level: number }[] {
    const found = [];
    for (let owner = peak, saddle = this.graph.saddleOf(peak); saddle; saddle = this.graph.saddleOf(owner)) {
      if (saddle.level < (found.at(-1)?.level ?? Number.POSITIVE_INFINITY)) found.push({ owner, level: saddle.level });
      owner = saddle.parent;
    }
    return found;
  }

  /** Each peak's share of a round: by the room that its valley takes in the picture, for itself and the peaks behind it. */
  private shares(): Map<Waypoint, number> {
    const { graph, range } = this;
    const peaks = graph.peaks.slice(1);
    const room = new Map(peaks.map((peak) => [peak, ROOM.least * range]));
    for (const peak of peaks) {
      const add = (owner: Waypoint, amount: number): unknown => room.set(owner, Number(room.get(owner)) + amount);
      const saddles = this.bottlenecks(peak);
      if (saddles.length === 0) add(peak, ROOM.unjoined * range || 1);
      for (const { owner, level } of saddles) add(owner, peak.fitness - level);
    }
    const weights = peaks.map((peak) => {
      const { stalled = 0 } = this.evidence.get(peak) ?? {};
      const patience = 1 / Math.sqrt(1 + stalled / this.sweepsFor(SETTLING_EFFORT));
      return Number(room.get(peak)) * patience * (this.holds(peak) ? SETTLED_SHARE : 1);
    });
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const focus = this.focus ? peaks.indexOf(graph.peakOf(this.focus)) : -1;
    const raise = focus < 0 ? 0 : Math.max(0, total / peaks.length - weights[focus]);
    return new Map(peaks.map((peak, k) => [peak, (weights[k] + (k === focus ? raise : 0)) / (total + raise)]));
  }

  /** Under a cap, each job gets a part of the evaluations that are left. */
  private *runHere(jobs: RouteJob[]): ReturnType<RouteRunner> {
    const { landscape } = this;
    const routes: (Route | null)[] = [];
    for (const [k, job] of jobs.entries()) {
      const task = routeTask(landscape, job, this.peaks.paths.walkers);
      const capped = whileAffordable(onShare(landscape, Math.min(1, 2 / (jobs.length - k)), task));
      routes.push(yield* portion(capped, k / jobs.length, (k + 1) / jobs.length));
    }
    return routes;
  }

  /** Where a route rises above one of its ends before it reaches its saddle, a better peak is nearer than was known. */
  private *discover({ a, b, route }: Connection, isFocus = false): Task<void> {
    const { graph } = this;
    for (const [start, end, way] of [
      [a, b, route],
      [b, a, reversed(route)],
    ] as const) {
      const lowest = lowestOf(way);
      const near = way.slice(0, way.findIndex(({ fitness }) => fitness === lowest) + 1);
      const offLevel = near.findIndex(({ fitness }) => Math.abs(fitness - start.fitness) > graph.tolerance);
      // A route that rises before it falls shows that its start is no peak, which must not stay in the tree.
      const leadsUp = near[offLevel]?.fitness > start.fitness;
      const top = leadsUp
        ? offLevel
        : near.reduce((best, { fitness }, k) => (fitness > near[best].fitness ? k : best), 0);
      if (near[top].fitness <= start.fitness + graph.tolerance) continue;
      const hasRoom = graph.optima.length < this.most + (isFocus ? MORE_FOR_FOCUS : 0);
      const ascent = yield* this.admit(near[top], hasRoom || leadsUp);
      if (!ascent) continue;
      graph.add([
        { a: start, b: lastOf(ascent), route: joined(way.slice(0, top + 1), ascent) },
        { a: lastOf(ascent), b: end, route: joined(reversed(ascent), way.slice(top)) },
      ]);
    }
  }
}
