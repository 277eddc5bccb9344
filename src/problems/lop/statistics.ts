import type { Solution } from "../../core/landscape.js";
import type { Change, ExactStatistics, RunningStatistics } from "../../core/morph.js";
import type { Instance } from "../../core/problem.js";
import { PreciseSum } from "../../core/sum.js";
import { gradientShareOf, insertAtLagOne } from "./closed-forms.js";
import { curveOf } from "./landscape.js";
import { preference } from "./objective.js";

/** The sums behind the closed forms. A change takes each old term away exactly as it was added. */
class LopStatistics implements RunningStatistics {
  private readonly n: number;
  private readonly weights: Float64Array;
  private readonly rowSums: PreciseSum[];
  private readonly targetRowSums: Float64Array;
  private readonly targetSquares: number;
  private readonly total = new PreciseSum();
  private readonly pairs = new PreciseSum();
  private readonly rows = new PreciseSum();
  private readonly cross = new PreciseSum();
  /** Pairs whose order matters. With none the landscape is flat, whatever rounding has left in the sums. */
  private unequalPairs = 0;
  private readonly places: Int32Array;
  private readonly order: Int32Array;

  constructor(
    initial: Instance,
    private readonly target: Instance,
  ) {
    const { n } = target;
    this.n = n;
    this.weights = new Float64Array(n * n);
    this.rowSums = Array.from({ length: n }, () => new PreciseSum());
    this.places = new Int32Array(n);
    this.order = new Int32Array(n);
    const squares = new PreciseSum();
    this.targetRowSums = Float64Array.from({ length: n }, (_, a) => {
      const sum = new PreciseSum();
      for (let b = 0; b < n; b++) {
        const difference = preference(target, a, b);
        sum.add(difference);
        if (a < b) squares.addProduct(difference, difference);
      }
      squares.addProduct(sum.value, sum.value);
      return sum.value;
    });
    this.targetSquares = squares.value;
    initial.weights.forEach((after, entry) => {
      if (after !== 0) this.update({ entry, before: 0, after });
    });
  }

  update({ entry, before, after }: Change): void {
    const { n, weights } = this;
    const a = Math.floor(entry / n);
    const b = entry - a * n;
    if (a === b) return;
    const was = before - weights[b * n + a];
    const is = after - weights[b * n + a];
    const wanted = preference(this.target, a, b);
    weights[entry] = after;
    this.unequalPairs += Number(is !== 0) - Number(was !== 0);
    this.total.add(-before);
    this.total.add(after);
    this.pairs.addProduct(-was, was);
    this.pairs.addProduct(is, is);
    this.cross.addProduct(-was, wanted);
    this.cross.addProduct(is, wanted);
    this.updateRow(a, was, is);
    this.updateRow(b, -was, -is);
  }

  private updateRow(item: number, oldTerm: number, newTerm: number): void {
    const sum = this.rowSums[item];
    const was = sum.value;
    sum.add(-oldTerm);
    sum.add(newTerm);
    const is = sum.value;
    this.rows.addProduct(-was, was);
    this.rows.addProduct(is, is);
    this.cross.addProduct(-was, this.targetRowSums[item]);
    this.cross.addProduct(is, this.targetRowSums[item]);
  }

  read(): ExactStatistics {
    const mean = this.total.value / 2;
    if (this.unequalPairs === 0) {
      return { mean, variance: 0, autocorrelation: null, gradientShare: null, targetCorrelation: null };
    }
    const rows = Math.max(0, this.rows.value);
    const squares = this.pairs.value + rows;
    const gradientShare = gradientShareOf(this.n, this.pairs.value, rows);
    const correlation = this.cross.value / Math.sqrt(squares * this.targetSquares);
    return {
      mean,
      variance: squares / 12,
      autocorrelation: insertAtLagOne(this.n, gradientShare),
      gradientShare,
      targetCorrelation: this.targetSquares === 0 ? null : Math.max(-1, Math.min(1, correlation)),
    };
  }

  autocorrelationUnder(neighborhood: string): number | null {
    const { gradientShare } = this.read();
    return gradientShare === null ? null : curveOf(neighborhood)(this.n, gradientShare)(1);
  }

  /** An insertion sort from one order to the other exchanges each pair that they put differently, once. */
  compare(from: Solution, to: Solution): { distance: number; targetGain: number } {
    const { n, places, order, target } = this;
    // Most steps change a short stretch of the order.
    let first = 0;
    let end = n;
    while (first < end && from[first] === to[first]) first++;
    while (first < end && from[end - 1] === to[end - 1]) end--;
    let distance = 0;
    let targetGain = 0;
    for (let place = first; place < end; place++) places[to[place]] = place;
    for (let next = first; next < end; next++) {
      const item = from[next];
      let at = next;
      for (; at > first && places[order[at - 1]] > places[item]; at--) {
        order[at] = order[at - 1];
        targetGain += preference(target, item, order[at]);
      }
      order[at] = item;
      distance += next - at;
    }
    return { distance, targetGain };
  }
}

/** The trace's exact columns for a morph from `initial` to `target`, in O(1) a change. */
export function lopStatistics(initial: Instance, target: Instance): RunningStatistics {
  return new LopStatistics(initial, target);
}
