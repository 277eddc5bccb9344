// Looks for a high path between two solutions. It starts from a direct one, and then bridges its lowest stretch again
// and again, by two random walks that must stay above the old saddle. The constants were chosen on twelve pairs of
// solutions of IO, RandB, xLOLIB and generated instances, none of them among the pairs that the manual reports.
import { SmorphError } from "../../core/errors.js";
import { type Landscape, toleranceAt } from "../../core/landscape.js";
import { exp } from "../../core/math.js";
import type { Random } from "../../core/random.js";
import type { Task } from "../../core/task.js";
import type { Walkers } from "../../core/walkers.js";
import { OutOfEvaluations } from "../meter.js";
import { walkersOf } from "./plain-walkers.js";
import { addsExactly, joined, lastOf, lowestOf, type Route, reversed, type Waypoint, waypointAt } from "./route.js";

/** Ranges of natural logarithms. A strong pull drags the walkers over a ridge, and a weak one lets them climb again. */
const PULL = [-3, 5];
/** In units of the depth over n: each of n items then loses about its share of the depth. */
const TEMPERATURE = [-2.5, 1.25];
const SWEEPS_A_RULE = 4;
/** A bridge's level starts this far from its last level up to its ends, and falls. */
const HEADROOM = 0.7;
const LONGEST_BRIDGE = 1000;
/** The share of the depth by which a bridge tries to raise the saddle, in the mean. It follows success and failure. */
const RISE = { least: 0.02, most: 0.5, success: 1.3, failure: 0.7 };

/** A move of a walk, and the level that the walk kept to until then. */
interface Step {
  move: number;
  level: number;
}

export class PathSearch {
  readonly walkers: Walkers;
  private sweeps = 0;

  constructor(
    private readonly landscape: Landscape,
    private readonly random: Random,
  ) {
    this.walkers = walkersOf(landscape);
  }

  /** A route on which every move nears the goal, the cheapest moves first; or none, if they run out above the level. */
  *direct(from: Waypoint, to: Waypoint, level: number): Task<Route | undefined> {
    const { walkers } = this;
    const route = [from];
    walkers.load([from.solution, to.solution], [from.fitness, to.fitness]);
    for (let price = 0; walkers.distance > 0; this.sweeps += 0.5) {
      const { length } = route;
      let asked = Number.POSITIVE_INFINITY;
      for (let k = 0; k < walkers.steps && walkers.distance > 0; k++) {
        const own = walkers.approach(k, level, price);
        if (own > 0) asked = Math.min(asked, own);
        else route.push({ solution: walkers.solutions[0].slice(), fitness: walkers.fitness[0] });
      }
      if (route.length > length) continue;
      if (asked === Number.POSITIVE_INFINITY) return undefined;
      price = 2 * asked;
      yield;
    }
    route[route.length - 1] = to;
    return route;
  }

  /** Any route at all. Where direct moves run out, as they can between tours, random ones find a way. */
  *first(from: Waypoint, to: Waypoint): Task<Route> {
    let route = yield* this.direct(from, to, Number.NEGATIVE_INFINITY);
    for (let tried = 0; !route && tried < 24; tried++) {
      const step = Math.abs(this.landscape.gain(from.solution, this.random.int(this.walkers.steps)));
      const depth = (step || 1) * 2 ** (tried - 3);
      route = yield* this.bridge(from, to, Math.min(from.fitness, to.fitness) - depth, depth, 50 + 20 * tried);
    }
    if (!route) throw new SmorphError("found no path between two solutions: the moves may not connect them");
    return this.valued(route);
  }

