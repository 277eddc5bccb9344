// Runs Plotly in a simulated page. It has a thread to itself, since it needs the globals of a browser.
import { createRandom } from "../core/random.js";
import { plotlyPath } from "../platform/assets.js";
import { requireCached } from "../platform/code-cache.js";
import { type Node, openPage } from "./page.js";

interface Plotly {
  newPlot(holder: Node, figure: object): Promise<unknown>;
  setPlotConfig(config: object): void;
  purge(holder: Node): void;
  Snapshot: { toSVG(holder: Node, format: "svg"): string };
}

const { document } = openPage();
const { exports: Plotly, save } = requireCached<Plotly>(plotlyPath());
Plotly.setPlotConfig({ staticPlot: true, logging: 0 });

/** Draws a figure that is given as JSON. */
export default async function draw(figure: string): Promise<string> {
  // Plotly makes random element ids. Seeding by the figure gives it the same ids each time, and other figures other ids.
  Math.random = createRandom(0, figure).float;
  const holder = document.body.appendChild(document.createElement("div"));
  try {
    await Plotly.newPlot(holder, JSON.parse(figure));
    return Plotly.Snapshot.toSVG(holder, "svg");
  } finally {
    Plotly.purge(holder);
    holder.remove();
    save();
  }
}
