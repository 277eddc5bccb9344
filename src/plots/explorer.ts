import type { Landscape, Solution } from "../core/landscape.js";
import { checkOptions } from "../core/notices.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import { traceIn } from "../core/results.js";
import type { TraceLike } from "../core/run.js";
import { compose, type Panel } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { type Look, line, type Mark } from "./marks.js";
import { COLOR_BAR_HEIGHT, cellsOf, heatmap, matrixPanel, orderOf, shadingOf } from "./matrix.js";
import { chosenPanels } from "./options.js";
import { snapshotsOf } from "./positions.js";
import { extent } from "./series.js";
import { SLIDER_HEIGHT, slider } from "./slider.js";
import { BLUE, INK, ORANGE } from "./theme.js";
import { movedPanel, nameOf, objectivePanel, ruggednessPanel } from "./trace.js";

const MOST_FRAMES = 41;
const MOST_CELLS = 75;
/** The most steps of the cross-section to each side of the solution. */
const REACH = 40;

/** The values along two random walks from the solution, laid end to end. Every snapshot gets the same moves. */
function crossSection(landscape: Landscape, solution: Solution, seed: number, look: Look): Mark {
  const { neighborhood, space } = landscape;
  const reach = neighborhood.size > 0 ? Math.min(REACH, 2 * space.n) : 0;
  const random = createRandom(seed, "cross-section");
  const start = landscape.value(solution);
  const walk = (): number[] => {
    const current = Int32Array.from(solution);
    let value = start;
    return Array.from({ length: reach }, () => {
      const move = random.int(neighborhood.size);
      value += landscape.gain(current, move);
      neighborhood.apply(current, move);
      return value;
    });
  };
  const values = [...walk().reverse(), start, ...walk()];
  const steps = values.map((_, k) => k - reach);
  return line(steps, values, look);
}

/** A fixed range that holds all these marks, so that the axis stands still while the slider moves. */
function rangeOf(marks: Mark[]): number[] {
  const [low, high] = extent(marks.flatMap(({ y }) => y ?? []));
  const margin = 0.07 * (high - low) || 0.05 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

/**
 * The morph under a slider: at each snapshot, the matrix in the solution's order, beside a cross-section of the
 * landscape through that solution. It opens at the last snapshot.
 */
export function explorerFigure(subject: TraceLike, options: FigureOptions = {}): Figure {
  checkOptions("explorerFigure", options, FIGURE_OPTIONS);
  const run = traceIn("explorerFigure", subject);
  const title = nameOf(run);
  const target = landscapeUnder(run.target, run.neighborhood);
  const views = snapshotsOf(run, MOST_FRAMES).map(({ iteration, instance, solution }) => ({
    iteration,
    cells: cellsOf(instance, orderOf(instance, solution), MOST_CELLS),
    sections: [
      crossSection(target, solution, run.seed, { name: "target", color: ORANGE, width: 4 }),
      crossSection(landscapeUnder(instance, run.neighborhood), solution, run.seed, {
        name: "current instance",
        color: BLUE,
      }),
    ],
  }));
  const shading = shadingOf(views.map(({ cells }) => cells));
  const last = views[views.length - 1];
  const timelines = [objectivePanel(run), [...ruggednessPanel(run), ...movedPanel(run)][0]];
  const ranges = timelines.map(({ marks }) => rangeOf(marks));
  const cursor = (iteration: number, k: number): Mark => ({
    ...{ type: "scatter", mode: "lines", x: [iteration, iteration], y: ranges[k] },
    ...{ line: { color: INK, width: 1, dash: "dot" }, hoverinfo: "skip" },
  });
  const matrix = matrixPanel(run.target, last.cells, heatmap(last.cells, shading), "(solution's order)");
  const section: Panel = {
    x: { title: "Random moves away from the solution" },
    y: { title: "Objective", range: rangeOf(views.flatMap(({ sections }) => sections)) },
    marks: last.sections,
    keyed: true,
  };
  const cursors = timelines.map((_, k) => cursor(last.iteration, k));
  const panels = [
    { ...matrix, height: 270 },
    section,
    ...timelines.map((panel, k) => ({
      ...panel,
      y: { ...panel.y, range: ranges[k] },
      marks: [...panel.marks, cursors[k]],
    })),
  ];
  const iterations = views.map(({ iteration }) => iteration);
  // Plotly hides a slider with a single step.
  const sliderHeight = views.length > 1 ? SLIDER_HEIGHT : 0;
  const figure = compose(
    panels,
    {
      title,
      description: `The matrix and a cross-section of the landscape at each snapshot of ${nameOf(run)}`,
      height: 150,
      headroom: sliderHeight + COLOR_BAR_HEIGHT - 22,
      extras: (below) => ({ ...slider(iterations, below(0)), coloraxis: shading.axis(below(sliderHeight)) }),
    },
    options,
  );
  const marks = chosenPanels(panels, options).flatMap((panel) => panel.marks);
  const traces = [matrix.marks[0], ...last.sections, ...cursors].map((mark) => marks.indexOf(mark));
  const frames = views.map(({ iteration, cells, sections }) => ({
    name: String(iteration),
    traces: traces.filter((index) => index >= 0),
    data: [
      { type: "heatmap", z: heatmap(cells, shading).z },
      ...sections.map(({ y }) => ({ y })),
      ...cursors.map(() => ({ x: [iteration, iteration] })),
    ].filter((_, k) => traces[k] >= 0),
  }));
  return { ...figure, frames };
}
