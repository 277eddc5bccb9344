import type { ExplorerData } from "../../display/explorer-data.js";
import type { Path } from "../../landscape/barriers/path.js";
import { compose, type Panel } from "../../plots/compose.js";
import { pathPanel } from "../../plots/path.js";
import { solutionPanel } from "../../plots/solution.js";
import type { Items } from "../../plots/solutions/shared.js";
import { create } from "../element.js";
import { Plot } from "../plot.js";
import { loadPlotly } from "../plotly.js";
import type { Engine } from "./engine.js";
import { readable } from "./svg.js";

const ROWS = 32;
/** A rough path comes at once, and a better one follows. */
const EFFORTS = [0.02, 0.3];

/** A place for one Plotly figure that changes. */
class Slot {
  private readonly json = create("script", { type: "application/json" });
  readonly element = create("div", { className: "figure", hidden: true }, create("span"), this.json);
  private plot?: Plot;
  private drawn = Promise.resolve();

  show(panel?: Panel, description = ""): void {
    this.element.hidden = !panel;
    if (!panel) return;
    this.json.textContent = JSON.stringify({
      ...compose([panel], { description, height: 170 }),
      config: { displayModeBar: false },
    });
    this.drawn = this.drawn
      .then(async () => {
        const plotly = await loadPlotly();
        if (!plotly || this.element.hidden) return;
        this.plot ??= new Plot(plotly, this.element);
        await this.plot.draw();
      })
      .catch(console.error);
  }
}

/** A chosen peak beside SMorph's solution, and the path from the one to the other. */
export class Comparison {
  private readonly heading = create("h4");
  private readonly status = create("p", { className: "note", role: "status" });
  private readonly solutions = new Slot();
  private readonly path = new Slot();
  readonly element = create(
    "div",
    { className: "comparison" },
    create("section", { className: "solutions" }, this.heading, this.solutions.element),
    create("section", { className: "path" }, this.status, this.path.element),
  );
  private readonly items: Items;

  constructor(
    private readonly data: ExplorerData,
    private readonly engine?: Engine,
  ) {
    this.items = { ...data.instance, weights: Float64Array.from(data.weights?.target ?? []) };
  }

  clear(): void {
    this.engine?.cancel("path");
    this.heading.textContent = "Click a peak to see how it differs from SMorph's solution, and the way there.";
    this.status.textContent = "";
    for (const slot of [this.solutions, this.path]) slot.show();
    this.element.ariaBusy = "false";
  }

  /** Greys what is on show, until `show` is called for the new step. */
  outdate(): void {
    this.engine?.cancel("path");
    this.element.ariaBusy = "true";
  }

  show(iteration: number, own: number[], peak: { id: number; solution: number[] }): void {
    const pair = [
      { name: "SMorph", solution: own },
      { name: `peak ${peak.id}`, solution: peak.solution },
    ];
    this.element.ariaBusy = "false";
    this.heading.textContent = `Peak ${peak.id} beside SMorph's solution, at step ${readable(iteration)}`;
    const panel = solutionPanel(this.data.instance.drawnAs, this.items, pair, ROWS);
    this.solutions.show({ ...panel, height: Math.min(panel.height ?? 300, 480) }, "The two solutions");
    this.path.show();
    if (this.engine) this.findPath(iteration, peak.solution, 0);
    else this.status.textContent = "This page has no weights, so it cannot find the path between them.";
  }

  private findPath(iteration: number, to: number[], round: number, best?: Path): void {
    const say = (text: string): void => this.status.replaceChildren(text);
    this.engine?.ask("path", iteration, [to, EFFORTS[round]], {
      onProgress: (share) => say(`Looking for a ${round > 0 ? "higher " : ""}path: ${Math.floor(100 * share)}%`),
      onError: (message) => say(`No path: ${message}`),
      onResult: (found) => {
        const path = best && best.barrier <= found.barrier ? best : found;
        const moves = path.solutions.length - 1;
        this.path.show(moves > 0 ? pathPanel(path) : undefined, "The values along the path");
        if (path.method === "sampled" && round + 1 < EFFORTS.length)
          return this.findPath(iteration, to, round + 1, path);
        const way = `${path.method === "exact" ? "The highest path" : "The highest path found"} has ${moves} ${moves === 1 ? "move" : "moves"}`;
        say(
          moves === 0
            ? "SMorph is on this peak."
            : `${way}, and ${path.barrier > 0 ? `at its worst is ${readable(path.barrier)} worse than` : "is never worse than"} SMorph's solution.`,
        );
      },
    });
  }
}
