import type { Climber, Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import type { Random } from "../../core/random.js";
import { RunningTolerance } from "../../core/weights.js";
import { drawFlips } from "../../spaces/bits.js";
import { mirrored } from "../pairwise/triangle.js";
import { type Form, fieldsOf, slope } from "./form.js";

/** Best-improvement search that keeps each bit's field up to date, so that a scan and a flip take O(n). */
export class FlipClimber implements Climber {
  readonly solution: Int32Array;
  private readonly kept: Int32Array;
  /** What setting one bit adds to the field of another. */
  private readonly couplings: Float64Array;
  private readonly fieldsAtZero: Float64Array;
  private readonly fields: Float64Array;
  private readonly keptFields: Float64Array;
  private readonly tolerance: RunningTolerance;

  constructor(
    private readonly form: Form,
    instance: Instance,
  ) {
    this.solution = new Int32Array(instance.n);
    this.kept = new Int32Array(instance.n);
    this.couplings = mirrored(instance, form.product);
    this.fieldsAtZero = fieldsOf(form, instance, this.solution);
    this.fields = this.fieldsAtZero.slice();
    this.keptFields = this.fieldsAtZero.slice();
    this.tolerance = new RunningTolerance(instance.weights);
  }

  /**
   * Summed over the set bits, `fields` counts each of their pairs twice and `fieldsAtZero` never. So the value is the
   * mean.
   */
  get value(): number {
    const { solution, fields, fieldsAtZero } = this;
    let total = 0;
    for (let i = 0; i < solution.length; i++) total += (solution[i] * (fields[i] + fieldsAtZero[i])) / 2;
    return total;
  }

  load(solution: Solution): void {
    // The caller may hand back the live solution.
    const wanted = Int32Array.from(solution);
    this.solution.fill(0);
    this.fields.set(this.fieldsAtZero);
    for (let bit = 0; bit < wanted.length; bit++) if (wanted[bit]) this.flip(bit);
    this.keep();
  }

  climb(maxScans = Number.POSITIVE_INFINITY): number {
    let scans = 0;
    while (scans < maxScans) {
      scans++;
      const bit = this.bestFlip();
      if (bit < 0) break;
      this.flip(bit);
    }
    return scans;
  }

  perturb(random: Random): void {
    drawFlips(this.solution.length, random, (bit) => this.flip(bit));
  }

  keep(): void {
    this.kept.set(this.solution);
    this.keptFields.set(this.fields);
  }

  revert(): void {
    this.solution.set(this.kept);
    this.fields.set(this.keptFields);
  }

  reweigh(entry: number, before: number, after: number): void {
    const n = this.solution.length;
    const [i, j] = [Math.floor(entry / n), entry % n];
    this.tolerance.update(before, after);
    if (i <= j) this.addToField(i, j, after - before);
    if (i < j) {
      this.addToField(j, i, after - before);
      this.couplings[i * n + j] = this.couplings[j * n + i] = this.form.product * after;
    }
    this.keep();
  }

  private addToField(i: number, j: number, change: number): void {
    this.fieldsAtZero[i] += change * slope(this.form, i, j, 0);
    this.fields[i] += change * slope(this.form, i, j, this.solution[j]);
  }

  private flip(bit: number): void {
    const { solution, fields, couplings } = this;
    const n = solution.length;
    const direction = 1 - 2 * solution[bit];
    solution[bit] ^= 1;
    for (let j = 0, entry = bit * n; j < n; j++, entry++) fields[j] += direction * couplings[entry];
  }

  private bestFlip(): number {
    const { solution, fields } = this;
    const sign = this.form.sense === "max" ? 1 : -1;
    let best = -1;
    let bestGain = this.tolerance.value;
    for (let bit = 0; bit < solution.length; bit++) {
      const gain = sign * (1 - 2 * solution[bit]) * fields[bit];
      if (gain > bestGain) {
        best = bit;
        bestGain = gain;
      }
    }
    return best;
  }
}
