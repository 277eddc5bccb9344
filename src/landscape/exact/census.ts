import { SmorphError } from "../../core/errors.js";
import { allGains, type Landscape, signOf } from "../../core/landscape.js";
import { portion, type Task } from "../../core/task.js";
import { enumerable, PAUSE_MASK } from "../../spaces/enumerable.js";
import { countGains } from "../neighbors.js";
import { neighborRanks, type Values, valuesTask } from "./enumeration.js";

/** Local optima joined by neutral moves. */
export interface Plateau {
  /** The optima's ranks. */
  members: Int32Array;
  /** Whether a neutral move leads off it, to a solution that can be improved. */
  open: boolean;
}

/** What one look at every solution and every move shows. Arrays are by rank. */
export interface Census extends Values {
  /** The local optimum that best-improvement search reaches. */
  climbEnd: Int32Array;
  /** 1 where some neighbour is of equal value. */
  neutral: Uint8Array;
  /** The ranks of the local optima. */
  optima: number[];
  /** Over all pairs of a solution and a move: see `countGains`. `squares` adds up the squared gains. */
  totals: { equal: number; better: number; change: number; squares: number };
}

/** The lowest numbered of the best moves, with gains that differ only by rounding taken as equal; or −1. */
function bestMove(gains: Float64Array, sign: number, tolerance: number): number {
  let best = -1;
  for (let move = 0, bar = tolerance; move < gains.length; move++) {
    if (sign * gains[move] <= bar) continue;
    best = move;
    bar = sign * gains[move] + tolerance;
  }
  return best;
}

function sumOfSquares(gains: Float64Array): number {
  let sum = 0;
  for (let move = 0; move < gains.length; move++) sum += gains[move] * gains[move];
  return sum;
}

/** Turns each solution's next step into the end of its climb. */
function followToEnds(next: Int32Array): void {
  for (let rank = 0; rank < next.length; rank++) {
    let end = rank;
    while (next[end] !== end) end = next[end];
    next[rank] = end;
  }
}

export function* censusTask(landscape: Landscape): Task<Census> {
  const space = enumerable(landscape.space);
  const all = yield* portion(valuesTask(landscape), 0, 0.2);
  const { values, tolerance } = all;
  const sign = signOf(landscape);
  const solution = new Int32Array(space.n);
  const gains = new Float64Array(landscape.neighborhood.size);
  const climbEnd = new Int32Array(space.size);
  const neutral = new Uint8Array(space.size);
  const optima: number[] = [];
  const totals = { equal: 0, better: 0, change: 0, squares: 0 };
  const visit = (rank: number): void => {
    space.unrank(rank, solution);
    allGains(landscape, solution, gains);
    const { equal, better, change } = countGains(gains, sign, tolerance);
    totals.equal += equal;
    totals.better += better;
    totals.change += change;
    totals.squares += sumOfSquares(gains);
    neutral[rank] = Number(equal > 0);
    climbEnd[rank] = rank;
    if (better === 0) {
      optima.push(rank);
      return;
    }
    const move = bestMove(gains, sign, tolerance);
    landscape.neighborhood.apply(solution, move);
    climbEnd[rank] = space.rank(solution);
    // A wrong gain could send climbs round in a circle.
    if (sign * (values[climbEnd[rank]] - values[rank]) > 0) return;
    space.unrank(rank, solution);
    throw new SmorphError(
      `gain and value disagree: move ${move} from ${solution.join(" ")} gains ${gains[move]} but is no better`,
    );
  };
  for (let rank = 0; rank < space.size; rank++) {
    visit(rank);
    if ((rank & PAUSE_MASK) === 0) yield 0.2 + (0.8 * rank) / space.size;
  }
  followToEnds(climbEnd);
  return { ...all, climbEnd, neutral, optima, totals };
}

/** The plateaus, best first. */
export function* plateausTask(landscape: Landscape, census: Census): Task<Plateau[]> {
  const { values, tolerance, best, climbEnd, neutral, optima } = census;
  const { space, neighborhood } = landscape;
  // Moves connect all solutions, so a flat landscape is one plateau.
  if (best.length === space.size) return [{ members: best, open: false }];
  const rankAfter = neighborRanks(space, neighborhood);
  const solution = new Int32Array(space.n);
  const gains = new Float64Array(neighborhood.size);
  const seen = new Uint8Array(space.size);
  const queue = new Int32Array(optima.length);
  const plateaus: Plateau[] = [];
  let found = 0;
  for (const seed of optima) {
    if (seen[seed]) continue;
    const first = found;
    let open = false;
    seen[seed] = 1;
    queue[found++] = seed;
    for (let at = first; at < found && neutral[seed]; at++) {
      space.unrank?.(queue[at], solution);
      allGains(landscape, solution, gains);
      for (let move = 0; move < gains.length; move++) {
        if (Math.abs(gains[move]) > tolerance) continue;
        const next = rankAfter(queue[at], move);
        if (climbEnd[next] !== next) open = true;
        else if (!seen[next]) queue[found++] = next;
        seen[next] = 1;
      }
      if ((at & PAUSE_MASK) === 0) yield at / optima.length;
    }
    plateaus.push({ members: queue.subarray(first, found), open });
  }
  return plateaus.sort((a, b) => signOf(landscape) * (values[b.members[0]] - values[a.members[0]]));
}
