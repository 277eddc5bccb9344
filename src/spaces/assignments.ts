import type { Solution, Space } from "../core/landscape.js";
import type { Random } from "../core/random.js";
import { interchange, swaps } from "./permutation-moves.js";
import { permutations, positionsOf } from "./permutations.js";

function mismatches(a: Solution, b: Solution): number {
  let count = 0;
  for (let k = 0; k < a.length; k++) count += Number(a[k] !== b[k]);
  return count;
}

/** Cycle crossover: each place keeps what one of the parents has there. */
function cycleCrossover(a: Solution, b: Solution, random: Random): Int32Array {
  const inA = positionsOf(a);
  const child = new Int32Array(a.length).fill(-1);
  for (let start = 0; start < child.length; start++) {
    const parent = child[start] < 0 && random.int(2) ? b : a;
    for (let at = start; child[at] < 0; at = inA[b[at]]) child[at] = parent[at];
  }
  return child;
}

/** Permutations that give each of n things a place of its own. Only where each is matters, so distance is Hamming's. */
export function assignments(n: number): Space {
  const { size, random, check, rank, unrank } = permutations(n);
  return {
    n,
    size,
    ordered: false,
    kind: "assignment",
    random,
    check,
    rank,
    unrank,
    distance: mismatches,
    crossover: cycleCrossover,
    neighborhoods: { swap: swaps },
    perturb(solution, stream) {
      for (let count = 2 + stream.int(Math.ceil(n / 2)); count > 0; count--)
        interchange(solution, stream.int(n), stream.int(n));
    },
  };
}
