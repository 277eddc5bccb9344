// Kauffman's NK landscapes. Each of the n bits has a table of 2^(k + 1) weights, which it and k other bits pick from.
// The value is the mean of the weights that are picked.

import { SmorphError } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";

/** `loci` lists each table's k + 1 bits, its own first. The first is the lowest bit of the table's row. */
export interface Layout {
  loci: Int32Array;
  width: number;
  rows: number;
}

export function layoutOf({ n, structure, weights }: Instance): Layout {
  if (!structure || weights.length !== n * 2 ** (structure.length / n))
    throw new SmorphError("an NK instance must come from nk.generate, or keep its structure");
  return { loci: structure, width: structure.length / n, rows: weights.length / n };
}

/** The weight that a solution picks from one table, as an entry. */
export function pickedEntry({ loci, width, rows }: Layout, table: number, x: Solution): number {
  let row = 0;
  for (let k = 0; k < width; k++) row |= x[loci[table * width + k]] << k;
  return table * rows + row;
}

/** Caches a result for each structure. All instances of a morph share one structure, so it is computed once. */
export function memoized<Rest extends unknown[], Result>(
  make: (loci: Int32Array, ...rest: Rest) => Result,
): typeof make {
  const known = new WeakMap<Int32Array, Result>();
  return (loci, ...rest) => {
    if (!known.has(loci)) known.set(loci, make(loci, ...rest));
    return known.get(loci) as Result;
  };
}
