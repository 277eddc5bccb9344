// Grötschel, Jünger and Reinelt, "A cutting plane algorithm for the linear ordering problem" (1984).

import { SmorphError } from "../../../core/errors.js";
import type { Climber, Proof, ProofRequest, Prover } from "../../../core/landscape.js";
import { descendingOrder } from "../../../core/order.js";
import type { Instance } from "../../../core/problem.js";
import type { Task } from "../../../core/task.js";
import { awaited } from "../../../core/task.js";
import { WITHOUT_PROOF } from "../../../spaces/enumerable.js";
import { KernelClimber } from "../kernel/climber.js";
import { ExactObjective } from "./objective.js";
import { orderFrom, PartialOrder } from "./pairs.js";
import type { Iterate } from "./relaxation.js";
import { loadHighs, mostEarned, Relaxation } from "./relaxation.js";
import { violatedTriangles } from "./triangles.js";

/** Past this, the triangles are too many to look through. */
const MOST_ITEMS = 1000;
/** A branch is split once this many rounds of cuts in a row have each closed less than `STALL` of its gap. */
const STALLED_ROUNDS = { fractional: 3, whole: 30 };
const STALL = 0.01;

/** The orders that fit some decisions. */
interface Branch {
  decided: PartialOrder;
  bound: bigint;
  /** Its share of the whole tree, for telling progress. */
  share: number;
}

const least = (...bounds: bigint[]): bigint => bounds.reduce((low, bound) => (bound - low < 0n ? bound : low));

/** One proof: a depth-first search, in which each branch is cut until it cannot beat the best order, or else split. */
class BranchAndCut {
  private readonly objective: ExactObjective;
  private readonly open: Branch[];
  private best: Int32Array;
  private earned: bigint;
  private climber?: Climber;
  private isStopped = false;

  constructor(
    private readonly instance: Instance,
    private readonly relaxation: Relaxation,
    private readonly request: ProofRequest,
  ) {
    this.objective = new ExactObjective(instance, request.near);
    this.best = Int32Array.from(request.start);
    this.earned = this.objective.earnedBy(this.best);
    const decided = new PartialOrder(instance.n);
    this.open = [{ decided, bound: mostEarned(this.objective.costs, decided), share: 1 }];
  }

  *prove(): Task<Proof> {
    const { open } = this;
    this.relaxation.setCosts(this.objective.costs);
    while (open.length > 0) {
      const children = yield* this.explore(open[open.length - 1]);
      if (this.isStopped) break;
      open.splice(-1, 1, ...children);
      yield 1 - open.reduce((sum, { share }) => sum + share, 0);
    }
    return { solution: this.best, bound: this.bound, proven: open.every((branch) => this.canPrune(branch)) };
  }

  private get bound(): number {
    return this.objective.toValue(-least(-this.earned, ...this.open.map(({ bound }) => -bound)));
  }

  private canPrune({ bound }: { bound: bigint }): boolean {
    return bound < this.earned + this.objective.margin;
  }

  /** The branches that take this one's place: none, if it holds no better order. */
  private *explore(branch: Branch): Task<Branch[]> {
    const { relaxation } = this;
    if (this.canPrune(branch)) return [];
    relaxation.restrict(branch.decided);
    for (let stalled = 0; ; ) {
      const before = branch.bound;
      const iterate = yield* this.relax(branch);
      if (!this.canPrune(branch)) this.consider(orderFrom(this.instance.n, iterate.x));
      if (this.isStopped || this.canPrune(branch)) return [];
      const pair = this.mostFractional(iterate.x, branch.decided);
      stalled = Number(before - branch.bound) < STALL * Number(before - this.earned) ? stalled + 1 : 0;
      const givesUp = stalled >= (pair >= 0 ? STALLED_ROUNDS.fractional : STALLED_ROUNDS.whole);
      const cuts = givesUp ? [] : yield* violatedTriangles(this.instance.n, iterate.x, relaxation.absoluteCosts);
      if (cuts.length === 0) return this.divide(branch, iterate);
      relaxation.tighten(cuts);
    }
  }

