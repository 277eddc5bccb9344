import { lookUp } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { sourceOf, traceIn } from "../core/results.js";
import { offsetOf, type Trace, type TraceLike } from "../core/run.js";
import { ruggednessOf } from "../landscape/autocorrelation.js";
import { numbersIn } from "../tables/columns.js";
import { compose, type Panel } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { GivenScale } from "./given-scale.js";
import { line } from "./marks.js";
import type { Series } from "./series.js";
import { seriesOf } from "./series.js";
import { numbers } from "./table.js";
import { BLUE, ORANGE, styleOf } from "./theme.js";

export interface TraceFigureOptions extends FigureOptions {
  /**
   * The scale of values: "normalized", as in the trace's `steps`, or "given", as in the run's `value`. They differ
   * by a constant, and only for the LOP. Default: "normalized".
   */
  scale?: "normalized" | "given";
}

export const ITERATION = { title: "Iteration" };

export const SHARE_DONE = { title: "Morph done (%)" };

const DISTANCES = { hamming: "Hamming", manhattan: "Manhattan", euclidean: "Euclidean" };

/** "N-be75eec: smorph-h, seed 1". */
export function nameOf({
  instance,
  initial,
  algorithm,
  seed,
}: Pick<Trace, "instance" | "initial" | "algorithm" | "seed">): string {
  return `${initial === undefined ? "" : `${initial} → `}${instance}: ${algorithm}, seed ${seed}`;
}

/** One trace, which then has no name, or several by name. */
export function tracesIn(figure: string, runs: TraceLike | Record<string, TraceLike>): [string | undefined, Trace][] {
  const named = sourceOf(runs) ? [] : Object.entries(runs ?? {});
  if (named.some(([, run]) => sourceOf(run))) return named.map(([name, run]) => [name, traceIn(figure, run)]);
  return [[undefined, traceIn(figure, runs as TraceLike)]];
}

export function isGivenScale({ scale = "normalized" }: TraceFigureOptions): boolean {
  return lookUp("scale", scale, { normalized: false, given: true });
}

function percentLeft({ steps }: Trace, distance: string): Series {
  const left = numbers(steps, distance);
  return left.map((each) => (100 * Number(each)) / (left[0] || 1));
}

function distancePanel(run: Trace): Panel {
  const marks = Object.entries(DISTANCES).map(([column, name], k) =>
    line(numbers(run.steps, "iteration"), percentLeft(run, column), { name, ...styleOf(k) }),
  );
  return { x: ITERATION, y: { title: "Distance to target (% of first)", range: [-4, 104] }, marks, keyed: true };
}

export function objectivePanel({ steps }: Trace): Panel {
  const iterations = numbers(steps, "iteration");
  const marks = [
    line(iterations, numbers(steps, "targetValue"), { name: "target", color: ORANGE, width: 3 }),
    line(iterations, numbers(steps, "value"), { name: "current instance", color: BLUE }),
  ];
  return { x: ITERATION, y: { title: "Objective of the solution" }, marks, keyed: true, tellsSpan: true };
}

/** A series with a value for every step, all null where the problem does not supply it. */
interface Curve {
  title: string;
  of(run: Trace): Series;
}

const columnCurve = (title: string, name: string): Curve => ({ title, of: ({ steps }) => numbers(steps, name) });

// From the older column, which a table made by an earlier program has too.
const RUGGEDNESS: Curve = {
  title: "Ruggedness, 1 − ρ(1)",
  of: ({ steps }) => seriesOf(numbersIn(steps, "autocorrelation").map(ruggednessOf)),
};
const MOVED = columnCurve("Distance the solution moved", "moved");
const CURVES = [
  RUGGEDNESS,
  columnCurve("Gradient share of variance", "gradientShare"),
  columnCurve("Correlation with the target", "targetCorrelation"),
  MOVED,
];
/** With a colour for each run, a panel has room for only one line of each. */
const COMPARED: Curve[] = [
  { title: "Distance to target (Manhattan, %)", of: (run) => percentLeft(run, "manhattan") },
  columnCurve("Objective on the target", "targetValue"),
  ...CURVES,
];

function stepPanel(run: Trace, { title, of }: Curve): Panel[] {
  const series = of(run);
  if (series.every((value) => value === null)) return [];
  return [{ x: ITERATION, y: { title }, marks: [line(numbers(run.steps, "iteration"), series)], tellsSpan: true }];
}

export const ruggednessPanel = (run: Trace): Panel[] => stepPanel(run, RUGGEDNESS);
export const movedPanel = (run: Trace): Panel[] => stepPanel(run, MOVED);

function comparedPanel(runs: [string | undefined, Trace][], { title, of }: Curve): Panel[] {
  const marks = runs.map(([name, run], k) => {
    const done = numbers(run.steps, "iteration").map((iteration) => (100 * Number(iteration)) / (run.iterations || 1));
    return line(done, of(run), { name, ...styleOf(k) });
  });
  return marks.some(({ y }) => y?.some((value) => value !== null))
    ? [{ x: SHARE_DONE, y: { title }, marks, tellsSpan: true }]
    : [];
}

function onGivenScale(run: Trace): Trace {
  const scale = new GivenScale(offsetOf(run));
  const shifted = (column: string): number[] => numbersIn(run.steps, column).map((value) => scale.value(Number(value)));
  return { ...run, steps: run.steps.reify().assign({ value: shifted("value"), targetValue: shifted("targetValue") }) };
}

/**
 * A morph step by step: distance to the target, objective, and whichever exact statistics the problem supplies. Several
 * runs by name are drawn together, against the share of each morph that is done.
 * @example traceFigure({ heuristic: runH, random: runR }, { panels: ["objective", "ruggedness"] })
 */
export function traceFigure(runs: TraceLike | Record<string, TraceLike>, options: TraceFigureOptions = {}): Figure {
  checkOptions("traceFigure", options, [...FIGURE_OPTIONS, "scale"]);
  const isGiven = isGivenScale(options);
  const entries = tracesIn("traceFigure", runs).map(([name, run]): [string | undefined, Trace] => [
    name,
    isGiven ? onGivenScale(run) : run,
  ]);
  const [[name, run]] = entries;
  const what = "Distance, objective and landscape along the morph";
  if (name !== undefined) {
    const panels = COMPARED.flatMap((curve) => comparedPanel(entries, curve));
    return compose(panels, { description: `${what}s ${Object.keys(runs).join(", ")}` }, options);
  }
  const panels = [distancePanel(run), objectivePanel(run), ...CURVES.flatMap((curve) => stepPanel(run, curve))];
  return compose(panels, { title: nameOf(run), description: `${what} of ${nameOf(run)}` }, options);
}
