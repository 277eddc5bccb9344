import type { Prover, Solution } from "../../core/landscape.js";
import type { Change } from "../../core/morph.js";
import type { Task } from "../../core/task.js";
import { isAsGood } from "../../landscape/local-optima.js";
import { slideToward } from "../../landscape/neutral-path.js";
import { bestOf } from "../../search/best-solution.js";
import type { ChangeLog } from "./change-log.js";
import type { OptimaFinder } from "./optimum-set.js";

/** Proves each instance in turn on one warm model, and gives up once `isAffordable` says so. */
export function proveOptima(
  prover: Prover,
  log: ChangeLog,
  isAffordable: (work: number, iteration: number) => boolean,
): OptimaFinder {
  let work = 0;
  let allProven = true;
  let lastSolution: Solution = [];
  return function* ({ iteration, instance, landscape, solution }, previous) {
    function* prove(start: Solution, near?: Solution): Task<Solution> {
      const goOn = (_: number, more: number): boolean => {
        work += more;
        return isAffordable(work, iteration);
      };
      const proof = yield* prover.prove({ weights: instance.weights, start, near, goOn });
      allProven &&= proof.proven;
      return proof.solution;
    }

    // Where the skip rule holds for an optimum, the optima are some of the last ones, and it is still among them.
    const favors = ({ entry, before, after }: Change, optimum: Solution): boolean =>
      instance.problem.favors?.(instance, entry, after - before, optimum) ?? false;
    const stays =
      previous !== undefined && log.between(iteration - 1, iteration).every((change) => favors(change, previous));
    const isStillNearest = stays && landscape.space.distance(solution, lastSolution) === 0;
    lastSolution = solution;
    const best = stays ? previous : yield* prove(bestOf(landscape, [solution, previous ?? solution]));
    const value = landscape.value(best);
    const isOptimal = (other: Solution): boolean => isAsGood(landscape, landscape.value(other), value);
    function* nearest(other: Solution): Task<Solution> {
      if (isOptimal(other)) return other;
      if (other === solution && isStillNearest) return best;
      const start = yield* slideToward(landscape, best, other);
      const found = yield* prove(start, other);
      // With fractional weights, nearness may outweigh a minute difference in value.
      return isOptimal(found) ? found : start;
    }
    return allProven ? { value, proven: true, nearest } : undefined;
  };
}
