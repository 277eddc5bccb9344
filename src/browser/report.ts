// The script of an HTML report: it folds the code, and makes the plots interactive.
import { Plot } from "./plot.js";
import { loadPlotly } from "./plotly.js";

function enableFolding(button: HTMLElement): void {
  const listings = document.querySelectorAll<HTMLDetailsElement>("details.code");
  button.hidden = listings.length === 0;
  button.addEventListener("click", () => {
    const open = button.classList.toggle("open");
    for (const listing of listings) listing.open = open;
    button.textContent = open ? "Hide all code" : "Show all code";
  });
}

async function drawPlots(): Promise<void> {
  const plotly = await loadPlotly();
  if (!plotly) return;
  // A notebook's own HTML outputs may look for it there.
  (window as { Plotly?: unknown }).Plotly ??= plotly;
  for (const holder of document.querySelectorAll("figure.plot")) {
    await new Plot(plotly, holder).draw();
    // Lets the reader scroll while the rest are drawn.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

enableFolding(document.getElementById("foldCode") as HTMLElement);
drawPlots().then(() => document.body.classList.add("drawn"));
