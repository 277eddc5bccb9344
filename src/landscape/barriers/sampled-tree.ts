import { checkInteger } from "../../core/errors.js";
import { canonicalForm, type Landscape, type Solution, signOf, toleranceAt } from "../../core/landscape.js";
import { createRandom, DEFAULT_SEED, deriveSeed } from "../../core/random.js";
import { portion, type Task } from "../../core/task.js";
import { sampledMeasure } from "../estimates.js";
import { OutOfEvaluations, onShare } from "../meter.js";
import { slideToward } from "../neutral-path.js";
import { sweepsFor } from "./options.js";
import { PathSearch } from "./path-search.js";
import { type Connection, PeakGraph } from "./peak-graph.js";
import { PeakSearch } from "./peak-search.js";
import { lowestOf, type Route, solutionsOf, type Waypoint } from "./route.js";
import { type BarrierTree, betterPeaks, measuredTree, type Peak, type TreeOptions } from "./tree.js";

/** Work on one route, which any thread can do: to improve it, or to find one between its two ends. */
export interface RouteJob {
  route: Route;
  isNew: boolean;
  sweeps: number;
  seed: number;
}

/** Gives no route for a job whose evaluations ran out first. */
export type RouteRunner = (jobs: RouteJob[]) => Task<(Route | null)[]>;

const DEFAULTS = { samples: 24 };
const WORK = 1.8e9;
const SWEEPS_AN_ITEM = 1500;
/** Each round's share of the effort. Half of it is spent before the last. */
const ROUNDS = [1 / 16, 1 / 16, 1 / 8, 1 / 4, 1 / 2];

export function* routeTask(landscape: Landscape, { route, isNew, sweeps, seed }: RouteJob): Task<Route> {
  const search = new PathSearch(landscape, createRandom(seed));
  return yield* search.improve(isNew ? yield* search.first(route[0], route[1]) : route, sweeps);
}

/** Does the jobs on this thread. Under a cap, each gets an equal part of the evaluations that are left. */
function runnerOn(landscape: Landscape): RouteRunner {
  return function* (jobs) {
    const routes: (Route | null)[] = [];
    for (const [k, job] of jobs.entries()) {
      try {
        const task = onShare(landscape, Math.min(1, 2 / (jobs.length - k)), routeTask(landscape, job));
        routes.push(yield* portion(task, k / jobs.length, (k + 1) / jobs.length));
      } catch (error) {
        if (!(error instanceof OutOfEvaluations)) throw error;
        routes.push(null);
      }
    }
    return routes;
  };
}

/** Runs a step that only adds to what is known, for as long as the evaluations last. */
function* whileAffordable(task: Task<unknown>): Task<void> {
  try {
    yield* task;
  } catch (error) {
    if (!(error instanceof OutOfEvaluations)) throw error;
  }
}

export function samplesOf({ samples = DEFAULTS.samples }: TreeOptions): number {
  return checkInteger("samples", samples, 1, 1000);
}

