// Whether a range that the user gave is a little off. This only gives a notice.

import { isText } from "../text/numbers.js";
import type { Range } from "../text/ranges.js";
import { mostly } from "../text/table.js";
import { keysOf } from "./labels.js";
import { mayBeTotal } from "./totals.js";

/** How far above a range its header is looked for, and by how many rows or columns it may be off. */
export const SURROUNDINGS = { above: 40, shift: 3 };

/** The nearby range in which most rows meet a column of their name, if more do so than in the given one. */
export function alignedRange(
  grid: readonly (readonly string[] | undefined)[],
  given: Range,
  nameColumns: readonly number[],
): Range | undefined {
  const { top, left, bottom, right } = given;
  const n = bottom - top + 1;
  const known = new Map<string, string[]>();
  function keysAt(row: number, column: number): string[] {
    const name = grid[row]?.[column] ?? "";
    if (!known.has(name)) known.set(name, mayBeTotal(name) ? [] : keysOf(name));
    return known.get(name) as string[];
  }
  /** The most names that agree under any header, or 0 unless that is most of them. */
  function agreementIn(range: Range): number {
    let best = 0;
    for (let header = range.top - 1; header >= Math.max(0, top - SURROUNDINGS.above) && best < n; header--) {
      const heads = grid[header]?.slice(range.left, range.left + n).filter(Boolean) ?? [];
      // Sectors repeat for each region, but numbers that repeat could agree by chance.
      if (new Set(heads).size <= (mostly(heads, isText) ? 1 : 0.9 * heads.length)) continue;
      for (const label of nameColumns.filter((column) => column < range.left)) {
        let count = 0;
        for (let k = 0; k < n; k++) {
          const names = keysAt(range.top + k, label);
          if (keysAt(header, range.left + k).some((key) => names.includes(key))) count++;
        }
        best = Math.max(best, count);
      }
    }
    return best > n / 2 ? best : 0;
  }
  const own = agreementIn(given);
  if (own === n) return undefined;
  const shifts = Array.from({ length: SURROUNDINGS.shift }, (_, k) => [-k - 1, k + 1]).flat();
  const nearby = shifts.flatMap((by) => [
    { ...given, top: top + by, bottom: bottom + by },
    { ...given, left: left + by, right: right + by },
  ]);
  const scores = nearby.map(agreementIn);
  const best = Math.max(...scores);
  return best > own ? nearby[scores.indexOf(best)] : undefined;
}
