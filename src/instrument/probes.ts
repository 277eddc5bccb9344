import { isRecord, quote, SmorphError } from "../core/errors.js";
import type { Measure, Probe, ProbeContext, Readings } from "../core/measure.js";
import { checkNames, type Notices } from "../core/notices.js";
import { landscapeUnder } from "../core/problem.js";
import { CONTROL_OPTIONS, type Control, type Task } from "../core/task.js";
import { AUTOCORRELATION } from "../landscape/autocorrelation.js";
import { BARRIER_TREE } from "../landscape/barriers/tree-task.js";
import type { Descriptor } from "../landscape/descriptor.js";
import { DISPERSION } from "../landscape/dispersion.js";
import { VALUE_DISTRIBUTION } from "../landscape/distribution.js";
import { EXHAUSTIVE } from "../landscape/exact/exhaustive.js";
import { FITNESS_DISTANCE } from "../landscape/fitness-distance.js";
import { INFORMATION_CONTENT } from "../landscape/information.js";
import { LOCAL_OPTIMA } from "../landscape/local-optima.js";
import { metered } from "../landscape/meter.js";
import { EVOLVABILITY, NEIGHBORS, NEUTRALITY } from "../landscape/neighbors.js";
import { OPTIMA_NETWORK } from "../landscape/networks/sampled-network.js";
import { SAMPLING_OPTIONS, type SamplingOptions } from "../landscape/sampling.js";
import { SPECTRUM } from "../landscape/spectrum.js";

/** A measure's options, less those that the morph supplies. */
export type ProbeOptions<Options> = Omit<Options, keyof Control | "seed" | "from"> & Pick<Probe, "label">;

/** Those that suit a landscape of any size, the most telling first. */
export const QUICK_MEASURES: readonly Descriptor[] = [
  ...[LOCAL_OPTIMA, FITNESS_DISTANCE, AUTOCORRELATION, NEUTRALITY, EVOLVABILITY, INFORMATION_CONTENT],
  ...[DISPERSION, VALUE_DISTRIBUTION, OPTIMA_NETWORK, SPECTRUM],
];
export const MEASURES: readonly Descriptor[] = [...QUICK_MEASURES, EXHAUSTIVE, BARRIER_TREE, NEIGHBORS];
const DEFAULTS = [VALUE_DISTRIBUTION, AUTOCORRELATION, INFORMATION_CONTENT, NEIGHBORS, FITNESS_DISTANCE, LOCAL_OPTIMA];

const named = (kind: string): Descriptor<SamplingOptions> =>
  MEASURES.find(({ name }) => name === kind) as Descriptor<SamplingOptions>;

/** All that a built-in probe reads. */
type MeasureContext = Pick<ProbeContext, "instance" | "landscape" | "solution" | "seed">;

/** A built-in probe as plain data. */
export interface ProbeSpec {
  kind: string;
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
  const names = (isDefault ? SAMPLING_OPTIONS : named(kind).options).filter((name) => !supplied.includes(name));
  checkNames(`probes.${isDefault ? "defaults" : kind}`, { ...options, onNotice }, [...names, "label"]);
}

function suffixOf({ neighborhood }: ProbeSpec["options"]): string {
  return neighborhood === undefined ? "" : ` (${neighborhood})`;
}

export function* measureBy({ kind, options }: ProbeSpec, context: MeasureContext): Task<Record<string, Measure>> {
  const { neighborhood, label } = options;
  const given = neighborhood === undefined ? context.landscape : landscapeUnder(context.instance, neighborhood);
  const { task, probe, work = 2e6, enumerates } = named(kind);
  const landscape = metered(given, options.evaluations, enumerates);
  const settings = { ...options, seed: context.seed, work, brief: true };
  const { measures } = yield* probe?.(landscape, settings, context.solution) ?? task(landscape, settings);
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

function maker<Options>({ name: kind }: Descriptor<Options>): (options?: ProbeOptions<Options>) => Probe {
  return (options) => probeFrom({ kind, options: options ?? {} });
}

/** Each measure as a probe for `trace`. A `label`, or else a `neighborhood`, ends its measures' names: "neutrality (swap)". */
export const probes = {
  valueDistribution: maker(VALUE_DISTRIBUTION),
  /** Global and from the current solution, at lag 1 unless `lags` says more. */
  autocorrelation: maker(AUTOCORRELATION),
  /** Global and from the current solution. */
  informationContent: maker(INFORMATION_CONTENT),
  /** Global and at the current solution. */
  neutrality: maker(NEUTRALITY),
  /** Global and at the current solution. */
  evolvability: maker(EVOLVABILITY),
  /** Against the global optima where they are cheap to find, and otherwise against the current solution. */
  fitnessDistance: maker(FITNESS_DISTANCE),
  /** successRate is the share of climbs that are as good as the current solution. */
  localOptima: maker(LOCAL_OPTIMA),
  dispersion: maker(DISPERSION),
  optimaNetwork: maker(OPTIMA_NETWORK),
  /** The share of each order as "orderShare (1)" and so on, the mean order, and for bit strings the kinds of epistasis. */
  spectrum: maker(SPECTRUM),
  exhaustive: maker(EXHAUSTIVE),
  /** The depth, and the barrier and distance from the current solution to a better peak. Defaults: 12 `samples`, and an `effort` of 0.1. */
  barrierTree: maker(BARRIER_TREE),
  /**
   * All that are quick at any size. They sample less as n grows, and each measure's note then says so. Any other probe
   * of the same measure takes their place.
   */
  defaults: (options: ProbeOptions<SamplingOptions> = {}): Probe[] =>
    DEFAULTS.map(({ name: kind }) => probeFrom({ kind, options, isDefault: true })),
};
