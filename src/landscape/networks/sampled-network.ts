// Ochoa, Veerapen, Daolio and Tomassini, "Understanding phase transitions with local optima networks" (2017).

import { affordableCalls } from "../../core/black-box.js";
import { climberOf } from "../../core/climber.js";
import { checkInteger } from "../../core/errors.js";
import { type Landscape, toleranceAt } from "../../core/landscape.js";
import type { Measure } from "../../core/measure.js";
import { CANNOT_TELL, isSaturated } from "../../core/measure.js";
import { createRandom } from "../../core/random.js";
import type { Task } from "../../core/task.js";
import { portion } from "../../core/task.js";
import { isEnumerable } from "../../spaces/enumerable.js";
import { Tally, wilsonInterval } from "../../stats/intervals.js";
import { type Descriptor, type Measurable, measureWith } from "../descriptor.js";
import { sampledMeasure, shareOf, withNote } from "../estimates.js";
import { distinct, type Point } from "../local-optima.js";
import { evaluationsLeft, OutOfEvaluations, onShare } from "../meter.js";
import { slideToward } from "../neutral-path.js";
import {
  costsOf,
  DEFAULT_WORK,
  type Effort,
  LANDSCAPE_OPTIONS,
  type SamplingOptions,
  sampleSize,
  takeSamples,
  upTo,
} from "../sampling.js";
import { KickedRun } from "./kicked-run.js";
import type { Edge } from "./network.js";
import { buildNetwork, ENUMERABLE_KICK, inflow, mergeEdges, NO_INFLOW, type OptimaNetwork } from "./network.js";

export interface NetworkOptions extends Omit<SamplingOptions, "exact"> {
  /** Random moves in a kick, at least 1. Default: 2 where `exhaustive` would work, as there; else the search's own kick. */
  kick?: number;
  /** The most kicks in a row to try on a sink: at least 1. Default: from 400 to 25,600, fewer as n grows. */
  patience?: number;
}

/** A small space gets many runs, so that they meet the sinks that `exhaustive` finds. */
const DEFAULTS = {
  samples: 50,
  samplesIfEnumerable: 400,
  firstPatience: 100,
  leastPatience: 400,
  mostPatience: 25_600,
};
/** A count has settled if it has stood while the patience grew by this factor. */
const SETTLING = 4;
/** The kicks that settling may take, for each climb from a random solution that the effort pays for. */
const KICKS_PER_CLIMB = 200;
/** On a black box a kick costs almost a climb. The first patience shares the climbs that the effort pays for among so many runs. */
const BLACK_BOX_RUNS = 20;
/** Some ten runs, of some ten scans a kick. */
const CAPPED_SCANS = 100;
/** Past this share of runs that end at a sink of their own, the count follows the number of runs. */
const MOST_ALONE = 0.5;

const keyOf = ({ solution }: Pick<Point, "solution">): string => solution.join();

/** The runs so far, as a network. */
interface MergedRuns {
  network: Omit<OptimaNetwork, "measures">;
  edgesByRun: Edge[][];
  /** For each sink, the runs that end there. */
  sinks: KickedRun[][];
  keys: ReadonlyMap<string, number>;
}

/** `joined` holds pairs of optima that are known to lie on one plateau. */
function mergeRuns(landscape: Landscape, runs: KickedRun[], joined: Point[][]): MergedRuns {
  const optima = distinct(
    landscape,
    runs.flatMap(({ path }) => path),
  );
  const keys = new Map(optima.map((optimum, id) => [keyOf(optimum), id]));
  const edgesOf = (path: Point[]): Edge[] => {
    const visited = path.map((point) => keys.get(keyOf(point)) as number);
    return visited.slice(1).map((to, k) => ({ from: visited[k], to, weight: 1 }));
  };
  const edgesByRun = runs.map(({ path }) => edgesOf(path));
  const data = optima.map(({ solution, value, hits }) => ({ solution, value, size: 1, weight: hits }));
  const tolerance = toleranceAt(landscape, optima[0].value);
  const network = buildNetwork(landscape, data, mergeEdges(edgesByRun.flat()), tolerance, joined.flatMap(edgesOf));
  const sinks = new Map<number, KickedRun[]>();
  for (const run of runs) {
    const { sink, funnel } = network.nodes[keys.get(keyOf(run.end)) as number];
    if (sink) sinks.set(funnel, [...(sinks.get(funnel) ?? []), run]);
  }
  return { network, edgesByRun, sinks: [...sinks.values()], keys };
}

/** Runs seldom meet on a vast plateau, so sinks of equal value are joined if neutral moves lead from one to the other. */
function* joinPlateaus(landscape: Landscape, sinks: KickedRun[][], joined: Point[][]): Task<void> {
  const apart: Point[] = [];
  for (const [{ end }] of sinks) {
    let plateau: Point | undefined;
    for (const other of apart) {
      if (plateau || Math.abs(other.value - end.value) > toleranceAt(landscape, end.value)) continue;
      const reached = yield* slideToward(landscape, end.solution, other.solution);
      if (landscape.space.distance(reached, other.solution) === 0) plateau = other;
    }
    if (plateau) joined.push([end, plateau]);
    else apart.push(end);
  }
}

