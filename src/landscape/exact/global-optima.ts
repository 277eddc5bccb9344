import { checkInteger, SmorphError } from "../../core/errors.js";
import type { Landscape, Optima, Prover, Solution, Space } from "../../core/landscape.js";
import { checkOptions } from "../../core/notices.js";
import { createRandom } from "../../core/random.js";
import { Search } from "../../core/search.js";
import type { Control, Task } from "../../core/task.js";
import { CONTROL_OPTIONS } from "../../core/task.js";
import { COUNT_WORK } from "../../search/best-solution.js";
import { searchAndProve } from "../../search/proof.js";
import { enumerable, isEnumerable, PAUSE_MASK, WITHOUT_PROOF } from "../../spaces/enumerable.js";
import type { Measurable } from "../descriptor.js";
import { costsOf, runMeasure, solutionAt } from "../sampling.js";
import { valuesTask } from "./enumeration.js";

export interface ExactOptimumOptions extends Control {
  /** The most optima to list, at least 1. All are counted. Default: 100. */
  list?: number;
}

export interface ExactOptimum {
  value: number;
  /** The number of global optima; rounded past 2⁵³. NaN where it is unknown: for an LOP of more than 25 items. */
  count: number;
  solutions: number[][];
}

const DEFAULTS = { list: 100 };

/** Global optima found by enumeration. */
export class RankedOptima implements Optima {
  readonly count: number;

  constructor(
    private readonly space: Space,
    readonly value: number,
    private readonly ranks: Int32Array,
  ) {
    this.count = ranks.length;
  }

  *solutions(): Generator<Int32Array> {
    for (const rank of this.ranks) yield solutionAt(this.space, rank);
  }

  *nearest(solution: Solution): Task<Int32Array> {
    const optimum = new Int32Array(this.space.n);
    let nearest = 0;
    for (let k = 0, least = Number.POSITIVE_INFINITY; k < this.count && least > 0; k++) {
      this.space.unrank?.(this.ranks[k], optimum);
      const distance = this.space.distance(solution, optimum);
      if (distance < least) [nearest, least] = [k, distance];
      if ((k & PAUSE_MASK) === PAUSE_MASK) yield;
    }
    return solutionAt(this.space, this.ranks[nearest]);
  }

  *shared(other: this): Task<number> {
    let shared = 0;
    for (let k = 0, at = 0; k < this.count; k++) {
      while (other.ranks[at] < this.ranks[k]) at++;
      shared += Number(other.ranks[at] === this.ranks[k]);
      if ((k & PAUSE_MASK) === PAUSE_MASK) yield;
    }
    return shared;
  }
}

/** The basic operations that `optimaTask` needs; Infinity where it would refuse. */
export function solvingCost(landscape: Landscape): number {
  const { exactSolver, space } = landscape;
  if (exactSolver) return space.n <= exactSolver.limit ? exactSolver.cost : Number.POSITIVE_INFINITY;
  return isEnumerable(space) ? space.size * costsOf(landscape).value : Number.POSITIVE_INFINITY;
}

/** Throws unless the global optima can be found exactly. */
export function checkSolvable({ exactSolver, space }: Landscape): void {
  if (!exactSolver) enumerable(space, WITHOUT_PROOF);
  else if (space.n > exactSolver.limit) {
    throw new SmorphError(
      `cannot solve n = ${space.n} exactly: the limit is n = ${exactSolver.limit}; ${WITHOUT_PROOF}`,
    );
  }
}

export function* optimaTask(landscape: Landscape): Task<Optima> {
  checkSolvable(landscape);
  if (landscape.exactSolver) return yield* landscape.exactSolver.solve();
  const { optimum, best } = yield* valuesTask(landscape);
  return new RankedOptima(landscape.space, optimum, best);
}

/** One optimum, proven by the landscape's prover. */
function* provenOptimum(landscape: Landscape, prover: Prover): Task<ExactOptimum> {
  try {
    const search = new Search(landscape, createRandom());
    search.climber.load(landscape.space.random(search.random));
    const { solution } = yield* searchAndProve(search, prover);
    return { value: landscape.value(solution), count: Number.NaN, solutions: [Array.from(solution)] };
  } finally {
    prover.dispose();
  }
}

function* exactOptimumTask(landscape: Landscape, options: ExactOptimumOptions): Task<ExactOptimum> {
  const list = checkInteger("list", options.list ?? DEFAULTS.list, 1, 1e6);
  const { exactSolver, space } = landscape;
  if (exactSolver?.prover && space.n > exactSolver.limit)
    return yield* provenOptimum(landscape, yield* exactSolver.prover(true));
  const optima = yield* optimaTask(landscape);
  const solutions: number[][] = [];
  for (const solution of optima.solutions()) {
    solutions.push(Array.from(solution));
    if (solutions.length === list) break;
  }
  return { value: optima.value, count: optima.count, solutions };
}

/**
 * The proven global optimum. An LOP is solved by dynamic programming up to 25 items, and past that by branch and cut,
 * which may take very long; other problems are enumerated.
 */
export async function exactOptimum(subject: Measurable, options: ExactOptimumOptions = {}): Promise<ExactOptimum> {
  checkOptions("exactOptimum", options, ["list", ...CONTROL_OPTIONS]);
  return runMeasure("exact optimum", exactOptimumTask, subject, options);
}

/** The optimum and the number of optima, where counting them takes no more than about a second. */
export async function optimumIfQuick(landscape: Landscape): Promise<ExactOptimum | undefined> {
  return solvingCost(landscape) <= COUNT_WORK.reading ? exactOptimum(landscape, { list: 1 }) : undefined;
}