  /** Solves the linear programme, or as much of it as it takes to prune the branch. */
  private *relax(branch: Branch): Task<Iterate> {
    for (;;) {
      const iterate = this.relaxation.advance();
      branch.bound = least(branch.bound, iterate.bound);
      this.isStopped = !this.request.goOn(iterate.pivots, iterate.work);
      if (!this.request.near)
        yield `best ${Number(this.objective.toValue(this.earned).toPrecision(12))}, bound ${Number(this.bound.toPrecision(12))}`;
      else yield;
      if (iterate.isFinished || this.isStopped || this.canPrune(branch)) return iterate;
    }
  }

  /** Keeps an order, or the end of a climb from it, if that is the best so far. */
  private consider(order: Int32Array): void {
    this.keepIfBest(order);
    if (this.request.near) return;
    this.climber ??= new KernelClimber(this.instance);
    this.climber.load(order);
    this.climber.climb();
    this.keepIfBest(this.climber.solution);
  }

  private keepIfBest(order: Int32Array): void {
    const earned = this.objective.earnedBy(order);
    if (earned > this.earned) [this.best, this.earned] = [order.slice(), earned];
  }

  /** The pair to branch on: one that is far from 0 and 1 in x, and has a large cost. −1 if x is whole. */
  private mostFractional(x: Float64Array, decided: PartialOrder): number {
    let [chosen, highest] = [-1, 0];
    for (let pair = 0; pair < x.length; pair++) {
      const fractionality = Math.min(x[pair], 1 - x[pair]);
      const score =
        fractionality > 1e-6 && decided.isOpen(pair)
          ? fractionality * fractionality * (1 + this.relaxation.absoluteCosts[pair])
          : 0;
      if (score > highest) [chosen, highest] = [pair, score];
    }
    return chosen;
  }

  private divide(branch: Branch, { x, bound, reducedCosts }: Iterate): Branch[] {
    const { n } = this.instance;
    const { costs } = this.objective;
    const decided = new PartialOrder(n, branch.decided);
    for (const [pair, cost] of reducedCosts.entries()) {
      // Reduced-cost fixing: a pair is fixed if its other value would bring the bound down to the best order's value.
      const isSettled = branch.decided.isOpen(pair) && this.canPrune({ bound: bound - (cost < 0n ? -cost : cost) });
      if (isSettled && !decided.decide(pair, Number(cost > 0n))) return [];
    }
    // With huge weights, x can be whole while inexact duals keep the bound too high. Then branch on the costliest open
    // pair.
    const fractional = this.mostFractional(x, decided);
    const { absoluteCosts } = this.relaxation;
    const pair = fractional >= 0 ? fractional : descendingOrder(absoluteCosts).find((each) => decided.isOpen(each));
    if (pair === undefined) {
      this.consider(orderFrom(n, decided.lower));
      return [];
    }
    const likely = Number(x[pair] >= 0.5);
    return [1 - likely, likely].map((value) => {
      const child = new PartialOrder(n, decided);
      child.decide(pair, value);
      return { decided: child, bound: least(branch.bound, mostEarned(costs, child)), share: branch.share / 2 };
    });
  }
}

/** Branch and cut on HiGHS, for this instance and others of its size. */
export function* lopProver(instance: Instance): Task<Prover> {
  if (instance.n > MOST_ITEMS) {
    throw new SmorphError(`cannot solve n = ${instance.n} exactly: the limit is n = ${MOST_ITEMS}; ${WITHOUT_PROOF}`);
  }
  const relaxation = new Relaxation(yield* awaited(loadHighs()), instance.n);
  return {
    prove: (request) =>
      new BranchAndCut({ ...instance, weights: request.weights ?? instance.weights }, relaxation, request).prove(),
    dispose: () => relaxation.dispose(),
  };
}
