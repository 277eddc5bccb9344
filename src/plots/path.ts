import { checkList } from "../core/errors.js";
import type { Snapshot } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { landscapeOf } from "../core/problem.js";
import { checkResult } from "../core/results.js";
import type { Path } from "../landscape/barriers/path.js";
import { compose, type Panel } from "./compose.js";
import type { Figure, FigureOptions } from "./figure.js";
import { FIGURE_OPTIONS } from "./figure.js";
import { line, type Mark, points } from "./marks.js";
import { extent } from "./series.js";
import { brief } from "./text.js";
import { BLUE, GREY, INK, ORANGE, styleOf, translucent } from "./theme.js";

export interface PathFigureOptions extends FigureOptions {
  /** Snapshots of a morph: the path gets a curve on each one's instance. Default: its own values alone. */
  moments?: readonly Snapshot[];
}

const changes = (values: number[]): number[] => values.map((value) => value - values[0]);

function ownMarks({ values, saddle, barrier, method }: Path, foot: number): Mark[] {
  const moves = [...values.keys()];
  const heights = changes(values);
  const at = values.indexOf(saddle);
  const name = `saddle: a barrier of ${method === "exact" ? "" : "at most "}${brief(barrier)}`;
  const curve = line(moves, heights, { color: BLUE });
  const ground = { x: [0, ...(curve.x ?? []), values.length - 1], y: [foot, ...(curve.y ?? []), foot] };
  return [
    { type: "scatter", mode: "none", ...ground, fill: "toself", fillcolor: translucent(BLUE, 0.16), hoverinfo: "skip" },
    curve,
    {
      ...points([0, values.length - 1], [0, heights.at(-1)], { name: "the two ends", color: INK }, { size: 8 }),
      cliponaxis: false,
    },
    points(
      [at],
      [heights[at]],
      { name, color: ORANGE },
      { symbol: "triangle-up", size: 11, line: { color: "#fff", width: 1 } },
    ),
  ];
}

export function pathPanel(path: Path, moments: readonly Snapshot[] = []): Panel {
  const moves = [...path.values.keys()];
  const curves = moments.map((snapshot) => {
    const landscape = landscapeOf(snapshot);
    landscape.space.check(path.solutions[0]);
    return changes(path.solutions.map((solution) => landscape.value(solution)));
  });
  const [low, high] = extent(curves.length > 0 ? curves.flat() : changes(path.values));
  const margin = 0.12 * (high - low) || 1;
  // Better is up, whatever the sense.
  const range = path.sense === "max" ? [low - margin, high + margin] : [high + margin, low - margin];
  const start = {
    ...line([0, moves.length - 1], [0, 0], { color: GREY, dash: "dot", width: 1 }),
    mode: "lines",
    hoverinfo: "skip",
  };
  const marks = curves.map((values, k) => line(moves, values, { name: `step ${moments[k].iteration}`, ...styleOf(k) }));
  return {
    x: { title: "Moves from the first solution", showgrid: false },
    y: { title: "Change in value (better is up)", range },
    marks: [start, ...(curves.length > 0 ? marks : ownMarks(path, range[0]))],
  };
}

/**
 * A path as a cross-section of the landscape: the value after each move, against the first solution's.
 * @example pathFigure(await pathBetween(instance, run.solution, best.solution), { moments: run.snapshots.slice(-3) })
 */
export function pathFigure(path: Path, options: PathFigureOptions = {}): Figure {
  checkOptions("pathFigure", options, [...FIGURE_OPTIONS, "moments"]);
  checkResult("pathFigure", "pathBetween", path);
  checkList("moments", options.moments ?? []);
  const description = `The values along a path of ${path.solutions.length - 1} moves`;
  return compose([pathPanel(path, options.moments)], { description, height: 260 }, options);
}
