import type { Solution } from "../core/landscape.js";
import { checkOptions } from "../core/notices.js";
import type { InstanceLike } from "../core/problem.js";
import { type Instance, landscapeOf } from "../core/problem.js";
import { checkInstance, instanceIn } from "../core/shapes.js";
import { type Axis, compose, type Panel } from "./compose.js";
import { type Attributes, FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import type { Mark } from "./marks.js";
import { extent } from "./series.js";
import { brief, plain, shortNames } from "./text.js";
import { GREY } from "./theme.js";

export interface MatrixOptions extends FigureOptions {
  /** The solution that orders the rows and columns. Default: they stay as given. */
  solution?: Solution;
}

const MOST_CELLS = 160;
const MOST_LABELS = 30;
/** Weights are drawn as whole numbers up to this, which keeps a figure of many matrices small. */
const SHADES = 60;
export const BLUES = ["#ffffff", "#cfe5f5", "#56b4e9", "#0072b2", "#052c4d"];
const REDS = ["#ffffff", "#fbe0c3", "#f0a04b", "#d55e00", "#5c2400"];

/** The items in a solution's order; where a solution gives each item a value, those of equal value together. */
export function orderOf(instance: Instance, solution?: Solution): number[] {
  const items = Array.from({ length: instance.n }, (_, item) => item);
  if (solution === undefined) return items;
  const { space } = landscapeOf(instance);
  space.check(solution);
  return space.ordered ? Array.from(solution) : items.sort((a, b) => solution[a] - solution[b]);
}

export interface Cells {
  /** Each cell is the mean of a square of weights with this side. */
  block: number;
  rows: number[][];
}

/** The permuted matrix in at most `most` cells a side. Weights that are no n × n matrix just fill a square, row by row. */
export function cellsOf(instance: Instance, order: number[], most: number): Cells {
  const { n, weights, problem } = instance;
  const square = weights.length === n * n;
  const side = square ? n : Math.ceil(Math.sqrt(weights.length));
  const weightAt = (i: number, j: number): number => {
    if (!square) return weights[i * side + j] ?? 0;
    const [a, b] = [order[i], order[j]];
    return weights[problem.symmetric && a > b ? b * n + a : a * n + b];
  };
  const block = Math.ceil(side / most);
  const starts = Array.from({ length: Math.ceil(side / block) }, (_, cell) => cell * block);
  const mean = (top: number, left: number): number => {
    const [bottom, right] = [Math.min(side, top + block), Math.min(side, left + block)];
    let total = 0;
    for (let i = top; i < bottom; i++) for (let j = left; j < right; j++) total += weightAt(i, j);
    return total / ((bottom - top) * (right - left));
  };
  return { block, rows: starts.map((top) => starts.map((left) => mean(top, left))) };
}

export interface Shading {
  shade(weight: number): number;
  /** The layout's colour axis, with its bar hanging from this y. */
  axis(y: number): Attributes;
}

/** One colour scale for all these matrices: white at 0, and logarithmic where a few weights dwarf the rest. */
export function shadingOf(matrices: Cells[]): Shading {
  const weights = Float64Array.from(matrices.flatMap(({ rows }) => rows.flat()).filter((weight) => weight !== 0));
  const signed = extent(weights)[0] < 0;
  const sizes = weights.map(Math.abs).sort();
  const largest = sizes.at(-1) ?? 1;
  const logarithmic = largest > 20 * sizes[sizes.length >> 1];
  const unit = sizes[sizes.length >> 3];
  const stretch = (size: number): number => (logarithmic ? Math.log1p(size / unit) : size);
  const place = (weight: number): number => (Math.sign(weight) * SHADES * stretch(Math.abs(weight))) / stretch(largest);
  const middle = logarithmic ? 10 ** Math.round(Math.log10(unit * Math.expm1(stretch(largest) / 2))) : largest / 2;
  const ticks = signed ? [-largest, 0, largest] : [0, middle, largest];
  const colors = signed ? [...REDS.slice(1).reverse(), ...BLUES] : BLUES;
  const { block } = matrices[0];
  const text = (block > 1 ? `Mean weight, ${block} × ${block} blocks` : "Weight") + (logarithmic ? " (log scale)" : "");
  return {
    // The slightest weight still differs from none.
    shade: (weight) => Math.sign(weight) * Math.max(3, Math.round(Math.abs(place(weight)))),
    axis: (y) => ({
      cmin: signed ? -SHADES : 0,
      cmax: SHADES,
      colorscale: colors.map((color, k) => [k / (colors.length - 1), color]),
      colorbar: {
        ...{ orientation: "h", x: 0, xanchor: "left", xpad: 0, y, yanchor: "top", ypad: 6 },
        ...{ lenmode: "pixels", len: 200, thickness: 8, outlinecolor: GREY, outlinewidth: 0.5 },
        title: { text, side: "top", font: { size: 11 } },
        tickfont: { size: 11 },
        tickvals: ticks.map(place),
        ticktext: ticks.map(brief),
      },
    }),
  };
}

export const COLOR_BAR_HEIGHT = 62;

export function heatmap({ block, rows }: Cells, { shade }: Shading): Mark {
  const first = (block - 1) / 2;
  const z = rows.map((row) => row.map(shade));
  return { type: "heatmap", z, x0: first, dx: block, y0: first, dy: block, coloraxis: "coloraxis", hoverinfo: "skip" };
}

/** A square panel around a heat map. */
export function matrixPanel(instance: Instance, cells: Cells, mark: Mark, what: string): Panel {
  const square = instance.weights.length === instance.n ** 2;
  const end = (square ? instance.n : cells.rows.length * cells.block) - 0.5;
  const axis = (title: string): Axis => ({
    title: square ? `${title} ${what}` : `${title} of the list of weights`,
    ...{ showgrid: false, mirror: true, constrain: "domain" },
    ...(end < 6 && { dtick: 1 }),
  });
  const diagonal = { type: "scatter", mode: "lines", x: [-0.5, end], y: [-0.5, end], hoverinfo: "skip" };
  return {
    x: { ...axis("Column"), range: [-0.5, end], constraintoward: "left" },
    y: { ...axis("Row"), range: [end, -0.5], scaleanchor: "x", constraintoward: "top" },
    marks: square ? [mark, { ...diagonal, line: { color: GREY, width: 0.7 } }] : [mark],
  };
}

/**
 * An instance's weights, with rows and columns in the order of a solution. A good linear order leaves little below
 * the diagonal.
 * @example matrixFigure(instance, { solution: run.solution })
 */
export function matrixFigure(subject: InstanceLike, options: MatrixOptions = {}): Figure {
  checkOptions("matrixFigure", options, [...FIGURE_OPTIONS, "solution"]);
  const instance = instanceIn(subject);
  checkInstance(instance);
  const { n, weights, name } = instance;
  const order = orderOf(instance, options.solution);
  const cells = cellsOf(instance, order, MOST_CELLS);
  const shading = shadingOf([cells]);
  const mark = { ...heatmap(cells, shading), customdata: cells.rows, hoverinfo: undefined };
  const hovertemplate = "row %{y}, column %{x}: %{customdata:.6~g}<extra></extra>";
  const panel = matrixPanel(instance, cells, { ...mark, hovertemplate }, options.solution ? "(solution's order)" : "");
  if (n <= MOST_LABELS && weights.length === n * n) {
    const names = order.map((item) => instance.labels?.[item] ?? String(item));
    const ticktext = shortNames(names, n > 20 ? 12 : 16).map(plain);
    const ticks = { tickvals: order.map((_, place) => place), ticktext, tickfont: { size: n > 20 ? 8 : 11 } };
    Object.assign(panel.x, ticks, { tickangle: instance.labels || n > 12 ? -90 : 0 });
    Object.assign(panel.y, ticks);
  }
  return compose(
    [panel],
    {
      title: name,
      description: `The weights of ${name} as a heat map`,
      height: 400,
      headroom: COLOR_BAR_HEIGHT,
      extras: (below) => ({ coloraxis: shading.axis(below(0)) }),
    },
    options,
  );
}
