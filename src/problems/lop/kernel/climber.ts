import type { Climber, Solution } from "../../../core/landscape.js";
import type { Instance } from "../../../core/problem.js";
import type { Random } from "../../../core/random.js";
import { drawKick, KICK_INTERCHANGES } from "../../../spaces/permutations.js";
import type { LopKernel } from "./module.js";
import { choosePrecision } from "./precision.js";
import { countDifferences, openKernel, type Views, widened, writeWeights } from "./views.js";

const MAX_INT32 = 2 ** 31 - 1;

/** Best-improvement insertion search in WebAssembly. It makes the same moves as the plain climber. */
export class KernelClimber implements Climber {
  readonly solution: Int32Array;
  private readonly n: number;
  private readonly scale: number;
  private views: Views;
  /**
   * Whether 16-bit lanes were chosen for the present weights alone. A change might overflow them, so it widens them
   * first.
   */
  private isTight: boolean;

  constructor({ n, weights }: Instance, toward: Float64Array = weights) {
    const precision = choosePrecision(n, weights, toward);
    this.n = n;
    this.scale = precision.scale;
    this.views = openKernel(n, precision, toward === weights ? undefined : countDifferences(weights, toward));
    this.isTight = precision.lanes === "uint16" && toward === weights;
    this.solution = this.views.order;
    writeWeights(this.views, weights, this.scale);
  }

  get kernel(): LopKernel {
    return this.views.kernel;
  }

  get value(): number {
    return this.views.value[0] / this.scale;
  }

  /** A weight in the kernel's units. */
  scaled(weight: number): number {
    return Math.round(weight * this.scale);
  }

  load(solution: Solution): void {
    this.views.order.set(solution);
    this.kernel.loadOrder();
    this.showOrder();
  }

  climb(maxScans = MAX_INT32): number {
    const scans = this.kernel.climb(Math.min(maxScans, MAX_INT32));
    this.showOrder();
    return scans;
  }

  perturb(random: Random): void {
    const { kickPairs } = this.views;
    let written = 0;
    drawKick(this.n, random, (i, j) => {
      kickPairs[written++] = i;
      kickPairs[written++] = j;
    });
    this.kernel.kick(KICK_INTERCHANGES);
    this.showOrder();
  }

  keep(): void {
    this.kernel.keep();
  }

  revert(): void {
    this.kernel.revert();
    this.showOrder();
  }

  reweigh(entry: number, before: number, after: number): void {
    if (this.isTight) {
      this.views = widened(this.views);
      this.isTight = false;
      this.load(this.solution);
    }
    const [a, b] = [Math.floor(entry / this.n), entry % this.n];
    this.kernel.reweigh(a, b, this.scaled(after) - this.scaled(before));
  }

  /** `solution` stays a live view even once a wider kernel has taken over. */
  private showOrder(): void {
    if (this.views.order !== this.solution) this.solution.set(this.views.order);
  }
}
