import { affordableScans } from "../../core/black-box.js";
import { checkInteger, checkNumber } from "../../core/errors.js";
import { canonicalForm, type Landscape, type Solution, signOf, toleranceAt } from "../../core/landscape.js";
import { DEFAULT_SEED } from "../../core/random.js";
import { portion, type Task } from "../../core/task.js";
import { sampledMeasure } from "../estimates.js";
import { OutOfEvaluations, onShare, whileAffordable } from "../meter.js";
import { slideToward } from "../neutral-path.js";
import { usualEffort } from "./options.js";
import { packSteps, unpackSteps } from "./packed-route.js";
import { type Path, pathOf } from "./path.js";
import {
  byFitness,
  joined,
  lastOf,
  lowestOf,
  type Route,
  reversed,
  solutionsOf,
  type Waypoint,
  waypointAt,
} from "./route.js";
import { type BarrierTree, betterPeaks, type KnownWays, measuredTree, type Peak, type TreeOptions } from "./tree.js";
import { type RouteRunner, TreeSearch } from "./tree-search.js";

const DEFAULTS = { samples: 24, fewest: 4 };
const ROUNDS = { usual: 11, most: 24 };
/** Room for the peaks that routes pass over, as a share of the sample. */
const MORE_PEAKS = 0.25;

export function samplesOf({ samples = DEFAULTS.samples }: Pick<TreeOptions, "samples">): number {
  return checkInteger("samples", samples, 1, 1000);
}

/** Each round shares its effort anew, but has a cost of its own. */
function roundsFor(effort: number): number {
  return Math.max(1, Math.min(ROUNDS.most, Math.ceil(ROUNDS.usual * Math.sqrt(effort))));
}

/** A sampled tree in the making. It takes peaks and effort at any time, and can be read at any time between. */
export class TreeSampler {
  private readonly search: TreeSearch;
  private readonly count: number;
  /** From the solution `from` to its peak. */
  private ascent?: Route;
  private path?: { peak: Waypoint; level: number; path: Path };
  private nearest?: { peak: Waypoint; distance: number };

  constructor(
    private readonly landscape: Landscape,
    private readonly options: Pick<TreeOptions, "samples" | "seed" | "from">,
    runner?: RouteRunner,
  ) {
    this.search = new TreeSearch(landscape, options.seed ?? DEFAULT_SEED, runner);
    this.count = samplesOf(options);
  }

  /** In the order of the tree's. */
  get peaks(): Waypoint[] {
    return this.search.graph.branches().map(({ peak }) => peak);
  }

  /** Adds the peaks that these solutions climb to, and that of `from`. Returns the optimum that each ends on. */
  *include(solutions: readonly Solution[]): Task<Waypoint[]> {
    const { search, options } = this;
    if (options.from && !this.ascent) {
      this.ascent = yield* this.climb(options.from);
      search.focus = lastOf(this.ascent);
    }
    const optima: Waypoint[] = [];
    for (const solution of solutions) optima.push(lastOf(yield* this.climb(solution)));
    return optima;
  }

  /** Adds the best of these solutions, if it is better than every peak. */
  *includeIfBest(solutions: readonly Solution[]): Task<void> {
    const { graph } = this.search;
    for (const { solution, fitness } of solutions.map((each) => waypointAt(this.landscape, each)).sort(byFitness))
      if (graph.optima.length === 0 || fitness > graph.optima[0].fitness + graph.tolerance)
        yield* this.include([solution]);
  }

  /** Searches for peaks, and takes them until there are enough. */
  *findPeaks(effort: number): Task<void> {
    const { landscape, search, count } = this;
    const found = yield* onShare(landscape, 0.35, search.peaks.candidates(count, effort, this.options.from));
    const sampler = this;
    function* fill(): Task<void> {
      for (const [k, { solution }] of found.entries())
        if (k === 0 || search.graph.optima.length < count) yield* sampler.include([solution]);
    }
    yield* whileAffordable(onShare(landscape, 0.3, fill()));
    if (search.graph.optima.length === 0) yield* this.include([found[0].solution]);
  }

