import { Budget } from "./budget.js";
import { climberOf } from "./climber.js";
import { quote, SmorphError } from "./errors.js";
import { type Climber, type Landscape, signOf } from "./landscape.js";
import type { Random } from "./random.js";
import type { Task } from "./task.js";

/** What an optimiser works with. It is one object for a whole run, though a morph changes its landscape. */
export class Search {
  readonly sign: 1 | -1;
  climber: Climber;

  constructor(
    public landscape: Landscape,
    readonly random: Random,
    readonly budget: Budget = new Budget(),
    toward?: Float64Array,
  ) {
    this.sign = signOf(landscape);
    this.climber = climberOf(landscape, toward);
  }

  /** Neighbours evaluated so far. */
  get evaluations(): number {
    return this.budget.evaluations;
  }

  /** The climber's value, signed so that more is better. */
  get fitness(): number {
    return this.sign * this.climber.value;
  }

  /** How many more scans of the neighbourhood the budget pays for. */
  get scansLeft(): number {
    const { size } = this.landscape.neighborhood;
    return size === 0 ? 0 : Math.floor((this.budget.maxEvaluations - this.evaluations) / size);
  }

  /** The share of the budget that is used up, from 0 to 1. */
  get spent(): number {
    return this.scansLeft === 0 ? 1 : this.budget.share;
  }

  /** Counts scans of the whole neighbourhood. */
  spend(scans: number): void {
    this.budget.evaluations += scans * this.landscape.neighborhood.size;
  }

  /** Climbs to a local optimum, or as far as the budget allows. */
  climb(): void {
    this.spend(this.climber.climb(this.scansLeft));
  }
}

/** An iterative optimiser: the paper's algorithm A. */
export interface Optimizer {
  readonly name: string;
  /** Rounds at each step of a morph that has no budget. */
  readonly rounds: number;
  /**
   * Improves on the climber's solution without end. It yields after a first climb and then after each round, and may
   * be stopped at any yield. The best solution must then be in the climber, at the latest after a `finally` block.
   * `spent` tells the share of this call's allowance that is used.
   */
  run(search: Search, spent: () => number): Iterator<void>;
}

/** Where one call of an optimiser ends: after so many rounds or at this share of the budget, whichever is first. */
export interface Allowance {
  rounds: number;
  share?: number;
}

const MOST_IDLE_ROUNDS = 10_000;

/** To be called each round of a loop that only a count of evaluations can end. */
export function idleWatch({ budget }: Search, { name }: Optimizer): () => void {
  let [spent, idle] = [budget.evaluations, 0];
  return () => {
    idle = budget.evaluations > spent || Number.isFinite(budget.maxSeconds) ? 0 : idle + 1;
    spent = budget.evaluations;
    if (idle < MOST_IDLE_ROUNDS) return;
    throw new SmorphError(
      `the optimizer ${quote(name)} spends no evaluations, so its budget would never end: call search.climb(), or count with search.spend(scans)`,
    );
  };
}

/** Shows the climber's solution to whoever records the run. */
export function reportSolution(search: Search): void {
  search.budget.onBest?.(search.landscape, search.climber.solution, search.fitness, search.evaluations);
}

/** Runs the optimiser from the climber's solution, and returns the number of rounds made. */
export function* improve(search: Search, optimizer: Optimizer, allowance: Allowance): Task<number> {
  const { rounds, share = 1 } = allowance;
  const from = search.spent;
  let made = 0;
  const spent = (): number =>
    Math.max(made / Math.max(1, rounds), share > from ? (search.spent - from) / (share - from) : 1);
  const run = optimizer.run(search, spent);
  if (typeof run?.next !== "function" || Symbol.asyncIterator in run) {
    throw new SmorphError(
      `the run of the optimizer ${quote(optimizer.name)} must be a generator, *run(search), and not async`,
    );
  }
  const watch = rounds === Number.POSITIVE_INFINITY ? idleWatch(search, optimizer) : undefined;
  reportSolution(search);
  while (!run.next().done && made < rounds) {
    reportSolution(search);
    watch?.();
    const now = search.spent;
    if (now >= share) break;
    made++;
    yield search.budget.isLimited ? now : undefined;
  }
  run.return?.();
  reportSolution(search);
  return made;
}
