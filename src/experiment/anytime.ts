// The ECDF of targets and the expected running time are those of the COCO platform (Hansen and others, 2021).

import { checkNumber, lookUp } from "../core/errors.js";
import { power } from "../core/math.js";
import { checkOptions, type Notices } from "../core/notices.js";
import type { Table } from "../core/table.js";
import { quantile } from "../stats/quantile.js";
import { checkSample, comparable } from "../stats/samples.js";
import { arquero } from "../tables/arquero.js";
import type { Tabular } from "../tables/tabulate.js";
import { type ConvergenceCurve, convergenceCurves } from "./convergence-curves.js";
import type { CurveRow, RunningTimeRow } from "./rows.js";
import { commonInstances, largest, scaleOf } from "./samples.js";

/** How algorithms compare at every budget. A `cost` is in the unit `against`, and a target is an `rpd`. */
export interface Anytime {
  against: "evaluations" | "seconds";
  /** A row for each algorithm and cost. */
  curves: Table<CurveRow>;
  /** The expected running times: a row for each instance, algorithm and target. */
  ert: Table<RunningTimeRow>;
  targets: number[];
  /** Those that count: on which every algorithm has a run. */
  instances: string[];
}

export interface AnytimeOptions extends Notices {
  /** The unit of cost. Default: "evaluations". */
  against?: Anytime["against"];
  /** In percent short of the best value of any run on the instance. Default: 10, 5, 2, 1, … 0.01, and 0. */
  targets?: readonly number[];
}

const TARGETS = [10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0];
const CURVE_POINTS = 100;

/** A run's best rpd against its cost, and the cost at which it met each target: Infinity if it never did. */
interface Descent {
  costs: number[];
  rpds: number[];
  hits: number[];
  end: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
const mean = (values: number[]): number => sum(values) / values.length;

/**
 * Compares algorithms at every budget: convergence curves, the ECDF of targets reached, and expected running times.
 *
 * @example
 * const { curves, ert } = anytime(convergence, { against: "seconds" });
 */
export function anytime(convergence: Tabular, options: AnytimeOptions = {}): Anytime {
  checkOptions("anytime", options, ["against", "targets"]);
  const { against = "evaluations" } = options;
  lookUp("unit of cost", against, { evaluations: true, seconds: true });
  const targets = checkSample("targets", options.targets ?? TARGETS).map((each) => checkNumber("a target", each, 0));
  const runCurves = convergenceCurves(convergence, against);
  const instances = commonInstances("curves", runCurves, options);
  const algorithms = [...runCurves.keys()];
  const byInstance = instances.map((instance) =>
    descentsOf(
      Array.from(runCurves.values(), (each) => each.get(instance) as ConvergenceCurve[]),
      targets,
      // To know the start's value takes an evaluation, as IOHanalyzer also counts.
      against === "evaluations" ? 1 : 0,
    ),
  );

  const grid = gridOf(byInstance.flat(2));
  const curves = algorithms.flatMap((algorithm, k) => {
    const groups = byInstance.map((byAlgorithm) => byAlgorithm[k]);
    const end = Math.max(grid[0], largest(groups.flat().map((descent) => descent.end)));
    return [...grid.filter((cost) => cost < end), end].map((cost) => ({ algorithm, cost, ...stateAt(cost, groups) }));
  });
  const ert = instances.flatMap((instance, i) =>
    algorithms.flatMap((algorithm, k) =>
      targets.map((target, t) => ({ instance, algorithm, target, ...runningTime(byInstance[i][k], t) })),
    ),
  );
  return { against, curves: arquero().from(curves), ert: arquero().from(ert), targets, instances };
}

/** Of each algorithm's runs on one instance. */
function descentsOf(byAlgorithm: ConvergenceCurve[][], targets: number[], leastCost: number): Descent[][] {
  const finals = byAlgorithm.flat().map(({ bests }) => comparable(bests[bests.length - 1]));
  const [best, scale] = [largest(finals), scaleOf(finals)];
  const descentOf = ({ costs, bests }: ConvergenceCurve): Descent => {
    const rpds = bests.map((value) => (100 * (best - comparable(value))) / scale);
    const hits = targets.map((target) => costs[rpds.findIndex((rpd) => rpd <= target)] ?? Number.POSITIVE_INFINITY);
    const charged = (cost: number): number => Math.max(leastCost, cost);
    return { costs, rpds, hits: hits.map(charged), end: charged(costs[costs.length - 1]) };
  };
  return byAlgorithm.map((runCurves) => runCurves.map(descentOf));
}

/** Costs in equal ratios, from the least at which anything happened to the greatest. */
function gridOf(descents: Descent[]): number[] {
  const firsts = descents.flatMap(({ costs }) => costs.find((cost) => cost > 0) ?? []);
  if (firsts.length === 0) return [1];
  const [from, to] = [firsts.reduce((a, b) => Math.min(a, b)), largest(descents.map(({ end }) => end))];
  return Array.from({ length: CURVE_POINTS }, (_, k) => from * power(to / from, k / CURVE_POINTS));
}

/** One algorithm's runs, grouped by instance, at one cost. A run that has ended keeps its last value. */
function stateAt(cost: number, groups: Descent[][]): Record<string, number | null> {
  const shareMet = ({ hits }: Descent): number => hits.filter((hit) => hit <= cost).length / hits.length;
  const reached = mean(groups.map((group) => mean(group.map(shareMet))));
  const rpds = groups.map((group) => group.map((descent) => rpdAt(cost, descent)));
  const sorted = Float64Array.from(rpds.flat()).sort();
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => finite(quantile(sorted, share)));
  return { mean: finite(mean(rpds.map(mean))), median, low, high, reached };
}

/** A run that has no solution yet ranks last, so that one slow start does not hide the median. */
function rpdAt(cost: number, { costs, rpds }: Descent): number {
  const next = costs.findIndex((later) => later > cost);
  return rpds[(next < 0 ? costs.length : next) - 1] ?? Number.POSITIVE_INFINITY;
}

function runningTime(descents: Descent[], target: number): Record<string, number> {
  const successes = descents.filter(({ hits }) => Number.isFinite(hits[target])).length;
  const spent = sum(descents.map(({ hits, end }) => Math.min(hits[target], end)));
  return { runs: descents.length, successes, spent, ert: successes > 0 ? spent / successes : Number.POSITIVE_INFINITY };
}
