// Grötschel, Jünger and Reinelt, "A cutting plane algorithm for the linear ordering problem" (1984).

import { SmorphError } from "../../../core/errors.js";
import type { Climber, Proof, ProofRequest, Prover, Solution } from "../../../core/landscape.js";
import { descendingOrder } from "../../../core/order.js";
import type { Instance } from "../../../core/problem.js";
import type { Task } from "../../../core/task.js";
import { awaited } from "../../../core/task.js";
import { WITHOUT_PROOF } from "../../../spaces/enumerable.js";
import { KernelClimber } from "../kernel/climber.js";
import { PairObjective, Units } from "./objective.js";
import { forEachPair, orderFrom, PartialOrder, pairCount } from "./pairs.js";
import type { Bounds, Cut, Iterate } from "./relaxation.js";
import { loadHighs, mostEarned, Relaxation } from "./relaxation.js";
import { violatedTriangles } from "./triangles.js";

/** Past this, the triangles are too many to look through. */
export const MOST_ITEMS = 1000;
/** A graph is sparse if at most this share of its pairs have an arc. That matters only with more than a few items. */
const SPARSE_SHARE = 0.2;
const FEW_ITEMS = 40;
/** Past this, rounding x to an order takes too long between two chances to stop. */
const MOST_ARCS = 10_000;
/** A branch is split once this many rounds of cuts in a row have each closed less than `STALL` of its gap. */
const STALLED_ROUNDS = { fractional: 3, whole: 30 };
const STALL = 0.01;

/** Variables that a branch has fixed. Some order always fits them. */
export interface Decisions extends Bounds {
  copy(): Decisions;
  /** Fixes a variable, with all that follows. False if the opposite was decided already. */
  decide(variable: number, value: number): boolean;
}

/** An LOP as an integer programme, in which a variable is 1 if one item comes before another. */
export interface Programme {
  /** By variable: what it earns, in units. */
  readonly costs: readonly bigint[];
  readonly undecided: Decisions;
  earnedBy(order: Solution): bigint;
  /** Good orders near x. If some order fits x, the first earns at least as much as x. */
  ordersFrom(x: ArrayLike<number>): Iterable<Int32Array>;
  violatedCuts(x: Float64Array, absoluteCosts: Float64Array): Task<Cut[]>;
}

interface Attempt extends Pick<ProofRequest, "start" | "goOn"> {
  /** An order counts as better only if it earns this much more. */
  readonly margin: bigint;
  /** The progress in words, from what the best order earns and the bound. */
  describe(earned: bigint, bound: bigint): string | undefined;
}

/** The orders that fit some decisions. */
interface Branch {
  decided: Decisions;
  bound: bigint;
  /** Its share of the whole tree, for telling progress. */
  share: number;
}

const least = (...bounds: bigint[]): bigint => bounds.reduce((low, bound) => (bound - low < 0n ? bound : low));

const isOpen = ({ lower, upper }: Bounds, variable: number): boolean => lower[variable] !== upper[variable];

/** One proof: a depth-first search, in which each branch is cut until it cannot beat the best order, or else split. */
export class BranchAndCut {
  private readonly open: Branch[];
  private best: Int32Array;
  private earned: bigint;
  private isStopped = false;

  constructor(
    private readonly programme: Programme,
    private readonly relaxation: Relaxation,
    private readonly request: Attempt,
  ) {
    const { costs, undecided } = programme;
    this.best = Int32Array.from(request.start);
    this.earned = programme.earnedBy(this.best);
    this.open = [{ decided: undecided, bound: mostEarned(costs, undecided), share: 1 }];
  }

  /** The bound is in units. */
  *prove(): Task<Omit<Proof, "bound"> & { bound: bigint }> {
    const { open } = this;
    this.relaxation.setCosts(this.programme.costs);
    while (open.length > 0) {
      const children = yield* this.explore(open[open.length - 1]);
      if (this.isStopped) break;
      open.splice(-1, 1, ...children);
      yield 1 - open.reduce((sum, { share }) => sum + share, 0);
    }
    return { solution: this.best, bound: this.bound, proven: open.every((branch) => this.canPrune(branch)) };
  }

  private get bound(): bigint {
    return -least(-this.earned, ...this.open.map(({ bound }) => -bound));
  }

  private canPrune({ bound }: { bound: bigint }): boolean {
    return bound < this.earned + this.request.margin;
  }

  /** The branches that take this one's place: none, if it holds no better order. */
  private *explore(branch: Branch): Task<Branch[]> {
    const { relaxation } = this;
    if (this.canPrune(branch)) return [];
    relaxation.restrict(branch.decided);
    for (let stalled = 0; ; ) {
      const before = branch.bound;
      const iterate = yield* this.relax(branch);
      if (!this.canPrune(branch)) this.consider(iterate.x);
      if (this.isStopped || this.canPrune(branch)) return [];
      const pair = this.mostFractional(iterate.x, branch.decided);
      stalled = Number(before - branch.bound) < STALL * Number(before - this.earned) ? stalled + 1 : 0;
      const givesUp = stalled >= (pair >= 0 ? STALLED_ROUNDS.fractional : STALLED_ROUNDS.whole);
      const cuts = givesUp ? [] : yield* this.programme.violatedCuts(iterate.x, relaxation.absoluteCosts);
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
      yield this.request.describe(this.earned, this.bound);
      if (iterate.isFinished || this.isStopped || this.canPrune(branch)) return iterate;
    }
  }