  /**
   * Takes up the best peaks of an earlier tree and the routes between them. Where that was of another instance, each
   * peak is climbed from and each route valued anew. Returns the optimum that each of those peaks leads to.
   */
  *adopt({ peaks, ways }: BarrierTree, isOwn: boolean): Task<Waypoint[]> {
    const { landscape, search } = this;
    const taken = isOwn ? peaks : peaks.slice(0, this.most);
    const ascents: Route[] = [];
    for (const { solution } of taken)
      ascents.push(isOwn && ways ? [waypointAt(landscape, solution)] : yield* this.climb(solution));
    const optima = ascents.map(lastOf);
    if (isOwn && ways) search.graph.add([], optima);
    for (const [k, { to, first, steps, fitness, evidence }] of ways?.routes.slice(0, taken.length - 1).entries() ??
      []) {
      const route = unpackSteps(first, steps).map((solution, at) =>
        isOwn && fitness ? { solution, fitness: fitness[at] } : waypointAt(landscape, solution),
      );
      search.graph.add([
        { a: optima[k + 1], b: optima[to], route: joined(reversed(ascents[k + 1]), route, ascents[to]) },
      ]);
      if (isOwn && evidence) search.evidence.set(optima[k + 1], evidence);
      yield;
    }
    if (isOwn) search.work = ways?.work ?? 0;
    yield* this.include([]);
    return optima;
  }

  /** Joins every peak to the tree, and looks for higher routes. */
  *raiseSaddles(effort: number, rounds = roundsFor(effort)): Task<void> {
    const { landscape, search } = this;
    search.most ||=
      search.work > 0 ? this.most : Math.max(this.most, search.graph.optima.length + this.most - this.count);
    const sweeps = search.sweepsFor(effort);
    for (let round = 0; round < rounds; round++) {
      const task = onShare(
        landscape,
        Math.max(round === 0 ? 0.5 : 0, 1 / (rounds - round)),
        search.round(sweeps / rounds),
      );
      yield* portion(task, round / rounds, (round + 1) / rounds);
    }
  }

  /** Cuts the detours out of the routes. */
  *shorten(): Task<void> {
    const { graph, peaks } = this.search;
    for (const { a, b, route } of graph.connections)
      graph.add([{ a, b, route: yield* peaks.paths.straightened(route) }]);
  }

  /** The tree's own way from the solution `from` to one of its peaks, so that it falls exactly as low as the tree says. */
  *pathTo(peak: Waypoint): Task<Path> {
    const { graph, peaks } = this.search;
    const ascent = this.ascent as Route;
    const route = joined(ascent, graph.routeBetween(lastOf(ascent), peak) as Route);
    const level = lowestOf(route);
    if (this.path?.peak === peak && this.path.level === level) return this.path.path;
    const at = route.findIndex(({ fitness }) => fitness === level);
    const there = yield* peaks.paths.straightened(route.slice(0, at + 1), level);
    const onward = yield* peaks.paths.straightened(route.slice(at), level);
    const isHighest = level >= Math.min(route[0].fitness, peak.fitness) - graph.tolerance;
    this.path = { peak, level, path: pathOf(this.landscape, joined(there, onward), isHighest) };
    return this.path.path;
  }

  /** The routes, for a later sampler to adopt. */
  ways(): KnownWays {
    const { graph, evidence, work } = this.search;
    const branches = graph.branches();
    const routes = branches.slice(1).map(({ peak, parent }) => {
      const { b, route } = graph.wayOut(peak, parent as Waypoint);
      return {
        to: branches.findIndex((branch) => branch.peak === b),
        first: Array.from(route[0].solution),
        steps: packSteps(route.map(({ solution }) => solution)),
        fitness: route.map(({ fitness }) => fitness),
        evidence: evidence.get(peak),
      };
    });
    return { work, routes };
  }

