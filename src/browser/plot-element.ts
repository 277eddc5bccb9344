import { addStyle, defineElement } from "./element.js";
import { hideImage, Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";

// Notebook puts a tall output into a small scroll box by itself. JupyterLab does so only when asked.
const UNSCROLLED = `
  div.output_scroll:has(smorph-plot) { height: auto; box-shadow: none; }
  [data-notebook] .jp-CodeCell.jp-mod-outputsScrolled .jp-Cell-outputArea:has(smorph-plot) {
    max-height: none;
    &::after { display: none; }
  }`;

/** The plot that was last drawn for each output, by the output's id. */
const plots = new Map<string | undefined, WeakRef<Plot>>();
let queue = Promise.resolve();

/** Jupyter replaces an output to update it. Moving the old plot over avoids a flicker, and keeps the zoom of an unchanged one. */
function adopt(holder: HTMLElement): Plot | undefined {
  const earlier = plots.get(holder.dataset.view)?.deref();
  if (earlier?.element.parentElement === holder) return earlier;
  if (!earlier || earlier.element.isConnected || holder.querySelector(".js-plotly-plot")) return undefined;
  hideImage(holder);
  holder.append(earlier.element);
  return earlier;
}

async function draw(holder: HTMLElement): Promise<void> {
  const plotly = await loadPlotly();
  if (!plotly || !holder.isConnected) return;
  const earlier = adopt(holder);
  if (!earlier && holder.querySelector(".js-plotly-plot")) return;
  const plot = earlier ?? new Plot(plotly, holder);
  plots.set(holder.dataset.view, new WeakRef(plot));
  await plot.draw();
}

/** <smorph-plot> is a holder that draws its own figure. */
export function definePlot(): void {
  addStyle("plot", UNSCROLLED);
  defineElement("smorph-plot", (holder) => {
    adopt(holder);
    queue = queue.then(() => draw(holder)).catch(console.error);
    return undefined;
  });
}
