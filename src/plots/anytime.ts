import { checkOptions } from "../core/notices.js";
import { checkResult } from "../core/results.js";
import type { Anytime } from "../experiment/anytime.js";
import { inWords } from "../instrument/descriptions.js";
import { type Axis, compose } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { band, type Look, line } from "./marks.js";
import { extent, type Series } from "./series.js";
import { groups, numbers } from "./table.js";
import { brief } from "./text.js";
import { styleOf } from "./theme.js";

/** The most decades of rpd that are drawn. Anything less is drawn as 0. */
const MOST_DECADES = 7;

type Curve = Record<"cost" | "median" | "low" | "high" | "reached", Series> & { look: Look };

function curvesOf(call: string, anytime: Anytime, options: FigureOptions): Curve[] {
  checkOptions(call, options, FIGURE_OPTIONS);
  checkResult(call, "anytime", anytime);
  const columns = ["cost", "median", "low", "high", "reached"].map((name) => numbers(anytime.curves, name));
  return [...groups(anytime.curves, "algorithm")].map(([name, rows], k) => {
    const [cost, median, low, high, reached] = columns.map((values) => rows.map((row) => values[row]));
    return { cost, median, low, high, reached, look: { name, ...styleOf(k) } };
  });
}

const costAxis = ({ against }: Anytime): Axis => ({ title: inWords(against), type: "log" });

/** A logarithmic axis whose lowest tick, at `zero`, stands for 0. */
function rpdAxis(values: Series): { y: Axis; zero: number } {
  const positive = values.filter((value) => value !== null && value > 0);
  const [least, most] = extent(positive.length > 0 ? positive : [1]).map(Math.log10);
  const top = Math.ceil(most);
  const bottom = Math.max(Math.floor(least), top - MOST_DECADES);
  const decades = Array.from({ length: top - bottom + 1 }, (_, k) => 10 ** (bottom + k));
  const zero = 10 ** (bottom - 0.5);
  const lowest = values.some((value) => value !== null && value < decades[0]) ? bottom - 0.6 : bottom;
  const y = {
    title: "Short of the best value (%)",
    type: "log",
    tickmode: "array",
    tickvals: [zero, ...decades],
    ticktext: ["0", ...decades.map(brief)],
    range: [lowest, top + 0.05],
  };
  return { y, zero };
}

/**
 * Each algorithm's best value so far against its cost: the median of its runs, in the band between their quartiles.
 * @example convergenceFigure(anytime(convergence))
 */
export function convergenceFigure(anytime: Anytime, options: FigureOptions = {}): Figure {
  const curves = curvesOf("convergenceFigure", anytime, options);
  const { y, zero } = rpdAxis(curves.flatMap(({ low, median, high }) => [...low, ...median, ...high]));
  const lifted = (values: Series): Series => values.map((value) => (value === null ? null : Math.max(zero, value)));
  const marks = [
    ...curves.map(({ cost, low, high, look }) => band(cost, lifted(low), lifted(high), look)),
    ...curves.map(({ cost, median, look }) => ({
      ...line(cost, lifted(median), look),
      text: median.map((value) => `${brief(value ?? 0)}%`),
      hoverinfo: "x+text+name",
    })),
  ];
  const description = `Median and quartiles of each algorithm's best value against ${anytime.against}`;
  return compose([{ x: costAxis(anytime), y, marks }], { description }, options);
}

/**
 * The share of targets that each algorithm's runs have reached, against their cost.
 * @example ecdfFigure(anytime(convergence, { against: "seconds" }))
 */
export function ecdfFigure(anytime: Anytime, options: FigureOptions = {}): Figure {
  const marks = curvesOf("ecdfFigure", anytime, options).map(({ cost, reached, look }) => line(cost, reached, look));
  const y = { title: "Share of targets reached", range: [-0.02, 1.02], dtick: 0.2 };
  const description = `The share of targets that each algorithm has reached, against ${anytime.against}`;
  return compose([{ x: costAxis(anytime), y, marks }], { description }, options);
}
