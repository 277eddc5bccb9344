import { Budget } from "../core/budget.js";
import type { Proof, Prover } from "../core/landscape.js";
import { improve, Search } from "../core/search.js";
import type { Task } from "../core/task.js";
import { portion } from "../core/task.js";
import { PROOF_WORK } from "./best-solution.js";
import { memetic } from "./memetic.js";

/**
 * A good solution shortens a proof, so a search precedes each of the two attempts. These are their scans for each item.
 */
const SCANS_PER_ITEM = { first: 100, second: 2000 };
/** The shares of a budget at which those two searches end, at the latest. */
const SEARCH_SHARE = { first: 0.1, second: 0.5 };
/** The limits of the first attempt, which is enough for most input-output tables. */
const FIRST_TRY = { work: PROOF_WORK.short, share: 0.2 };
/** Up to this many items, the first search takes too little time to be worth skipping. */
const QUICKLY_SEARCHED = 100;

/** Memetic search from the climber's solution, for so many scans or up to this share of the budget. */
function* searchFor(search: Search, scans: number, share: number): Task<void> {
  const { budget, landscape } = search;
  const left = share - budget.share;
  if (left <= 0) return;
  const own = new Budget({
    evaluations: Math.min(scans * landscape.neighborhood.size, left * budget.maxEvaluations),
    seconds: left * budget.maxSeconds,
  });
  own.onBest = (searched, solution, fitness, evaluations) =>
    budget.onBest?.(searched, solution, fitness, budget.evaluations + evaluations);
  const helper = new Search(landscape, search.random, own);
  helper.climber.load(search.climber.solution);
  yield* portion(
    improve(helper, memetic, { rounds: Number.POSITIVE_INFINITY }),
    budget.share,
    budget.isLimited ? share : 0,
  );
  search.climber.load(helper.climber.solution);
  budget.evaluations += own.evaluations;
}

/** Searches and proves in turn, from the climber's solution. A pivot of the simplex method counts as a scan. */
export function* searchAndProve(search: Search, prover: Prover): Task<Proof & { pivots: number }> {
  const { n } = search.landscape.space;
  let pivots = 0;
  function* attempt(mostWork: number, share: number): Task<Proof> {
    let work = 0;
    const goOn = (morePivots: number, moreWork: number): boolean => {
      pivots += morePivots;
      work += moreWork;
      search.spend(Math.min(morePivots, search.scansLeft));
      return work < mostWork && search.spent < share;
    };
    for (const task = prover.prove({ start: search.climber.solution, goOn }); ; ) {
      const pause = task.next();
      if (pause.done) return pause.value;
      if (search.budget.isLimited) yield search.spent;
      if (!search.budget.isLimited || typeof pause.value !== "number") yield pause.value;
    }
  }
  const { outrunsSearch } = prover;
  if (!outrunsSearch || n <= QUICKLY_SEARCHED) yield* searchFor(search, SCANS_PER_ITEM.first * n, SEARCH_SHARE.first);
  const first = yield* attempt(outrunsSearch ? Number.POSITIVE_INFINITY : FIRST_TRY.work, FIRST_TRY.share);
  if (first.proven) return { ...first, pivots };
  search.climber.load(first.solution);
  yield* searchFor(search, SCANS_PER_ITEM.second * n, SEARCH_SHARE.second);
  const second = yield* attempt(Number.POSITIVE_INFINITY, 1);
  return { ...second, bound: search.sign * Math.min(search.sign * first.bound, search.sign * second.bound), pivots };
}
