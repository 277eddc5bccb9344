// The script of an HTML report: it folds the code, and makes the plots interactive.
import { drawPlot, runPlotly } from "./plot.js";

function enableFolding(button: HTMLElement): void {
  const listings = document.querySelectorAll<HTMLDetailsElement>("details.code");
  button.hidden = listings.length === 0;
  button.addEventListener("click", () => {
    const open = button.classList.toggle("open");
    for (const listing of listings) listing.open = open;
    button.textContent = open ? "Hide all code" : "Show all code";
  });
}

/** `packed` is Plotly's source, gzipped and in base 64. A report with no plot has none. */
async function drawPlots(packed: string | undefined): Promise<void> {
  if (!packed) return;
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const source = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const plotly = runPlotly(await new Response(source).text());
  // A notebook's own HTML outputs may look for it there.
  (window as { Plotly?: unknown }).Plotly ??= plotly;
  for (const holder of document.querySelectorAll("figure.plot")) {
    await drawPlot(plotly, holder);
    // Lets the reader scroll while the rest are drawn.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

enableFolding(document.getElementById("foldCode") as HTMLElement);
drawPlots(document.getElementById("plotlySource")?.textContent).then(() => document.body.classList.add("drawn"));
