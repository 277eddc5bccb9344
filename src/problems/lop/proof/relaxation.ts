import type { Highs, Model } from "highs";
import { platform } from "#platform";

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

/** The bounds on each variable: 0 and 1, unless a branch has decided it. */
export interface Bounds {
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
}

/** For every order, the sum of these variables, each with its sign, lies between two whole numbers. */
export interface Cut {
  readonly variables: readonly number[];
  readonly signs: readonly number[];
  readonly least: number;
  readonly most: number;
}

/** The state of the linear programme after some simplex pivots. */
export interface Iterate {
  x: Float64Array;
  isFinished: boolean;
  pivots: number;
  work: number;
  /** No order that fits the branch earns more. */
  bound: bigint;
  /** By variable: what the bound loses if it takes the other value than this sign suggests. */
  reducedCosts: bigint[];
}

/** The linear programme over the cuts found so far. They hold for any weights, so one model serves a whole morph. */
export class Relaxation {
  private readonly model: Model;
  private cuts: { cut: Cut; idle: number }[] = [];
  private costs: readonly bigint[] = [];
  /** Units in a cost of 1 in the model. */
  private scale = 1;
  absoluteCosts = new Float64Array();
  private fractions = 0;

  constructor(
    private readonly highs: Highs,
    private branch: Bounds,
  ) {
    this.model = highs.createModel();
    this.model.options.set(OPTIONS);
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
    this.model.addVars(Float64Array.from(this.branch.lower), Float64Array.from(this.branch.upper));
  }

  private get allVariables(): { kind: "range"; from: number; to: number } {
    return { kind: "range", from: 0, to: this.branch.lower.length - 1 };
  }

  setCosts(costs: readonly bigint[]): void {
    const rounded = Float64Array.from(costs, Number);
    const largest = rounded.reduce((most, cost) => Math.max(most, Math.abs(cost)), 1);
    this.costs = costs;
    this.scale = 2 ** Math.ceil(Math.log2(largest / LARGEST_COST));
    this.absoluteCosts = rounded.map((cost) => Math.abs(cost) / this.scale);
    this.model.changeColsCost(
      this.allVariables,
      rounded.map((cost) => cost / this.scale),
    );
  }

  restrict(branch: Bounds): void {
    this.branch = branch;
    this.model.changeColsBounds(this.allVariables, Float64Array.from(branch.lower), Float64Array.from(branch.upper));
  }

  /** Adds these cuts, and drops those that have long been idle. */
  tighten(cuts: readonly Cut[]): void {
    const indices = [...this.cuts.keys()].filter((row) => this.cuts[row].idle >= IDLE_LIMIT);
    if (indices.length > 0) this.model.deleteRows({ kind: "set", indices });
    this.cuts = [...this.cuts.filter(({ idle }) => idle < IDLE_LIMIT), ...cuts.map((cut) => ({ cut, idle: 0 }))];
    const starts = new Int32Array(cuts.length + 1);
    for (const [row, { variables }] of cuts.entries()) starts[row + 1] = starts[row] + variables.length;
    this.model.addRows({
      lower: Float64Array.from(cuts, ({ least }) => least),
      upper: Float64Array.from(cuts, ({ most }) => most),
      matrix: {
        format: "csr",
        numRows: cuts.length,
        numCols: this.costs.length,
        starts,
        indices: Int32Array.from(cuts.flatMap(({ variables }) => variables)),
        values: Float64Array.from(cuts.flatMap(({ signs }) => signs)),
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
    for (const [row, entry] of isFinished ? cuts.entries() : []) {
      const isSlack = rowValue[row] > entry.cut.least + 0.001 && rowValue[row] < entry.cut.most - 0.001;
      entry.idle = isSlack || rowDual[row] === 0 ? entry.idle + 1 : 0;
    }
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
    for (const [row, { cut }] of this.cuts.entries()) {
      if (!duals[row] || !Number.isFinite(duals[row] * this.scale)) continue;
      const multiplier = BigInt(Math.round(duals[row] * this.scale));
      for (const [k, variable] of cut.variables.entries())
        reducedCosts[variable] -= cut.signs[k] > 0 ? multiplier : -multiplier;
      bound += multiplier * BigInt(multiplier > 0n ? cut.most : cut.least);
    }
    return { bound: bound + mostEarned(reducedCosts, this.branch), reducedCosts };
  }

  dispose(): void {
    this.model.dispose();
  }
}

/** What these costs earn if each open variable takes its better value. */
export function mostEarned(costs: readonly bigint[], { lower, upper }: Bounds): bigint {
  let total = 0n;
  for (let pair = 0; pair < costs.length; pair++)
    if (costs[pair] > 0n ? upper[pair] : lower[pair]) total += costs[pair];
  return total;
}
