import type { Solution } from "../core/landscape.js";
import { reportSolution, type Search } from "../core/search.js";
import type { Task } from "../core/task.js";
import { searchAndProve } from "../search/proof.js";
import { enumerable, PAUSE_MASK, WITHOUT_PROOF } from "../spaces/enumerable.js";

export interface Proved {
  solution: Solution;
  iterations: number;
  /** Null where the search was cut short and the problem has no bounds. */
  bound: number | null;
  proven: boolean;
}

/** Each solution counts as one evaluation. */
function* enumerate(search: Search): Task<Proved> {
  const { landscape, budget, sign } = search;
  const space = enumerable(landscape.space, WITHOUT_PROOF);
  const solution = new Int32Array(space.n);
  let best = { solution: search.climber.solution, fitness: search.fitness };
  let rank = 0;
  for (; rank < space.size && budget.evaluations + 1 <= budget.maxEvaluations && budget.share < 1; rank++) {
    space.unrank(rank, solution);
    const fitness = sign * landscape.value(solution);
    if (fitness > best.fitness) best = { solution: solution.slice(), fitness };
    budget.evaluations++;
    budget.onBest?.(landscape, solution, fitness, budget.evaluations);
    if ((rank & PAUSE_MASK) === 0) yield Math.max(budget.share, rank / space.size);
  }
  return { solution: best.solution, iterations: rank, bound: null, proven: rank === space.size };
}

/** The algorithm "exact", from the climber's solution: the problem's prover, or else a look at every solution. */
export function* solveExactly(search: Search): Task<Proved> {
  reportSolution(search);
  const { exactSolver } = search.landscape;
  if (!exactSolver?.prover) return yield* enumerate(search);
  const prover = yield* exactSolver.prover(true);
  try {
    const { pivots, ...proof } = yield* searchAndProve(search, prover);
    return { ...proof, iterations: pivots };
  } finally {
    prover.dispose();
  }
}
