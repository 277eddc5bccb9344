import { SmorphError } from "../core/errors.js";
import { type Landscape, type Neighborhood, type Solution, type Space, toleranceAt } from "../core/landscape.js";
import { createRandom, type Random } from "../core/random.js";
import { show } from "../core/validation.js";

/** A space of up to so many solutions is gone through whole. */
const MOST_LISTED = 5040;
/** The basic operations of one test, roughly. A large instance gets fewer moves and shorter climbs. */
export const WORK = 2e7;
/** Sums of fractions may differ by this share of the values' size. */
const ROUNDING = 1e-9;

/** Throws a counter-example unless the promise holds. */
export type Demand = (holds: boolean, counterExample: () => string) => void;

/** One call of `checkProblem`: its random numbers, and the members that it has tested. */
export class Trial {
  readonly random: Random;
  readonly tested = new Set<string>();

  constructor(
    seed: number | undefined,
    readonly samples: number,
  ) {
    this.random = createRandom(seed, "contracts");
  }

  /** Begins the test of a member. */
  of(member: string, setting = ""): Demand {
    this.tested.add(member);
    return (holds, counterExample) => {
      if (!holds) throw new SmorphError(`${member} breaks its contract${setting}: ${counterExample()}`);
    };
  }

  solutions(space: Space): Int32Array[] {
    return Array.from({ length: this.samples }, () => space.random(this.random));
  }

  /** Two streams that give the same numbers. */
  twins(): [Random, Random] {
    const seed = this.random.int(2 ** 32);
    return [createRandom(seed), createRandom(seed)];
  }

  /** All moves, or a sample if there are too many. */
  moves({ space, neighborhood: { size } }: Landscape): number[] {
    const most = Math.ceil(WORK / this.samples / space.n ** 2);
    return Array.from({ length: Math.min(size, most) }, (_, k) => (size > most ? this.random.int(size) : k));
  }
}

export function neighborOf(neighborhood: Neighborhood, solution: Solution, move: number): Int32Array {
  const neighbor = Int32Array.from(solution);
  neighborhood.apply(neighbor, move);
  return neighbor;
}

/** Every solution, if they are few and numbered. */
export function allSolutions(space: Space): Int32Array[] | undefined {
  if (!space.unrank || !(space.size <= MOST_LISTED)) return undefined;
  return Array.from({ length: space.size }, (_, rank) => {
    const solution = new Int32Array(space.n);
    space.unrank?.(rank, solution);
    return solution;
  });
}

export function demandSolution(demand: Demand, space: Space, result: Solution, origin: () => string): void {
  demand(result?.length === space.n, () => `${origin()} gives no list of ${space.n} numbers`);
  try {
    space.check(result);
  } catch (error) {
    demand(false, () => `${origin()} gives ${show(result)}, which space.check refuses: ${(error as Error).message}`);
  }
}

/** Tells whether two values or gains are equal but for rounding. Whole numbers must be equal outright. */
export function closenessOn(
  landscape: Landscape,
  solutions: Solution[],
  largest = 0,
): (a: number, b: number) => boolean {
  const size = solutions.reduce((most, solution) => Math.max(most, Math.abs(landscape.value(solution))), largest);
  const slack = 4 * toleranceAt(landscape, size);
  return (a, b) =>
    Math.abs(a - b) <= slack + (Number.isSafeInteger(a) && Number.isSafeInteger(b) ? 0 : ROUNDING * size);
}
