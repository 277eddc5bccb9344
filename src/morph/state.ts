import type { Budget } from "../core/budget.js";
import { climberOf } from "../core/climber.js";
import { SmorphError } from "../core/errors.js";
import type { Climber, Solution } from "../core/landscape.js";
import { isSame } from "../core/landscape.js";
import type { Change, Choice, MorphView } from "../core/morph.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import type { MorphHistory, Run } from "../core/run.js";
import { Search } from "../core/search.js";
import { snapshotOf } from "./history.js";
import type { Prepared } from "./preparations.js";
import type { StepLength, Stepping } from "./schedule.js";
import type { Step } from "./step.js";
import { Transformation } from "./transformation.js";

/** The settings that a `MorphState` needs. */
export interface StateParts {
  seed: number;
  /** The neighbourhood that search uses. Default: the problem's. */
  neighborhood?: string;
  choice: Choice;
  stepping: Stepping;
}

/** A morph under way: the current instance, its solution, and the search that follows both. */
export class MorphState implements MorphView {
  readonly instance: Instance;
  readonly neighborhood?: string;
  solution: Solution;
  readonly search: Search;
  readonly transformation: Transformation;
  private readonly blends: boolean;
  /** Its solutions and values are those of the steps that were described. */
  readonly history: MorphHistory;
  private readonly choose: () => Iterable<number>;
  iteration = 0;
  intervention?: Run["intervention"];
  private changes: Change[] = [];
  private length: StepLength = { excess: 0, left: 1 };

  constructor(
    { initial, solution }: Prepared,
    readonly target: Instance,
    parts: StateParts,
    budget: Budget,
  ) {
    const { seed } = parts;
    this.neighborhood = parts.neighborhood;
    const changes = { iteration: [], entry: [], weight: [] };
    this.history = { initial: initial.weights.slice(), changes, left: [], solutions: [], values: [] };
    this.blends = parts.stepping.blends;
    this.transformation = new Transformation(initial, target, parts.stepping, createRandom(seed, "ties"));
    this.instance = this.transformation.instance;
    this.solution = Int32Array.from(solution);
    this.search = new Search(
      landscapeUnder(this.instance, this.neighborhood),
      createRandom(seed, "search"),
      budget,
      target.weights,
    );
    this.climber.load(solution);
    this.choose = parts.choice(this, createRandom(seed, "choice"));
  }

  get climber(): Climber {
    return this.search.climber;
  }

  get isAtTarget(): boolean {
    return this.transformation.gap.hamming === 0;
  }

  pending(): Int32Array {
    return this.transformation.pending();
  }

  preview(order: Iterable<number>): Instance {
    const weights = this.instance.weights.slice();
    for (const { entry, after } of this.transformation.changes(order, this.length.excess)) weights[entry] = after;
    return { ...this.instance, weights };
  }

  /** Moves the weights one step toward the target. Returns whether the skip rule holds for every change made. */
  transform(length: StepLength): boolean {
    const { instance, search, climber } = this;
    this.iteration++;
    this.length = length;
    this.changes = [];
    // A blend changes every weight, to fractions that the climber was not built for, so it gets a new one.
    const reweighs = climber.reweigh !== undefined && !this.blends;
    let favorable = true;
    for (const change of this.nextChanges()) {
      const { entry, before, after } = change;
      favorable &&= instance.problem.favors?.(instance, entry, after - before, this.solution) ?? false;
      this.apply(change);
      if (reweighs) climber.reweigh?.(entry, before, after);
    }
    if (this.changes.length === 0 && !this.blends)
      throw new SmorphError("the choice gave no entry, though some are pending");
    // Only the optimiser and a new climber use the landscape, so a skipped step need not build one.
    if (!favorable || !reweighs || this.isAtTarget) search.landscape = landscapeUnder(instance, this.neighborhood);
    if (!reweighs) {
      search.climber = climberOf(search.landscape);
      search.climber.load(this.solution);
    }
    return favorable;
  }

  /** Catches up with a step that the climber has made itself. */
  follow(entry: number): void {
    this.iteration++;
    this.changes = [];
    this.apply({ entry, before: this.instance.weights[entry], after: this.target.weights[entry] });
  }

  private apply(change: Change): void {
    this.transformation.apply(change);
    this.changes.push(change);
    // A blend changes every weight at every step, and one number says how.
    if (this.blends) return;
    const { iteration, entry, weight } = this.history.changes;
    iteration.push(this.iteration);
    entry.push(change.entry);
    weight.push(change.after);
  }

  private nextChanges(): Iterable<Change> {
    const { excess, left } = this.length;
    if (this.blends) return this.transformation.blendChanges(left);
    return this.transformation.changes(excess === Number.POSITIVE_INFINITY ? this.pending() : this.choose(), excess);
  }

  /** Gives the optimiser another solution to go on from. */
  replace(solution: Solution): void {
    // A step that was to be skipped has built no landscape.
    this.search.landscape = landscapeUnder(this.instance, this.neighborhood);
    this.climber.load(solution);
  }

  /** Takes the solution that the optimiser has left, and tells whether it is a new one. */
  adoptSolution(): boolean {
    if (isSame(this.solution, this.climber.solution)) return false;
    this.solution = this.climber.solution.slice();
    return true;
  }

  describe(progress: number, optimized: boolean): Step {
    const { iteration, instance, target, changes, solution, history } = this;
    const { hamming, manhattan, euclidean } = this.transformation.gap;
    const { value } = this.climber;
    history.values.push(value);
    if (this.blends) history.left.push(this.length.left);
    // The morph never writes to a solution that it has shown, so no copy is needed.
    if (solution !== history.solutions.at(-1)?.solution) history.solutions.push({ iteration, solution });
    return {
      iteration,
      progress,
      instance,
      target,
      changes,
      solution,
      value,
      optimized,
      evaluations: this.search.evaluations,
      hamming,
      manhattan,
      euclidean,
      history,
      snapshot: () => snapshotOf(target, history, { iteration, solution, value }),
    };
  }
}