  /** Keeps the best of the orders near x, if that is the best so far. */
  private consider(x: ArrayLike<number>): void {
    for (const order of this.programme.ordersFrom(x)) {
      const earned = this.programme.earnedBy(order);
      if (earned > this.earned) [this.best, this.earned] = [order.slice(), earned];
    }
  }

  /** The pair to branch on: one that is far from 0 and 1 in x, and has a large cost. −1 if x is whole. */
  private mostFractional(x: Float64Array, decided: Decisions): number {
    let [chosen, highest] = [-1, 0];
    for (let pair = 0; pair < x.length; pair++) {
      const fractionality = Math.min(x[pair], 1 - x[pair]);
      const score =
        fractionality > 1e-6 && isOpen(decided, pair)
          ? fractionality * fractionality * (1 + this.relaxation.absoluteCosts[pair])
          : 0;
      if (score > highest) [chosen, highest] = [pair, score];
    }
    return chosen;
  }

  private divide(branch: Branch, { x, bound, reducedCosts }: Iterate): Branch[] {
    const { costs } = this.programme;
    const decided = branch.decided.copy();
    for (const [pair, cost] of reducedCosts.entries()) {
      // Reduced-cost fixing: a pair is fixed if its other value would bring the bound down to the best order's value.
      const isSettled = isOpen(branch.decided, pair) && this.canPrune({ bound: bound - (cost < 0n ? -cost : cost) });
      if (isSettled && !decided.decide(pair, Number(cost > 0n))) return [];
    }
    // With huge weights, x can be whole while inexact duals keep the bound too high. Then branch on the costliest open
    // pair.
    const fractional = this.mostFractional(x, decided);
    const { absoluteCosts } = this.relaxation;
    const pair = fractional >= 0 ? fractional : descendingOrder(absoluteCosts).find((each) => isOpen(decided, each));
    if (pair === undefined) {
      this.consider(decided.lower);
      return [];
    }
    const likely = Number(x[pair] >= 0.5);
    return [1 - likely, likely].map((value) => {
      const child = decided.copy();
      child.decide(pair, value);
      return { decided: child, bound: least(branch.bound, mostEarned(costs, child)), share: branch.share / 2 };
    });
  }
}

export function describeProof(units: Units, earned: bigint, bound: bigint): string {
  const [best, most] = [earned, bound].map((each) => Number(units.toValue(each).toPrecision(12)));
  return `best ${best}, bound ${most}`;
}

/** The programme with a variable for every pair, and triangles for cuts. An order's value is `offset` plus what it earns. */
export function pairProgramme(instance: Instance, units: Units, near?: Solution): Programme & { offset: bigint } {
  const { n } = instance;
  const objective = new PairObjective(instance, units, near);
  let climber: Climber | undefined;
  return {
    costs: objective.costs,
    offset: objective.offset,
    undecided: new PartialOrder(n),
    earnedBy: (order) => objective.earnedBy(order),
    *ordersFrom(x) {
      const order = orderFrom(n, x);
      yield order;
      if (near) return;
      climber ??= new KernelClimber(instance);
      climber.load(order);
      climber.climb();
      yield climber.solution;
    },
    violatedCuts: (x, absoluteCosts) => violatedTriangles(n, x, absoluteCosts),
  };
}

function* proveByPairs(instance: Instance, relaxation: Relaxation, { start, near, goOn }: ProofRequest): Task<Proof> {
  const units = new Units(instance, near !== undefined);
  const programme = pairProgramme(instance, units, near);
  const { offset } = programme;
  const describe: Attempt["describe"] = (earned, bound) =>
    near ? undefined : describeProof(units, earned + offset, bound + offset);
  const proof = yield* new BranchAndCut(programme, relaxation, { start, goOn, margin: units.margin, describe }).prove();
  return { ...proof, bound: units.toValue(proof.bound + offset) };
}

/** Whether the programme over the arcs is the better one, for so many items and pairs whose order matters. */
export function isSparse(n: number, arcs: number): boolean {
  return arcs <= Math.min(MOST_ARCS, SPARSE_SHARE * pairCount(n));
}

function arcCount({ n, weights }: Instance): number {
  let arcs = 0;
  forEachPair(n, (a, b) => {
    if (weights[a * n + b] !== weights[b * n + a]) arcs++;
  });
  return arcs;
}

/** Branch and cut on HiGHS, for this instance and, unless `isAlone`, others of its size. */
export function* lopProver(instance: Instance, isAlone = false): Task<Prover> {
  if (isAlone && instance.n > FEW_ITEMS && isSparse(instance.n, arcCount(instance))) {
    // Loaded when first used, as HiGHS is.
    const { sparseProver } = yield* awaited(import("./sparse/prover.js"));
    return sparseProver(yield* awaited(loadHighs()), instance);
  }
  if (instance.n > MOST_ITEMS) {
    throw new SmorphError(`cannot solve n = ${instance.n} exactly: the limit is n = ${MOST_ITEMS}; ${WITHOUT_PROOF}`);
  }
  const relaxation = new Relaxation(yield* awaited(loadHighs()), new PartialOrder(instance.n));
  return {
    prove: (request) =>
      proveByPairs({ ...instance, weights: request.weights ?? instance.weights }, relaxation, request),
    dispose: () => relaxation.dispose(),
  };
}
