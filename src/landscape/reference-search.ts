import type { Landscape, Solution } from "../core/landscape.js";
import { isDerived } from "../core/landscape.js";
import { instanceOf, landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import { instanceIn, isLandscape } from "../core/shapes.js";
import type { Task } from "../core/task.js";
import { referenceScans, strongSearch } from "../search/best-solution.js";
import { startsFor } from "../search/starts.js";
import type { Measurable } from "./descriptor.js";
import type { ReferenceSearch } from "./goal.js";
import { evaluationsLeft } from "./meter.js";
import { costsOf } from "./sampling.js";

/** The result of a memetic search. Its budget is in evaluations, so that it is the same on every machine. */
export function memeticReference(given: Measurable, seed: number | undefined): ReferenceSearch {
  const subject = instanceIn<Landscape>(given);
  function* find(measured: Landscape): Task<Solution> {
    const left = evaluationsLeft(measured);
    // An instance has a heuristic and a faster landscape, unless its calls are being counted or remembered.
    const isOwn = isLandscape(subject) || Number.isFinite(left) || isDerived(measured);
    const instance = isOwn ? instanceOf(measured) : (subject.problem.normalize?.(subject) ?? subject);
    const landscape = landscapeUnder(instance);
    const scans = referenceScans(landscape, costsOf(landscape).climb, left);
    return yield* strongSearch(landscape, startsFor(instance, {}, seed)(), scans, createRandom(seed, "search"));
  }
  return { find, note: "against the best solution found, which is not proven optimal" };
}
