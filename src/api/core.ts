/**
 * SMorph on the LOP, the hooks and the measures. It runs anywhere, and importing it has no side effect.
 * @module smorph/core
 */

export { SmorphError } from "../core/errors.js";
export type {
  Climber,
  ClosedForms,
  ExactSolver,
  Landscape,
  Neighborhood,
  Optima,
  Solution,
  Space,
} from "../core/landscape.js";
export type { Measure, Measured, Probe, ProbeContext, Readings, Snapshot } from "../core/measure.js";
export type {
  Change,
  Choice,
  ExactStatistics,
  MorphDefaults,
  MorphView,
  Preparation,
  RunningStatistics,
} from "../core/morph.js";
export { type HeuristicOptions, type Instance, landscapeOf, type Problem } from "../core/problem.js";
export { createRandom, type Random } from "../core/random.js";
export type { Milestone, Run, Trace } from "../core/run.js";
export type { Optimizer, Search } from "../core/search.js";
export type { Control, Progress, Task } from "../core/task.js";
export { type ProbeOptions, probes } from "../instrument/probes.js";
export { type TraceOptions, trace } from "../instrument/trace.js";
export { type Autocorrelation, autocorrelation } from "../landscape/autocorrelation.js";
export { dispersion } from "../landscape/dispersion.js";
export { type ValueDistribution, valueDistribution } from "../landscape/distribution.js";
export { evolvability } from "../landscape/evolvability.js";
export { type Exhaustive, exhaustive } from "../landscape/exact/exhaustive.js";
export { type ExactOptimum, exactOptimum } from "../landscape/exact/global-optima.js";
export { type FitnessDistance, fitnessDistance } from "../landscape/fitness-distance.js";
export { type InformationContent, informationContent } from "../landscape/information.js";
export { type LocalOptima, localOptima } from "../landscape/local-optima.js";
export { type LandscapeMeasures, measureLandscape } from "../landscape/measure-landscape.js";
export type { Evolvability } from "../landscape/neighbors.js";
export type { OptimaNetwork } from "../landscape/networks/network.js";
export { optimaNetwork } from "../landscape/networks/sampled-network.js";
export { neutrality } from "../landscape/neutrality.js";
export type { SamplingOptions } from "../landscape/sampling.js";
export { type Spectrum, spectrum } from "../landscape/spectrum.js";
export { randomWalks } from "../landscape/walks.js";
export type { Candidate, CandidateScore } from "../morph/choices.js";
export type { Step } from "../morph/step.js";
export type { RunOptions } from "../run/options.js";
export { type SolveOptions, solve } from "../run/solve.js";
export { morph } from "../run/steps.js";
export { bits, flips } from "../spaces/bits.js";
export { type LandscapeFromOptions, landscapeFrom } from "../spaces/landscape-from.js";
export { permutations } from "../spaces/permutations.js";
export { tours } from "../spaces/tours.js";
export * as lop from "./core-lop.js";
