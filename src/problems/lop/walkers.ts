import type { Solution } from "../../core/landscape.js";
import { logBetween } from "../../core/math.js";
import type { Instance } from "../../core/problem.js";
import type { Random } from "../../core/random.js";
import type { Step, Walkers } from "../../core/walkers.js";
import { insertionNumber } from "../../spaces/permutation-moves.js";
import { kendallDistance } from "../../spaces/permutations.js";
import { createKernel, type WalkKernel } from "./kernel/module.js";
import { preference } from "./objective.js";

/** Of the searches, those of the second walker. */
const SECOND_SHARE = 0.4;
/** Ranges of natural logarithms: of the price of the whole distance over the room above the level, and of a window over n. */
const LOG_PULL = [-2, 2];
const LOG_WINDOW = [-2.5, 0.7];
/** Added to the distance, so that the last few pairs do not get a huge price. */
const SPARE_PAIRS = 60;
/** A window is a whole number of the kernel's strips. */
const STRIP_ITEMS = 16;
const KICKS = 8;
/** The basic operations of a call into the kernel. */
const CALL_WORK = 500;

/** Walkers under insertion, in WebAssembly. kernel/assembly/walks/window.ts says how they search. */
export class InsertionWalkers implements Walkers {
  readonly sweepCost: number;
  readonly solutions: [Int32Array, Int32Array];
  readonly fitness: Float64Array;
  private readonly n: number;
  private readonly kernel: WalkKernel;
  private readonly moves: Int32Array;
  private readonly heights: Float64Array;

  constructor(
    instance: Instance,
    private readonly tolerance: number,
  ) {
    const { n } = instance;
    const kernel = createKernel("walks", n);
    kernel.initialize(n);
    const { buffer } = kernel.memory;
    this.n = n;
    this.kernel = kernel;
    this.sweepCost = n * (n + 50);
    this.solutions = [
      new Int32Array(buffer, kernel.orders.value, n),
      new Int32Array(buffer, kernel.orders.value + 4 * n, n),
    ];
    this.fitness = new Float64Array(buffer, kernel.fitnesses.value, 2);
    this.moves = new Int32Array(buffer, kernel.moves.value);
    this.heights = new Float64Array(buffer, kernel.heights.value);
    const preferences = new Float64Array(buffer, kernel.preferences.value, n * n);
    for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) preferences[a * n + b] = preference(instance, a, b);
    kernel.loadPreferences();
  }

  get distance(): number {
    return this.kernel.distance.value;
  }

  load(solutions: readonly [Solution, Solution], fitness: readonly [number, number]): void {
    for (const side of [0, 1]) this.solutions[side].set(solutions[side]);
    this.fitness.set(fitness);
    this.kernel.loadOrders(kendallDistance(...this.solutions));
  }

  search(level: number, depth: number, random: Random, walks: readonly [Step[], Step[]]): number {
    const { kernel, n } = this;
    const side = Number(random.float() < SECOND_SHARE);
    const room = this.fitness[side] - level + depth;
    const pull = (room / (this.distance + SPARE_PAIRS)) * logBetween(LOG_PULL, random.float());
    const strips = Math.max(1, Math.round((n * logBetween(LOG_WINDOW, random.float())) / STRIP_ITEMS));
    kernel.search(side, level, pull, Math.min(n, strips * STRIP_ITEMS), KICKS, this.tolerance, random.int(2 ** 31));
    this.addSteps(walks[side]);
    return (kernel.work.value + CALL_WORK) / this.sweepCost;
  }

  approach(level: number, price: number, walk: Step[]): number {
    const asked = this.kernel.approach(level, price);
    this.addSteps(walk);
    return asked;
  }

  drift(level: number, random: Random, walk: Step[]): void {
    this.kernel.drift(level, random.int(2 ** 31));
    this.addSteps(walk);
  }

  private addSteps(walk: Step[]): void {
    const { moves, heights, n } = this;
    for (let k = 0, made = this.kernel.made.value; k < made; k++)
      walk.push({ move: insertionNumber(n, moves[2 * k], moves[2 * k + 1]), fitness: heights[k] });
  }
}
