import type { Climber, Solution } from "../../../core/landscape.js";
import type { Instance } from "../../../core/problem.js";
import type { Random } from "../../../core/random.js";
import { drawKick, KICK_INTERCHANGES } from "../../../spaces/permutations.js";
import { createKernel, type LopKernel } from "./module.js";
import { choosePrecision } from "./precision.js";

const MAX_INT32 = 2 ** 31 - 1;
const LANE_ARRAYS = { uint16: Uint16Array, int32: Int32Array, float64: Float64Array };

// These loops stand apart from the constructor, since Node would otherwise compile all of it for their sake.

function countDifferences(weights: Float64Array, others: Float64Array): number {
  let count = 0;
  for (let entry = 0; entry < weights.length; entry++) if (weights[entry] !== others[entry]) count++;
  return count;
}

/** Writes the differences of the scaled weights, and returns the weights' sum off the diagonal. */
function fillTable(
  table: Record<number, number>,
  stride: number,
  n: number,
  weights: Float64Array,
  scale: number,
): number {
  let total = 0;
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) {
      const ab = Math.round(weights[a * n + b] * scale);
      const ba = Math.round(weights[b * n + a] * scale);
      table[a * stride + b] = ab - ba;
      table[b * stride + a] = ba - ab;
      total += ab + ba;
    }
  }
  return total;
}

/** Best-improvement insertion search in WebAssembly. It makes the same moves as the plain climber. */
export class KernelClimber implements Climber {
  readonly kernel: LopKernel;
  readonly solution: Int32Array;
  private readonly n: number;
  private readonly scale: number;
  private readonly scaledValue: Float64Array;
  private readonly kickPairs: Int32Array;

  constructor({ n, weights }: Instance, toward: Float64Array = weights) {
    const { lanes, scale, leastGain, bases = [] } = choosePrecision(n, weights, toward);
    const kernel = createKernel(lanes, n);
    kernel.initialize(n, leastGain);
    // All memory is claimed now, since growing it later would detach the views.
    if (toward !== weights) kernel.allocateCandidates(countDifferences(weights, toward));
    const { buffer } = kernel.memory;
    this.kernel = kernel;
    this.n = n;
    this.scale = scale;
    this.solution = new Int32Array(buffer, kernel.order.value, n);
    this.scaledValue = new Float64Array(buffer, kernel.value.value, 1);
    this.kickPairs = new Int32Array(buffer, kernel.kickPairs.value, 2 * KICK_INTERCHANGES);

    new LANE_ARRAYS[lanes](buffer, kernel.bases.value).set(bases);
    const table = new LANE_ARRAYS[lanes](buffer, kernel.table.value);
    const stride = kernel.rowBytes.value / table.BYTES_PER_ELEMENT;
    kernel.setTotal(fillTable(table, stride, n, weights, scale));
  }

  get value(): number {
    return this.scaledValue[0] / this.scale;
  }

  /** A weight in the kernel's units. */
  scaled(weight: number): number {
    return Math.round(weight * this.scale);
  }

  load(solution: Solution): void {
    this.solution.set(solution);
    this.kernel.loadOrder();
  }

  climb(maxScans = MAX_INT32): number {
    return this.kernel.climb(Math.min(maxScans, MAX_INT32));
  }

  perturb(random: Random): void {
    const { kickPairs } = this;
    let written = 0;
    drawKick(this.n, random, (i, j) => {
      kickPairs[written++] = i;
      kickPairs[written++] = j;
    });
    this.kernel.kick(KICK_INTERCHANGES);
  }

  keep(): void {
    this.kernel.keep();
  }

  revert(): void {
    this.kernel.revert();
  }

  reweigh(entry: number, before: number, after: number): void {
    const [a, b] = [Math.floor(entry / this.n), entry % this.n];
    this.kernel.reweigh(a, b, this.scaled(after) - this.scaled(before));
  }
}
