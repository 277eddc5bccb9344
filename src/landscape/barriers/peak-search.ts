// Finds the peaks of a sampled tree: the top of the landscape, where good searches end.

import { climberOf } from "../../core/climber.js";
import {
  type Climber,
  canonicalForm,
  type Landscape,
  type Solution,
  signOf,
  toleranceAt,
} from "../../core/landscape.js";
import { createRandom, type Random } from "../../core/random.js";
import { portion, type Task } from "../../core/task.js";
import { scansFor, strongSearch } from "../../search/best-solution.js";
import { climbUp } from "../local-optima.js";
import { evaluationsLeft, OutOfEvaluations } from "../meter.js";
import { PathSearch } from "./path-search.js";
import { addsExactly, byFitness, lastOf, type Route, type Waypoint, waypointAt } from "./route.js";

/** Sweeps of neutral moves, after which a plateau with no way up counts as a peak; and the basic operations of a long look. */
const PLATEAU = { brief: 12, long: 1000, work: 2e6 };
/** The share of the peaks that are the ends of independent searches. The rest are the best that those passed. */
const INDEPENDENT_SHARE = 0.6;
/** Searches from the solution `from` that stop at the first better peak, which is likely to be a near one. */
export const ESCAPES = 3;
/** Optima of one value that are worth comparing. Most lie on one plateau. */
const MOST_TIED = 6;

export class PeakSearch {
  private readonly climber: Climber;
  private readonly random: Random;
  readonly paths: PathSearch;

  constructor(
    private readonly landscape: Landscape,
    seed?: number,
  ) {
    this.climber = climberOf(landscape);
    this.random = createRandom(seed, "peaks");
    this.paths = new PathSearch(landscape, this.random);
  }

  /** The way from a solution up to its peak, move by move. A climb can end on a plateau that has a way up, so it looks long. */
  *ascent(from: Waypoint): Task<Route> {
    const { climber, landscape, paths } = this;
    const sweeps = Math.min(PLATEAU.long, Math.max(PLATEAU.brief, PLATEAU.work / paths.walkers.sweepCost));
    const route = [from];
    for (let rise: Route | undefined = [from]; rise; rise = yield* paths.offPlateau(lastOf(route), sweeps)) {
      route.push(...rise.slice(1));
      climber.load(lastOf(route).solution);
      for (climber.climb(1); landscape.space.distance(climber.solution, lastOf(route).solution) > 0; climber.climb(1)) {
        const reached = { solution: climber.solution.slice(), fitness: signOf(landscape) * climber.value };
        route.push(addsExactly(landscape) ? reached : waypointAt(landscape, reached.solution));
        yield;
      }
    }
    return route;
  }

  /** The peak above a solution, after a brief look at any plateau. */
  *peakAbove(start: Solution): Task<Waypoint> {
    const { climber, landscape } = this;
    for (let solution = start; ; ) {
      climber.load(solution);
      yield* climbUp(landscape, climber);
      const peak = waypointAt(landscape, climber.solution);
      const rise = yield* this.paths.offPlateau(peak, PLATEAU.brief);
      if (!rise) return peak;
      solution = lastOf(rise).solution;
    }
  }

  /** A level route from a peak to the one in the list that lies on its plateau, if any does. */
  *toKnown(peak: Waypoint, peaks: Waypoint[], patience = PLATEAU.brief): Task<Route | undefined> {
    const tolerance = toleranceAt(this.landscape, peak.fitness);
    const tied = peaks.filter(({ fitness }) => Math.abs(fitness - peak.fitness) <= tolerance);
    for (const each of new Set([0, patience]))
      for (const other of tied) {
        const route = yield* this.paths.acrossPlateau(peak, other, each);
        if (route) return [...route.slice(0, -1), other];
      }
    return undefined;
  }

  /** The place in the list of the peak that plainly lies on this one's plateau, or −1. */
  *placeOf(peak: Waypoint, peaks: Waypoint[]): Task<number> {
    const route = yield* this.toKnown(peak, peaks, 0);
    return route ? peaks.indexOf(lastOf(route)) : -1;
  }

  /** Adds the peak above a solution to the list, unless it is there. Returns its place. */
  *add(solution: Solution, peaks: Waypoint[]): Task<number> {
    const peak = yield* this.peakAbove(solution);
    const place = yield* this.placeOf(peak, peaks);
    return place < 0 ? peaks.push(peak) - 1 : place;
  }

  /** Local optima in the order in which a tree should take them: the best found, those just above `from`, and then others. */
  *candidates(count: number, effort: number, from?: Solution): Task<Waypoint[]> {
    const { landscape, random } = this;
    const runs = Math.ceil(INDEPENDENT_SHARE * count);
    const affordable = evaluationsLeft(landscape) / (landscape.neighborhood.size + 4);
    const scans = Math.min(scansFor(landscape, effort), affordable / 4);
    const passed = new Map<string, Waypoint>();
    const [ends, escapes]: Waypoint[][] = [[], []];
    try {
      const strong = strongSearch(landscape, from ?? landscape.space.random(random), Math.max(1, scans), random);
      ends.push(waypointAt(landscape, yield* portion(strong, 0, 0.3)));
      for (let k = 0; from && k < ESCAPES; k++) escapes.push(yield* this.iterate(from, scans / runs / 2, passed, true));
      for (let k = 0; k < runs; k++) {
        const search = this.iterate(landscape.space.random(random), (2 * scans) / runs, passed);
        ends.push(yield* search);
        yield 0.3 + (0.7 * (k + 1)) / runs;
      }
    } catch (error) {
      if (!(error instanceof OutOfEvaluations) || ends.length === 0) throw error;
    }
    const [best, ...others] = [...ends, ...escapes].sort(byFitness);
    return [
      best,
      ...escapes,
      ...others.filter((end) => !escapes.includes(end)),
      ...[...passed.values()].sort(byFitness).slice(0, MOST_TIED * count),
    ];
  }

  /** Iterated local search, which notes the optima that it passes. */
  private *iterate(start: Solution, scans: number, passed: Map<string, Waypoint>, stopsAtGain = false): Task<Waypoint> {
    const { climber, landscape, random } = this;
    const sign = signOf(landscape);
    climber.load(start);
    const first = sign * climber.value + toleranceAt(landscape, climber.value);
    let best = Number.NEGATIVE_INFINITY;
    for (let spent = 0; spent === 0 || (spent < scans && !(stopsAtGain && best > first)); ) {
      if (spent > 0) climber.perturb(random);
      spent += climber.climb();
      const fitness = sign * climber.value;
      this.note(fitness, passed);
      if (fitness >= best) climber.keep();
      else climber.revert();
      best = Math.max(best, fitness);
      yield;
    }
    return waypointAt(landscape, climber.solution);
  }

  private note(fitness: number, passed: Map<string, Waypoint>): void {
    const { solution } = this.climber;
    const hash = canonicalForm(this.landscape.space, solution).reduce(
      (sum, item) => (Math.imul(sum, 31) + item) >>> 0,
      0,
    );
    const key = `${fitness.toPrecision(12)} ${(hash >>> 3) % MOST_TIED}`;
    if (!passed.has(key)) passed.set(key, { solution: solution.slice(), fitness });
  }
}
