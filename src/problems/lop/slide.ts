import type { Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { insertItem } from "../../spaces/permutation-moves.js";
import { positionsOf } from "../../spaces/permutations.js";
import { preference } from "./objective.js";

/** Makes insertions that leave the value alone and bring the order nearer to the goal, until none does. */
export function slideOrder(instance: Instance, tolerance: number, start: Solution, goal: Solution): Int32Array {
  const { n } = instance;
  const order = Int32Array.from(start);
  const wanted = positionsOf(goal);
  for (let hasMoved = true; hasMoved; ) {
    hasMoved = false;
    for (let from = 0; from < n; from++) {
      const item = order[from];
      let [best, mostMended] = [from, 0];
      for (let step = -1; step <= 1; step += 2) {
        for (let to = from + step, gain = 0, mended = 0; to >= 0 && to < n; to += step) {
          gain += preference(instance, order[to], item);
          mended += wanted[order[to]] < wanted[item] ? step : -step;
          if (mended > mostMended && Math.abs(gain) <= tolerance) [best, mostMended] = [to, mended];
        }
      }
      insertItem(order, from, best);
      hasMoved ||= best !== from;
    }
  }
  return order;
}
