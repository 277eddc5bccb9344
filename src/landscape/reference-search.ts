import type { Landscape, Solution } from "../core/landscape.js";
import { isDerived } from "../core/landscape.js";
import type { InstanceLike } from "../core/problem.js";
import { instanceOf, landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import { instanceIn, isLandscape } from "../core/shapes.js";
import type { Task } from "../core/task.js";
import { startsFor } from "../search/starts.js";
import { strongSearch } from "../search/strong.js";
import type { ReferenceSearch } from "./goal.js";
import { evaluationsLeft } from "./meter.js";
import { costsOf } from "./sampling.js";

/** The basic operations that the search for a reference solution may cost. */
const SEARCH_WORK = 1e9;
const SCANS_PER_ITEM = { fewest: 4, most: 1000 };
/** Under a cap, its scans get this share of what is left. Its kicks and climbs ask for some values besides. */
const CAPPED_SHARE = 0.3;

/** The result of a memetic search. Its budget is in evaluations, so that it is the same on every machine. */
export function memeticReference(given: InstanceLike | Landscape, seed: number | undefined): ReferenceSearch {
  const subject = instanceIn<Landscape>(given);
  function* find(measured: Landscape): Task<Solution> {
    const left = evaluationsLeft(measured);
    // An instance has a heuristic and a faster landscape, unless its calls are being counted or remembered.
    const isOwn = isLandscape(subject) || Number.isFinite(left) || isDerived(measured);
    const instance = isOwn ? instanceOf(measured) : (subject.problem.normalize?.(subject) ?? subject);
    const landscape = landscapeUnder(instance);
    const { fewest, most } = SCANS_PER_ITEM;
    const usual =
      landscape.space.n * Math.max(fewest, Math.min(most, Math.floor(SEARCH_WORK / costsOf(landscape).climb)));
    const scans = Math.min(usual, Math.floor((CAPPED_SHARE * left) / (landscape.neighborhood.size + 4)));
    return yield* strongSearch(
      landscape,
      startsFor(instance, {}, seed)(),
      Math.max(1, scans),
      createRandom(seed, "search"),
    );
  }
  return { find, note: "against the best solution found, which is not proven optimal" };
}