  /** The tree as it stands. Its `included` are the peaks of these optima. */
  *tree(optima: Waypoint[], withPaths = false): Task<BarrierTree> {
    const { landscape, search, ascent } = this;
    const { graph } = search;
    const sign = signOf(landscape);
    const branches = graph.branches();
    const ids = new Map(branches.map(({ peak }, id) => [peak, id]));
    const idOf = (optimum: Waypoint): number => {
      const id = ids.get(graph.peakOf(optimum));
      if (id !== undefined) return id;
      throw new OutOfEvaluations(
        "the evaluations are too few to join the given solutions to the tree; raise evaluations",
      );
    };
    const peaks = branches.map(({ peak, parent, route }, id): Peak => {
      const known = { id, solution: canonicalForm(landscape.space, peak.solution), value: sign * peak.fitness };
      if (!parent) return { ...known, parent: null, saddle: null, barrier: null, basin: null };
      const level = lowestOf(route);
      const { barriers = [] } = search.evidence.get(peak) ?? {};
      const [, earlier = 0] = barriers.filter(([work]) => work <= 0.501 * search.work).at(-1) ?? barriers[0] ?? [];
      return {
        ...known,
        parent: idOf(parent),
        saddle: sign * level,
        barrier: peak.fitness - level,
        basin: null,
        earlierSaddle: sign * Math.min(level, peak.fitness - earlier),
        settled: search.isSettled(peak),
        ...(withPaths && { path: solutionsOf(landscape, route) }),
      };
    });
    const parts = { method: "sampled" as const, peaks, included: optima.map(idOf) };
    const more = {
      barrierDrift: sampledMeasure(driftOf(landscape, peaks), null, null, "from half of the effort to all of it"),
    };
    if (!ascent) return measuredTree(landscape, parts, 0, more);
    const [{ solution, fitness }] = ascent;
    const from = {
      solution: canonicalForm(landscape.space, solution),
      value: sign * fitness,
      peak: idOf(lastOf(ascent)),
    };
    const better = betterPeaks(landscape, peaks, from.value).map(({ id }) => branches[id].peak);
    return measuredTree(landscape, { ...parts, from }, yield* this.escapeDistance(solution, better), more);
  }

  /** To the nearest of these peaks, or to a nearer solution on its plateau. */
  private *escapeDistance(from: Solution, better: Waypoint[]): Task<number> {
    const { landscape } = this;
    const distanceTo = ({ solution }: { solution: Solution }): number => landscape.space.distance(from, solution);
    const [peak] = better.sort((a, b) => distanceTo(a) - distanceTo(b));
    if (peak && peak !== this.nearest?.peak) {
      const slid = yield* whileAffordable(slideToward(landscape, peak.solution, from));
      this.nearest = { peak, distance: distanceTo({ solution: slid ?? peak.solution }) };
    }
    return this.nearest?.distance ?? 0;
  }

  private get most(): number {
    return Math.ceil(this.count * (1 + MORE_PEAKS));
  }

  private climb(solution: Solution): Task<Route> {
    return this.search.admit(waypointAt(this.landscape, solution)) as Task<Route>;
  }
}

function driftOf(landscape: Landscape, peaks: Peak[]): number {
  const total = (of: (peak: Peak) => number | null | undefined): number =>
    peaks.reduce((sum, peak) => sum + Math.abs(peak.value - (of(peak) ?? peak.value)), 0);
  const [now, before] = [total((peak) => peak.saddle), total((peak) => peak.earlierSaddle)];
  return before - now > toleranceAt(landscape, peaks[0].value) ? 1 - now / before : 0;
}

export function* sampledTree(landscape: Landscape, options: TreeOptions, runner?: RouteRunner): Task<BarrierTree> {
  const effort = checkNumber("effort", options.effort ?? usualEffort(landscape), 0, 1000);
  const affordable = Math.max(DEFAULTS.fewest, Math.floor(affordableScans(landscape) / landscape.space.n));
  const samples = options.samples ?? Math.min(DEFAULTS.samples, affordable);
  const sampler = new TreeSampler(landscape, { ...options, samples }, runner);
  const included = yield* sampler.include(options.include ?? []);
  // The share of the time by which the peaks are found.
  const found = landscape.walkers ? 0.15 : 0.6;
  yield* portion(sampler.findPeaks(effort), 0, found);
  // Routes mostly pass solutions whose values are remembered, so a black box can afford more of them.
  const routes = options.effort ?? Math.min(1, 3 * effort);
  yield* portion(onShare(landscape, 0.95, sampler.raiseSaddles(routes)), found, 1);
  yield* whileAffordable(sampler.shorten());
  return yield* sampler.tree(included, true);
}

/**
 * The tree of just the peaks of `include`, with its ways. Given an `earlier` tree of this landscape, it goes on from
 * that instead, and `include` only offers a better best.
 */
export function* continuedTree(
  landscape: Landscape,
  options: TreeOptions,
  earlier?: BarrierTree,
  runner?: RouteRunner,
): Task<BarrierTree> {
  const { include = [], effort = 1 } = options;
  const sampler = new TreeSampler(landscape, options, runner);
  const optima = yield* earlier ? sampler.adopt(earlier, true) : sampler.include(include);
  if (earlier) yield* sampler.includeIfBest(include);
  yield* sampler.raiseSaddles(effort);
  return { ...(yield* sampler.tree(earlier?.included.map((id) => optima[id]) ?? optima)), ways: sampler.ways() };
}
