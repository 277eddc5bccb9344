// The best solutions known: the search that finds them, the try at a proof, and what each use may spend on both.
// Seeded results depend on every number here. Work is in basic operations, which are the same on any machine.

import { affordableScans } from "../core/black-box.js";
import { Budget } from "../core/budget.js";
import type { Landscape, Proof, Prover, Solution } from "../core/landscape.js";
import { scanCostOf, signOf } from "../core/landscape.js";
import type { Random } from "../core/random.js";
import type { Optimizer } from "../core/search.js";
import { improve, Search } from "../core/search.js";
import type { Task } from "../core/task.js";
import { memetic } from "./memetic.js";

/** The effort of a search, as `scansFor` takes it. */
const SEARCH_EFFORT = {
  /** The instance that a morph starts from. */
  initial: 2,
  intervention: 1,
  /** The target of a pace study, before the try at proving it. */
  target: 0.3,
};

/** The searches of a pace study, as multiples of the scans at one snapshot. */
export const SNAPSHOT_SCANS = {
  /** The target's best is the answer that is reported. */
  target: 4,
  /** From a neighbouring snapshot's best. */
  passedOn: 0.1,
};

/** The work of a try at a proof. A pace study multiplies its two by its effort. */
export const PROOF_WORK = {
  /** It proves most input-output tables of up to 80 items. */
  short: 3e7,
  target: 1e8,
  allSteps: 5e9,
};

/** The most work for counting all optima: at each step of a pace study, times its effort, and for a trace's reading. */
export const COUNT_WORK = { step: 4e6, reading: 1e8 };

/** Past this many items, a short try at a proof would not even improve on the trivial bound. */
export const MOST_BOUNDED = 300;

const USUAL = { scansPerItem: 600, work: 5e8 };
/** Under a cap on evaluations, the scans get a share of what is left. Kicks and climbs ask for some values besides. */
const REFERENCE = { fewestPerItem: 4, mostPerItem: 1000, work: 1e9, cappedShare: 0.3 };
/** The share of the calls of a black box that one measure can afford: for its reference, and for one search among many. */
const BLACK_BOX_SHARE = { reference: 0.5, amongMany: 0.1 };

/** Enough for a good solution in a fraction of a second, at an effort of 1. */
export function scansFor(landscape: Landscape, effort: number): number {
  const { n } = landscape.space;
  const scanCost = landscape.climber && !landscape.work ? 30 * n : scanCostOf(landscape);
  return Math.max(2 * n, effort * Math.min(USUAL.scansPerItem * n, USUAL.work / scanCost));
}

/** For one of a pace study's many searches. Unless the user gives an effort, they follow a black box's cost. */
export function studyScans(landscape: Landscape, effort?: number): number {
  if (effort !== undefined) return scansFor(landscape, effort);
  const affordable = BLACK_BOX_SHARE.amongMany * affordableScans(landscape);
  return Math.min(scansFor(landscape, 1), Math.max(2 * landscape.space.n, affordable));
}

/** The scans for the solution that a measure compares others with. */
export function referenceScans(landscape: Landscape, climbCost: number, evaluationsLeft: number): number {
  const { space, neighborhood } = landscape;
  const { fewestPerItem, mostPerItem, work, cappedShare } = REFERENCE;
  const usual = space.n * Math.max(fewestPerItem, Math.min(mostPerItem, Math.floor(work / climbCost)));
  const affordable = Math.max(space.n, BLACK_BOX_SHARE.reference * affordableScans(landscape));
  return Math.max(
    1,
    Math.min(usual, affordable, Math.floor((cappedShare * evaluationsLeft) / (neighborhood.size + 4))),
  );
}

/** Our strongest search, for when the best solution matters and the way to it does not. Its budget is in scans. */
export function* strongSearch(
  landscape: Landscape,
  start: Solution,
  scans: number,
  random: Random,
  optimizer: Optimizer = memetic,
): Task<Int32Array> {
  const search = new Search(
    landscape,
    random,
    new Budget({ evaluations: Math.ceil(scans) * Math.max(1, landscape.neighborhood.size) }),
  );
  search.climber.load(start);
  yield* improve(search, optimizer, { rounds: Number.POSITIVE_INFINITY });
  return search.climber.solution.slice();
}

/** The best solution that a search from `start` finds, with the effort that this use is given. */
export function bestFound(
  use: keyof typeof SEARCH_EFFORT,
  landscape: Landscape,
  start: Solution,
  random: Random,
): Task<Int32Array> {
  return strongSearch(landscape, start, scansFor(landscape, SEARCH_EFFORT[use]), random);
}

/** A proof from `start`, or what is known once this work is spent. */
export function* tryProof(prover: Prover, start: Solution, mostWork: number): Task<Proof & { work: number }> {
  let work = 0;
  const goOn = (_: number, more: number): boolean => {
    work += more;
    return work < mostWork;
  };
  const proof = yield* prover.prove({ start, goOn });
  return { ...proof, work };
}

/** For an intervention: a search from `start`, and then a short try at a proof, if the problem has proofs. */
export function* bestSolution(
  landscape: Landscape,
  start: Solution,
  random: Random,
  mayAwait: boolean,
): Task<{ solution: Solution; proven: boolean }> {
  const found = yield* bestFound("intervention", landscape, start, random);
  const { exactSolver, space } = landscape;
  // A prover has to be loaded, which takes an await.
  if (!mayAwait || !exactSolver?.prover || space.n > MOST_BOUNDED) return { solution: found, proven: false };
  const prover = yield* exactSolver.prover();
  try {
    const { solution, proven } = yield* tryProof(prover, found, PROOF_WORK.short);
    return { solution, proven };
  } finally {
    prover.dispose();
  }
}

/** The first of the best of these solutions. */
export function bestOf(landscape: Landscape, solutions: readonly Solution[]): Solution {
  const fitness = solutions.map((solution) => signOf(landscape) * landscape.value(solution));
  return solutions[fitness.indexOf(Math.max(...fitness))];
}
