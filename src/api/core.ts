/**
 * SMorph on the LOP, the hooks and the measures. It runs anywhere, and importing it has no side effect.
 * @module smorph/core
 */

export type { BestListener, Budget, Limits } from "../core/budget.js";
export { SmorphError } from "../core/errors.js";
export type {
  Climber,
  ClosedForms,
  ExactSolver,
  Landscape,
  Neighborhood,
  Optima,
  Proof,
  ProofRequest,
  Prover,
  Solution,
  Space,
  SpaceKind,
} from "../core/landscape.js";
export type {
  Measure,
  MeasureDescription,
  Measured,
  MeasureRow,
  Measures,
  Probe,
  ProbeContext,
  Readings,
  Snapshot,
} from "../core/measure.js";
export type { GlobalOrLocal, MeasureNames, Named } from "../core/measure-names.js";
export type {
  Change,
  Choice,
  DistanceName,
  ExactStatistics,
  MorphDefaults,
  MorphView,
  Preparation,
  RunningStatistics,
  StepName,
} from "../core/morph.js";
export type { Notices } from "../core/notices.js";
export type { InstanceLike } from "../core/problem.js";
export { type HeuristicOptions, type Instance, landscapeOf, type Problem, type Wording } from "../core/problem.js";
export { createRandom, type Random } from "../core/random.js";
export type { Milestone, MorphHistory, Run, StepRow, Trace, TraceLike } from "../core/run.js";
export type { Optimizer, Search } from "../core/search.js";
export type { ColumnName, Expression, ExpressionRow, ReshapingVerbs, Table, TypedVerbs } from "../core/table.js";
export type { Control, Pause, Progress, Task } from "../core/task.js";
export { type BarrierTreeOptions, barrierTree } from "../instrument/barrier-tree.js";
export { type ProbeOptions, probes } from "../instrument/probes.js";
export { snapshotAt } from "../instrument/snapshot-at.js";
export { type TraceOptions, trace } from "../instrument/trace.js";
export { type Autocorrelation, type AutocorrelationOptions, autocorrelation } from "../landscape/autocorrelation.js";
export type { PathOptions } from "../landscape/barriers/options.js";
export { type Path, pathBetween } from "../landscape/barriers/path.js";
export type { BarrierMeasures, BarrierTree, Peak, TreeOptions } from "../landscape/barriers/tree.js";
export type { Measurable } from "../landscape/descriptor.js";
export { type DispersionOptions, dispersion } from "../landscape/dispersion.js";
export { type ValueDistribution, valueDistribution } from "../landscape/distribution.js";
export { type Exhaustive, type ExhaustiveOptions, exhaustive, type Optimum } from "../landscape/exact/exhaustive.js";
export { type ExactOptimum, type ExactOptimumOptions, exactOptimum } from "../landscape/exact/global-optima.js";
export { type FitnessDistance, type FitnessDistanceOptions, fitnessDistance } from "../landscape/fitness-distance.js";
export {
  type Information,
  type InformationContent,
  type InformationOptions,
  informationContent,
} from "../landscape/information.js";
export { type LocalOptima, type LocalOptimaOptions, localOptima, type Point } from "../landscape/local-optima.js";
export { type LandscapeMeasures, type MeasureOptions, measureLandscape } from "../landscape/measure-landscape.js";
export { type Evolvability, evolvability, neutrality } from "../landscape/neighbors.js";
export type { Edge, OptimaNetwork, OptimaNode } from "../landscape/networks/network.js";
export { type NetworkOptions, optimaNetwork } from "../landscape/networks/sampled-network.js";
export type { LocalOptions, SamplingOptions } from "../landscape/sampling.js";
export { type Spectrum, spectrum } from "../landscape/spectrum.js";
export { randomWalks, type WalkOptions } from "../landscape/walks.js";
export type { Candidate, CandidateScore } from "../morph/choices.js";
export type { Step } from "../morph/step.js";
export type { AlgorithmName, Intervention, NameOr, RunOptions, WithSnapshot } from "../run/options.js";
export { type SolveOptions, solve } from "../run/solve.js";
export { type MorphOptions, morph } from "../run/steps.js";
export { bits, flips } from "../spaces/bits.js";
export { type LandscapeFromOptions, landscapeFrom, type Objective } from "../spaces/landscape-from.js";
export { permutations } from "../spaces/permutations.js";
export { tours } from "../spaces/tours.js";
export * as lop from "./core-lop.js";
