// Optima, plateaus and basins by enumeration, as in Ochoa, Tomassini, Vérel and Darabos, "A study of NK landscapes'
// basins and local optima networks" (2008).

import { checkInteger } from "../../core/errors.js";
import type { Landscape, Neighborhood } from "../../core/landscape.js";
import type { Measured } from "../../core/measure.js";
import { exactMeasure, type Measure, undefinedMeasure } from "../../core/measure.js";
import type { Named } from "../../core/measure-names.js";
import { portion, type Task } from "../../core/task.js";
import { enumerable, PAUSE_MASK } from "../../spaces/enumerable.js";
import { Tally } from "../../stats/intervals.js";
import { lagOneMeasures } from "../autocorrelation.js";
import { type Descriptor, type Measurable, measureWith } from "../descriptor.js";
import { momentsOf } from "../distribution.js";
import { exactOr, FLAT, formsOf, NO_NEIGHBORS, pairTerms, pearson } from "../estimates.js";
import { correlate, explained } from "../fitness-distance.js";
import { provenGoal } from "../goal.js";
import { fullNetwork } from "../networks/full-network.js";
import type { OptimaNetwork } from "../networks/network.js";
import { ENUMERABLE_KICK } from "../networks/network.js";
import { LANDSCAPE_OPTIONS, type LandscapeOptions, solutionAt } from "../sampling.js";
import { type Census, censusTask, plateausTask } from "./census.js";
import { neighborRanks } from "./enumeration.js";
import { RankedOptima } from "./global-optima.js";

export interface ExhaustiveOptions extends LandscapeOptions {
  /** Random moves in the kick that the network's edges follow, from 1 to 20. Default: 2. */
  kick?: number;
}

export interface Optimum {
  solution: number[];
  value: number;
  /** The number of solutions from which best-improvement search ends here. */
  basin: number;
  /** Whether every neighbour is worse. */
  strict: boolean;
  global: boolean;
  /** The id of its node in the network. */
  plateau: number;
}

/** A landscape in full, by enumeration. */
export interface Exhaustive
  extends Measured<
    Named<
      | "mean"
      | "variance"
      | "skewness"
      | "kurtosis"
      | "gradientShare"
      | "autocorrelation"
      | "correlationLength"
      | "relaxationLength"
      | "ruggedness"
      | "neutrality"
      | "evolvability"
      | "meanStep"
      | "fitnessDistanceCorrelation"
      | "optimum"
      | "globalOptima"
      | "localOptima"
      | "strictLocalOptima"
      | "plateaus"
      | "openPlateaus"
      | "globalBasin"
      | "funnels"
      | "bestFunnelStrength"
    >
  > {
  /** The local optima, best first: all of them, up to 100,000. */
  optima: Optimum[];
  /** Each node is a plateau: optima joined by neutral moves, or one on its own. */
  network: OptimaNetwork;
}

const DEFAULTS = { kick: ENUMERABLE_KICK };
const MAX_LISTED = 100_000;
/** Past this, the distances to many equal optima are sampled. */
const MAX_DISTANCE_WORK = 2e10;

/** A breadth-first search from all global optima at once finds each solution's distance to the nearest. */
function* correlationByLevels(landscape: Landscape, moves: Neighborhood, { values, best }: Census): Task<Measure> {
  const rankAfter = neighborRanks(landscape.space, moves);
  const levels = new Uint16Array(values.length);
  const queue = new Int32Array(values.length);
  const tally = new Tally();
  queue.set(best);
  for (const rank of best) levels[rank] = 1;
  for (let at = 0, found = best.length; at < found; at++) {
    const rank = queue[at];
    tally.add(pairTerms(values[rank] - values[0], levels[rank]));
    for (let move = 0; move < moves.size; move++) {
      const next = rankAfter(rank, move);
      if (levels[next]) continue;
      levels[next] = levels[rank] + 1;
      queue[found++] = next;
    }
    if ((at & PAUSE_MASK) === 0) yield at / values.length;
  }
  return explained(landscape, exactOr(pearson(tally.sums, 0), FLAT));
}

