import { builtIn } from "../../core/built-in.js";
import type { Solution } from "../../core/landscape.js";
import type { Instance, Problem } from "../../core/problem.js";
import { nkStatistics } from "./closed-forms.js";
import { nkLandscape } from "./landscape.js";
import { layoutOf, pickedEntry } from "./layout.js";

/** No weight of a table is left above the one that `start` picks, so it gets the most there is from every table. */
function prepare(target: Instance, start: Solution): Float64Array {
  const { n, weights } = target;
  const layout = layoutOf(target);
  const caps = Float64Array.from({ length: n }, (_, table) => weights[pickedEntry(layout, table, start)]);
  return weights.map((weight, entry) => Math.min(weight, caps[entry >> layout.width]));
}

export const nkProblem: Problem = builtIn({
  name: "nk",
  neighborhoods: ["flip"],
  landscape: nkLandscape,
  prepare,
  favors(instance, entry, change, solution) {
    const layout = layoutOf(instance);
    return (pickedEntry(layout, entry >> layout.width, solution) === entry) === change > 0;
  },
  statistics: nkStatistics,
  nameOf: ({ n, weights }, entry) =>
    `table ${Math.floor((entry * n) / weights.length)}, row ${entry % (weights.length / n)}`,
  defaults: { stages: 100, rounds: 50 },
});
