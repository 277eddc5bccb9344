import type { DistanceName } from "../core/morph.js";
import { PreciseSum } from "../core/sum.js";

/** Each distance sums this power of the differences. */
export const POWERS: Readonly<Record<DistanceName, number>> = { hamming: 0, manhattan: 1, euclidean: 2 };

/** How far an instance is from the target, under all three distances. */
export class Gap {
  hamming = 0;
  private readonly absolute = new PreciseSum();
  private readonly squares = new PreciseSum();

  get manhattan(): number {
    return this.hamming === 0 ? 0 : this.absolute.value;
  }

  get euclidean(): number {
    return this.hamming === 0 ? 0 : Math.sqrt(this.squares.value);
  }

  /**
   * The "mass" of the gap: the sum of the absolute differences, each to this power. Unlike a distance, it adds up over
   * entries.
   */
  mass(power: number): number {
    return power === 0 ? this.hamming : power === 1 ? this.absolute.value : this.squares.value;
  }

  /** Counts one entry's difference in (1) or out (−1). */
  count(difference: number, sign: 1 | -1): void {
    if (difference === 0) return;
    this.hamming += sign;
    this.absolute.add(sign * Math.abs(difference));
    this.squares.addProduct(sign * difference, difference);
  }
}
