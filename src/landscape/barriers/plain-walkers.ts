import { isDerived, type Landscape, type Solution, scanCostOf, signOf } from "../../core/landscape.js";
import { exp, logBetween } from "../../core/math.js";
import type { Random } from "../../core/random.js";
import type { Step, Walkers } from "../../core/walkers.js";

/** Ranges of natural logarithms. A strong pull drags the walkers over a ridge, and a weak one lets them climb again. */
const PULL = [-3, 5];
/** In units of the depth over n: each of n items then loses about its share of the depth. */
const TEMPERATURE = [-2.5, 1.25];
const SWEEPS_A_SEARCH = 4;

/** A move's chance is in proportion to exp(gain / temperature − pull · change in distance). */
interface Rule {
  level: number;
  temperature: number;
  pull: number;
}

/** Walkers on any landscape. They propose one move at a time, and take it by Metropolis's rule. */
class PlainWalkers implements Walkers {
  readonly sweepCost: number;
  readonly solutions: [Int32Array, Int32Array];
  readonly fitness = new Float64Array(2);
  distance = 0;
  private readonly size: number;
  private readonly neighbor: Int32Array;

  constructor(private readonly landscape: Landscape) {
    const { space, neighborhood } = landscape;
    this.size = neighborhood.size;
    this.sweepCost = 2 * scanCostOf(landscape) + this.size * (isDerived(landscape) ? 1000 : 50);
    this.solutions = [new Int32Array(space.n), new Int32Array(space.n)];
    this.neighbor = new Int32Array(space.n);
  }

  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void {
    for (const side of [0, 1]) this.solutions[side].set(solutions[side]);
    this.fitness.set(fitness);
    this.distance = this.landscape.space.distance(...solutions);
  }

  search(level: number, depth: number, random: Random, walks: readonly [Step[], Step[]]): number {
    const pull = logBetween(PULL, random.float());
    const temperature = (depth / this.landscape.space.n) * logBetween(TEMPERATURE, random.float());
    const rule = { level, temperature, pull };
    for (let sweep = 0; sweep < SWEEPS_A_SEARCH; sweep++) {
      const side = sweep % 2;
      for (let k = 0; k < this.size && this.distance > 0; k++) this.propose(side, rule, random, walks[side]);
    }
    return SWEEPS_A_SEARCH;
  }

  approach(level: number, price: number, walk: Step[]): number {
    // The test that more moves fail comes first. Without a level that is the distance, which costs no evaluation.
    const isFree = level === Number.NEGATIVE_INFINITY;
    let asked = Number.POSITIVE_INFINITY;
    for (let move = 0; move < this.size && this.distance > 0; move++) {
      if (isFree && this.distanceAfter(0, move) >= this.distance) continue;
      const gain = this.gain(0, move);
      const distance = this.fitness[0] + gain < level ? this.distance : this.distanceAfter(0, move);
      if (distance >= this.distance) continue;
      const own = gain / (distance - this.distance);
      if (own > price) asked = Math.min(asked, own);
      else walk.push({ move, fitness: this.adopt(0, gain, distance) });
    }
    return asked;
  }

  drift(level: number, random: Random, walk: Step[]): void {
    const rule = { level, temperature: Number.POSITIVE_INFINITY, pull: 0 };
    for (let k = 0; k < this.size; k++) this.propose(0, rule, random, walk);
  }

  private propose(side: number, { level, temperature, pull }: Rule, random: Random, walk: Step[]): void {
    const draw = random.float() * this.size;
    const move = Math.floor(draw);
    const gain = this.gain(side, move);
    if (this.fitness[side] + gain < level) return;
    const distance = this.distanceAfter(side, move);
    const score = gain / temperature - pull * (distance - this.distance);
    if (score >= 0 || draw - move < exp(score)) walk.push({ move, fitness: this.adopt(side, gain, distance) });
  }

  private gain(side: number, move: number): number {
    return signOf(this.landscape) * this.landscape.gain(this.solutions[side], move);
  }

  private distanceAfter(side: number, move: number): number {
    this.neighbor.set(this.solutions[side]);
    this.landscape.neighborhood.apply(this.neighbor, move);
    return this.landscape.space.distance(this.neighbor, this.solutions[1 - side]);
  }

  /** Moves to the neighbour that `distanceAfter` made last, and returns its fitness. */
  private adopt(side: number, gain: number, distance: number): number {
    this.solutions[side].set(this.neighbor);
    this.fitness[side] += gain;
    this.distance = distance;
    return this.fitness[side];
  }
}

export function walkersOf(landscape: Landscape): Walkers {
  return landscape.walkers?.() ?? new PlainWalkers(landscape);
}
