import { isRecord, quote, SmorphError } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import type { Measure, Measured, Probe, ProbeContext, Readings } from "../core/measure.js";
import type { Notices } from "../core/notices.js";
import { checkNames } from "../core/notices.js";
import { landscapeUnder } from "../core/problem.js";
import type { Control, Task } from "../core/task.js";
import { CONTROL_OPTIONS } from "../core/task.js";
import {
  AUTOCORRELATION_OPTIONS,
  type AutocorrelationOptions,
  autocorrelationTask,
} from "../landscape/autocorrelation.js";
import type { TreeOptions } from "../landscape/barriers/tree.js";
import { TREE_OPTIONS, treeTask } from "../landscape/barriers/tree-task.js";
import { DISPERSION_OPTIONS, type DispersionOptions, dispersionTask } from "../landscape/dispersion.js";
import { distributionTask } from "../landscape/distribution.js";
import { evolvabilityTask } from "../landscape/evolvability.js";
import { EXHAUSTIVE_OPTIONS, type ExhaustiveOptions, exhaustiveTask } from "../landscape/exact/exhaustive.js";
import {
  FITNESS_DISTANCE_OPTIONS,
  type FitnessDistanceOptions,
  fitnessDistanceTask,
} from "../landscape/fitness-distance.js";
import { INFORMATION_OPTIONS, type InformationOptions, informationTask } from "../landscape/information.js";
import { LOCAL_OPTIMA_OPTIONS, type LocalOptimaOptions, localOptimaTask } from "../landscape/local-optima.js";
import { metered, onShare } from "../landscape/meter.js";
import { neighborsTask } from "../landscape/neighbors.js";
import { NETWORK_OPTIONS, type NetworkOptions, networkTask } from "../landscape/networks/sampled-network.js";
import { neutralityTask } from "../landscape/neutrality.js";
import { type Effort, type LocalOptions, SAMPLING_OPTIONS, type SamplingOptions } from "../landscape/sampling.js";
import { spectrumTask } from "../landscape/spectrum.js";

/** A measure's options, less those that the morph supplies. */
export type ProbeOptions<Options> = Omit<Options, keyof Control | "seed" | "from"> & Pick<Probe, "label">;

/**
 * The basic operations that a probe's default samples may cost at each snapshot. Most go to the climbs, whose value and
 * spread tell instances apart at real sizes, and fewest to measures that a formula gives or that barely vary.
 */
const WORK = { usual: 2e6, valueDistribution: 1e6, localOptima: 3e7, dispersion: 2e7, optimaNetwork: 5e7 };

/** All that a built-in probe reads. */
type MeasureContext = Pick<ProbeContext, "instance" | "landscape" | "solution" | "seed">;

type MeasureTask<Options> = (
  landscape: Landscape,
  options: Options & Effort,
  context: MeasureContext,
) => Task<Measured>;

/** The measure over the whole landscape, and again around the morph's solution. */
function globalAndLocal<Options extends LocalOptions>(task: MeasureTask<Options>): MeasureTask<Options> {
  return function* (landscape, options, context) {
    const global = yield* onShare(landscape, 0.5, task(landscape, options, context));
    const local = yield* task(landscape, { ...options, from: context.solution }, context);
    return { measures: { ...global.measures, ...local.measures } };
  };
}

const fitnessDistance: MeasureTask<FitnessDistanceOptions> = (landscape, options, { solution }) =>
  fitnessDistanceTask(landscape, options, {
    note:
      options.over === "optima"
        ? "against the best of the morph's solution and the climbs"
        : "against the morph's solution",
    *find() {
      yield;
      return solution;
    },
  });

const localOptima: MeasureTask<LocalOptimaOptions> = (landscape, options, { solution }) =>
  localOptimaTask(landscape, { ...options, reference: options.reference ?? [solution] });

/** A smaller and rougher tree than a single call makes. */
const barrierTree: MeasureTask<TreeOptions> = (landscape, options, { solution }) =>
  treeTask(landscape, { ...options, samples: options.samples ?? 12, effort: options.effort ?? 0.1, from: solution });

const KINDS = {
  valueDistribution: [distributionTask, SAMPLING_OPTIONS],
  autocorrelation: [
    globalAndLocal<AutocorrelationOptions>((landscape, options) =>
      autocorrelationTask(landscape, { ...options, lags: options.lags ?? 1 }),
    ),
    AUTOCORRELATION_OPTIONS,
  ],
  informationContent: [globalAndLocal(informationTask), INFORMATION_OPTIONS],
  neutrality: [globalAndLocal(neutralityTask), SAMPLING_OPTIONS],
  evolvability: [globalAndLocal(evolvabilityTask), SAMPLING_OPTIONS],
  // Neutrality and evolvability together, at the cost of one.
  neighbors: [globalAndLocal(neighborsTask), SAMPLING_OPTIONS],
  fitnessDistance: [fitnessDistance, FITNESS_DISTANCE_OPTIONS],
  localOptima: [localOptima, LOCAL_OPTIMA_OPTIONS],
  dispersion: [dispersionTask, DISPERSION_OPTIONS],
  optimaNetwork: [networkTask, NETWORK_OPTIONS],
  spectrum: [spectrumTask, SAMPLING_OPTIONS],
  exhaustive: [exhaustiveTask, EXHAUSTIVE_OPTIONS],
  barrierTree: [barrierTree, TREE_OPTIONS],
} satisfies Record<string, [MeasureTask<SamplingOptions>, readonly string[]]>;

