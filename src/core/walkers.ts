import type { Solution } from "./landscape.js";
import type { Random } from "./random.js";

/** What draws two walkers together. Fitness is a value signed so that more is better. */
export interface WalkRule {
  /** No move may take a walker's fitness below this. */
  level: number;
  /** A move's chance is in proportion to exp(gain / temperature − pull · change in distance). */
  temperature: number;
  pull: number;
}

/** Two solutions that move toward each other, in search of a path between them. */
export interface Walkers {
  /** The steps in one sweep: a look at every move of one walker. */
  readonly steps: number;
  /** About how many basic operations a sweep takes. */
  readonly sweepCost: number;
  /** Live views. */
  readonly solutions: readonly [Int32Array, Int32Array];
  readonly fitness: Float64Array;
  readonly distance: number;
  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void;
  /** One random step of a walker. Returns the move that it made, or −1. */
  wander(side: 0 | 1, rule: WalkRule, random: Random): number;
  /**
   * The k-th step of a sweep of the first walker. It makes a move that stays above the level, and loses no more than
   * `price` for each unit of distance that it saves. Returns 0 if it made one, and otherwise the price that it asks.
   */
  approach(k: number, level: number, price: number): number;
}
