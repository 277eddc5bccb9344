import { checkInteger, SmorphError } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import { MAX_ITEMS, sizeFault } from "../../core/limits.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike, Problem } from "../../core/problem.js";
import { createRandom, DEFAULT_SEED } from "../../core/random.js";
import type { GenerateOptions } from "../lop/generate.js";
import { fromMatrix, type MatrixOptions } from "../lop/instance.js";
import { symmetricPart } from "../pairwise/triangle.js";
import { valueFor } from "../value.js";
import { distancesBetween, METRICS } from "./distances.js";

const SQUARE_SIDE = 1000;

/** The functions of `tsp` and `maxTsp` that need no files. */
export interface TourFunctions {
  /** An instance from a symmetric matrix of distances between at least 4 cities. The diagonal is ignored. */
  from(rows: readonly ArrayLike<number>[], options?: MatrixOptions): Instance;
  /** Cities at random in a square of side 1000, with distances rounded to whole numbers. `n` is at least 4. */
  generate(options: Omit<GenerateOptions, "density">): Instance;
  /** The length of the round trip. The tour is checked. */
  value(instance: InstanceLike, tour: Solution): number;
}

export function tourFunctions(problem: Problem): TourFunctions {
  return {
    from(rows, options = {}) {
      checkOptions("from", options, ["name", "labels"]);
      const matrix = fromMatrix(rows, options);
      const fault = citiesFault(matrix.n);
      if (fault) throw new SmorphError(fault);
      return { ...matrix, problem, weights: symmetricPart(matrix) };
    },
    generate(options) {
      checkOptions("generate", options, ["n", "seed", "name"]);
      const { n, seed = DEFAULT_SEED, name = `${problem.name}-${n}-${seed}` } = options;
      checkInteger("n", n, 4, MAX_ITEMS);
      const random = createRandom(seed, "cities", n);
      const points = Array.from({ length: n }, () => [SQUARE_SIDE * random.float(), SQUARE_SIDE * random.float()]);
      return { problem, name, n, weights: distancesBetween(points, METRICS.EUC_2D), coordinates: points };
    },
    // A tour has the same length whether it is to be short or long.
    value: valueFor("tsp", "max-tsp"),
  };
}

/** What is wrong with this number of cities, if anything. */
export function citiesFault(n: number): string | undefined {
  return n < 4 ? `an instance needs at least 4 cities to have more than one tour, not ${n}` : sizeFault(n);
}
