import { isSame, type Space } from "../core/landscape.js";
import { show } from "../core/validation.js";
import { allSolutions, demandSolution, neighborOf, type Trial } from "./trial.js";

/** Kicks, of which at least one must change a solution. */
const KICKS = 30;
export const UNSEEDED = "the same random numbers give different results; draw only from the argument random";

export function checkSpaceContract(space: Space, trial: Trial): void {
  const drawing = trial.of("space.random");
  const solutions = trial.solutions(space);
  for (const solution of solutions) {
    demandSolution(drawing, space, solution, () => "it");
    const [one, other] = trial.twins().map((random) => space.random(random).slice());
    drawing(isSame(one, other), () => UNSEEDED);
  }
  const drawn = Array.from({ length: KICKS }, () => space.random(trial.random));
  drawing(space.size === 1 || drawn.some((each) => !isSame(each, drawn[0])), () => `it always gives ${show(drawn[0])}`);

  const tooLong = [...solutions[0], 0];
  trial.of("space.check")(refuses(space, tooLong), () => `it accepts ${show(tooLong)}, though n is ${space.n}`);
  const ordered = trial.of("space.ordered");
  for (const solution of space.ordered ? solutions : []) {
    const isOrder = solution
      .slice()
      .sort()
      .every((item, place) => item === place);
    ordered(isOrder, () => `${show(solution)} does not list each item once`);
  }
  const pairs = solutions.map((solution) => [solution, space.random(trial.random)]);
  checkCanonical(space, trial, solutions);
  checkDistances(space, trial, pairs);
  checkVariation(space, trial, pairs);
  checkRanks(space, trial, solutions);
}

function refuses(space: Space, solution: number[]): boolean {
  try {
    space.check(solution);
    return false;
  } catch {
    return true;
  }
}

/** Whether two lists are one solution. */
function isOne(space: Space, a: Int32Array, b: Int32Array): boolean {
  return isSame(space.canonical?.(a) ?? a, space.canonical?.(b) ?? b);
}

function checkCanonical(space: Space, trial: Trial, solutions: Int32Array[]): void {
  if (!space.canonical) return;
  const demand = trial.of("space.canonical");
  for (const solution of solutions) {
    const form = space.canonical(solution);
    demandSolution(demand, space, form, () => show(solution));
    demand(isSame(form, space.canonical(form)), () => `it changes its own result, ${show(form)}`);
    demand(
      space.distance(solution, form) === space.distance(form, form),
      () => `${show(form)} is at a distance from ${show(solution)}`,
    );
  }
}

function checkDistances(space: Space, trial: Trial, pairs: Int32Array[][]): void {
  for (const name of ["distance", "quickDistance"] as const) {
    const distance = space[name]?.bind(space);
    if (!distance) continue;
    const demand = trial.of(`space.${name}`);
    for (const [a, b] of pairs.flatMap(([a, b]) => [
      [a, a.slice()],
      [a, b],
    ])) {
      const [there, back] = [distance(a, b), distance(b, a)];
      const found = (): string => `from ${show(a)} to ${show(b)} it is ${there}`;
      demand(
        isOne(space, a, b) ? there === 0 : there > 0,
        () => `${found()}, but it must be 0 for one solution and above 0 for two`,
      );
      demand(there === back, () => `${found()}, and back ${back}`);
    }
  }
  const { unitMoves } = space;
  if (!unitMoves?.size) return;
  const demand = trial.of("space.unitMoves");
  for (const [solution] of pairs) {
    const move = trial.random.int(unitMoves.size);
    const distance = space.distance(solution, neighborOf(unitMoves, solution, move));
    demand(distance <= 1, () => `move ${move} from ${show(solution)} goes a distance of ${distance}`);
  }
}

function checkVariation(space: Space, trial: Trial, pairs: Int32Array[][]): void {
  const kicking = trial.of("space.perturb");
  let hasMoved = space.size === 1;
  for (let k = 0; k < Math.max(KICKS, pairs.length); k++) {
    const [solution] = pairs[k % pairs.length];
    const [one, other] = trial.twins().map((random) => {
      const kicked = solution.slice();
      space.perturb(kicked, random);
      return kicked;
    });
    demandSolution(kicking, space, one, () => `a kick of ${show(solution)}`);
    kicking(isSame(one, other), () => UNSEEDED);
    hasMoved ||= !isSame(one, solution);
  }
  kicking(hasMoved, () => `it leaves ${show(pairs[0][0])} as it was, but must change it in place`);

  const crossover = space.crossover?.bind(space);
  if (!crossover) return;
  const crossing = trial.of("space.crossover");
  for (const [a, b] of pairs) {
    const names = (): string => `${show(a)} with ${show(b)}`;
    const [one, other] = trial.twins().map((random) => {
      const parents = [a.slice(), b.slice()];
      const child = crossover(parents[0], parents[1], random);
      crossing(isSame(a, parents[0]) && isSame(b, parents[1]), () => `crossing ${names()} changes a parent`);
      return child;
    });
    demandSolution(crossing, space, one, names);
    crossing(isSame(one, other), () => UNSEEDED);
  }
}

function checkRanks(space: Space, trial: Trial, solutions: Int32Array[]): void {
  const sizing = trial.of("space.size");
  const seen = new Set(solutions.map((solution) => (space.canonical?.(solution) ?? solution).join()));
  sizing(seen.size <= space.size, () => `it is ${space.size}, but there are at least ${seen.size} solutions`);
  // Past this size a rank is rounded, and nothing uses it.
  if (!space.rank || !space.unrank || space.size > 2 ** 31) return;
  const demand = trial.of("space.rank and unrank");
  for (const solution of solutions) {
    const rank = space.rank(solution);
    const named = `${show(solution)} has the rank ${rank}`;
    demand(Number.isInteger(rank) && rank >= 0 && rank < space.size, () => `${named}, and the size is ${space.size}`);
    const back = new Int32Array(space.n);
    space.unrank(rank, back);
    demand(isOne(space, solution, back), () => `${named}, which gives ${show(back)}`);
  }
  for (const [rank, solution] of (allSolutions(space) ?? []).entries()) {
    demandSolution(demand, space, solution, () => `the rank ${rank}`);
    const back = space.rank(solution);
    demand(
      back === rank,
      () => `the rank ${rank} gives ${show(solution)}, whose rank is ${back}; the size is ${space.size}`,
    );
  }
}
