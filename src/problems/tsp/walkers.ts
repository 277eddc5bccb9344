import { type Landscape, type Solution, signOf } from "../../core/landscape.js";
import { logBetween } from "../../core/math.js";
import type { Instance } from "../../core/problem.js";
import type { Random } from "../../core/random.js";
import type { Step, Walkers } from "../../core/walkers.js";
import { adjacent, type TwoOpt } from "../../spaces/tours.js";
import { weightOf } from "../pairwise/triangle.js";

/** A chain joins a city only to its neighbours in the goal, and to so many of its nearest. */
const NEAREST = 6;
const LONGEST_CHAIN = 12;
/** Of the searches, those of the second walker. */
const SECOND_SHARE = 0.3;
/** Of the chains, those that start at an edge that the goal lacks. */
const AIMED_SHARE = 0.7;
/** Ranges of natural logarithms: of the bonus for all of the goal's edges, and of the noise in a choice, over the room above the level. */
const LOG_PULL = [-2, 2];
const LOG_NOISE = [-3, 0.5];
/** A chain may lose this share of the noise and stay, so that a walker does not stand still. */
const LOSS_SHARE = 0.1;

/**
 * Walkers under 2-opt. They search by chains of moves as Lin and Kernighan's (1973), in which each move takes out the
 * edge that closed the last. No tour of a chain may fall below the level, and each edge of the goal earns a bonus.
 */
export class TourWalkers implements Walkers {
  readonly sweepCost: number;
  readonly solutions: [Int32Array, Int32Array];
  readonly fitness = new Float64Array(2);
  distance = 0;
  private readonly n: number;
  private readonly positions: [Int32Array, Int32Array];
  /** What each edge takes from the fitness. */
  private readonly costs: Float64Array;
  /** For each city: room for its two neighbours in the goal, and then its nearest. */
  private readonly partners: Int32Array[] = [];
  /** The walker in hand. The other is its goal. */
  private side = 0;

  constructor(
    instance: Instance,
    private readonly landscape: Landscape & { neighborhood: TwoOpt },
  ) {
    const { n } = instance;
    this.n = n;
    this.sweepCost = n * (n + 400);
    this.solutions = [new Int32Array(n), new Int32Array(n)];
    this.positions = [new Int32Array(n), new Int32Array(n)];
    this.costs = new Float64Array(n * n);
    for (let a = 0; a < n; a++)
      for (let b = 0; b < n; b++) this.costs[a * n + b] = a === b ? 0 : -signOf(landscape) * weightOf(instance, a, b);
  }

  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void {
    for (const side of [0, 1]) {
      this.solutions[side].set(solutions[side]);
      for (let k = 0; k < this.n; k++) this.positions[side][solutions[side][k]] = k;
    }
    this.fitness.set(fitness);
    this.distance = this.landscape.space.distance(...solutions);
  }

  search(level: number, depth: number, random: Random, walks: readonly [Step[], Step[]]): number {
    const { n } = this;
    this.side = Number(random.float() < SECOND_SHARE);
    const room = this.fitness[this.side] - level + depth;
    const pull = (room / (this.distance + 3)) * logBetween(LOG_PULL, random.float());
    const noise = room * logBetween(LOG_NOISE, random.float());
    for (let chains = 0; chains < n / 4 && this.distance > 0; chains++) {
      const step = random.int(2) ? 1 : n - 1;
      let first = random.int(n);
      if (random.float() < AIMED_SHARE)
        while (this.isInGoal(first, this.beside(first, step))) first = this.beside(first, step);
      this.chain(first, this.beside(first, step), { level, pull, noise }, random, walks[this.side]);
    }
    return 1;
  }

  approach(level: number, price: number, walk: Step[]): number {
    this.side = 0;
    let asked = Number.POSITIVE_INFINITY;
    // A move that nears the goal puts in one of its edges.
    for (let k = 0; k < this.n; k++) {
      const [b, c] = [this.solutions[1][k], this.solutions[1][(k + 1) % this.n]];
      for (const step of [1, this.n - 1]) {
        const [a, d] = [this.beside(b, step), this.beside(c, step)];
        if (c === a || d === b) continue;
        const [gain, change] = [this.gain(a, b, c, d), this.change(a, b, c, d)];
        if (change >= 0 || this.fitness[0] + gain < level) continue;
        if (gain / change > price) asked = Math.min(asked, gain / change);
        else walk.push(this.exchange(a, b, c, d));
      }
    }
    return asked;
  }

  drift(level: number, random: Random, walk: Step[]): void {
    const { n } = this;
    this.side = 0;
    for (let k = 0; k < n; k++) {
      const b = random.int(n);
      const a = this.beside(b, 1);
      for (let tried = 0, c = random.int(n); tried < n; tried++, c = (c + 1) % n) {
        const d = this.beside(c, 1);
        if (c === a || c === b || d === b || this.fitness[0] + this.gain(a, b, c, d) < level) continue;
        walk.push(this.exchange(a, b, c, d));
        break;
      }
    }
  }

