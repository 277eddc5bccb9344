import { checkInteger, checkNumber, SmorphError } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import type { Notices } from "../../core/notices.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike } from "../../core/problem.js";
import { createRandom, DEFAULT_SEED } from "../../core/random.js";
import type { GenerateOptions } from "../lop/generate.js";
import { fromMatrix } from "../lop/instance.js";
import { METRICS } from "../tsp/distances.js";
import { valueFor } from "../value.js";
import { qapProblem } from "./problem.js";

export type MatrixRows = readonly ArrayLike<number>[];

/** The functions of `qap` that need no files. */
export interface QapFunctions {
  /** An instance from two square matrices of one size. Neither need be symmetric, and the diagonals count. */
  from(flows: MatrixRows, distances: MatrixRows, options?: { name?: string } & Notices): Instance;
  /** Places at random in a square of side 100, and whole flows from 1 to 100 at a share `density` (0.5) of the pairs. */
  generate(options: GenerateOptions): Instance;
  /** The cost of giving facility i the place solution[i]. The solution is checked. */
  value(instance: InstanceLike, solution: Solution): number;
}

/** A scan takes n³ operations. */
export const MAX_FACILITIES = 1000;

function qapInstance(name: string, n: number, flows: Float64Array, distances: Float64Array): Instance {
  const weights = new Float64Array(2 * n * n);
  weights.set(flows);
  weights.set(distances, n * n);
  return { problem: qapProblem, name, n, weights };
}

export const qapFunctions: QapFunctions = {
  from(flows, distances, options = {}) {
    if (!Array.isArray(flows) || !Array.isArray(distances))
      throw new SmorphError("a QAP needs two matrices: flows and distances");
    checkOptions("from", options, ["name"]);
    const [a, b] = [fromMatrix(flows), fromMatrix(distances)];
    if (a.n !== b.n) throw new SmorphError(`there are ${a.n} rows of flows, but ${b.n} of distances`);
    return qapInstance(options.name ?? "matrix", checkInteger("n", a.n, 2, MAX_FACILITIES), a.weights, b.weights);
  },
  generate(options) {
    checkOptions("generate", options, ["n", "seed", "density", "name"]);
    const { n, seed = DEFAULT_SEED, density = 0.5, name = `qap-${n}-${seed}` } = options;
    checkInteger("n", n, 2, MAX_FACILITIES);
    checkNumber("density", density, 0, 1);
    const random = createRandom(seed, "qap", n);
    const places = Array.from({ length: n }, () => [100 * random.float(), 100 * random.float()]);
    const empty = new Float64Array(n * n);
    const flows = empty.map((_, entry) =>
      entry % (n + 1) !== 0 && random.float() < density ? 1 + random.int(100) : 0,
    );
    return qapInstance(
      name,
      n,
      flows,
      empty.map((_, entry) => METRICS.EUC_2D.distance(places[Math.floor(entry / n)], places[entry % n])),
    );
  },
  value: valueFor("qap"),
};
