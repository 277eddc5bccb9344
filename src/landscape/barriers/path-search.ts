// Looks for a high path between two solutions. It starts from a direct one, and then bridges its lowest stretch again
// and again, by two walks that must stay above the old saddle. The constants were chosen on the instances that
// scripts/study-barriers.mjs leaves out, and on berlin52, si175 and tai20b. The manual reports none of them.
import { SmorphError } from "../../core/errors.js";
import { type Landscape, toleranceAt } from "../../core/landscape.js";
import { exp, log, logBetween } from "../../core/math.js";
import type { Random } from "../../core/random.js";
import type { Task } from "../../core/task.js";
import type { Step, Walkers } from "../../core/walkers.js";
import { OutOfEvaluations } from "../meter.js";
import { walkersOf } from "./plain-walkers.js";
import { addsExactly, joined, lastOf, lowestOf, type Route, reversed, type Waypoint, waypointAt } from "./route.js";

/** How a bridge's levels fall, and the sweeps that it waits at each. Ranges are of natural logarithms. */
const FIRST_BRIDGE = { leastDepth: 0.01, levels: 12, patience: 5 };
const LATER_BRIDGE = { logRise: [-2, 0.1], levels: 5, patience: 10, logPatience: [-2, 0] };
/** The stretch that a bridge replaces reaches so far to each side, in twice the route's lengths. */
const LOG_REACH = [-6, 0];
/** Of a sweep of direct moves, which also writes a route. */
const DIRECT_SWEEPS = 2;
/** A longer walk of single random moves is mostly detours. A problem's own walkers make few. */
const LONGEST_PLAIN_WALK = 32;

/** The levels that a bridge keeps to, one after another: so far below its `top`. It goes on to the next when it stalls. */
interface Descent {
  top: number;
  depths: number[];
  /** The sweeps without progress that make a stall. */
  patience: number;
}

/** From one depth toward another, by equal factors. The last is left out. */
function depthsBetween(least: number, most: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => least * exp((log(most / least) * k) / count));
}

function firstDescent(top: number, depth: number): Descent {
  const { leastDepth, levels, patience } = FIRST_BRIDGE;
  return { top, depths: depthsBetween(leastDepth * depth, depth, levels), patience };
}

/** It aims at a depth that is often a little less than the route's, and sometimes far less. */
function laterDescent(top: number, depth: number, random: Random): Descent {
  const { logRise, levels, patience, logPatience } = LATER_BRIDGE;
  const least = depth * exp(-logBetween(logRise, random.float()));
  return {
    top,
    depths: depthsBetween(least, depth, levels),
    patience: patience * logBetween(logPatience, random.float()),
  };
}

export class PathSearch {
  private sweeps = 0;

  constructor(
    private readonly landscape: Landscape,
    private readonly random: Random,
    readonly walkers: Walkers = walkersOf(landscape),
  ) {}

  /** A route on which every move nears the goal, the cheapest moves first; or none, if they run out above the level. */
  *direct(from: Waypoint, to: Waypoint, level: number): Task<Route | undefined> {
    const walk = yield* this.directWalk(from, to, level);
    return walk && [...this.routeOf(from, walk).slice(0, -1), to];
  }

  /** Any route at all. Where direct moves run out, as they can between tours, random ones find a way. */
  *first(from: Waypoint, to: Waypoint): Task<Route> {
    const { landscape } = this;
    let route = yield* this.direct(from, to, Number.NEGATIVE_INFINITY);
    if (!route) {
      const step = Math.abs(landscape.gain(from.solution, this.random.int(landscape.neighborhood.size))) || 1;
      const depths = depthsBetween(step / 8, step * 2 ** 21, 24);
      route = yield* this.bridge(from, to, { top: Math.min(from.fitness, to.fitness), depths, patience: 200 });
    }
    if (!route) throw new SmorphError("found no path between two solutions: the moves may not connect them");
    return this.valued(route);
  }

  /** A route between the same ends that is at least as high, after about so many sweeps. */
  *improve(given: Route, sweeps: number, isDirect = false): Task<Route> {
    const start = this.sweeps;
    const isDownhill = given[0].fitness > lastOf(given).fitness;
    let route = isDownhill ? reversed(given) : given;
    const top = route[0].fitness;
    const tolerance = toleranceAt(this.landscape, top);
    try {
      for (let isFirst = isDirect; this.sweeps < start + sweeps; isFirst = false) {
        const depth = top - lowestOf(route);
        if (depth <= 4 * tolerance) break;
        // A direct route is replaced whole, by a walk that climbs first: the higher it gets, the more room it has to cross.
        const descent = isFirst ? firstDescent(top, depth) : laterDescent(top, depth, this.random);
        const [i, j] = isFirst ? [0, route.length - 1] : this.stretchAround(route, top - descent.depths[0]);
        const patience = Math.min(descent.patience, sweeps / 12);
        const found = yield* this.bridge(route[i], route[j], { ...descent, patience });
        if (found) route = joined(route.slice(0, i + 1), this.valued(found), route.slice(j));
        yield Math.min(1, (this.sweeps - start) / sweeps);
      }
    } catch (error) {
      if (!(error instanceof OutOfEvaluations)) throw error;
    }
    return isDownhill ? reversed(route) : route;
  }

