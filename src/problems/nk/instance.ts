import { checkInteger, lookUp } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import { MAX_ITEMS } from "../../core/limits.js";
import type { Notices } from "../../core/notices.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike } from "../../core/problem.js";
import { createRandom, DEFAULT_SEED } from "../../core/random.js";
import { valueFor } from "../value.js";
import { nkProblem } from "./problem.js";

/** The options of `nk.generate`. */
export interface NkOptions extends Notices {
  /** The number of bits, from 1 to 5000. */
  n: number;
  /** The other bits that each one interacts with, from 0 to n − 1. The n·2^(k + 1) weights may be up to 2²¹. */
  k: number;
  /** The k bits that follow each on a ring, or k drawn at random. Default: "random". */
  neighbors?: "adjacent" | "random";
  /** Default: 1. Instances of one n, k and `structureSeed` can morph into each other. */
  seed?: number;
  /** The seed of the random neighbours. Default: `seed`. */
  structureSeed?: number;
  /** Default: "nk-<n>-<k>-<seed>". */
  name?: string;
}

/** The functions of `nk`. */
export interface NkFunctions {
  /** Tables of weights drawn uniformly from 0 to 1. */
  generate(options: NkOptions): Instance;
  /** The mean of the weights that the bits pick. The solution is checked. */
  value(instance: InstanceLike, solution: Solution): number;
}

const MOST_WEIGHTS = 2 ** 21;

/** Kauffman's NK landscapes, to be maximised. */
export const nk: NkFunctions = {
  generate(options) {
    checkOptions("generate", options, ["n", "k", "neighbors", "seed", "structureSeed", "name"]);
    const {
      n,
      k,
      neighbors = "random",
      seed = DEFAULT_SEED,
      structureSeed = seed,
      name = `nk-${n}-${k}-${seed}`,
    } = options;
    checkInteger("n", n, 1, MAX_ITEMS);
    checkInteger("k", k, 0, Math.min(n - 1, Math.floor(Math.log2(MOST_WEIGHTS / n)) - 1));
    const isRandom = lookUp("neighbors", neighbors, { adjacent: false, random: true });
    const links = createRandom(structureSeed, "nk", "structure", n, k);
    const loci = Array.from({ length: n }, (_, bit) => {
      const chosen = new Set([bit]);
      while (chosen.size <= k) chosen.add(isRandom ? links.int(n) : (bit + chosen.size) % n);
      return [...chosen];
    });
    const random = createRandom(seed, "nk", n, k);
    const weights = new Float64Array(n * 2 ** (k + 1)).map(() => random.float());
    return { problem: nkProblem, name, n, weights, structure: Int32Array.from(loci.flat()) };
  },
  value: valueFor("nk"),
};
