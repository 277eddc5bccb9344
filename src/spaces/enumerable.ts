import { SmorphError } from "../core/errors.js";
import type { Space } from "../core/landscape.js";

/** All orders of 10 items, all tours of 11 cities or all strings of 22 bits. */
export const MAX_SOLUTIONS = 5_000_000;
/** Loops over all solutions pause every 1,024 ranks: when `rank & PAUSE_MASK` is 0. */
export const PAUSE_MASK = 0x3ff;

/** A space whose solutions are numbered, so that all can be listed. */
export type Numbered = Space & Required<Pick<Space, "rank" | "unrank">>;

export function isEnumerable(space: Space): space is Numbered {
  return space.rank !== undefined && space.unrank !== undefined && space.size <= MAX_SOLUTIONS;
}

/** The space, or an error that says why its solutions cannot be listed and what to do instead. */
export function enumerable(space: Space, instead = "sample it instead"): Numbered {
  if (isEnumerable(space)) return space;
  const count = (size: number): string => (size < 1e15 ? size.toLocaleString("en") : "over 10^15");
  const cause =
    space.size > MAX_SOLUTIONS
      ? `at n = ${space.n} it has ${count(space.size)} solutions, and the limit is ${count(MAX_SOLUTIONS)}`
      : "its space has no rank and unrank";
  throw new SmorphError(`cannot enumerate this landscape: ${cause}; ${instead}`);
}

export const WITHOUT_PROOF = 'for a good solution without proof, use the algorithm "memetic"';
