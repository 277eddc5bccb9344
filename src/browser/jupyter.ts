// The script of a figure's output in Jupyter. Every such output carries it, and the first to run defines <smorph-plot>.
import { drawPlot, hideImage, type Plotly, runPlotly } from "./plot.js";

/** Fetches Plotly from the kernel's folder on the Jupyter server. Outside Jupyter it gives nothing. */
async function fetchPlotly(): Promise<Plotly | undefined> {
  const settings = document.getElementById("jupyter-config-data");
  const base: string | undefined = settings ? JSON.parse(settings.textContent).baseUrl : document.body.dataset.baseUrl;
  if (base === undefined) return undefined;
  const response = await fetch(`${decodeURIComponent(base)}kernelspecs/smorph/plotly.js`);
  return response.ok ? runPlotly(await response.text()) : undefined;
}

// Notebook puts a tall output into a small scroll box by itself. JupyterLab does so only when asked.
const UNSCROLLED = `
  div.output_scroll:has(smorph-plot) { height: auto; box-shadow: none; }
  [data-notebook] .jp-CodeCell.jp-mod-outputsScrolled .jp-Cell-outputArea:has(smorph-plot) {
    max-height: none;
    &::after { display: none; }
  }`;

/** The plot that was last drawn for each output, by the output's id. */
const plots = new Map<string | undefined, WeakRef<HTMLElement>>();
let loading: Promise<Plotly | undefined> | undefined;
let queue = Promise.resolve();

async function draw(holder: HTMLElement): Promise<void> {
  loading ??= fetchPlotly();
  const plotly = await loading;
  if (!plotly || !holder.isConnected || holder.querySelector(".js-plotly-plot")) return;
  // Jupyter replaces an output when its static image arrives. Moving the old plot over keeps the user's zoom.
  const earlier = plots.get(holder.dataset.output)?.deref();
  if (earlier && !earlier.isConnected) {
    hideImage(holder);
    holder.append(earlier);
  } else plots.set(holder.dataset.output, new WeakRef(await drawPlot(plotly, holder)));
}

if (!customElements.get("smorph-plot")) {
  document.head.appendChild(document.createElement("style")).textContent = UNSCROLLED;
  // A custom element is told whenever the page attaches it, so each copy of an output can draw itself.
  customElements.define(
    "smorph-plot",
    class extends HTMLElement {
      connectedCallback(): void {
        queue = queue.then(() => draw(this)).catch(console.error);
      }
    },
  );
}
