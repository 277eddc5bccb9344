// What makes a run's result mean less than it seems to. Each gives plain text, or nothing where it does not apply.

import { toleranceAt } from "../core/landscape.js";
import { landscapeUnder, wordingOf } from "../core/problem.js";
import type { Trace } from "../core/run.js";
import { offsetOf } from "../core/run.js";
import { roundingTolerance } from "../core/weights.js";
import { quantile } from "../stats/quantile.js";
import { roughPercent, whole } from "./words.js";

/** Rounding spoils a result if it hides this share of the weights. On real tables it hides none. */
const MOST_HIDDEN = 0.25;

const roughly = (value: number): string =>
  value < 1e9 ? whole(Number(value.toPrecision(2))) : Number(value.toPrecision(2)).toExponential();

/** Where a few huge weights make the rounding error of a sum larger than the other weights. */
export function roundingCaveat(run: Pick<Trace, "target" | "solution" | "value">): string | undefined {
  const landscape = landscapeUnder(run.target);
  // What normalising takes away, such as a huge weight in both directions, still rounds the values as given.
  const offset = Math.abs(offsetOf(run));
  const error = Math.max(
    toleranceAt(landscape, landscape.value(run.solution)),
    roundingTolerance(Float64Array.of(offset)),
  );
  if (error === 0) return undefined;
  const sizes = run.target.weights.map(Math.abs).filter(Boolean).sort();
  const hidden = sizes.filter((size) => size <= error).length / sizes.length;
  if (!(hidden >= MOST_HIDDEN)) return undefined;
  return (
    `Some weights are so large that values within ${roughly(error)} of each other count as equal, because of rounding. ` +
    `That hides ${roughPercent(hidden)} of the weights, whose median size is ${roughly(quantile(Array.from(sizes), 0.5))}. ` +
    "So the searches and measures here cannot tell good solutions from poor ones. If a huge weight is meant to force a " +
    "choice, one just above the sum of the others does the same."
  );
}

/** Where the last solution is not SMorph's own work. */
export function helpCaveat({ intervention, initial, iterations, target }: Trace): string | undefined {
  const { noun } = wordingOf(target);
  if (intervention) {
    const { iteration, proven } = intervention;
    const other = proven === undefined ? "another" : proven ? "an optimal one" : "the best that a longer search found";
    return `An intervention replaced SMorph's ${noun} with ${other} in step ${whole(iteration)} of ${whole(iterations)}.`;
  }
  if (initial !== undefined && iterations === 0)
    return `The morph had no steps, since its two instances are the same, so SMorph never changed the ${noun} that it was given.`;
  return undefined;
}
