import type { Solution } from "./landscape.js";
import type { Random } from "./random.js";

/** A move that a walker has made, and its fitness after it: its value, signed so that more is better. */
export interface Step {
  move: number;
  fitness: number;
}

/** Two solutions that move toward each other, in search of a path between them. No move falls below the `level`. */
export interface Walkers {
  /** About how many basic operations a sweep takes: a look at every move of one walker. */
  readonly sweepCost: number;
  /** Live views. */
  readonly solutions: readonly [Int32Array, Int32Array];
  readonly fitness: Float64Array;
  readonly distance: number;
  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void;
  /**
   * A short random search, which draws the walkers together across a valley of about this depth. It adds their moves to
   * `walks`, and returns the sweeps that it took.
   */
  search(level: number, depth: number, random: Random, walks: readonly [Step[], Step[]]): number;
  /**
   * A sweep of the first walker, by moves that lose no more than `price` for each unit of distance that they save. It
   * adds them to `walk`, and returns the price of a move that it passed over, or Infinity.
   */
  approach(level: number, price: number, walk: Step[]): number;
  /** A sweep of random moves of the first walker, which it adds to `walk`. */
  drift(level: number, random: Random, walk: Step[]): void;
}
