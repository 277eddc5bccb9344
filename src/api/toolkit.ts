// What "smorph" adds to the core.

export { type CheckOptions, checkProblem } from "../contracts/check-problem.js";
export { type Anytime, type AnytimeOptions, anytime } from "../experiment/anytime.js";
export type { ScaledBudget, ScaledLimits } from "../experiment/budgets.js";
export { type CompareOptions, compareRuns, winTieLoss } from "../experiment/compare.js";
export type { Failure } from "../experiment/execute.js";
export {
  type Experiment,
  type ExperimentOptions,
  experiment,
  type RaceOptions,
  readExperiment,
} from "../experiment/experiment.js";
export type { FamilyTableOptions } from "../experiment/family-means.js";
export { type GroupMeansOptions, groupMeans } from "../experiment/group-means.js";
export { saveIohProfiler } from "../experiment/ioh-profiler.js";
export type { OwnAlgorithm, OwnRunOptions, OwnRunResult } from "../experiment/own-algorithm.js";
export { type Ranking, type RankOptions, rankAlgorithms, type Standings } from "../experiment/ranking.js";
export type {
  AlgorithmRow,
  ComparisonRow,
  ConvergenceRow,
  CurveRow,
  FamilyRow,
  GroupMeanRow,
  InstanceRow,
  RankPairRow,
  RankRow,
  RunMeasureRow,
  RunningTimeRow,
  RunRow,
  ScoredRow,
  SolutionRow,
  Verdict,
  WinTieLossRow,
} from "../experiment/rows.js";
export { type ScoreOptions, scoreRuns } from "../experiment/scores.js";
export type { Competitor, Variant } from "../experiment/variants.js";
export { toGraphml } from "../formats/graphml.js";
export { type GraphologyJson, type Network, toGraphology } from "../formats/graphology.js";
export { type ReadTraceOptions, readTrace, saveTrace } from "../formats/stored-trace.js";
export {
  type LandscapeAlongOptions,
  type LandscapeMoment,
  landscapeAlong,
  type MomentOptions,
  type MorphLandscape,
  type MovingPeak,
} from "../instrument/landscape-along.js";
export { type PaceOptions, pace } from "../instrument/pace/pace.js";
export type { Crossings, Pace, PaceMeasures, PaceMethod, PaceRow } from "../instrument/pace/result.js";
export { searchTrajectories, type TrajectoryOptions } from "../instrument/trajectories.js";
export {
  type Trajectories,
  type TrajectoryMeasures,
  type TrajectoryNetwork,
  type TrajectoryNode,
  trajectoryNetwork,
} from "../landscape/networks/trajectory-network.js";
export type { NkFunctions, NkOptions } from "../problems/nk/instance.js";
export type { MatrixRows, QapFunctions } from "../problems/qap/instance.js";
export type { BitFunctions, QuboOptions, RandomMatrixOptions } from "../problems/qubo/instance.js";
export type { TourFunctions } from "../problems/tsp/instance.js";
export { type FamilyTable, familyTable } from "../report/experiment-table.js";
export { type Friedman, type FriedmanOptions, friedman } from "../stats/friedman.js";
export { holm } from "../stats/holm.js";
export { type MannWhitney, type MannWhitneyOptions, mannWhitney } from "../stats/mann-whitney.js";
export { type Wilcoxon, wilcoxon } from "../stats/wilcoxon.js";
export type { TableFormat } from "../tables/cells.js";
export { toCsv } from "../tables/csv.js";
export { toLatex } from "../tables/latex.js";
export { toMarkdown } from "../tables/markdown.js";
export type { Tabular } from "../tables/tabulate.js";
export * from "./problems.js";
