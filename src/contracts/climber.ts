import { PlainClimber } from "../core/climber.js";
import { quote } from "../core/errors.js";
import { type Climber, isSame, type Landscape, scanCostOf } from "../core/landscape.js";
import { show } from "../core/validation.js";
import { closenessOn, type Demand, demandSolution, type Trial, WORK } from "./trial.js";

/** Sums of such numbers do not round, so ties are real. */
const addsExactly = (value: number): boolean => Number.isSafeInteger(value * 1024);

/** A climber beside the plain one, whose moves it must make. */
export class ClimberTest {
  private readonly plain: PlainClimber;
  private readonly isClose: (a: number, b: number) => boolean;
  private readonly isExact: boolean;
  private readonly mostScans: number;

  constructor(
    private readonly climber: Climber,
    private readonly landscape: Landscape,
    private readonly trial: Trial,
    private readonly of: (method: string) => Demand,
    /** Values under earlier weights, whose rounding the climber's sums may still hold. */
    earlier: number[] = [],
  ) {
    const solutions = trial.solutions(landscape.space);
    this.plain = new PlainClimber(landscape);
    this.isClose = closenessOn(landscape, solutions, Math.max(0, ...earlier.map(Math.abs)));
    const values = [...earlier, ...solutions.map((solution) => landscape.value(solution))];
    this.isExact = !landscape.tolerance && values.every(addsExactly);
    this.mostScans = Math.ceil(WORK / trial.samples / scanCostOf(landscape));
  }

  /** Demands that the climber holds this solution, and knows its value. */
  expect(method: string, solution: Int32Array, event: () => string): void {
    const demand = this.of(method);
    const held = this.climber.solution;
    demandSolution(demand, this.landscape.space, held, event);
    demand(isSame(held, solution), () => `${event()} gives ${show(held)}, and not ${show(solution)}`);
    const [claim, value] = [this.climber.value, this.landscape.value(solution)];
    demand(
      this.isClose(claim, value),
      () => `after ${event()}, its value is ${quote(claim)}, but ${show(solution)} has the value ${value}`,
    );
  }

  load(solution: Int32Array): void {
    const given = solution.slice();
    this.climber.load(given);
    // A climber that holds on to its argument shows it now.
    given.fill(-1);
    this.expect("load", solution, () => `loading ${show(solution)}`);
  }

  /** Kicks and climbs as a search does. The climber must have kept its solution, by way of `keeper`. */
  search(keeper: string): void {
    const kept = this.climber.solution.slice();
    for (const maxScans of [0, 1, 1, 2]) this.climb(maxScans);
    this.kick();
    this.climber.revert();
    this.expect(`revert or ${keeper}`, kept, () => `revert, after ${keeper} at ${show(kept)},`);
    this.climb();
    this.climber.keep();
    const peak = this.climber.solution.slice();
    for (let round = 0; round < 2; round++) {
      this.kick();
      this.climb();
      this.climber.revert();
      this.expect("revert or keep", peak, () => `revert, after keep at ${show(peak)},`);
    }
    this.kick();
  }

  private kick(): void {
    const [from, kicked] = [this.climber.solution.slice(), this.climber.solution.slice()];
    const [random, same] = this.trial.twins();
    this.climber.perturb(random);
    this.landscape.space.perturb(kicked, same);
    this.expect("perturb", kicked, () => `the space's kick of ${show(from)}`);
  }

  /** Even a whole climb gets a limit, in case it goes round in circles. */
  private climb(maxScans?: number): void {
    const { climber, plain } = this;
    const demand = this.of("climb");
    const from = climber.solution.slice();
    plain.load(from);
    const limit = maxScans ?? this.mostScans;
    const scans = plain.climb(limit);
    const made = climber.climb(limit);
    const event = (): string => `climb(${limit}) from ${show(from)}`;
    if (this.isExact) {
      this.expect(
        "climb",
        plain.solution,
        () => `${event()}, which must take the best move and the lowest numbered of equals,`,
      );
      demand(made === scans, () => `${event()} returns ${quote(made)}, but takes ${scans} scans, the last included`);
    } else {
      // Rounding may break a tie the other way, so only one move can be compared, and a longer climb by its end.
      const reached = climber.solution.slice();
      this.expect("climb", reached, event);
      demand(
        Number.isInteger(made) && made <= limit && made >= Math.min(1, limit),
        () => `${event()} returns ${quote(made)} scans`,
      );
      if (limit > 1) plain.load(reached);
      if (limit > 1 && made < limit) plain.climb(1);
      demand(
        this.isClose(climber.value, plain.value),
        () => `${event()} ends at ${show(reached)}, but ${show(plain.solution)} has the value ${plain.value}`,
      );
    }
    if (maxScans !== undefined || made >= limit) return;
    const peak = climber.solution.slice();
    const last = climber.climb();
    this.expect("climb", peak, () => `climb() from the local optimum ${show(peak)}`);
    demand(last === 1, () => `climb() from the local optimum ${show(peak)} returns ${quote(last)}, but takes 1 scan`);
  }
}

export function checkClimberContract(landscape: Landscape, trial: Trial, setting: string): void {
  const climber = landscape.climber?.();
  if (!climber) return;
  for (const method of ["load", "climb", "perturb", "keep", "revert"] as const)
    trial.of(`climber.${method}`, setting)(typeof climber[method] === "function", () => "it is missing");
  const test = new ClimberTest(climber, landscape, trial, (method) => trial.of(`climber.${method}`, setting));
  const other = landscape.climber?.();
  for (const solution of trial.solutions(landscape.space)) {
    test.load(solution);
    other?.load(landscape.space.random(trial.random));
    test.expect("load", solution, () => "loading another climber of the same landscape");
    test.search("load");
  }
}
