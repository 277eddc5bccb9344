import type { Landscape, Proof, Prover, Solution } from "../core/landscape.js";
import type { Random } from "../core/random.js";
import type { Task } from "../core/task.js";
import { scansFor, strongSearch } from "./strong.js";

/** Past this many items, a short try at a proof would not even improve on the trivial bound. */
export const MOST_BOUNDED = 300;
/** The basic operations of that try. They prove most input-output tables of up to 80 items. */
const PROOF_WORK = 3e7;

/** A proof from `start`, or what is known once so many basic operations are spent. */
export function* tryProof(prover: Prover, start: Solution, mostWork: number): Task<Proof & { work: number }> {
  let work = 0;
  const goOn = (_: number, more: number): boolean => {
    work += more;
    return work < mostWork;
  };
  const proof = yield* prover.prove({ start, goOn });
  return { ...proof, work };
}

/** The best solution that a strong search finds from `start`, and then a short try at a proof, if the problem has proofs. */
export function* bestSolution(
  landscape: Landscape,
  start: Solution,
  random: Random,
  mayAwait: boolean,
): Task<{ solution: Solution; proven: boolean }> {
  const found = yield* strongSearch(landscape, start, scansFor(landscape, 1), random);
  const { exactSolver, space } = landscape;
  // A prover has to be loaded, which takes an await.
  if (!mayAwait || !exactSolver?.prover || space.n > MOST_BOUNDED) return { solution: found, proven: false };
  const prover = yield* exactSolver.prover();
  try {
    const { solution, proven } = yield* tryProof(prover, found, PROOF_WORK);
    return { solution, proven };
  } finally {
    prover.dispose();
  }
}