  /** A route between the same ends that is at least as high, after about so many sweeps. */
  *improve(given: Route, sweeps: number): Task<Route> {
    const start = this.sweeps;
    const ends = Math.min(given[0].fitness, lastOf(given).fitness);
    const tolerance = toleranceAt(this.landscape, ends);
    let route = given;
    try {
      for (let rise = RISE.most; this.sweeps < start + sweeps; ) {
        const saddle = lowestOf(route);
        const depth = ends - saddle;
        if (depth <= 4 * tolerance) break;
        const level = Math.min(saddle + 2 * tolerance + 2 * rise * depth * this.random.float(), ends - tolerance);
        const [i, j] = this.stretchAround(route, saddle, level);
        const length = Math.max(8, Math.min(sweeps / 6, LONGEST_BRIDGE) * this.logUniform([-2, 0]));
        const found = yield* this.bridge(route[i], route[j], level, depth, length);
        rise = Math.min(RISE.most, Math.max(RISE.least, rise * (found ? RISE.success : RISE.failure)));
        if (found) route = joined(route.slice(0, i + 1), this.valued(found), route.slice(j));
        yield Math.min(1, (this.sweeps - start) / sweeps);
      }
      return route === given ? route : yield* this.straightened(route);
    } catch (error) {
      if (!(error instanceof OutOfEvaluations)) throw error;
      return route;
    }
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

  private logUniform([low, high]: number[]): number {
    return exp(low + (high - low) * this.random.float());
  }

  /** Two places above the level, on either side of the saddle: often near it, and sometimes as far as the ends. */
  private stretchAround(route: Route, saddle: number, level: number): [number, number] {
    const at = route.findIndex(({ fitness }) => fitness === saddle);
    const reach = (): number => Math.ceil(2 * route.length * this.logUniform([-5, 0]));
    let [i, j] = [Math.max(0, at - reach()), Math.min(route.length - 1, at + reach())];
    while (route[i].fitness < level) i--;
    while (route[j].fitness < level) j++;
    return [i, j];
  }

  /** Lets both ends walk above the level, each pulled toward the other. None if they do not meet in so many sweeps. */
  private *bridge(from: Waypoint, to: Waypoint, level: number, depth: number, sweeps: number): Task<Route | undefined> {
    const { walkers, random } = this;
    const headroom = HEADROOM * (Math.min(from.fitness, to.fitness) - level);
    const rule = { level, temperature: 0, pull: 0 };
    const walks: [Step[], Step[]] = [[], []];
    walkers.load([from.solution, to.solution], [from.fitness, to.fitness]);
    this.sweeps++;
    for (let made = 0; made < sweeps && walkers.distance > 0; made++, this.sweeps++) {
      if (made % SWEEPS_A_RULE === 0) {
        rule.pull = this.logUniform(PULL);
        rule.temperature = (depth / this.landscape.space.n) * this.logUniform(TEMPERATURE);
        yield;
      }
      rule.level = level + headroom * (1 - made / sweeps);
      const side = (made % 2) as 0 | 1;
      for (let k = 0; k < walkers.steps && walkers.distance > 0; k++) {
        const move = walkers.wander(side, rule, random);
        if (move >= 0) walks[side].push({ move, level: rule.level });
      }
    }
    if (walkers.distance > 0) return undefined;
    return joined(yield* this.shortened(from, walks[0]), reversed(yield* this.shortened(to, walks[1])));
  }

  /** A long walk as a short route. Where a direct one cannot take its place, each half is tried in turn. */
  private *shortened(from: Waypoint, walk: Step[]): Task<Route> {
    if (walk.length === 0) return [from];
    const solution = from.solution.slice();
    for (const { move } of walk) this.landscape.neighborhood.apply(solution, move);
    const to = waypointAt(this.landscape, solution);
    const route = walk.length === 1 ? [from, to] : yield* this.direct(from, to, walk[walk.length - 1].level);
    if (route) return route;
    const first = yield* this.shortened(from, walk.slice(0, walk.length >> 1));
    return joined(first, yield* this.shortened(lastOf(first), walk.slice(walk.length >> 1)));
  }

  /** Valued afresh, since running sums of fractional gains drift. */
  private valued(route: Route): Route {
    return addsExactly(this.landscape) ? route : route.map(({ solution }) => waypointAt(this.landscape, solution));
  }
}