  /** A route from a local optimum to something better that never falls, if so many sweeps over its plateau find one. */
  *offPlateau(optimum: Waypoint, sweeps: number): Task<Route | undefined> {
    const { walkers } = this;
    const tolerance = toleranceAt(this.landscape, optimum.fitness);
    const walk: Step[] = [];
    walkers.load([optimum.solution, optimum.solution], [optimum.fitness, optimum.fitness]);
    // Without a neutral move in the first sweeps, there is hardly a plateau.
    for (let sweep = 0; sweep < (walk.length > 0 ? sweeps : sweeps / 8); sweep++) {
      const { length } = walk;
      walkers.drift(optimum.fitness - tolerance, this.random, walk);
      const rise = walk.slice(length).findIndex(({ fitness }) => fitness > optimum.fitness + 2 * tolerance);
      if (rise >= 0) return this.valued(yield* this.shortened(optimum, walk.slice(0, length + rise + 1)));
      yield;
    }
    return undefined;
  }

  /** A route between two solutions of one value that never falls, if a direct one does not, or walks of this patience find one. */
  *acrossPlateau(from: Waypoint, to: Waypoint, patience: number): Task<Route | undefined> {
    const tolerance = toleranceAt(this.landscape, from.fitness);
    const direct = yield* this.direct(from, to, from.fitness - tolerance);
    if (direct || patience === 0) return direct;
    // Any depth will do, since no move that loses is taken.
    return yield* this.bridge(from, to, { top: from.fitness - tolerance + 1, depths: [1], patience });
  }

  /** The route with its detours cut, wherever a shorter direct one falls no lower than the detour, or than `level`. */
  *straightened(route: Route, level?: number): Task<Route> {
    const parts: Route[] = [[route[0]]];
    for (let i = 0, j = route.length - 1; i < route.length - 1; ) {
      const part = route.slice(i, j + 1);
      const isShort = j - i <= (level === undefined ? 8 : 1);
      const direct = isShort ? undefined : yield* this.direct(route[i], route[j], level ?? lowestOf(part));
      const isBetter = direct && direct.length <= part.length;
      if (isShort || isBetter) {
        parts.push(isBetter ? this.valued(direct) : part);
        [i, j] = [j, route.length - 1];
      } else j = i + ((j - i) >> 1);
    }
    return joined(...parts);
  }

  private *directWalk(from: Waypoint, to: Waypoint, level: number): Task<Step[] | undefined> {
    const { walkers } = this;
    const walk: Step[] = [];
    walkers.load([from.solution, to.solution], [from.fitness, to.fitness]);
    for (let price = 0; walkers.distance > 0; this.sweeps += DIRECT_SWEEPS) {
      const { length } = walk;
      const asked = walkers.approach(level, price, walk);
      if (walk.length > length) continue;
      if (asked === Number.POSITIVE_INFINITY) return undefined;
      price = 2 * asked;
      yield;
    }
    return walk;
  }

  /** The highest places within a random reach on either side of the saddle. Both are above the level. */
  private stretchAround(route: Route, level: number): [number, number] {
    const saddle = lowestOf(route);
    const at = route.findIndex(({ fitness }) => fitness === saddle);
    const endToward = (step: number): number => {
      const reach = 2 * route.length * logBetween(LOG_REACH, this.random.float());
      let end = at;
      for (let k = at; route[k] && (Math.abs(k - at) <= reach || route[end].fitness < level); k += step)
        if (route[k].fitness > route[end].fitness) end = k;
      return end;
    };
    return [endToward(-1), endToward(1)];
  }

  /** Lets both ends walk, each pulled toward the other. None if they stall at the last level too. */
  private *bridge(from: Waypoint, to: Waypoint, { top, depths, patience }: Descent): Task<Route | undefined> {
    const { walkers, random } = this;
    const walks: [Step[], Step[]] = [[], []];
    walkers.load([from.solution, to.solution], [from.fitness, to.fitness]);
    this.sweeps += 0.5;
    let [highest, nearest] = [from.fitness, walkers.distance];
    for (const depth of depths) {
      for (let stall = this.sweeps + patience; this.sweeps < stall && walkers.distance > 0; ) {
        this.sweeps += walkers.search(top - depth, depth, random, walks);
        const rises = walkers.fitness[0] > highest + 0.05 * (highest - top + depth);
        const nears = walkers.distance < 0.9 * nearest;
        if (rises) highest = walkers.fitness[0];
        if (nears) nearest = walkers.distance;
        if (rises || nears) stall = this.sweeps + patience;
        yield;
      }
    }
    if (walkers.distance > 0) return undefined;
    return joined(yield* this.shortened(from, walks[0]), reversed(yield* this.shortened(to, walks[1])));
  }

  /** A long walk as a short route that falls no lower. Where a direct one cannot take its place, each half is tried in turn. */
  private *shortened(from: Waypoint, walk: Step[]): Task<Route> {
    if (this.landscape.walkers || walk.length <= LONGEST_PLAIN_WALK) return this.routeOf(from, walk);
    const to = { solution: from.solution.slice(), fitness: walk[walk.length - 1].fitness };
    for (const { move } of walk) this.landscape.neighborhood.apply(to.solution, move);
    const route = yield* this.direct(from, to, lowestOf([from, ...walk]));
    if (route) return route;
    const first = yield* this.shortened(from, walk.slice(0, walk.length >> 1));
    return joined(first, yield* this.shortened(lastOf(first), walk.slice(walk.length >> 1)));
  }

  private routeOf(from: Waypoint, walk: Step[]): Route {
    const route = [from];
    for (const { move, fitness } of walk) {
      const solution = lastOf(route).solution.slice();
      this.landscape.neighborhood.apply(solution, move);
      route.push({ solution, fitness });
    }
    return route;
  }

  /** Valued afresh, since running sums of fractional gains drift. */
  private valued(route: Route): Route {
    return addsExactly(this.landscape) ? route : route.map(({ solution }) => waypointAt(this.landscape, solution));
  }
}
