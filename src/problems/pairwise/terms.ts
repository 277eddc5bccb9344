import type { Solution } from "../../core/landscape.js";
import type { Problem } from "../../core/problem.js";

/** For one solution: whether its value includes the weight of the pair a ≤ b. */
export type Uses = (solution: Solution) => (a: number, b: number) => boolean;

/**
 * The preparation and the skip rule of any objective that is the sum of the weights a solution uses. A solution that
 * uses every good weight and avoids every bad one is optimal. A change of that kind keeps an optimum optimal.
 */
export function termRules(sense: "max" | "min", uses: Uses): Pick<Problem, "prepare" | "favors"> {
  const isGood = (weight: number): boolean => (sense === "max" ? weight > 0 : weight < 0);
  return {
    prepare({ n, weights }, start) {
      const used = uses(start);
      return weights.map((weight, entry) => (used(Math.floor(entry / n), entry % n) === isGood(weight) ? weight : 0));
    },
    favors: ({ n }, entry, change, solution) => uses(solution)(Math.floor(entry / n), entry % n) === isGood(change),
  };
}
