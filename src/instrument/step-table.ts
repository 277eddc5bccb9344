import type { ColumnTable } from "arquero";
import type { Landscape, Solution } from "../core/landscape.js";
import type { ExactStatistics, RunningStatistics } from "../core/morph.js";
import { landscapeUnder } from "../core/problem.js";
import type { StepRow } from "../core/run.js";
import { ruggednessOf } from "../landscape/autocorrelation.js";
import type { Step } from "../morph/step.js";
import { arquero } from "../tables/arquero.js";

const UNKNOWN: ExactStatistics = {
  mean: null,
  variance: null,
  autocorrelation: null,
  gradientShare: null,
  targetCorrelation: null,
};

/** Builds the trace's table, a row a step, from the first step on. */
export class StepTable {
  private readonly columns = {
    iteration: [] as number[],
    hamming: [] as number[],
    manhattan: [] as number[],
    euclidean: [] as number[],
    value: [] as number[],
    targetValue: [] as number[],
    optimized: [] as boolean[],
    evaluations: [] as number[],
    moved: [] as number[],
    mean: [] as (number | null)[],
    variance: [] as (number | null)[],
    autocorrelation: [] as (number | null)[],
    gradientShare: [] as (number | null)[],
    targetCorrelation: [] as (number | null)[],
    ruggedness: [] as (number | null)[],
  } satisfies Record<keyof StepRow, unknown[]>;
  private readonly statistics: RunningStatistics | undefined;
  private readonly target: Landscape;
  private solution: Solution;
  private targetValue: number;

  constructor(
    { instance, target, solution }: Step,
    private readonly neighborhood?: string,
  ) {
    this.statistics = target.problem.statistics?.(instance, target);
    this.target = landscapeUnder(target);
    this.solution = solution;
    this.targetValue = this.target.value(solution);
  }

  add(step: Step): void {
    const { columns, neighborhood } = this;
    for (const change of step.changes) this.statistics?.update(change);
    const exact = this.statistics?.read() ?? UNKNOWN;
    columns.moved.push(step.solution === this.solution ? 0 : this.moveTo(step.solution));
    columns.iteration.push(step.iteration);
    columns.hamming.push(step.hamming);
    columns.manhattan.push(step.manhattan);
    columns.euclidean.push(step.euclidean);
    // At the target the two values are one, though fractional weights round differently along the two ways.
    columns.value.push(step.hamming === 0 ? this.targetValue : step.value);
    columns.targetValue.push(this.targetValue);
    columns.optimized.push(step.optimized);
    columns.evaluations.push(step.evaluations);
    columns.mean.push(exact.mean);
    columns.variance.push(exact.variance);
    const rho =
      neighborhood === undefined
        ? exact.autocorrelation
        : (this.statistics?.autocorrelationUnder?.(neighborhood) ?? null);
    columns.autocorrelation.push(rho);
    columns.gradientShare.push(exact.gradientShare);
    columns.targetCorrelation.push(exact.targetCorrelation);
    columns.ruggedness.push(ruggednessOf(rho));
  }

  toTable(): ColumnTable {
    return arquero().table(this.columns);
  }

  /** Follows the solution, and returns the distance it moved. */
  private moveTo(solution: Solution): number {
    const from = this.solution;
    this.solution = solution;
    // A running total of gains is exact only where the weights add up exactly.
    const quick = this.target.tolerance === 0 ? this.statistics?.compare?.(from, solution) : undefined;
    this.targetValue = quick ? this.targetValue + quick.targetGain : this.target.value(solution);
    return quick?.distance ?? this.target.space.distance(from, solution);
  }
}
