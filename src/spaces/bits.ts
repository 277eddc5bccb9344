import { checkInteger, quote, SmorphError } from "../core/errors.js";
import type { Neighborhood, Solution, Space } from "../core/landscape.js";
import type { Random } from "../core/random.js";

function hammingDistance(a: Solution, b: Solution): number {
  let distance = 0;
  for (let i = 0; i < a.length; i++) distance += a[i] ^ b[i];
  return distance;
}

function checkBits(solution: Solution, n: number): void {
  if (solution.length !== n) {
    throw new SmorphError(`the solution has ${solution.length} bits, but the instance has ${n} variables`);
  }
  for (let i = 0; i < n; i++) {
    if (solution[i] === 0 || solution[i] === 1) continue;
    throw new SmorphError(`the solution is not a bit string: ${quote(solution[i])} at position ${i} is not 0 or 1`);
  }
}

/** Draws the bits that one kick flips, with repeats: from 2 draws to about a third of n. */
export function drawFlips(n: number, random: Random, flip: (bit: number) => void): void {
  for (let count = 2 + random.int(Math.ceil(n / 3) + 1); count > 0; count--) flip(random.int(n));
}

/** Uniform crossover with the second parent, or with its complement if `invert` is 1. */
function mix(a: Solution, b: Solution, invert: number, random: Random): Int32Array {
  return Int32Array.from(a, (bit, i) => (bit === (b[i] ^ invert) ? bit : random.int(2)));
}

/** The string, or its complement, read as a binary number. */
function binaryNumber(solution: Solution, invert: number): number {
  let number = 0;
  for (let i = 0; i < solution.length; i++) number = 2 * number + (solution[i] ^ invert);
  return number;
}

/** All strings of n bits, with Hamming's distance. */
export function bits(n: number): Space {
  checkInteger("n", n, 1);
  return {
    n,
    size: 2 ** n,
    ordered: false,
    kind: "bits",
    random: (random) => new Int32Array(n).map(() => random.int(2)),
    distance: hammingDistance,
    neighborhoods: { flip: flips },
    unitMoves: flips(n),
    check: (solution) => checkBits(solution, n),
    perturb: (solution, random) =>
      drawFlips(n, random, (bit) => {
        solution[bit] ^= 1;
      }),
    crossover: (a, b, random) => mix(a, b, 0, random),
    rank: (solution) => binaryNumber(solution, 0),
    unrank(rank, into) {
      for (let i = n - 1, rest = rank; i >= 0; i--, rest = Math.floor(rest / 2)) into[i] = rest & 1;
    },
  };
}

/** All ways to split n items in two. A string and its complement are one cut, whose canonical form begins with 0. */
export function cuts(n: number): Space {
  return {
    ...bits(n),
    kind: "cut",
    size: 2 ** (n - 1),
    distance(a, b) {
      const distance = hammingDistance(a, b);
      return Math.min(distance, n - distance);
    },
    crossover: (a, b, random) => mix(a, b, Number(2 * hammingDistance(a, b) > n), random),
    canonical: (solution) => Int32Array.from(solution, (bit) => bit ^ solution[0]),
    rank: (solution) => binaryNumber(solution, solution[0]),
  };
}

/** One-bit flips: move i flips bit i. */
export function flips(n: number): Neighborhood {
  return {
    name: "flip",
    size: n,
    apply(solution, move) {
      solution[move] ^= 1;
    },
  };
}
