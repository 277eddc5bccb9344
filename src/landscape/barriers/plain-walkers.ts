import { isDerived, type Landscape, type Solution, scanCostOf, signOf } from "../../core/landscape.js";
import { exp } from "../../core/math.js";
import type { Random } from "../../core/random.js";
import type { Walkers, WalkRule } from "../../core/walkers.js";

/** Walkers on any landscape. A step proposes one move, and takes it by Metropolis's rule. */
class PlainWalkers implements Walkers {
  readonly steps: number;
  readonly sweepCost: number;
  readonly solutions: [Int32Array, Int32Array];
  readonly fitness = new Float64Array(2);
  distance = 0;
  private readonly neighbor: Int32Array;

  constructor(private readonly landscape: Landscape) {
    const { space, neighborhood } = landscape;
    this.steps = neighborhood.size;
    this.sweepCost = 2 * scanCostOf(landscape) + this.steps * (isDerived(landscape) ? 1000 : 50);
    this.solutions = [new Int32Array(space.n), new Int32Array(space.n)];
    this.neighbor = new Int32Array(space.n);
  }

  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void {
    for (const side of [0, 1]) this.solutions[side].set(solutions[side]);
    this.fitness.set(fitness);
    this.distance = this.landscape.space.distance(...solutions);
  }

  wander(side: 0 | 1, { level, temperature, pull }: WalkRule, random: Random): number {
    const draw = random.float() * this.steps;
    const move = Math.floor(draw);
    const gain = this.gain(side, move);
    if (this.fitness[side] + gain < level) return -1;
    const distance = this.distanceAfter(side, move);
    const score = gain / temperature - pull * (distance - this.distance);
    if (score < 0 && draw - move >= exp(score)) return -1;
    this.adopt(side, gain, distance);
    return move;
  }

  approach(move: number, level: number, price: number): number {
    // The test that more moves fail comes first. Without a level that is the distance, which costs no evaluation.
    const isFree = level === Number.NEGATIVE_INFINITY;
    if (isFree && this.distanceAfter(0, move) >= this.distance) return Number.POSITIVE_INFINITY;
    const gain = this.gain(0, move);
    const distance = this.fitness[0] + gain < level ? this.distance : this.distanceAfter(0, move);
    if (distance >= this.distance) return Number.POSITIVE_INFINITY;
    const asked = gain / (distance - this.distance);
    if (asked > price) return asked;
    this.adopt(0, gain, distance);
    return 0;
  }

  private gain(side: 0 | 1, move: number): number {
    return signOf(this.landscape) * this.landscape.gain(this.solutions[side], move);
  }

  private distanceAfter(side: 0 | 1, move: number): number {
    this.neighbor.set(this.solutions[side]);
    this.landscape.neighborhood.apply(this.neighbor, move);
    return this.landscape.space.distance(this.neighbor, this.solutions[1 - side]);
  }

  /** Moves to the neighbour that `distanceAfter` made last. */
  private adopt(side: 0 | 1, gain: number, distance: number): void {
    this.solutions[side].set(this.neighbor);
    this.fitness[side] += gain;
    this.distance = distance;
  }
}

export function walkersOf(landscape: Landscape): Walkers {
  return landscape.walkers?.() ?? new PlainWalkers(landscape);
}
