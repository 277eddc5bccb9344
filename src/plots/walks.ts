import type { Measure } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { checkResult } from "../core/results.js";
import type { Autocorrelation } from "../landscape/autocorrelation.js";
import type { InformationContent } from "../landscape/information.js";
import { compose } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { band, type Look, line, type Mark } from "./marks.js";
import { BLUE, INK, styleOf } from "./theme.js";

function estimates(x: number[], measures: Measure[], look: Look): Mark[] {
  const [low, value, high] = (["low", "value", "high"] as const).map((key) => measures.map((measure) => measure[key]));
  return [band(x, low, high, look), line(x, value, look)];
}

/** Autocorrelation by lag: the sampled curve with its 95% band, against the exact one where that is known. */
export function autocorrelationFigure(result: Autocorrelation, options: FigureOptions = {}): Figure {
  checkOptions("autocorrelationFigure", options, FIGURE_OPTIONS);
  checkResult("autocorrelationFigure", "autocorrelation", result);
  const { byLag } = result;
  const lags = byLag.map(({ lag }) => lag);
  const sampled = byLag.map((row) => row.sampled);
  const exact = byLag.map((row) => row.exact);
  const marks = [
    ...estimates(lags, sampled, { name: "sampled, 95% band", color: BLUE }),
    line(lags, exact, { name: "exact", color: INK, dash: "dash" }),
  ];
  const panel = { x: { title: "Lag (steps of a random walk)" }, y: { title: "Autocorrelation" }, marks };
  return compose([{ ...panel, reason: sampled[0]?.reason }], { description: "Autocorrelation by lag" }, options);
}

const INFORMATION = {
  informationContent: "information content",
  densityBasinInformation: "density-basin information",
  partialInformation: "partial information",
} as const;

/** The three information measures against ε, the largest change that counts as flat. */
export function informationFigure(result: InformationContent, options: FigureOptions = {}): Figure {
  checkOptions("informationFigure", options, FIGURE_OPTIONS);
  checkResult("informationFigure", "informationContent", result);
  const { byEpsilon } = result;
  // A logarithmic axis has no place for 0, so it is left out unless it is all there is.
  const positive = byEpsilon.filter(({ epsilon }) => epsilon > 0);
  const rows = positive.length > 1 ? positive : byEpsilon;
  const epsilons = rows.map(({ epsilon }) => epsilon);
  const marks = Object.entries(INFORMATION).flatMap(([key, name], k) => {
    const measures = rows.map((row) => row[key as keyof typeof INFORMATION]);
    return estimates(epsilons, measures, { name, ...styleOf(k) });
  });
  const x = { title: "ε, the largest change that counts as flat", type: rows === positive ? "log" : "linear" };
  const y = { title: "Information, with 95% band", range: [-0.03, 1.03] };
  const reason = rows[0]?.informationContent.reason;
  return compose([{ x, y, marks, reason }], { description: "Information content against ε" }, options);
}
