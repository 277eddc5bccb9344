import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import type { Instance } from "../core/problem.js";

/** Rebuilds the weights that a morph had at one moment. */
export type Rebuild = () => Float64Array;

/** Every change of a morph, from which any of its instances can be rebuilt. */
export class History {
  private readonly entries: number[] = [];
  private readonly weights: number[] = [];

  constructor(private readonly initial: Float64Array) {}

  record(entry: number, weight: number): void {
    this.entries.push(entry);
    this.weights.push(weight);
  }

  /** A function that rebuilds the weights as they are now. Later changes do not affect it. */
  mark(): Rebuild {
    const { initial, entries, weights } = this;
    const { length } = entries;
    return () => {
      const rebuilt = initial.slice();
      for (let k = 0; k < length; k++) rebuilt[entries[k]] = weights[k];
      return rebuilt;
    };
  }
}

export function snapshotOf(
  like: Instance,
  rebuild: Rebuild,
  iteration: number,
  solution: Solution,
  value: number,
): Snapshot {
  return {
    iteration,
    solution: Array.from(solution),
    value,
    get instance(): Instance {
      return { ...like, weights: rebuild() };
    },
  };
}
