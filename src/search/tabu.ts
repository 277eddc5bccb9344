import { allGains, type Landscape, signOf, toleranceAt } from "../core/landscape.js";
import type { Random } from "../core/random.js";
import type { Optimizer, Search } from "../core/search.js";

const MOVES_A_ROUND = 20;
/** The walk starts again near the best solution after this many times n moves without an improvement. */
const PATIENCE = 2;

/**
 * A walk that always makes the best move that is not tabu. A move touches the first and the last element that it
 * changes: items where solutions are orders, and variables otherwise. Those stay frozen for about √n moves.
 */
class TabuWalk {
  readonly solution: Int32Array;
  /** The value, signed so that more is better. */
  fitness = 0;
  moves = 0;
  private readonly sign: number;
  private readonly gains: Float64Array;
  private gainsKnown = false;
  private readonly frozenUntil: Float64Array;
  /** For each move, its first and last changed position plus one. Found by trying the move, when first needed. */
  private readonly ends: Int32Array;

  constructor(
    private readonly landscape: Landscape,
    private readonly random: Random,
  ) {
    this.sign = signOf(landscape);
    this.solution = new Int32Array(landscape.space.n);
    this.frozenUntil = new Float64Array(landscape.space.n);
    this.gains = new Float64Array(landscape.neighborhood.size);
    this.ends = new Int32Array(2 * landscape.neighborhood.size);
  }

  /** Takes up the walk from whatever `solution` now holds. */
  restart(): void {
    this.fitness = this.sign * this.landscape.value(this.solution);
    this.frozenUntil.fill(0);
    this.gainsKnown = false;
  }

  /** One scan and one move. A tabu move is allowed if it leads above `record`. */
  step(record: number): void {
    const { landscape, solution, gains } = this;
    if (!this.gainsKnown) allGains(landscape, solution, gains);
    const move = this.bestMove(record - this.fitness);
    const root = Math.sqrt(solution.length);
    const until = ++this.moves + Math.floor(root * (0.5 + this.random.float()));
    this.frozenUntil[this.touched(move, 0)] = until;
    this.frozenUntil[this.touched(move, 1)] = until;
    this.fitness += this.sign * gains[move];
    landscape.neighborhood.apply(solution, move);
    landscape.updateGains?.(solution, move, gains);
    this.gainsKnown = landscape.updateGains !== undefined;
  }

  /** The scan begins at a random move, which breaks ties, and which is made if all are tabu. */
  private bestMove(aspiration: number): number {
    const { gains, sign } = this;
    let best = this.random.int(gains.length);
    let bestGain = Number.NEGATIVE_INFINITY;
    for (let left = gains.length, move = best; left > 0; left--, move++) {
      if (move === gains.length) move = 0;
      const gain = sign * gains[move];
      if (gain > bestGain && (gain > aspiration || !this.isTabu(move))) {
        best = move;
        bestGain = gain;
      }
    }
    return best;
  }

  private isTabu(move: number): boolean {
    return this.frozenUntil[this.touched(move, 0)] > this.moves || this.frozenUntil[this.touched(move, 1)] > this.moves;
  }

  private touched(move: number, end: 0 | 1): number {
    if (this.ends[2 * move] === 0) this.findEnds(move);
    const position = this.ends[2 * move + end] - 1;
    return this.landscape.space.ordered ? this.solution[position] : position;
  }

  private findEnds(move: number): void {
    const { solution } = this;
    const neighbor = solution.slice();
    this.landscape.neighborhood.apply(neighbor, move);
    let first = 0;
    let last = solution.length - 1;
    while (first < last && neighbor[first] === solution[first]) first++;
    while (last > first && neighbor[last] === solution[last]) last--;
    this.ends[2 * move] = first + 1;
    this.ends[2 * move + 1] = last + 1;
  }
}

/** Tabu search over any neighbourhood. A round is 20 moves, each of which costs one scan. */
export const tabu: Optimizer = {
  name: "tabu",
  rounds: 5,
  *run(search: Search): Iterator<void> {
    search.climb();
    yield;
    const { landscape, climber, random } = search;
    const walk = new TabuWalk(landscape, random);
    const best = climber.solution.slice();
    walk.solution.set(best);
    walk.restart();
    for (let lastSuccess = 0; ; ) {
      const before = search.fitness;
      let record = before;
      for (let left = Math.min(MOVES_A_ROUND, search.scansLeft); left > 0; left--) {
        const threshold = record + toleranceAt(landscape, record);
        search.spend(1);
        walk.step(threshold);
        if (walk.fitness <= threshold) continue;
        record = walk.fitness;
        best.set(walk.solution);
      }
      if (record > before) {
        lastSuccess = walk.moves;
        climber.load(best);
        search.climb();
        best.set(climber.solution);
      } else if (walk.moves - lastSuccess >= PATIENCE * best.length) {
        lastSuccess = walk.moves;
        walk.solution.set(best);
        landscape.space.perturb(walk.solution, random);
        walk.restart();
      }
      yield;
    }
  },
};
