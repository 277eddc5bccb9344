import { DEFAULT_COST, tallied } from "../core/black-box.js";
import { checkNumber, lookUp, quote, SmorphError } from "../core/errors.js";
import type { Landscape, Neighborhood, Solution, Space } from "../core/landscape.js";
import { derivedGains } from "../core/landscape.js";
import type { Notices } from "../core/notices.js";
import { checkOptions } from "../core/notices.js";
import { checkedLandscape, checkSpace } from "../core/shapes.js";
import { valueFault } from "../core/validation.js";

/** Gets a solution as a list of its own, which it may change. */
export type Objective = (solution: number[]) => number;

/** The options of `landscapeFrom`. */
export interface LandscapeFromOptions extends Notices {
  /** `bits(n)`, `permutations(n)`, `tours(n)`, or your own. */
  space: Space;
  /** "flip" for bits; "insert", "swap", "adjacent" or "2-opt" for permutations; "2-opt" for tours; or your own. Default: the first. */
  neighborhood?: string | Neighborhood;
  /** Default: "max". */
  sense?: "max" | "min";
  /** About how many microseconds one call takes. The default sizes of samples suit it; 0 leaves them as for any landscape. Default: 10. */
  cost?: number;
}

/** Gains as differences of values. */
export function gainsFrom(
  value: Landscape["value"],
  neighborhood: Neighborhood,
  cost: number,
): Required<Pick<Landscape, "gain" | "gains">> {
  let neighbor = new Int32Array();
  const valueAfter = (solution: Solution, move: number): number => {
    if (neighbor.length !== solution.length) neighbor = new Int32Array(solution.length);
    for (let k = 0; k < neighbor.length; k++) neighbor[k] = solution[k];
    neighborhood.apply(neighbor, move);
    return value(neighbor);
  };
  const gains = (solution: Solution, into: Float64Array): void => {
    const here = value(solution);
    for (let move = 0; move < into.length; move++) into[move] = valueAfter(solution, move) - here;
  };
  const gain = (solution: Solution, move: number): number => valueAfter(solution, move) - value(solution);
  derivedGains.set(gains, { gain, cost });
  return { gain, gains };
}

function neighborhoodIn({ n, neighborhoods = {} }: Space, name = Object.keys(neighborhoods)[0]): Neighborhood {
  if (Object.keys(neighborhoods).length === 0)
    throw new SmorphError("this space names no neighborhoods, so give one as { name, size, apply }");
  return lookUp("neighborhood", name, neighborhoods)(n);
}

/**
 * A landscape from a plain function, for every measure, for `solve`, or for a problem's `landscape` to return.
 *
 * @example
 * const ones = landscapeFrom((x) => x.filter(Boolean).length, { space: bits(20) });
 */
export function landscapeFrom(objective: Objective, options: LandscapeFromOptions): Landscape {
  if (typeof objective !== "function")
    throw new SmorphError(`landscapeFrom needs a function first, not ${quote(objective)}`);
  checkOptions("landscapeFrom", options, ["space", "neighborhood", "sense", "cost"]);
  const { space, sense = "max" } = options;
  const cost = checkNumber("cost", options.cost ?? DEFAULT_COST, 0);
  checkSpace(space);
  const neighborhood =
    typeof options.neighborhood === "object" ? options.neighborhood : neighborhoodIn(space, options.neighborhood);
  const value = (solution: Solution): number => {
    const list: number[] = [];
    for (let k = 0; k < solution.length; k++) list.push(solution[k]);
    const result = tallied(objective, list);
    if (Number.isFinite(result)) return result;
    throw valueFault(result, solution);
  };
  const under = (name: string): Landscape => landscapeFrom(objective, { space, sense, cost, neighborhood: name });
  return checkedLandscape({ sense, space, neighborhood, value, ...gainsFrom(value, neighborhood, cost), under });
}