/** A tree of sampled peaks. With `candidates`, it takes its peaks from those and searches for none. */
export function* sampledTree(
  landscape: Landscape,
  options: TreeOptions,
  { runner = runnerOn(landscape), candidates }: { runner?: RouteRunner; candidates?: Solution[] } = {},
): Task<BarrierTree> {
  const { from, include = [], effort = 1, seed = DEFAULT_SEED } = options;
  const sweeps = sweepsFor(landscape, effort, WORK, SWEEPS_AN_ITEM);
  const count = samplesOf(options);
  const search = new PeakSearch(landscape, seed);
  const optima: Waypoint[] = [];
  const given: Waypoint[] = [];
  for (const solution of [...(from ? [from] : []), ...include]) given.push(optima[yield* search.add(solution, optima)]);
  const value = from && landscape.value(from);
  const found =
    candidates ??
    (yield* portion(onShare(landscape, 0.35, search.candidates(count, effort, from)), 0, 0.15)).map(
      ({ solution }) => solution,
    );
  function* fill(): Task<void> {
    for (const [k, solution] of found.entries())
      if (k === 0 || optima.length < count) yield* search.add(solution, optima);
  }
  yield* whileAffordable(onShare(landscape, 0.3, fill()));
  if (optima.length === 0) yield* search.add(found[0], optima);

  const graph = new PeakGraph(landscape, optima, optima.length + Math.ceil(count / 4));
  let earlier = graph.saddles();
  for (let round = 0, done = 0; round < ROUNDS.length; done += ROUNDS[round++]) {
    earlier = graph.saddles();
    const wanted = graph.wanted();
    const jobs = wanted.map(({ a, b, route, weight }, k) => ({
      route: route ?? [a, b],
      isNew: !route,
      sweeps: ROUNDS[round] * sweeps * weight,
      seed: deriveSeed(seed, "route", round, k),
    }));
    const task = onShare(landscape, round === 0 ? 0.5 : ROUNDS[round] / (1 - done), runner(jobs));
    const routes = yield* portion(task, 0.15 + 0.85 * done, 0.15 + 0.85 * (done + ROUNDS[round]));
    const connections = wanted.flatMap(({ a, b }, k): Connection[] => (routes[k] ? [{ a, b, route: routes[k] }] : []));
    graph.add(connections);
    yield* whileAffordable(graph.discover(connections, search));
  }
  return yield* described(landscape, graph, earlier, given, from && { solution: from, value: value as number });
}

function* described(
  landscape: Landscape,
  graph: PeakGraph,
  earlier: Map<Waypoint, number>,
  given: Waypoint[],
  from?: { solution: Solution; value: number },
): Task<BarrierTree> {
  const sign = signOf(landscape);
  const { branches, peakOf } = graph.tree();
  const ids = new Map(branches.map(({ peak }, id) => [peak, id]));
  const [first, ...rest] = given.map((optimum) => ids.get(peakOf(optimum)) ?? -1);
  if ([first, ...rest].includes(-1))
    throw new OutOfEvaluations(
      "the evaluations are too few to join the given solutions to the tree; raise evaluations",
    );
  const peaks = branches.map(({ peak, parent, route }, id): Peak => {
    const known = { id, solution: canonicalForm(landscape.space, peak.solution), value: sign * peak.fitness };
    if (!parent) return { ...known, parent: null, saddle: null, barrier: null, basin: null };
    const level = lowestOf(route);
    return {
      ...known,
      parent: ids.get(parent) as number,
      saddle: sign * level,
      barrier: peak.fitness - level,
      basin: null,
      earlierSaddle: sign * Math.min(level, earlier.get(peak) ?? level),
      path: solutionsOf(landscape, route),
    };
  });
  const total = (of: (peak: Peak) => number | null | undefined): number =>
    peaks.reduce((sum, peak) => sum + Math.abs(peak.value - (of(peak) ?? peak.value)), 0);
  const [now, before] = [total((peak) => peak.saddle), total((peak) => peak.earlierSaddle)];
  const drift = before - now > toleranceAt(landscape, peaks[0].value) ? 1 - now / before : 0;
  const more = { barrierDrift: sampledMeasure(drift, null, null, "from half of the effort to all of it") };
  if (!from)
    return measuredTree(
      landscape,
      { method: "sampled", peaks, included: given.length > 0 ? [first, ...rest] : [] },
      0,
      more,
    );

  const { space } = landscape;
  const [nearest] = betterPeaks(landscape, peaks, from.value).sort(
    (p, q) => space.distance(from.solution, p.solution) - space.distance(from.solution, q.solution),
  );
  let distance = nearest ? space.distance(from.solution, nearest.solution) : 0;
  function* slide(): Task<void> {
    distance = space.distance(
      from?.solution ?? [],
      yield* slideToward(landscape, nearest.solution, from?.solution ?? []),
    );
  }
  if (nearest) yield* whileAffordable(slide());
  const start = { solution: canonicalForm(space, from.solution), value: from.value, peak: first };
  return measuredTree(landscape, { method: "sampled", peaks, from: start, included: rest }, distance, more);
}
