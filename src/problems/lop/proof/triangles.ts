import { descendingOrder } from "../../../core/order.js";
import type { Task } from "../../../core/task.js";
import { pairNumber } from "../../../spaces/pair-numbers.js";
import type { Cut } from "./relaxation.js";

/** For items a < b < c: the pairs ab, bc and ac. Every order has 0 ≤ x[ab] + x[bc] − x[ac] ≤ 1. */
type Triangle = readonly [ab: number, bc: number, ac: number];

const SIGNS = [1, 1, -1];
const LEAST_VIOLATION = 1e-6;
/** Cuts that share few variables tighten the programme most for their number. */
const CUTS_PER_PAIR = 2;
const CANDIDATES_PER_PAIR = 40;

/** Triangles that x violates: the worst first, and few for each variable. */
export function* violatedTriangles(n: number, x: Float64Array, absoluteCosts: Float64Array): Task<Cut[]> {
  const found: Triangle[] = [];
  const violations: number[] = [];
  const candidates = new Uint8Array(x.length);
  for (let c = 2; c < n; c++) {
    for (let b = 1; b < c; b++) {
      const bc = pairNumber(b, c);
      for (let ab = pairNumber(0, b), ac = pairNumber(0, c); ac < bc; ab++, ac++) {
        const violation = Math.abs(x[ab] + x[bc] - x[ac] - 0.5) - 0.5;
        if (violation < LEAST_VIOLATION) continue;
        // There may be n³/24 of them, which would not fit in memory.
        if (Math.max(candidates[ab], candidates[bc], candidates[ac]) >= CANDIDATES_PER_PAIR) continue;
        const triangle = [ab, bc, ac] as const;
        for (const pair of triangle) candidates[pair]++;
        found.push(triangle);
        violations.push(violation * Math.min(absoluteCosts[ab], absoluteCosts[bc], absoluteCosts[ac]) + violation);
      }
    }
    yield;
  }
  const uses = new Uint8Array(x.length);
  const chosen: Cut[] = [];
  for (const k of descendingOrder(Float64Array.from(violations))) {
    if (found[k].some((pair) => uses[pair] >= CUTS_PER_PAIR)) continue;
    for (const pair of found[k]) uses[pair]++;
    chosen.push({ variables: found[k], signs: SIGNS, least: 0, most: 1 });
  }
  return chosen;
}