  /** Makes a chain from the edge (a, b), and keeps it as far as its best tour. */
  private chain(
    a: number,
    b: number,
    rule: { level: number; pull: number; noise: number },
    random: Random,
    walk: Step[],
  ): void {
    const { n, costs, side } = this;
    const { level, pull, noise } = rule;
    let kept = { length: walk.length, fitness: this.fitness[side], distance: this.distance };
    let best = kept.fitness - pull * kept.distance - LOSS_SHARE * noise * random.float();
    for (let made = 0, [lastB, lastC] = [-1, -1]; made < LONGEST_CHAIN && this.distance > 0; made++) {
      const step = this.beside(b, 1) === a ? 1 : n - 1;
      let [chosen, most] = [-1, Number.NEGATIVE_INFINITY];
      for (const c of this.partnersOf(b)) {
        const d = this.beside(c, step);
        const undoes = (c === lastB && d === lastC) || (c === lastC && d === lastB);
        if (c === a || d === b || undoes || this.fitness[side] + this.gain(a, b, c, d) < level) continue;
        const bonus = Number(this.isInGoal(b, c)) - Number(this.isInGoal(c, d));
        const score = costs[c * n + d] - costs[b * n + c] + pull * bonus + noise * random.float();
        if (score <= most) continue;
        chosen = c;
        most = score;
      }
      if (chosen < 0) break;
      const d = this.beside(chosen, step);
      walk.push(this.exchange(a, b, chosen, d));
      const score = this.fitness[side] - pull * this.distance;
      if (score > best || this.distance === 0) {
        best = score;
        kept = { length: walk.length, fitness: this.fitness[side], distance: this.distance };
      }
      [lastB, lastC] = [b, chosen];
      [a, b] = random.int(2) ? [a, d] : [d, a];
    }
    while (walk.length > kept.length) {
      const { move } = walk.pop() as Step;
      this.reverse(this.landscape.neighborhood.first(move), this.landscape.neighborhood.second(move));
    }
    this.fitness[side] = kept.fitness;
    this.distance = kept.distance;
  }

  private partnersOf(city: number): Int32Array {
    const { n, costs } = this;
    this.partners[city] ??= Int32Array.of(
      ...[city, city],
      ...[...Array(n).keys()]
        .filter((other) => other !== city)
        .sort((p, q) => costs[city * n + p] - costs[city * n + q])
        .slice(0, NEAREST),
    );
    const [goal, at] = [this.solutions[1 - this.side], this.positions[1 - this.side][city]];
    this.partners[city][0] = goal[(at + 1) % n];
    this.partners[city][1] = goal[(at + n - 1) % n];
    return this.partners[city];
  }

  private beside(city: number, step: number): number {
    return this.solutions[this.side][(this.positions[this.side][city] + step) % this.n];
  }

  private isInGoal(a: number, b: number): boolean {
    const goal = this.positions[1 - this.side];
    return adjacent(goal[a], goal[b], this.n);
  }

  /** Of the move that takes out the edges (a, b) and (c, d), and puts in (b, c) and (a, d). */
  private gain(a: number, b: number, c: number, d: number): number {
    const { n, costs } = this;
    return costs[a * n + b] + costs[c * n + d] - (costs[b * n + c] + costs[a * n + d]);
  }

  /** In the distance, by that move. */
  private change(a: number, b: number, c: number, d: number): number {
    return (
      Number(this.isInGoal(a, b)) +
      Number(this.isInGoal(c, d)) -
      Number(this.isInGoal(b, c)) -
      Number(this.isInGoal(a, d))
    );
  }

  private exchange(a: number, b: number, c: number, d: number): Step {
    const positions = this.positions[this.side];
    const isForward = this.beside(b, 1) === a;
    const [one, other] = [positions[isForward ? b : a], positions[isForward ? c : d]];
    const [i, j] = [Math.min(one, other), Math.max(one, other)];
    this.fitness[this.side] += this.gain(a, b, c, d);
    this.distance += this.change(a, b, c, d);
    this.reverse(i, j);
    return { move: this.landscape.neighborhood.move(i, j), fitness: this.fitness[this.side] };
  }

  /** The cities after position i, up to position j. */
  private reverse(i: number, j: number): void {
    const [tour, positions] = [this.solutions[this.side], this.positions[this.side]];
    for (let low = i + 1, high = j; low < high; low++, high--) {
      const city = tour[low];
      tour[low] = tour[high];
      tour[high] = city;
      positions[tour[low]] = low;
      positions[city] = high;
    }
  }
}
