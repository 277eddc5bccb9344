import { jupyterSettings } from "./host.js";

/** The part of Plotly that is used here. */
export interface Plotly {
  newPlot(plot: HTMLElement, figure: object): Promise<unknown>;
  relayout(plot: HTMLElement, changes: object): Promise<unknown>;
}

/** A report holds the source, gzipped and in base 64. Jupyter serves it from the kernel's folder. */
async function plotlySource(): Promise<string | undefined> {
  const packed = document.getElementById("plotlySource")?.textContent;
  if (packed) {
    const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  }
  const base = jupyterSettings()?.baseUrl ?? document.body.dataset.baseUrl;
  if (base === undefined) return undefined;
  const response = await fetch(`${decodeURIComponent(base)}kernelspecs/smorph/plotly.js`);
  return response.ok ? response.text() : undefined;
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
  page.smorphPlotly ??= plotlySource().then((source) => (source ? runPlotly(source) : undefined));
  return page.smorphPlotly;
}
