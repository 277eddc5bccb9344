// A route in three numbers a step, so that a morph's routes fit into a result and a page. Move numbers would not do: a
// route is also walked backward, and the same tour may stand in it in two rotations.
import type { Solution } from "../../core/landscape.js";
import { insertItem } from "../../spaces/permutation-moves.js";

/** Ways to rearrange the part of a solution that a step changes. */
const CHANGES: ((part: Int32Array) => unknown)[] = [
  (part) => insertItem(part, 0, part.length - 1),
  (part) => insertItem(part, part.length - 1, 0),
  (part) => part.reverse(),
  (part) => {
    [part[0], part[part.length - 1]] = [part[part.length - 1], part[0]];
  },
];
/** In place of a change: the part's new elements follow. */
const SPELLED_OUT = -1;

/** For each step: the start and the end of the part that it changes, and how. */
export function packSteps(solutions: readonly Int32Array[]): number[] {
  return solutions.slice(1).flatMap((next, k) => {
    const last = solutions[k];
    let [start, end] = [0, next.length];
    while (start < end && last[start] === next[start]) start++;
    while (start < end && last[end - 1] === next[end - 1]) end--;
    if (start === end) return [start, end, SPELLED_OUT];
    const kind = CHANGES.findIndex((change) => {
      const part = last.slice(start, end);
      change(part);
      return part.every((element, at) => element === next[start + at]);
    });
    return kind === SPELLED_OUT ? [start, end, kind, ...next.subarray(start, end)] : [start, end, kind];
  });
}

export function unpackSteps(first: Solution, steps: readonly number[]): Int32Array[] {
  const solutions = [Int32Array.from(first)];
  for (let at = 0; at < steps.length; ) {
    const [start, end, kind] = [steps[at++], steps[at++], steps[at++]];
    const next = solutions[solutions.length - 1].slice();
    if (kind === SPELLED_OUT) for (let k = start; k < end; k++) next[k] = steps[at++];
    else CHANGES[kind](next.subarray(start, end));
    solutions.push(next);
  }
  return solutions;
}
