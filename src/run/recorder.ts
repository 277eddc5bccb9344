import { untallied } from "../core/black-box.js";
import type { BestListener, Budget } from "../core/budget.js";
import { isSame, type Landscape, signOf } from "../core/landscape.js";
import type { Milestone } from "../core/run.js";

/** A run keeps at most so many milestones for each tenfold of evaluations: one for each 4.7%. */
const STRETCHES_A_DECADE = 50;

export const stretchOf = (evaluations: number): number => Math.floor(STRETCHES_A_DECADE * Math.log10(evaluations));

/**
 * Records a run's best value over time. The search sees a normalised or half-morphed instance, so its solutions are
 * valued anew on the given one. To keep that cheap, only the last to lead in each stretch of evaluations is.
 */
export class Recorder {
  private readonly milestones: Milestone[] = [];
  private searched: unknown;
  private record = Number.NEGATIVE_INFINITY;
  /** The solution that leads, and the one that was valued last. Both are reused, since a short run has hundreds of leaders. */
  private readonly leader: Int32Array;
  private readonly valued: Int32Array;
  private lead?: { evaluations: number; seconds: number; stretch: number };

  constructor(
    private readonly given: Landscape,
    private readonly budget: Budget,
  ) {
    this.leader = new Int32Array(given.space.n);
    this.valued = new Int32Array(given.space.n).fill(-1);
  }

  readonly onBest: BestListener = (searched, solution, fitness, evaluations) => {
    if (searched === this.searched && fitness <= this.record) return;
    this.searched = searched;
    this.record = fitness;
    const { seconds } = this.budget;
    const stretch = stretchOf(evaluations);
    if (this.lead && this.lead.stretch < stretch) {
      this.settle();
      this.budget.seconds = seconds;
    }
    this.leader.set(solution);
    this.lead = { evaluations, seconds, stretch };
  };

  /** All milestones, the last of them at the run's end. */
  finish({ evaluations, seconds, value }: Milestone): Milestone[] {
    this.settle();
    const best = this.isBetter(value) ? value : this.milestones[this.milestones.length - 1].value;
    return [...this.milestones, { evaluations, seconds, value: best }];
  }

  private settle(): void {
    if (!this.lead || isSame(this.leader, this.valued)) return;
    this.valued.set(this.leader);
    const { evaluations, seconds } = this.lead;
    const value = untallied(() => this.given.value(this.given.space.canonical?.(this.leader) ?? this.leader));
    if (Number.isFinite(value) && this.isBetter(value)) this.milestones.push({ evaluations, seconds, value });
  }

  private isBetter(value: number): boolean {
    const last = this.milestones.at(-1);
    return !last || signOf(this.given) * (value - last.value) > 0;
  }
}
