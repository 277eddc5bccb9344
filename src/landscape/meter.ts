import { checkNumber, SmorphError } from "../core/errors.js";
import type { Landscape, Solution, Space } from "../core/landscape.js";
import { derivedGains } from "../core/landscape.js";
import type { Task } from "../core/task.js";
import { isEnumerable } from "../spaces/enumerable.js";
import { gainsFrom } from "../spaces/landscape-from.js";

/** The cache's bound, in elements of the solutions that it holds: some 60 MB. */
const CACHED_ELEMENTS = 2e7;
const KEY_OVERHEAD = 60;

export class OutOfEvaluations extends SmorphError {}

interface Meter {
  used: number;
  /** What `used` may reach in the part of the work that is under way. */
  limit: number;
}

const meters = new WeakMap<Landscape, Meter>();

/** Every value of a space that can be numbered, and otherwise the latest ones. */
function remembered(space: Space, value: Landscape["value"]): Landscape["value"] {
  if (isEnumerable(space)) {
    const values = new Float64Array(space.size);
    const known = new Uint8Array(space.size);
    return (solution) => {
      const rank = space.rank(solution);
      if (!known[rank]) values[rank] = value(solution);
      known[rank] = 1;
      return values[rank];
    };
  }
  const generation = Math.ceil(CACHED_ELEMENTS / (space.n + KEY_OVERHEAD) / 2);
  let [recent, older] = [new Map<string, number>(), new Map<string, number>()];
  return (solution) => {
    const key = Array.prototype.join.call(space.canonical?.(solution) ?? solution);
    const result = recent.get(key) ?? older.get(key) ?? value(solution);
    if (recent.size === generation) [recent, older] = [new Map(), recent];
    recent.set(key, result);
    return result;
  };
}

/**
 * The landscape for one call of a measure. A plain function's values are remembered, and with a cap, no more than that
 * many values and gains are asked for. A space that the cap cannot cover is sampled, unless it `mustEnumerate`.
 */
export function metered(landscape: Landscape, cap: number | undefined, mustEnumerate = false): Landscape {
  const derived = landscape.gains && derivedGains.get(landscape.gains);
  if (cap === undefined && !derived) return landscape;
  const meter = {
    used: 0,
    limit: cap === undefined ? Number.POSITIVE_INFINITY : Math.floor(checkNumber("evaluations", cap, 1)),
  };
  const { sense, space, neighborhood, tolerance, exactSolver } = landscape;
  const fault = (): Error => new OutOfEvaluations(`${cap} evaluations are too few for this measure; raise evaluations`);
  const charged = <T>(call: () => T): T => {
    if (meter.used >= meter.limit) throw fault();
    meter.used++;
    return call();
  };
  const counted = (solution: Solution): number => charged(() => landscape.value(solution));
  const value = derived ? remembered(space, counted) : counted;
  // A cap says what can be afforded, so the cost no longer matters.
  const gains = derived
    ? gainsFrom(value, neighborhood, cap === undefined ? derived.cost : 0)
    : { gain: (solution: Solution, move: number) => charged(() => landscape.gain(solution, move)) };
  const isCovered = cap === undefined || (derived && isEnumerable(space) && space.size <= cap);
  if (mustEnumerate && !exactSolver && space.size > meter.limit)
    throw new SmorphError(`there are ${space.size} solutions to visit, but only ${cap} evaluations`);
  const sampled: Space = Object.create(space, { unrank: { value: undefined } });
  const closedForms = landscape.closedForms?.bind(landscape);
  const result = {
    sense,
    space: isCovered || mustEnumerate ? space : sampled,
    neighborhood,
    tolerance,
    exactSolver,
    closedForms,
    value,
    ...gains,
  };
  if (!isCovered) meters.set(result, meter);
  return result;
}

export function evaluationsLeft(landscape: Landscape): number {
  const meter = meters.get(landscape);
  return meter ? meter.limit - meter.used : Number.POSITIVE_INFINITY;
}

/** Runs a task on this share of the evaluations that are left. */
export function* onShare<T>(landscape: Landscape, share: number, task: Task<T>): Task<T> {
  const meter = meters.get(landscape);
  if (!meter) return yield* task;
  const { used, limit } = meter;
  meter.limit = used + Math.floor(share * (limit - used));
  try {
    return yield* task;
  } finally {
    meter.limit = limit;
  }
}

/** Runs a step that only adds to what is known, for as long as the evaluations last. */
export function* whileAffordable<Result>(task: Task<Result>): Task<Result | null> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof OutOfEvaluations) return null;
    throw error;
  }
}
