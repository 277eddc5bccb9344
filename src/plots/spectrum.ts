import { checkOptions } from "../core/notices.js";
import { checkResult } from "../core/results.js";
import type { Spectrum } from "../landscape/spectrum.js";
import { compose } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { seriesOf } from "./series.js";
import { BLUE } from "./theme.js";

/** The share of the variance at each order of interaction. */
export function spectrumFigure(result: Spectrum, options: FigureOptions = {}): Figure {
  checkOptions("spectrumFigure", options, FIGURE_OPTIONS);
  checkResult("spectrumFigure", "spectrum", result);
  const { byOrder, measures } = result;
  const x = byOrder.map(({ order }) => order);
  const bars = {
    type: "bar",
    x,
    y: seriesOf(byOrder.map(({ share }) => 100 * share)),
    marker: { color: BLUE },
    hoverinfo: "x+y",
  };
  const panel = {
    x: { title: "Order of interaction", showgrid: false, ...(x.length <= 12 && { dtick: 1 }) },
    y: { title: "Share of the variance (%)", rangemode: "tozero" },
    marks: [bars],
    reason: measures.meanOrder.reason,
  };
  return compose(
    [panel],
    {
      description: "How the variance divides among the orders of interaction",
    },
    options,
  );
}
