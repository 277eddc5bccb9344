import { checkInteger } from "../core/errors.js";
import type { Neighborhood, Solution, Space } from "../core/landscape.js";
import { type Random, shuffle } from "../core/random.js";
import { higherOfPair, pairNumber } from "./pair-numbers.js";
import { checkPermutation, identity, interchange, permutations, positionsOf } from "./permutations.js";

/**
 * A double bridge exchanges short segments, so that local search repairs it in a few moves however long the tour is.
 */
const LONGEST_SEGMENT = 50;
/** A kick of one bridge alone leaves a search stuck more often. */
const MOST_BRIDGES = 5;

/** Whether two positions are next to each other on a ring of n. */
export function adjacent(i: number, j: number, n: number): boolean {
  const gap = Math.abs(i - j);
  return gap === 1 || gap === n - 1;
}

/** The number of edges of one tour that the other lacks. */
function bondDistance(a: Solution, b: Solution): number {
  const n = a.length;
  const positions = positionsOf(b);
  let distance = 0;
  for (let k = 0; k < n; k++) if (!adjacent(positions[a[k]], positions[a[(k + 1) % n]], n)) distance++;
  return distance;
}

/** Exchanges two consecutive segments: a double bridge, which no single 2-opt move undoes unless one is a lone city. */
function doubleBridge(tour: Int32Array, random: Random): void {
  const n = tour.length;
  const longest = Math.min(LONGEST_SEGMENT, Math.floor((n - 2) / 2));
  const start = random.int(n);
  const first = 1 + random.int(longest);
  const length = first + 1 + random.int(longest);
  const before = tour.slice();
  for (let k = 0; k < length; k++) tour[(start + k) % n] = before[(start + ((first + k) % length)) % n];
}

/**
 * Edge recombination. The child follows an edge of both parents where there is one, and else an edge of either.
 * At a dead end it jumps to an end of one of the paths that the parents share, so that it inherits them all.
 */
function edgeCrossover(a: Solution, b: Solution, random: Random): Int32Array {
  const n = a.length;
  const [inA, inB] = [positionsOf(a), positionsOf(b)];
  const besideInA = (city: number): number[] => [a[(inA[city] + 1) % n], a[(inA[city] + n - 1) % n]];
  const besideInB = (city: number): number[] => [b[(inB[city] + 1) % n], b[(inB[city] + n - 1) % n]];
  const shared = (city: number): number[] => besideInA(city).filter((other) => adjacent(inB[city], inB[other], n));
  const isEnd = Uint8Array.from(inA, (_, city) => Number(shared(city).length < 2));
  const visited = new Uint8Array(n);
  const isOpenEnd = (city: number): boolean => isEnd[city] === 1 && !visited[city];
  const nextEndInA = (from: number): number => {
    for (let k = 0; k < n; k++) if (isOpenEnd(a[(from + k) % n])) return a[(from + k) % n];
    return a[from];
  };
  const child = new Int32Array(n);
  child[0] = nextEndInA(random.int(n));
  for (let k = 1; k < n; k++) {
    const city = child[k - 1];
    visited[city] = 1;
    child[k] =
      shared(city).find((other) => !visited[other]) ??
      shuffle([...besideInA(city), ...besideInB(city)], random).find(isOpenEnd) ??
      nextEndInA(inA[city]);
  }
  return child;
}

/** Writes the tour as it reads from city 0 toward the lower of its two neighbours. */
function writeCanonical(tour: Solution, into: Int32Array): Int32Array {
  const n = tour.length;
  let at = 0;
  while (tour[at] !== 0) at++;
  const step = tour[(at + 1) % n] < tour[(at + n - 1) % n] ? 1 : n - 1;
  for (let k = 0; k < n; k++, at += at + step < n ? step : step - n) into[k] = tour[at];
  return into;
}

/** All round trips through n cities, n ≥ 4, whatever their first city and direction, with the bond distance. */
export function tours(n: number): Space {
  checkInteger("n", n, 4);
  // A tour is the pair of cities beside city 0, and the order of the n − 3 others.
  const middles = permutations(n - 3) as Required<Space>;
  const canonical = new Int32Array(n);
  const middle = canonical.subarray(2, n - 1);
  return {
    n,
    size: pairNumber(0, n - 1) * middles.size,
    ordered: true,
    kind: "tour",
    random: (random) => shuffle(identity(n), random),
    distance: bondDistance,
    check: (tour) => checkPermutation(tour, n),
    perturb(tour, random) {
      for (let bridges = 1 + random.int(MOST_BRIDGES); bridges > 0; bridges--) doubleBridge(tour, random);
    },
    crossover: edgeCrossover,
    neighborhoods: { "2-opt": twoOpt },
    canonical: (tour) => writeCanonical(tour, new Int32Array(n)),
    rank(tour) {
      writeCanonical(tour, canonical);
      const [second, last] = [canonical[1], canonical[n - 1]];
      for (let k = 0; k < n - 3; k++) middle[k] -= 1 + Number(middle[k] > second) + Number(middle[k] > last);
      return pairNumber(second - 1, last - 1) * middles.size + middles.rank(middle);
    },
    unrank(rank, into) {
      const pair = Math.floor(rank / middles.size);
      const last = higherOfPair(pair) + 1;
      const second = pair - pairNumber(0, last - 1) + 1;
      middles.unrank(rank % middles.size, middle);
      for (let k = 0; k < n - 3; k++) {
        middle[k] += middle[k] + 1 >= second ? 2 : 1;
        middle[k] += Number(middle[k] >= last);
      }
      canonical[0] = 0;
      canonical[1] = second;
      canonical[n - 1] = last;
      into.set(canonical);
    },
  };
}

/** Moves that each take out the edges after positions i and j, i < j, and reverse the cities between. */
export interface TwoOpt extends Neighborhood {
  first(move: number): number;
  second(move: number): number;
  move(i: number, j: number): number;
}

/** The n(n − 3)/2 moves of 2-opt, by j and then by i. */
export function twoOpt(n: number): TwoOpt {
  // The first edge and the last meet at position 0, so their pair is no move.
  const gap = pairNumber(0, n - 2);
  const pairOf = (move: number): number => (move < gap ? move : move + 1);
  const second = (move: number): number => higherOfPair(pairOf(move)) + 1;
  const first = (move: number): number => pairOf(move) - pairNumber(0, second(move) - 1);
  return {
    name: "2-opt",
    size: (n * (n - 3)) / 2,
    first,
    second,
    move: (i, j) => pairNumber(i, j - 1) - Number(j === n - 1),
    apply(tour, move) {
      for (let i = first(move) + 1, j = second(move); i < j; i++, j--) interchange(tour, i, j);
    },
  };
}