/** Tries each sink further with one of its runs, which the others follow. Returns the number of kicks. */
function* trySinks({ sinks, keys }: MergedRuns, patience: number): Task<number> {
  let kicks = 0;
  for (const [leader, ...followers] of sinks) {
    const { length } = leader.path;
    const met = new Set<string>();
    kicks += yield* leader.persist(patience, (point, isNew) => {
      // Only a meeting with another run is worth a node, since a plateau may have no end.
      const key = isNew ? keyOf(point) : "";
      if (!keys.has(key) || met.has(key)) return false;
      met.add(key);
      return true;
    });
    const onward = leader.path.slice(length);
    if (leader.end.value !== leader.path[length - 1].value) for (const follower of followers) follower.follow(onward);
  }
  return kicks;
}

function funnelCount({ sinks }: MergedRuns, runs: number, patience: number, changedAt: number): Measure {
  const alone = sinks.filter(({ length }) => length === 1).length;
  const counted = (note: string): Measure => sampledMeasure(sinks.length, null, null, note);
  if (alone > MOST_ALONE * runs)
    return counted(`${CANNOT_TELL}: ${alone} of ${runs} runs ended at a sink of their own; raise patience and samples`);
  if (sinks.length > 1 && patience < SETTLING * changedAt)
    return counted(`${CANNOT_TELL}: the count has not settled at a patience of ${patience}; raise patience`);
  return counted(`a count, among ${runs} runs, settled at a patience of ${patience}`);
}

export function* networkTask(landscape: Landscape, options: NetworkOptions & Effort): Task<OptimaNetwork> {
  const isSmall = isEnumerable(landscape.space);
  const kick =
    options.kick === undefined ? (isSmall ? ENUMERABLE_KICK : undefined) : checkInteger("kick", options.kick, 1, 1e6);
  const most = checkInteger("patience", options.patience ?? DEFAULTS.mostPatience, 1);
  const climbCost = costsOf(landscape).climb;
  // Under a cap, several short runs tell more than one that is cut off.
  const affordable = Math.ceil(evaluationsLeft(landscape) / (CAPPED_SCANS * (landscape.neighborhood.size + 1)));
  let patience = Math.min(DEFAULTS.firstPatience, Math.ceil(most / SETTLING), Math.max(1, affordable));
  const isCostly = options.patience === undefined && Number.isFinite(affordableCalls(landscape));
  const climbs = (options.work ?? DEFAULT_WORK) / climbCost;
  if (isCostly) patience = Math.min(patience, Math.ceil(climbs / BLACK_BOX_RUNS));
  const planned = sampleSize(
    options,
    isSmall ? DEFAULTS.samplesIfEnumerable : DEFAULTS.samples,
    patience * climbCost,
    "runs",
  );
  const begun = isCostly ? 0.7 : 0.5;
  const climber = climberOf(landscape);
  const runs: KickedRun[] = [];
  const beginning = takeSamples(planned, upTo(planned.count), function* () {
    const run = new KickedRun(landscape, climber, createRandom(options.seed, "network", runs.length), kick);
    yield* run.begin();
    yield* run.persist(patience, () => true);
    runs.push(run);
  });
  const { count, note } = yield* portion(onShare(landscape, 0.6, beginning), 0, begun);

  const joined: Point[][] = [];
  let kicksLeft = options.patience === undefined ? (isCostly ? 1 : KICKS_PER_CLIMB) * climbs : Number.POSITIVE_INFINITY;
  let merged = mergeRuns(landscape, runs, joined);
  let changedAt = patience;
  try {
    for (;;) {
      const before = merged.sinks.length;
      yield* joinPlateaus(landscape, mergeRuns(landscape, runs, joined).sinks, joined);
      merged = mergeRuns(landscape, runs, joined);
      if (merged.sinks.length !== before) changedAt = patience;
      const more = Math.min(patience, most - patience);
      const isAffordable = (!isCostly && patience < DEFAULTS.leastPatience) || merged.sinks.length * more <= kicksLeft;
      if (merged.sinks.length === 1 || more === 0 || !isAffordable) break;
      kicksLeft -= yield* trySinks(merged, more);
      patience += more;
      yield begun + ((1 - begun) * Math.log(patience)) / Math.log(most);
    }
  } catch (error) {
    if (!(error instanceof OutOfEvaluations)) throw error;
    changedAt = patience;
  }

  const { network, edgesByRun } = merged;
  const flows = new Tally();
  for (const edges of edgesByRun) flows.add(inflow(network.nodes, edges));
  const funnels = withNote(funnelCount(merged, count, patience, changedAt), note);
  const caveat = isSaturated(funnels.note) ? funnels.note : note;
  const bestFunnelStrength = network.monotonic.nodes.every((node) => node.best || !node.sink)
    ? sampledMeasure(1, ...wilsonInterval(1, count), caveat)
    : shareOf(flows, { note: caveat }, NO_INFLOW);
  return { ...network, measures: { funnels, bestFunnelStrength } };
}

export const OPTIMA_NETWORK = {
  name: "optimaNetwork",
  title: "local optima network",
  options: ["kick", "patience", "samples", "seed", ...LANDSCAPE_OPTIONS],
  task: networkTask,
  work: 5e7,
} satisfies Descriptor<NetworkOptions>;

/** A local optima network, sampled by runs of iterated local search. It records the transitions that are no worse. */
export function optimaNetwork(subject: Measurable, options?: NetworkOptions): Promise<OptimaNetwork> {
  return measureWith(OPTIMA_NETWORK, subject, options);
}
