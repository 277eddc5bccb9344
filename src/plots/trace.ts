import { checkOptions } from "../core/notices.js";
import type { Trace } from "../core/run.js";
import { ruggednessOf } from "../landscape/autocorrelation.js";
import { numbersIn } from "../tables/columns.js";
import { compose, type Panel } from "./compose.js";
import type { Figure, FigureOptions } from "./figure.js";
import { line } from "./marks.js";
import { checkResult } from "./result.js";
import type { Series } from "./series.js";
import { seriesOf } from "./series.js";
import { numbers } from "./table.js";
import { BLUE, ORANGE, styleOf } from "./theme.js";

export const ITERATION = { title: "Iteration" };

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

function distancePanel({ steps }: Trace): Panel {
  const marks = Object.entries(DISTANCES).map(([column, name], k) => {
    const left = numbers(steps, column);
    const shares = left.map((distance) => (100 * Number(distance)) / (left[0] || 1));
    return line(numbers(steps, "iteration"), shares, { name, ...styleOf(k) });
  });
  return { x: ITERATION, y: { title: "Distance to target (% of first)", range: [-4, 104] }, marks, keyed: true };
}

export function objectivePanel({ steps }: Trace): Panel {
  const iterations = numbers(steps, "iteration");
  const marks = [
    line(iterations, numbers(steps, "targetValue"), { name: "on the target", color: ORANGE, width: 3 }),
    line(iterations, numbers(steps, "value"), { name: "on current instance", color: BLUE }),
  ];
  return { x: ITERATION, y: { title: "Objective of the solution" }, marks, keyed: true };
}

/** A panel for a series with a value for every step, or none where the problem does not supply it. */
function stepPanel({ steps }: Trace, title: string, values: Series): Panel[] {
  if (values.every((value) => value === null)) return [];
  return [{ x: ITERATION, y: { title }, marks: [line(numbers(steps, "iteration"), values)] }];
}

export function ruggednessPanel(run: Trace): Panel[] {
  // From the older column, which a table made by an earlier program has too.
  const ruggedness = seriesOf(numbersIn(run.steps, "autocorrelation").map(ruggednessOf));
  return stepPanel(run, "Ruggedness, 1 − ρ(1)", ruggedness);
}

export function movedPanel(run: Trace): Panel[] {
  return stepPanel(run, "Distance the solution moved", numbers(run.steps, "moved"));
}

/** A morph step by step: distance to the target, objective, and whichever exact statistics the problem supplies. */
export function traceFigure(run: Trace, options: FigureOptions = {}): Figure {
  checkOptions("traceFigure", options, ["title"]);
  checkResult("traceFigure", "trace", run);
  const { title = nameOf(run) } = options;
  const panels = [
    distancePanel(run),
    objectivePanel(run),
    ...ruggednessPanel(run),
    ...stepPanel(run, "Gradient share of variance", numbers(run.steps, "gradientShare")),
    ...stepPanel(run, "Correlation with the target", numbers(run.steps, "targetCorrelation")),
    ...movedPanel(run),
  ];
  return compose(panels, { title, description: `Distance, objective and landscape along the morph of ${nameOf(run)}` });
}
