// The usual mistakes in a user's own problem, each of which would give a wrong result in silence.

import { isPromise, quote, SmorphError } from "./errors.js";
import type { Landscape, Solution } from "./landscape.js";
import { allGains, isSame, signOf, toleranceAt } from "./landscape.js";
import { createRandom } from "./random.js";
import { isMissing } from "./shapes.js";

const MOVES_TRIED = 12;
/** Loose enough for values that were added in single precision. */
const AGREEMENT = 1e-6;

export function show(solution: Solution): string {
  return `[${Array.from(solution).slice(0, 20).join(", ")}${solution.length > 20 ? ", …" : ""}]`;
}

export function valueFault(value: unknown, solution: Solution): SmorphError {
  if (isPromise(value)) {
    value.then(undefined, () => {});
    return new SmorphError("the objective returned a promise, but must return a number: it cannot be async");
  }
  return new SmorphError(`the objective must return a finite number, but gave ${quote(value)} for ${show(solution)}`);
}

/** Tries a few moves. A landscape with a climber of its own is ours, or an expert's, and is spared the cost. */
export function checkGains(landscape: Landscape): void {
  const { space, neighborhood } = landscape;
  if (landscape.climber || [landscape.gain, space.random, neighborhood.apply].some(isMissing)) return;
  const valueAt = (solution: Solution): number => {
    const value = landscape.value(solution);
    if (typeof value !== "number" || Number.isNaN(value)) throw valueFault(value, solution);
    return value;
  };
  const random = createRandom(0, "slips");
  for (let tried = 0; tried < MOVES_TRIED && neighborhood.size > 0; tried++) {
    const solution = space.random(random);
    const neighbor = solution.slice();
    const move = random.int(neighborhood.size);
    neighborhood.apply(neighbor, move);
    const [before, after] = [valueAt(solution), valueAt(neighbor)];
    const [gain, change] = [landscape.gain(solution, move), after - before];
    const slack = 4 * toleranceAt(landscape, after);
    const isReversed = Math.abs(change) > slack && Math.abs(gain + change) <= AGREEMENT * Math.abs(change);
    const agrees = Math.abs(gain - change) <= slack + AGREEMENT * (Math.abs(before) + Math.abs(after));
    if (!Number.isFinite(change) || (agrees && !isReversed)) continue;
    const hint = isReversed ? ". A gain is the value after less the value before, whatever the sense" : "";
    throw new SmorphError(
      `gain and value disagree: move ${move} from ${show(solution)} has the gain ${quote(gain)}, but changes the value by ${change}${hint}`,
    );
  }
}

/** A climber that never moves would make every solution a local optimum. `checkProblem` tests the rest of its contract. */
export function checkClimbs(landscape: Landscape): void {
  if (!landscape.climber || isMissing(landscape.space.random)) return;
  const start = landscape.space.random(createRandom(0, "slips"));
  const climber = landscape.climber();
  climber.load(start.slice());
  climber.climb(1);
  const better = isSame(start, climber.solution) && improvement(landscape, start);
  if (better)
    throw new SmorphError(`the climber stays at ${show(start)}, though ${better}; checkProblem tests a climber`);
}

function improvement(landscape: Landscape, solution: Solution): string | undefined {
  const gains = new Float64Array(landscape.neighborhood.size);
  allGains(landscape, solution, gains);
  const slack = 4 * toleranceAt(landscape, landscape.value(solution));
  const move = gains.findIndex((gain) => signOf(landscape) * gain > slack);
  return move < 0 ? undefined : `move ${move} improves it by ${Number(Math.abs(gains[move]).toPrecision(6))}`;
}

/** Why a prepared solution cannot be optimal, if one of its neighbours shows it. */
export function preparationFault(landscape: Landscape, solution: Solution): string | undefined {
  const better = improvement(landscape, solution);
  return (
    better && `prepare must give weights for which the start is optimal, but it is not even a local optimum: ${better}`
  );
}
