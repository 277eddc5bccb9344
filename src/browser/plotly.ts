import { sourceOf } from "./sources.js";

/** The part of Plotly that is used here. */
export interface Plotly {
  newPlot(plot: HTMLElement, figure: object): Promise<unknown>;
  relayout(plot: HTMLElement, changes: object): Promise<unknown>;
}

/** Runs the source as a CommonJS module. `define` is hidden, or Plotly would register with the page's RequireJS. */
function runPlotly(source: string): Plotly {
  const module = { exports: {} };
  new Function("module", "define", source)(module);
  return module.exports as Plotly;
}

/** Plotly, loaded once for all the scripts of a page. It gives nothing outside Jupyter and reports. */
export function loadPlotly(): Promise<Plotly | undefined> {
  const page = window as { smorphPlotly?: Promise<Plotly | undefined> };
  page.smorphPlotly ??= sourceOf("plotly").then((source) => (source ? runPlotly(source) : undefined));
  return page.smorphPlotly;
}
