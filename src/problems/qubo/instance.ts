import { checkInteger, checkNumber, lookUp, SmorphError } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike, Problem } from "../../core/problem.js";
import { createRandom, DEFAULT_SEED } from "../../core/random.js";
import { fromMatrix, type MatrixOptions } from "../lop/instance.js";
import { symmetricPart } from "../pairwise/triangle.js";
import { valueFor } from "../value.js";
import { maxcutProblem, maxQuboProblem, quboProblem } from "./problem.js";

export const TOO_FEW_VERTICES = "a graph needs at least 3 vertices, so that each flip gives a different cut";

/** The options of `qubo.generate` and `maxcut.generate`. */
export interface RandomMatrixOptions {
  /** The number of variables or vertices, up to 5000. */
  n: number;
  /** Default: 1. */
  seed?: number;
  /** The chance that an entry is drawn, from 0 to 1. Default: 0.1 for a QUBO, and 0.5 for Max-Cut. */
  density?: number;
  /** Default: "<problem>-<n>-<seed>". */
  name?: string;
}

/** The option that every way of making a QUBO takes. */
export interface QuboOptions {
  /** Whether x′Qx is to be minimised or maximised: "min" or "max". Default: "min". */
  sense?: "min" | "max";
}

/** The functions of `qubo` and `maxcut` that need no files. */
export interface BitFunctions<Options = unknown> {
  /** An instance from a square matrix: any Q for a QUBO; for Max-Cut, symmetric edge weights, the diagonal ignored. */
  from(rows: readonly ArrayLike<number>[], options?: MatrixOptions & Options): Instance;
  /** A symmetric Q of whole numbers from −100 to 100, or a random graph with edges of weight 1. */
  generate(options: RandomMatrixOptions & Options): Instance;
  /** x′Qx, or the weight of the cut. The solution is checked. */
  value(instance: InstanceLike, solution: Solution): number;
}

/** A matrix in which each entry (i, j), i ≤ j, is `draw(i, j)`. */
function triangle(n: number, draw: (i: number, j: number) => number): Float64Array {
  const weights = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = i; j < n; j++) weights[i * n + j] = draw(i, j);
  return weights;
}

/** The upper triangular matrix that has the same x′Qx. */
export function folded({ n, weights: q }: Instance): Float64Array {
  return triangle(n, (i, j) => q[i * n + j] + (i < j ? q[j * n + i] : 0));
}

export function quboOf({ sense = "min" }: QuboOptions): Problem {
  return lookUp("sense", sense, { min: quboProblem, max: maxQuboProblem });
}

export const quboFunctions: BitFunctions<QuboOptions> = {
  from(rows, options = {}) {
    checkOptions("from", options, ["name", "labels", "sense"]);
    const matrix = fromMatrix(rows, options);
    return { ...matrix, problem: quboOf(options), weights: folded(matrix) };
  },
  generate(options) {
    checkOptions("generate", options, ["n", "seed", "density", "name", "sense"]);
    const { n, seed = DEFAULT_SEED, density = 0.1, name = `qubo-${n}-${seed}` } = options;
    checkInteger("n", n, 2, MAX_ITEMS);
    checkNumber("density", density, 0, 1);
    const random = createRandom(seed, "qubo", n);
    const weights = triangle(n, (i, j) => (random.float() < density ? (i < j ? 2 : 1) * (random.int(201) - 100) : 0));
    return { problem: quboOf(options), name, n, weights };
  },
  value: valueFor("qubo", "max-qubo"),
};

export const maxcutFunctions: BitFunctions = {
  from(rows, options = {}) {
    checkOptions("from", options, ["name", "labels"]);
    const matrix = fromMatrix(rows, options);
    if (matrix.n < 3) throw new SmorphError(TOO_FEW_VERTICES);
    return { ...matrix, problem: maxcutProblem, weights: symmetricPart(matrix) };
  },
  generate(options) {
    checkOptions("generate", options, ["n", "seed", "density", "name"]);
    const { n, seed = DEFAULT_SEED, density = 0.5, name = `maxcut-${n}-${seed}` } = options;
    checkInteger("n", n, 3, MAX_ITEMS);
    checkNumber("density", density, 0, 1);
    const random = createRandom(seed, "maxcut", n);
    return {
      problem: maxcutProblem,
      name,
      n,
      weights: triangle(n, (i, j) => Number(i < j && random.float() < density)),
    };
  },
  value: valueFor("maxcut"),
};
