import type { BestListener, Budget } from "../core/budget.js";
import { canonicalForm, type Landscape, type Solution, signOf } from "../core/landscape.js";
import type { Milestone } from "../core/run.js";

/** A run keeps at most so many milestones for each tenfold of evaluations: one for each 4.7%. */
const STRETCHES_A_DECADE = 50;

const stretchOf = (evaluations: number): number => Math.floor(STRETCHES_A_DECADE * Math.log10(evaluations));

/**
 * Records a run's best value over time. The search sees a normalised or half-morphed instance, so its solutions are
 * valued anew on the given one. To keep that cheap, only the last to lead in each stretch of evaluations is.
 */
export class Recorder {
  private readonly milestones: Milestone[] = [];
  private searched?: Landscape;
  private record = Number.NEGATIVE_INFINITY;
  private leader?: { solution: Solution; evaluations: number; seconds: number };

  constructor(
    private readonly given: Landscape,
    private readonly budget: Budget,
  ) {}

  readonly onBest: BestListener = (landscape, solution, fitness, evaluations) => {
    if (landscape === this.searched && fitness <= this.record) return;
    this.searched = landscape;
    this.record = fitness;
    const { seconds } = this.budget;
    if (this.leader && stretchOf(this.leader.evaluations) < stretchOf(evaluations)) {
      this.settle();
      this.budget.seconds = seconds;
    }
    this.leader = { solution: Int32Array.from(solution), evaluations, seconds };
  };

  /** All milestones, the last of them at the run's end. */
  finish({ evaluations, seconds, value }: Milestone): Milestone[] {
    this.settle();
    const best = this.isBetter(value) ? value : this.milestones[this.milestones.length - 1].value;
    return [...this.milestones, { evaluations, seconds, value: best }];
  }

  private settle(): void {
    if (!this.leader) return;
    const { solution, evaluations, seconds } = this.leader;
    const value = this.given.value(canonicalForm(this.given.space, solution));
    if (Number.isFinite(value) && this.isBetter(value)) this.milestones.push({ evaluations, seconds, value });
  }

  private isBetter(value: number): boolean {
    const last = this.milestones.at(-1);
    return !last || signOf(this.given) * (value - last.value) > 0;
  }
}
