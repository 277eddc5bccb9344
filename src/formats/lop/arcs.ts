import { type Advice, ambiguityAt, type Origin, type ReadOptions } from "../text/source.js";

export const ARCS: Advice = ["--format pairs", "if each line is an arc: from, to and perhaps a weight"];

/** Numbers that fill a square matrix, with `width` of them on each line, perhaps below a line that gives n. */
interface Square {
  readonly n: number;
  readonly weights: Float64Array;
  readonly width: number;
  readonly sized?: boolean;
}

/** Whether each line begins with the numbers of two items, as an arc does. A diagonal of zeros rules that out. */
function couldBeArcs({ n, weights, width, sized }: Square): boolean {
  if (!(width === 3 || (width === 2 && sized))) return false;
  if (weights.every((weight, entry) => entry % (n + 1) !== 0 || weight === 0)) return false;
  const ends = weights.filter((_, entry) => entry % width < 2);
  // A connected graph has at most one item more than it has arcs.
  const items = sized ? n : ends.length / 2 + 1;
  const last = ends.includes(0) ? items - 1 : items;
  return ends.every((end, at) => Number.isInteger(end) && end >= 0 && end <= last && end !== ends[at ^ 1]);
}

/** Refuses a short list of arcs whose count of numbers happens to be a square. */
export function checkNotArcs(origin: Origin, options: ReadOptions, square: Square, format: string): void {
  if ((options.problem ?? "lop") !== "lop" || !couldBeArcs(square)) return;
  throw ambiguityAt(origin, undefined, `these numbers could be a list of arcs or a matrix of ${square.n} items`, [
    ARCS,
    [`--format ${format}`, "if they are a matrix"],
  ]);
}
