import { affordableScans } from "../../core/black-box.js";
import { checkNumber, isList, quote, SmorphError } from "../../core/errors.js";
import type { Landscape, Solution } from "../../core/landscape.js";
import { createRandom } from "../../core/random.js";
import type { Walkers } from "../../core/walkers.js";
import { scansFor } from "../../search/best-solution.js";
import { LANDSCAPE_OPTIONS, type LandscapeOptions } from "../sampling.js";

export interface PathOptions extends LandscapeOptions {
  /** Scales the search for high paths, from 0 to 1,000. At 1 it takes a few seconds at n = 150. Default: 1, or less on a bare function. */
  effort?: number;
  /** A whole number from 0. Default: 1. */
  seed?: number;
  /** False searches even where the space could be enumerated. Default: true. */
  exact?: boolean;
}

export const PATH_OPTIONS = ["effort", "seed", "exact", ...LANDSCAPE_OPTIONS] as const;

/** The default effort: 1, or what a black box can afford. A tree's search for peaks takes three times `scansFor`. */
export function usualEffort(landscape: Landscape): number {
  return Math.min(1, affordableScans(landscape) / (3 * scansFor(landscape, 1)));
}

/** The sweeps that an effort buys: so many basic operations, but on a small instance no more than so many an item. */
export function sweepsFor({ sweepCost, solutions }: Walkers, effort: number, work: number, anItem: number): number {
  checkNumber("effort", effort, 0, 1000);
  return effort * Math.min(work / sweepCost, anItem * solutions[0].length);
}

export function checkSolution({ space }: Landscape, name: string, solution: Solution): void {
  if (!isList(solution))
    throw new SmorphError(`${name} must be a solution, such as run.solution, not ${quote(solution)}`);
  space.check(solution);
}

const MOVES_TRIED = 4;

/** A path is walked from both ends, and a saddle is the same from either side, so each move needs one that undoes it. */
export function checkReversible({ space, neighborhood }: Landscape): void {
  if (neighborhood.size === 0 || space.neighborhoods?.[neighborhood.name]) return;
  const random = createRandom(0, "reversible");
  for (let tried = 0; tried < MOVES_TRIED; tried++) {
    const solution = space.random(random);
    const neighbor = solution.slice();
    const move = random.int(neighborhood.size);
    neighborhood.apply(neighbor, move);
    const leadsBack = (_: unknown, other: number): boolean => {
      const next = neighbor.slice();
      neighborhood.apply(next, other);
      return space.distance(next, solution) === 0;
    };
    if (space.distance(neighbor, solution) === 0 || Array.from({ length: neighborhood.size }).some(leadsBack)) continue;
    throw new SmorphError(
      `barriers need moves that can be undone, but no move undoes move ${move} from ${solution.join(" ")}`,
    );
  }
}
