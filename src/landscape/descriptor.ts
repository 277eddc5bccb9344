import type { Landscape, Solution } from "../core/landscape.js";
import type { MeasureDescription, Measured } from "../core/measure.js";
import { type Complete, checkNames, noticeIdle } from "../core/notices.js";
import type { InstanceLike } from "../core/problem.js";
import type { Task } from "../core/task.js";
import { onShare } from "./meter.js";
import { type Effort, type LandscapeOptions, type LocalOptions, runMeasure } from "./sampling.js";

/** An instance, a snapshot or step of a morph, or a landscape. */
export type Measurable = InstanceLike | Landscape;

/** One of the numbers that a measure gives. Its local form is the same, unless that is described too. */
export interface Quantity extends MeasureDescription {
  /** A sentence for a report. */
  definition?: string;
  /** The number that it is a function of. */
  copyOf?: string;
}

/** All that the library knows of a measure. Its function, its probe, figures and the explorer read it from here. */
export interface Descriptor<Options = never, Result extends Measured = Measured> {
  /** Of its function, and of its probe. */
  name: string;
  /** For its progress bar. Default: its name. */
  title?: string;
  options: readonly (keyof Options & string)[];
  /** By option: why it would have no effect. */
  withoutEffect?(options: Options): object;
  task(landscape: Landscape, options: Options & Effort, subject?: Measurable): Task<Result>;
  /** What its probe does instead, knowing the morph's solution. */
  probe?(landscape: Landscape, options: Options & Effort, solution: Solution): Task<Measured>;
  /** The basic operations that its probe's default samples may cost at each snapshot. Default: 2 million. */
  work?: number;
  /** It visits every solution, so a cap on evaluations must pay for all. */
  enumerates?: boolean;
  /** By name. A plain number whose name says enough needs no entry. */
  gives?: Record<string, Quantity>;
  /** Those that mostly follow the scale of the weights, or repeat another. A crowded figure leaves them out. */
  minor?: string[];
}

/** A probe that measures the whole landscape, and again around the morph's solution. */
export function globalAndLocal<Options extends LocalOptions>(
  task: Descriptor<Options>["task"],
): Descriptor<Options>["probe"] {
  return function* (landscape, options, from) {
    const global = yield* onShare(landscape, 0.5, task(landscape, options));
    const local = yield* task(landscape, { ...options, from });
    return { measures: { ...global.measures, ...local.measures } };
  };
}

/** A measure as a public call. */
export async function measureWith<Options extends LandscapeOptions, Result extends Measured, Name extends string>(
  measure: Descriptor<Options, Result> & { options: readonly Name[] & Complete<Options, Name> },
  subject: Measurable,
  options = {} as Options,
): Promise<Result> {
  const { name, title = name, task, enumerates } = measure;
  checkNames(name, options, measure.options);
  noticeIdle(options, measure.withoutEffect?.(options) ?? {});
  return runMeasure(title, (landscape) => task(landscape, options, subject), subject, options, enumerates);
}
