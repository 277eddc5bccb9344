import type { ColumnTable } from "arquero";
import { checkOptions } from "../core/notices.js";
import { wrongResult } from "../core/results.js";
import { compose, type Panel } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { identified, line, points } from "./marks.js";
import { numbers } from "./table.js";
import { BLUE, GREEN, INK, VERMILION } from "./theme.js";
import { ITERATION } from "./trace.js";

const MOVES = [
  { name: "to a neighbour", color: BLUE, symbol: "circle" },
  { name: "a climb away", color: GREEN, symbol: "square" },
  { name: "out of a climb's reach", color: VERMILION, symbol: "diamond" },
];

/** The pace study: when and how far the global optimum moves, how many there are, and whether SMorph keeps up. */
export function paceFigure(study: { steps: ColumnTable }, options: FigureOptions = {}): Figure {
  checkOptions("paceFigure", options, FIGURE_OPTIONS);
  // The steps are enough, so that a part of them can be drawn.
  if (!study?.steps?.column?.("climbReaches")) throw wrongResult("paceFigure", "pace", study);
  const { steps } = study;
  const [iterations, moved, neighbor, climbReaches] = ["iteration", "moved", "neighbor", "climbReaches"].map((name) =>
    numbers(steps, name),
  );
  const kindOf = (row: number): number => (neighbor[row] ? 0 : climbReaches[row] ? 1 : 2);
  const moves = MOVES.map(({ symbol, ...look }, kind) => {
    const rows = [...moved.keys()].filter((row) => moved[row] && kindOf(row) === kind);
    const [x, y] = [iterations, moved].map((values) => rows.map((row) => values[row]));
    return identified(points(x, y, look, { symbol, size: 7 }), "row", rows);
  });
  const last = Math.max(1, iterations.at(-1) ?? 1);
  const x = { ...ITERATION, range: [-0.03 * last, 1.03 * last] };
  const panel = (name: string, title: string, type = "linear"): Panel => ({
    x,
    y: { title, type },
    marks: [numbers(steps, name).some(Boolean) ? line(iterations, numbers(steps, name), { color: INK }) : line([], [])],
    reason: "SMorph held an optimum throughout",
  });
  const panels = [
    { x, y: { title: "Distance the optimum moved", rangemode: "tozero" }, marks: moves, reason: "it never moved" },
    ...(numbers(steps, "optima").some(Boolean) ? [panel("optima", "Number of global optima", "log")] : []),
    panel("gap", "SMorph's gap to the optimum"),
    panel("distance", "SMorph's distance to the nearest optimum"),
  ];
  const isProven = !steps.columnNames().includes("proven") || numbers(steps, "proven").every(Boolean);
  return compose(
    panels,
    {
      footnotes: isProven ? [] : ["The optimum is not proven: it is the best solution found at each snapshot."],
      description: "How the global optimum moves along the morph, and SMorph with it",
    },
    options,
  );
}
