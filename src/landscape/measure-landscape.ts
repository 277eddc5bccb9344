import { affordableCalls } from "../core/black-box.js";
import type { Landscape } from "../core/landscape.js";
import type { Measured, Measures } from "../core/measure.js";
import { CANNOT_TELL, exactMeasure, undefinedMeasure } from "../core/measure.js";
import type { MeasureNames } from "../core/measure-names.js";
import { portion, type Task } from "../core/task.js";
import { autocorrelationTask } from "./autocorrelation.js";
import { type Measurable, measureWith } from "./descriptor.js";
import { dispersionTask } from "./dispersion.js";
import { distributionTask } from "./distribution.js";
import { sampledMeasure } from "./estimates.js";
import { exhaustiveTask } from "./exact/exhaustive.js";
import { correlate } from "./fitness-distance.js";
import { type Goal, goalTask, type ReferenceSearch } from "./goal.js";
import { informationTask } from "./information.js";
import { climbsTask, summarizeClimbs } from "./local-optima.js";
import { OutOfEvaluations, onShare } from "./meter.js";
import { neighborsTask } from "./neighbors.js";
import { networkTask } from "./networks/sampled-network.js";
import { memeticReference } from "./reference-search.js";
import { DEFAULT_WORK, type Effort, SAMPLING_OPTIONS, type SamplingOptions } from "./sampling.js";

export interface MeasureOptions extends SamplingOptions {
  /** Enumerates all solutions, of which there may be up to 5 million. Default: false. */
  exhaustive?: boolean;
}

/** All the measures of one landscape. */
export interface LandscapeMeasures
  extends Measured<Omit<MeasureNames, "integratedLength" | "meanOrder" | `${string}Epistasis`>> {
  n: number;
  sense: "max" | "min";
  neighborhood: string;
}

type Part = (landscape: Landscape, options: SamplingOptions & Effort) => Task<Measured>;

function goalMeasures({ value, count, note }: Goal): Measures {
  if (note === undefined) return { optimum: exactMeasure(value), globalOptima: exactMeasure(count) };
  return { bestFound: sampledMeasure(value, null, null, "not proven optimal") };
}

/** One set of climbs and one goal serve the count of optima and both fitness-distance correlations. */
function amongOptima(referenceSearch: ReferenceSearch, enumerated: boolean): Part {
  return function* (landscape, options) {
    const climbs = yield* portion(onShare(landscape, 0.6, climbsTask(landscape, options)), 0, 0.5);
    const work = enumerated ? Number.POSITIVE_INFINITY : undefined;
    const goal = yield* portion(goalTask(landscape, { work }, referenceSearch, climbs.ends), 0.5, 0.9);
    const reference = [{ solution: Array.from(yield* goal.nearest(climbs.ends[0].solution)), value: goal.value }];
    const results = [
      ...(enumerated ? [] : [yield* portion(correlate(landscape, goal, options), 0.9, 0.95)]),
      yield* portion(correlate(landscape, goal, options, climbs), 0.95, 1),
      yield* summarizeClimbs(landscape, climbs, reference, options.seed),
    ];
    return { measures: Object.assign({}, ...results.map((result) => result.measures), goalMeasures(goal)) };
  };
}

function* measureTask(
  landscape: Landscape,
  options: MeasureOptions,
  subject: Measurable = landscape,
): Task<LandscapeMeasures> {
  const { seed, samples, exact, exhaustive = false } = options;
  const referenceSearch = memeticReference(subject, seed);
  // Under a cap, the parts share the evaluations in proportion to their weights.
  // A part that runs out gives only its main measure, with the reason. `done` is the share of the time by its end.
  const parts: [part: Part, weight: number, main: string, done: number][] = exhaustive
    ? [
        [exhaustiveTask, 1e9, "localOptima", 0.5],
        [informationTask, 1, "informationContent", 0.55],
        [dispersionTask, 1, "dispersion", 0.6],
        [amongOptima(referenceSearch, true), 8, "optimaValue", 1],
      ]
    : [
        [distributionTask, 1, "mean", 0.01],
        [(_, shared) => autocorrelationTask(landscape, { ...shared, lags: 1 }), 2, "autocorrelation", 0.05],
        [neighborsTask, 2, "neutrality", 0.15],
        [informationTask, 1, "informationContent", 0.2],
        [dispersionTask, 1, "dispersion", 0.21],
        [amongOptima(referenceSearch, false), 10, "localOptima", 0.7],
        // A run is a hundred climbs or more, so `samples` would be far too many.
        [(_, shared) => networkTask(landscape, { ...shared, samples: undefined }), 3, "funnels", 1],
      ];
  // The parts' calls of a black box add up, so each makes fewer than it would alone.
  const work = Number.isFinite(affordableCalls(landscape)) ? DEFAULT_WORK / 2 : undefined;
  const measures: Measures = {};
  for (const [k, [part, weight, main, done]] of parts.entries()) {
    const share = weight / parts.slice(k).reduce((sum, [, later]) => sum + later, 0);
    const task = onShare(landscape, share, part(landscape, { seed, samples, exact, work, brief: true }));
    try {
      const result = yield* portion(task, parts[k - 1]?.[3] ?? 0, done);
      for (const [name, measure] of Object.entries(result.measures)) measures[name] ??= measure;
    } catch (error) {
      if (!(error instanceof OutOfEvaluations)) throw error;
      measures[main] ??= undefinedMeasure("sampled", `${CANNOT_TELL}: ${error.message}`);
    }
  }
  return { n: landscape.space.n, sense: landscape.sense, neighborhood: landscape.neighborhood.name, measures };
}

/** Every measure of one landscape, as `smorph landscape` prints them. */
export function measureLandscape(subject: Measurable, options?: MeasureOptions): Promise<LandscapeMeasures> {
  const call = { name: "measureLandscape", title: "landscape", task: measureTask, enumerates: options?.exhaustive };
  return measureWith({ ...call, options: ["exhaustive", ...SAMPLING_OPTIONS] }, subject, options);
}