function* fitnessDistanceOf(landscape: Landscape, census: Census): Task<Measure> {
  const { space } = landscape;
  const { best, optimum } = census;
  if (best.length === space.size) return undefinedMeasure("exact", FLAT);
  if (best.length > 1 && space.unitMoves) return yield* correlationByLevels(landscape, space.unitMoves, census);
  const goal = provenGoal(landscape, new RankedOptima(space, optimum, best));
  const samples = goal.cost * space.size <= MAX_DISTANCE_WORK ? space.size : undefined;
  return (yield* correlate(landscape, goal, { samples, brief: true })).measures.fitnessDistanceCorrelation;
}

function moveMeasures(landscape: Landscape, { values, totals, best }: Census): Record<string, Measure> {
  const moves = values.length * landscape.neighborhood.size;
  const moments = momentsOf(landscape, values, { exact: true }, formsOf(landscape, {}));
  const variance = best.length === values.length ? Number.NaN : (moments.variance.value as number);
  return {
    ...moments,
    ...lagOneMeasures(exactOr(1 - totals.squares / moves / (2 * variance), FLAT)),
    neutrality: exactOr(totals.equal / moves, NO_NEIGHBORS),
    evolvability: exactOr(totals.better / moves, NO_NEIGHBORS),
    meanStep: exactOr(totals.change / moves, NO_NEIGHBORS),
  };
}

export function* exhaustiveTask(landscape: Landscape, options: ExhaustiveOptions): Task<Exhaustive> {
  const kick = checkInteger("kick", options.kick ?? DEFAULTS.kick, 1, 20);
  const space = enumerable(
    landscape.space,
    "use the sampled measures, such as localOptima and optimaNetwork, or leave out --exhaustive",
  );
  const census = yield* portion(censusTask(landscape), 0, 0.6);
  const plateaus = yield* portion(plateausTask(landscape, census), 0.6, 0.65);
  const basins = new Int32Array(space.size);
  for (const end of census.climbEnd) basins[end]++;
  const network = yield* portion(fullNetwork(landscape, census, plateaus, basins, kick), 0.65, 0.8);
  const optima: Optimum[] = [];
  for (const { id: plateau, best: global } of network.nodes) {
    for (const rank of plateaus[plateau].members.subarray(0, MAX_LISTED - optima.length)) {
      const solution = Array.from(solutionAt(space, rank));
      const strict = !census.neutral[rank];
      optima.push({ solution, value: census.values[rank], basin: basins[rank], strict, global, plateau });
    }
  }
  yield;
  const measures = {
    ...moveMeasures(landscape, census),
    fitnessDistanceCorrelation: yield* portion(fitnessDistanceOf(landscape, census), 0.8, 1),
    optimum: exactMeasure(census.optimum),
    globalOptima: exactMeasure(census.best.length),
    localOptima: exactMeasure(census.optima.length),
    strictLocalOptima: exactMeasure(census.optima.filter((rank) => !census.neutral[rank]).length),
    plateaus: exactMeasure(plateaus.length),
    openPlateaus: exactMeasure(plateaus.filter((plateau) => plateau.open).length),
    globalBasin: exactMeasure(census.best.reduce((sum, rank) => sum + basins[rank], 0) / space.size),
    ...network.measures,
  };
  return { measures, optima, network };
}

export const EXHAUSTIVE = {
  name: "exhaustive",
  title: "exhaustive analysis",
  options: ["kick", ...LANDSCAPE_OPTIONS],
  task: exhaustiveTask,
  enumerates: true,
  gives: {
    optimum: { unit: "value" },
    globalBasin: { title: "Share of climbs that reach the optimum", unit: "share" },
  },
  minor: ["optimum", "strictLocalOptima", "plateaus", "openPlateaus"],
} satisfies Descriptor<ExhaustiveOptions>;

/** Every optimum, plateau, basin and funnel of a landscape of up to 5 million solutions: an LOP of up to 10 items. */
export function exhaustive(subject: Measurable, options?: ExhaustiveOptions): Promise<Exhaustive> {
  return measureWith(EXHAUSTIVE, subject, options);
}