const DEFAULT_KINDS = [
  "valueDistribution",
  "autocorrelation",
  "informationContent",
  "neighbors",
  "fitnessDistance",
  "localOptima",
] as const;

/** A built-in probe as plain data. */
export interface ProbeSpec {
  kind: keyof typeof KINDS;
  options: ProbeOptions<SamplingOptions> & { over?: string };
  isDefault?: boolean;
}

/** By the function that measures, which stays the same when a probe is copied to give it a label. */
const specs = new WeakMap<Probe["measure"], ProbeSpec>();

export function specOf(probe: Probe): ProbeSpec | undefined {
  return specs.get(probe?.measure);
}

/** Left until the probe is used, since only the run knows where notices go. */
export function checkSpec({ kind, options, isDefault }: ProbeSpec, { onNotice }: Notices): void {
  const supplied: string[] = ["seed", "from", ...CONTROL_OPTIONS];
  const names = (isDefault ? SAMPLING_OPTIONS : KINDS[kind][1]).filter((name) => !supplied.includes(name));
  checkNames(`probes.${isDefault ? "defaults" : kind}`, { ...options, onNotice }, [...names, "label"]);
}

function suffixOf({ neighborhood }: ProbeSpec["options"]): string {
  return neighborhood === undefined ? "" : ` (${neighborhood})`;
}

export function* measureBy({ kind, options }: ProbeSpec, context: MeasureContext): Task<Record<string, Measure>> {
  const { neighborhood, label } = options;
  const given = neighborhood === undefined ? context.landscape : landscapeUnder(context.instance, neighborhood);
  const landscape = metered(given, options.evaluations, kind === "exhaustive");
  const task = KINDS[kind][0] as MeasureTask<SamplingOptions>;
  const work = WORK[kind as keyof typeof WORK] ?? WORK.usual;
  const { measures } = yield* task(landscape, { ...options, seed: context.seed, work, brief: true }, context);
  const ending = label === undefined ? suffixOf(options) : "";
  return Object.fromEntries(Object.entries(measures).map(([name, given]) => [name + ending, given]));
}

export function probeFrom(spec: ProbeSpec): Probe {
  const { kind, options } = spec;
  if (!isRecord(options as unknown))
    throw new SmorphError(`a probe's options must be an object, such as { samples: 100 }, not ${quote(options)}`);
  const { label } = options;
  const measure = (context: ProbeContext): Task<Readings> => measureBy(spec, context);
  specs.set(measure, spec);
  const name = kind === "fitnessDistance" && options.over === "optima" ? "optimaFitnessDistance" : kind;
  return { name: name + suffixOf(options), ...(label !== undefined && { label }), measure };
}

function maker<Options extends SamplingOptions>(kind: ProbeSpec["kind"]): (options?: ProbeOptions<Options>) => Probe {
  return (options) => probeFrom({ kind, options: options ?? {} });
}

/** Each measure as a probe for `trace`. A `label`, or else a `neighborhood`, ends its measures' names: "neutrality (swap)". */
export const probes = {
  valueDistribution: maker<SamplingOptions>("valueDistribution"),
  /** Global and from the current solution, at lag 1 unless `lags` says more. */
  autocorrelation: maker<AutocorrelationOptions>("autocorrelation"),
  /** Global and from the current solution. */
  informationContent: maker<InformationOptions>("informationContent"),
  /** Global and at the current solution. */
  neutrality: maker<SamplingOptions>("neutrality"),
  /** Global and at the current solution. */
  evolvability: maker<SamplingOptions>("evolvability"),
  /** Against the global optima where they are cheap to find, and otherwise against the current solution. */
  fitnessDistance: maker<FitnessDistanceOptions>("fitnessDistance"),
  /** successRate is the share of climbs that are as good as the current solution. */
  localOptima: maker<LocalOptimaOptions>("localOptima"),
  dispersion: maker<DispersionOptions>("dispersion"),
  optimaNetwork: maker<NetworkOptions>("optimaNetwork"),
  /** The share of each order as "orderShare (1)" and so on, the mean order, and for bit strings the kinds of epistasis. */
  spectrum: maker<SamplingOptions>("spectrum"),
  exhaustive: maker<ExhaustiveOptions>("exhaustive"),
  /** The depth, and the barrier and distance from the current solution to a better peak. Defaults: 12 `samples`, and an `effort` of 0.1. */
  barrierTree: maker<TreeOptions>("barrierTree"),
  /**
   * All that are quick at any size. They sample less as n grows, and each measure's note then says so. Any other probe
   * of the same measure takes their place.
   */
  defaults: (options: ProbeOptions<SamplingOptions> = {}): Probe[] =>
    DEFAULT_KINDS.map((kind) => probeFrom({ kind, options, isDefault: true })),
};
