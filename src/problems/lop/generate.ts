import { checkInteger, checkNumber } from "../../core/errors.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { exp } from "../../core/math.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance } from "../../core/problem.js";
import { createRandom, DEFAULT_SEED, type Random } from "../../core/random.js";
import { lopProblem } from "./problem.js";

/** The size, seed, density and name of a random instance. */
export interface GenerateOptions {
  /** The number of items, from 2 to 5000. */
  n: number;
  /** Default: 1. */
  seed?: number;
  /** The share of off-diagonal entries that are not zero, from 0 to 1. Default: 0.6. */
  density?: number;
  /** Default: "generated-<n>-<seed>". */
  name?: string;
}

// Standard deviations of the parts of a flow's logarithm, set to match LOLIB's input-output tables.
const SECTOR_SIZE = 0.7;
const ROW_EFFECT = 0.8;
const COLUMN_EFFECT = 0.7;
const NOISE = 1.6;
/** Small flows are the likeliest to be set to zero. More noise here weakens that link. */
const GAP_NOISE = 2;
const MEDIAN_FLOW = 25;

/** Close to standard normal, but within ±6, so that no flow is absurd. */
function normal(random: Random): number {
  let sum = -6;
  for (let k = 0; k < 12; k++) sum += random.float();
  return sum;
}

/** A synthetic input-output table: sparse, with heavy-tailed whole flows, and sectors that sell or buy more than others. */
export function generate(options: GenerateOptions): Instance {
  checkOptions("generate", options, ["n", "seed", "density", "name"]);
  const { n, seed = DEFAULT_SEED, density = 0.6, name = `generated-${n}-${seed}` } = options;
  checkInteger("n", n, 2, MAX_ITEMS);
  checkNumber("density", density, 0, 1);
  const random = createRandom(seed, "generate", n);
  const sizes = Array.from({ length: n }, () => SECTOR_SIZE * normal(random));
  const sells = sizes.map((size) => size + ROW_EFFECT * normal(random));
  const buys = sizes.map((size) => size + COLUMN_EFFECT * normal(random));
  const weights = new Float64Array(n * n);
  const presence = new Float64Array(n * n).fill(Number.NEGATIVE_INFINITY);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < n; b++) {
      if (a === b) continue;
      const logFlow = sells[a] + buys[b] + NOISE * normal(random);
      weights[a * n + b] = Math.ceil(MEDIAN_FLOW * exp(logFlow));
      presence[a * n + b] = logFlow + GAP_NOISE * normal(random);
    }
  }
  const flows = Math.round(density * n * (n - 1));
  const threshold = presence.slice().sort()[n * n - flows - 1];
  return {
    problem: lopProblem,
    name,
    n,
    weights: weights.map((flow, entry) => (presence[entry] > threshold ? flow : 0)),
  };
}
