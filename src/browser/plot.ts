/** The part of Plotly that is used here. */
export interface Plotly {
  newPlot(plot: HTMLElement, figure: object): Promise<unknown>;
  relayout(plot: HTMLElement, changes: object): Promise<unknown>;
}

interface Layout {
  width?: number;
}

interface Figure {
  data: object[];
  layout?: Layout;
  narrow?: Layout;
  frames?: object[];
  config?: object;
}

/** Below this many pixels, a figure's narrow layout is used. */
const NARROW_WIDTH = 560;

/** Runs Plotly's source as a CommonJS module. `define` is hidden, or Plotly would register with the page's RequireJS. */
export function runPlotly(source: string): Plotly {
  const module = { exports: {} };
  new Function("module", "define", source)(module);
  return module.exports as Plotly;
}

/** A holder is an element with a figure's static image as its first child, and the figure's JSON in a script. */
export function hideImage(holder: Element): void {
  (holder.firstElementChild as HTMLElement).style.display = "none";
}

/** Draws a holder's figure in place of its static image, and keeps it fitted to the holder's width. Gives the plot. */
export async function drawPlot(plotly: Plotly, holder: Element): Promise<HTMLElement> {
  const figure: Figure = JSON.parse(holder.querySelector("script")?.textContent ?? "");
  const plot = holder.appendChild(document.createElement("div"));
  const wide = figure.layout ?? {};
  // On a touch screen, a swipe over a plot must scroll the page.
  const touch = matchMedia("(pointer: coarse)").matches && { dragmode: false };
  let current: Layout | undefined;
  let width = 0;
  const redraw = async (): Promise<unknown> => {
    // The plot may have moved to another holder since it was drawn.
    const available = plot.parentElement?.clientWidth ?? 0;
    if (current && (!plot.offsetParent || available === width)) return;
    width = available;
    const layout = (width < NARROW_WIDTH && figure.narrow) || wide;
    if (layout === current) return plotly.relayout(plot, { width: layout.width ?? width });
    current = layout;
    const copy = structuredClone({ data: figure.data, layout: { width, ...touch, ...layout }, frames: figure.frames });
    return plotly.newPlot(plot, { ...copy, config: { displaylogo: false, showSendToCloud: false, ...figure.config } });
  };
  await redraw();
  hideImage(holder);
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(plot);
  return plot;
}
