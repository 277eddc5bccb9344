import { quote } from "../core/errors.js";
import { allGains, isSame, type Landscape } from "../core/landscape.js";
import { show } from "../core/validation.js";
import { allSolutions, closenessOn, type Demand, demandSolution, neighborOf, type Trial } from "./trial.js";

/** Moves in a row that `updateGains` must follow. */
const UPDATES = 4;
/** Formulas may be off by this share of the values' spread. */
const AGREEMENT = 1e-6;

export function checkLandscapeContract(landscape: Landscape, trial: Trial, setting: string): void {
  const solutions = trial.solutions(landscape.space);
  checkValues(landscape, trial.of("landscape.value", setting), solutions);
  checkMoves(landscape, trial, setting, solutions);
  checkGains(landscape, trial, setting, solutions);
  const all = landscape.closedForms && allSolutions(landscape.space);
  const forms = all && landscape.closedForms?.();
  if (!all || !forms) return;
  const { mean, variance } = forms;
  const claims = { mean, variance, autocorrelation: variance === 0 ? undefined : forms.autocorrelation?.(1) };
  demandStatistics(trial.of("landscape.closedForms", setting), landscape, all, claims);
}

function checkValues(landscape: Landscape, demand: Demand, solutions: Int32Array[]): void {
  const values = solutions.map((solution) => {
    const given = solution.slice();
    const value = landscape.value(given);
    demand(Number.isFinite(value), () => `it gives ${quote(value)} for ${show(solution)}, and not a finite number`);
    demand(isSame(given, solution), () => `it changes its argument ${show(solution)}`);
    return value;
  });
  const isClose = closenessOn(landscape, solutions);
  for (const [k, solution] of solutions.entries()) {
    const form = landscape.space.canonical?.(solution) ?? solution;
    const again = landscape.value(form);
    demand(
      isClose(again, values[k]),
      () => `it gives ${values[k]} for ${show(solution)}, and then ${again} for ${show(form)}`,
    );
  }
}

function checkMoves(landscape: Landscape, trial: Trial, setting: string, solutions: Int32Array[]): void {
  const { space, neighborhood } = landscape;
  const demand = trial.of("neighborhood.apply", setting);
  for (const solution of solutions) {
    const reached = new Map([[solution.join(), -1]]);
    for (const move of trial.moves(landscape)) {
      const neighbor = neighborOf(neighborhood, solution, move);
      const origin = (): string => `move ${move} from ${show(solution)}`;
      demandSolution(demand, space, neighbor, origin);
      const other = reached.get(neighbor.join()) ?? move;
      demand(
        other === move,
        () => `${origin()} ${other < 0 ? "changes nothing in place" : `leads where move ${other} does`}`,
      );
      reached.set(neighbor.join(), move);
    }
  }
}

function checkGains(landscape: Landscape, trial: Trial, setting: string, solutions: Int32Array[]): void {
  const { neighborhood } = landscape;
  const isClose = closenessOn(landscape, solutions);
  const compare = (
    member: string,
    solution: Int32Array,
    gainOf: (given: Int32Array, move: number) => number,
    after = "",
  ): void => {
    const demand = trial.of(`landscape.${member}`, setting);
    const [given, value] = [solution.slice(), landscape.value(solution)];
    for (const move of trial.moves(landscape)) {
      const [gain, change] = [gainOf(given, move), landscape.value(neighborOf(neighborhood, solution, move)) - value];
      demand(isSame(given, solution), () => `it changes its argument ${show(solution)}`);
      demand(
        isClose(gain, change),
        () =>
          `${after}move ${move} from ${show(solution)} has the gain ${quote(gain)}, but changes the value by ${change}`,
      );
    }
  };
  for (const start of solutions) {
    compare("gain", start, (given, move) => landscape.gain(given, move));
    // Search reuses the list, so a gain that is not written would be a stale one.
    const gains = new Float64Array(neighborhood.size).fill(Number.NaN);
    const solution = start.slice();
    allGains(landscape, solution, gains);
    if (landscape.gains) {
      trial.of("landscape.gains", setting)(isSame(solution, start), () => `it changes its argument ${show(start)}`);
      compare("gains", solution, (_, move) => gains[move]);
    }
    for (let k = 0; landscape.updateGains && k < UPDATES && neighborhood.size > 0; k++) {
      const made = trial.random.int(neighborhood.size);
      neighborhood.apply(solution, made);
      landscape.updateGains(solution, made, gains);
      compare("updateGains", solution, (_, move) => gains[move], `after move ${made}, `);
    }
  }
}

type Claims = Partial<Record<"mean" | "variance" | "autocorrelation", number | null>>;

/** Compares statistics by formula with those of all solutions. Running sums keep the rounding of the `largest` value that they held. */
export function demandStatistics(
  demand: Demand,
  landscape: Landscape,
  all: Int32Array[],
  claims: Claims,
  largest = 0,
): void {
  const meanOf = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
  const values = all.map((solution) => landscape.value(solution));
  const mean = meanOf(values);
  const variance = meanOf(values.map((value) => (value - mean) ** 2));
  const noise = 1e-12 * Math.max(Math.abs(mean), largest) + (landscape.tolerance ?? 0);
  const slack = AGREEMENT * Math.sqrt(variance) + noise;
  const compare = (name: keyof Claims, truth: number, most: number): void => {
    const claim = claims[name] ?? truth;
    demand(
      Math.abs(claim - truth) <= most,
      () => `it gives the ${name} as ${claim}, but over all solutions that is ${truth}`,
    );
  };
  compare("mean", mean, slack);
  compare("variance", variance, slack * (2 * Math.sqrt(variance) + slack) + 1e-14 * largest ** 2);
  if (Math.sqrt(variance) * AGREEMENT <= noise || variance <= 1e-8 * largest ** 2) return;
  const gains = new Float64Array(landscape.neighborhood.size);
  const products = all.map((solution, k) => {
    allGains(landscape, solution, gains);
    return (values[k] - mean) * meanOf([...gains]);
  });
  compare("autocorrelation", 1 + meanOf(products) / variance, 10 * AGREEMENT);
}
