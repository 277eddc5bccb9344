import type { Highs, Model } from "highs";
import { platform } from "#platform";
import { PartialOrder } from "./pairs.js";
import type { Triangle } from "./triangles.js";

/** HiGHS is most accurate with costs up to about this. */
const LARGEST_COST = 2 ** 16;
/** The basic operations allowed for one call of HiGHS. A call cannot be interrupted, so it must be short. */
const WORK_A_CALL = 1e7;
const FEWEST_PIVOTS = 20;
/** A call costs about as much as this many pivots before it makes any. */
const CALL_PIVOTS = 80;
// Strategy 0 lets HiGHS take the primal method after a change of costs, which needs far fewer pivots than the dual.
const OPTIONS = {
  output_flag: false,
  presolve: "off",
  solver: "simplex",
  simplex_strategy: 0,
  dual_feasibility_tolerance: 1e-10,
};
/** A cut that has been slack at this many solutions in a row is dropped. */
const IDLE_LIMIT = 6;

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  loading ??= platform.loadHighs();
  return loading;
}

/** The state of the linear programme after some simplex pivots. */
export interface Iterate {
  x: Float64Array;
  isFinished: boolean;
  pivots: number;
  work: number;
  /** No order that fits the branch earns more. */
  bound: bigint;
  /** By pair: what the bound loses if its variable takes the other value than this sign suggests. */
  reducedCosts: bigint[];
}

/** The linear programme over the triangles found so far. They hold for any weights, so one model serves a whole morph. */
export class Relaxation {
  private readonly model: Model;
  private cuts: { triangle: Triangle; idle: number }[] = [];
  private costs: readonly bigint[] = [];
  /** Units in a cost of 1 in the model. */
  private scale = 1;
  absoluteCosts = new Float64Array();
  private fractions = 0;
  private branch: PartialOrder;

  constructor(
    private readonly highs: Highs,
    n: number,
  ) {
    this.branch = new PartialOrder(n);
    this.model = highs.createModel();
    this.model.options.set(OPTIONS);
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
    this.model.addVars(Float64Array.from(this.branch.lower), Float64Array.from(this.branch.upper));
  }

  private get allPairs(): { kind: "range"; from: number; to: number } {
    return { kind: "range", from: 0, to: this.branch.lower.length - 1 };
  }

  setCosts(costs: readonly bigint[]): void {
    const rounded = Float64Array.from(costs, Number);
    const largest = rounded.reduce((most, cost) => Math.max(most, Math.abs(cost)), 1);
    this.costs = costs;
    this.scale = 2 ** Math.ceil(Math.log2(largest / LARGEST_COST));
    this.absoluteCosts = rounded.map((cost) => Math.abs(cost) / this.scale);
    this.model.changeColsCost(
      this.allPairs,
      rounded.map((cost) => cost / this.scale),
    );
  }

  restrict(branch: PartialOrder): void {
    this.branch = branch;
    this.model.changeColsBounds(this.allPairs, Float64Array.from(branch.lower), Float64Array.from(branch.upper));
  }

  /** Adds these cuts, and drops those that have long been idle. */
  tighten(triangles: Triangle[]): void {
    const indices = [...this.cuts.keys()].filter((row) => this.cuts[row].idle >= IDLE_LIMIT);
    if (indices.length > 0) this.model.deleteRows({ kind: "set", indices });
    this.cuts = [
      ...this.cuts.filter(({ idle }) => idle < IDLE_LIMIT),
      ...triangles.map((triangle) => ({ triangle, idle: 0 })),
    ];
    const numRows = triangles.length;
    this.model.addRows({
      lower: new Float64Array(numRows),
      upper: new Float64Array(numRows).fill(1),
      matrix: {
        format: "csr",
        numRows,
        numCols: this.costs.length,
        starts: Int32Array.from({ length: numRows + 1 }, (_, row) => 3 * row),
        indices: Int32Array.from(triangles.flat()),
        values: Float64Array.from({ length: 3 * numRows }, (_, k) => (k % 3 === 2 ? -1 : 1)),
      },
    });
  }

  /** Pivots for a short while. */
  advance(): Iterate {
    const { model, cuts } = this;
    // Fractional variables make the basis dense.
    const pivotCost = cuts.length + this.costs.length + 15 * this.fractions;
    model.options.set("simplex_iteration_limit", Math.max(FEWEST_PIVOTS, Math.ceil(WORK_A_CALL / pivotCost)));
    const isFinished = model.run().modelStatus !== this.highs.constants.modelStatus.iterationLimit;
    const pivots = Math.max(0, Number(model.info.get("simplex_iteration_count")));
    const { colValue: x, rowValue, rowDual } = model.getSolution();
    if (isFinished)
      for (const [row, cut] of cuts.entries())
        cut.idle = Math.abs(rowValue[row] - 0.5) < 0.499 || rowDual[row] === 0 ? cut.idle + 1 : 0;
    this.fractions = x.reduce((count, value) => count + Number(Math.abs(value - 0.5) < 0.499), 0);
    return { x, isFinished, pivots, work: (pivots + CALL_PIVOTS) * pivotCost, ...this.certify(rowDual) };
  }

  /**
   * Any multipliers of the cuts give a valid bound (Neumaier and Shcherbina, 2004). HiGHS only suggests them, and the
   * bound is worked out in whole numbers, so no error or tolerance of its own can spoil a proof.
   */
  private certify(duals: Float64Array): Pick<Iterate, "bound" | "reducedCosts"> {
    const reducedCosts = [...this.costs];
    let bound = 0n;
    for (const [
      row,
      {
        triangle: [ab, bc, ac],
      },
    ] of this.cuts.entries()) {
      if (!duals[row] || !Number.isFinite(duals[row] * this.scale)) continue;
      const multiplier = BigInt(Math.round(duals[row] * this.scale));
      reducedCosts[ab] -= multiplier;
      reducedCosts[bc] -= multiplier;
      reducedCosts[ac] += multiplier;
      if (multiplier > 0n) bound += multiplier;
    }
    return { bound: bound + mostEarned(reducedCosts, this.branch), reducedCosts };
  }

  dispose(): void {
    this.model.dispose();
  }
}

/** What these costs earn if each open pair takes its better value. */
export function mostEarned(costs: readonly bigint[], { lower, upper }: PartialOrder): bigint {
  let total = 0n;
  for (let pair = 0; pair < costs.length; pair++)
    if (costs[pair] > 0n ? upper[pair] : lower[pair]) total += costs[pair];
  return total;
}
