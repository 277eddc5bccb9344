import type { StepName } from "../core/morph.js";
import type { Search } from "../core/search.js";
import type { Transformation } from "./transformation.js";

/** A morph passes through stages 0 to `stages`. A rule says where they lie, and how many one step passes. */
export interface StepRule {
  /** The share of the initial distance that is left at a stage. */
  left(stage: number, stages: number, ratio: number): number;
  /** How many stages the next step passes, given how many the last one did and whether it moved the solution. */
  stride(last: number, moved: boolean): number;
}

const equal: StepRule = { left: (stage, stages) => (stages - stage) / stages, stride: () => 1 };

export const STEP_RULES: Readonly<Record<StepName, StepRule>> = {
  // Equal steps, with a stage for each entry.
  entry: equal,
  equal,
  geometric: {
    ...equal,
    left(stage, stages, ratio) {
      if (ratio === 1) return equal.left(stage, stages, ratio);
      return (ratio ** (stage / stages) - ratio) / (1 - ratio);
    },
  },
  adaptive: { ...equal, stride: (last, moved) => (moved ? Math.ceil(last / 2) : 2 * last) },
};

/** How a morph is cut into steps. */
export interface Stepping {
  rule: StepRule;
  /** The distance that steps are measured in: 0 for Hamming, 1 for Manhattan and 2 for Euclidean. */
  power: number;
  stages: number;
  ratio: number;
  /** Whether each step moves all weights, in place of restoring some. */
  blends: boolean;
}

/** How far one step is to go. */
export interface StepLength {
  /** How much of `Gap.mass` the step must remove: Infinity for all that is left. */
  excess: number;
  /** The share of the initial distance that is then left. */
  left: number;
}

/** Says how long each step is, and what share of the morph, and so of its budget, lies behind it. */
export class Schedule {
  private readonly stages: number;
  private readonly initialMass: number;
  /** The first stage from which the rule asks for steps below one unit: less than one entry, or one unit of weight. */
  private readonly unitStage: number;
  private stage = 0;
  private stride = 1;

  constructor(
    private readonly stepping: Stepping,
    private readonly transformation: Transformation,
  ) {
    const { gap } = transformation;
    this.stages = stepping.power === 0 ? Math.min(stepping.stages, gap.hamming) : stepping.stages;
    this.initialMass = gap.mass(stepping.power);
    this.unitStage = this.findUnitStage();
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.transformation.gap.hamming === 0 ? 1 : this.stage / this.lastStage;
  }

  /** Goes on to the next stage. */
  advance({ budget, spent }: Search): StepLength {
    const { stages } = this;
    // If the run has used more of its budget than this stage allows, it skips stages to catch up.
    const due = !budget.isLimited ? 0 : spent === 1 ? stages : Math.floor(spent * this.lastStage) + 1;
    this.stage = Math.min(stages, Math.max(this.stage + this.stride, due));
    if (this.stage === stages) return { excess: Number.POSITIVE_INFINITY, left: 0 };
    const { power, rule, ratio } = this.stepping;
    const goal = power === 0 ? this.unitsAt(this.stage) : this.massAt(this.stage);
    return { excess: this.transformation.gap.mass(power) - goal, left: rule.left(this.stage, stages, ratio) };
  }

  adapt(solutionMoved: boolean): void {
    this.stride = this.stepping.rule.stride(this.stride, solutionMoved);
  }

  /** The stage that will reach the target. It comes early where steps cannot be as short as the rule asks. */
  private get lastStage(): number {
    const { stage, unitStage, transformation } = this;
    const byGap = stage + transformation.mostStepsLeft;
    const byRule = stage < unitStage && transformation.isDiscrete ? unitStage + this.unitsAt(unitStage) : byGap;
    return Math.min(this.stages, byGap, Math.max(byRule, stage + 1));
  }

  private massAt(stage: number): number {
    const { rule, power, ratio } = this.stepping;
    return this.initialMass * rule.left(stage, this.stages, ratio) ** Math.max(1, power);
  }

  /** `massAt` as a whole number: to the nearest for a count of entries, and rounded down for weights. */
  private unitsAt(stage: number): number {
    return Math.floor(this.massAt(stage) + (this.stepping.power === 0 ? 0.5 : 1e-9));
  }

  private findUnitStage(): number {
    let [low, high] = [0, this.stages];
    while (low < high) {
      const middle = low + Math.floor((high - low) / 2);
      if (this.massAt(middle) - this.massAt(middle + 1) < 1) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
