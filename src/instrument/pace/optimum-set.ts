import type { Landscape, Optima, Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import type { Task } from "../../core/task.js";
import { optimaTask } from "../../landscape/exact/global-optima.js";
import { isAsGood } from "../../landscape/local-optima.js";
import { slideToward } from "../../landscape/neutral-path.js";

/** What is known of the best solutions of one instance of a morph. */
export interface OptimumSet {
  value: number;
  proven: boolean;
  /** All of them, where they were counted. */
  optima?: Optima;
  /** One of them that is nearest to this solution, or as near as can be found. */
  nearest(solution: Solution): Task<Solution>;
}

/** A moment of the morph, with its instance built. */
export interface Moment {
  iteration: number;
  instance: Instance;
  landscape: Landscape;
  /** SMorph's. */
  solution: Solution;
}

/** Asked about each moment in turn. `previous` is the optimum of the last one. Undefined gives up. */
export type OptimaFinder = (moment: Moment, previous?: Solution) => Task<OptimumSet | undefined>;

export const countOptima: OptimaFinder = function* ({ landscape }) {
  const optima = yield* optimaTask(landscape);
  return { value: optima.value, proven: true, optima, nearest: (solution) => optima.nearest(solution) };
};

/** The optima around this one, as far as neutral moves show them. */
export function optimaAround(landscape: Landscape, best: Solution, proven: boolean): OptimumSet {
  const value = landscape.value(best);
  return {
    value,
    proven,
    *nearest(solution) {
      return isAsGood(landscape, landscape.value(solution), value)
        ? solution
        : yield* slideToward(landscape, best, solution);
    },
  };
}
