import { checkInteger } from "../core/errors.js";
import { type Landscape, toleranceAt } from "../core/landscape.js";
import { checkOptions } from "../core/notices.js";
import { createRandom, type Random } from "../core/random.js";
import type { Task } from "../core/task.js";
import type { Measurable } from "./descriptor.js";
import {
  costsOf,
  type Effort,
  LOCAL_OPTIONS,
  type LocalOptions,
  runMeasure,
  type SampleSize,
  sampleSize,
  takeSamples,
  upTo,
} from "./sampling.js";

export interface WalkOptions extends LocalOptions {
  /** Moves in each walk, at least 1. Default: 2n and at least 20, or just 20 with `from`, to stay near it. */
  steps?: number;
}

export interface Walk {
  start: number;
  end: number;
  /** The change of value at each step, and exactly 0 where it is only rounding. */
  gains: number[];
}

export interface Walks extends SampleSize {
  walks: Walk[];
}

export const WALK_OPTIONS = ["steps", ...LOCAL_OPTIONS] as const;

const DEFAULTS = { samples: 500, fewestSteps: 20, stepsPerItem: 2 };
const STEPS_A_PAUSE = 256;

export function stepsOf({ space }: Landscape, { steps, from }: WalkOptions): number {
  return checkInteger(
    "steps",
    steps ?? Math.max(DEFAULTS.fewestSteps, from ? 0 : DEFAULTS.stepsPerItem * space.n),
    1,
    1e7,
  );
}

/** Walks on until there are `steps` gains. */
function extend(landscape: Landscape, solution: Int32Array, walk: Walk, steps: number, random: Random): void {
  const { neighborhood } = landscape;
  while (walk.gains.length < steps) {
    const move = random.int(neighborhood.size);
    const gain = landscape.gain(solution, move);
    neighborhood.apply(solution, move);
    walk.gains.push(Math.abs(gain) > toleranceAt(landscape, walk.end) ? gain : 0);
    walk.end += gain;
  }
}

/** The moves depend on the seed alone, so the landscapes of a morph are all walked along the same paths. */
export function* walksTask(landscape: Landscape, options: WalkOptions & Effort): Task<Walks> {
  const { space, neighborhood } = landscape;
  const { from } = options;
  if (from) space.check(from);
  const steps = neighborhood.size === 0 ? 0 : stepsOf(landscape, options);
  const planned = sampleSize(
    options,
    DEFAULTS.samples,
    (from ? 0 : costsOf(landscape).value) + steps * costsOf(landscape).gain,
    "walks",
  );
  const random = createRandom(options.seed, "walks");
  const origin = from && landscape.value(from);
  const solution = new Int32Array(space.n);
  const walks: Walk[] = [];
  const { count, note } = yield* takeSamples(planned, upTo(planned.count), function* () {
    solution.set(from ?? space.random(random));
    const start = origin ?? landscape.value(solution);
    const walk: Walk = { start, end: start, gains: [] };
    do {
      extend(landscape, solution, walk, Math.min(steps, walk.gains.length + STEPS_A_PAUSE), random);
      yield;
    } while (walk.gains.length < steps);
    walks.push(walk);
  });
  return { walks, count, note };
}

/** The values along a walk, less `origin`. */
export function valuesOf({ start, gains }: Walk, origin = 0): number[] {
  const values = [start - origin];
  for (let step = 0; step < gains.length; step++) values.push(values[step] + gains[step]);
  return values;
}

/** The values along independent random walks, each step uniform over the neighbours. */
export async function randomWalks(subject: Measurable, options: WalkOptions = {}): Promise<number[][]> {
  checkOptions("randomWalks", options, WALK_OPTIONS);
  const { walks } = await runMeasure("random walks", walksTask, subject, options);
  return walks.map((walk) => valuesOf(walk));
}
