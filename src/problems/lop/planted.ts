import { checkInteger, checkNumber } from "../../core/errors.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance } from "../../core/problem.js";
import { createRandom, DEFAULT_SEED, type Random, shuffle } from "../../core/random.js";
import { identity } from "../../spaces/permutations.js";
import { lopProblem } from "./problem.js";

/** The options of `lop.planted`. */
export interface PlantedOptions {
  /** The number of items, from 3 to 5000. */
  n: number;
  /** Default: 1. */
  seed?: number;
  /** From 0 to 1. The higher it is, the fewer weights point straight to the optimum. Default: 0.75. */
  difficulty?: number;
  /** Default: "planted-<n>-<difficulty>-<seed>". */
  name?: string;
}

/** A generated instance with its known optimum. */
export interface Planted {
  instance: Instance;
  /** No order has a higher value. */
  optimum: number;
  /** An order with that value. There may be others. */
  solution: number[];
}

/** Search does worst near this density: with fewer triangles many orders are optimal, and with more the order shows. */
const TRIANGLES_PER_ITEM = 4;
/** A hint is a single arc that agrees with the planted order. */
const MOST_HINTS_PER_ITEM = 8;
/** With no hints at all, every rotation of the planted order is optimal too, and search does better again. */
const FEWEST_HINTS_PER_ITEM = 0.25;
const MAX_WEIGHT = 100;

function risingPlaces(count: number, n: number, random: Random): number[] {
  const places = new Set<number>();
  while (places.size < count) places.add(random.int(n));
  return [...places].sort((a, b) => a - b);
}

/**
 * An instance with a proven optimum. It is a sum of 3-cycles and of single arcs. Every order loses at least one arc of
 * each cycle. The planted order loses exactly one, and earns all the single arcs, so no order is better.
 */
export function planted(options: PlantedOptions): Planted {
  checkOptions("planted", options, ["n", "seed", "difficulty", "name"]);
  const { n, seed = DEFAULT_SEED, difficulty = 0.75, name = `planted-${n}-${difficulty}-${seed}` } = options;
  checkInteger("n", n, 3, MAX_ITEMS);
  checkNumber("difficulty", difficulty, 0, 1);
  const random = createRandom(seed, "planted", n);
  const solution = Array.from(shuffle(identity(n), random));
  const weights = new Float64Array(n * n);
  const addArc = (from: number, to: number, weight: number): void => {
    weights[solution[from] * n + solution[to]] += weight;
  };
  let optimum = 0;
  for (let count = 0; count < TRIANGLES_PER_ITEM * n; count++) {
    const [first, second, third] = risingPlaces(3, n, random);
    const weight = 1 + random.int(MAX_WEIGHT);
    addArc(first, second, weight);
    addArc(second, third, weight);
    addArc(third, first, weight);
    optimum += 2 * weight;
  }
  const hints = Math.round(n * MOST_HINTS_PER_ITEM ** (1 - difficulty) * FEWEST_HINTS_PER_ITEM ** difficulty);
  for (let count = 0; count < hints; count++) {
    const [first, second] = risingPlaces(2, n, random);
    const weight = 1 + random.int(MAX_WEIGHT);
    addArc(first, second, weight);
    optimum += weight;
  }
  return { instance: { problem: lopProblem, name, n, weights }, optimum, solution };
}
