import type { ExplorerData } from "../../display/explorer-data.js";
import type { Path } from "../../landscape/barriers/path.js";
import { compose, type Panel } from "../../plots/compose.js";
import { pathPanel } from "../../plots/path.js";
import { solutionPanel } from "../../plots/solution.js";
import type { Items } from "../../plots/solutions/shared.js";
import { create } from "../element.js";
import { Plot } from "../plot.js";
import { loadPlotly } from "../plotly.js";
import { readable } from "./svg.js";

const ROWS = 32;

/** A place for one Plotly figure that changes. */
class Slot {
  private readonly json = create("script", { type: "application/json" });
  readonly element = create("div", { className: "figure", hidden: true }, create("span"), this.json);
  private plot?: Plot;
  private drawn = Promise.resolve();

  show(panel?: Panel, description = ""): void {
    const wasHidden = this.element.hidden;
    this.element.hidden = !panel;
    if (!panel) return;
    const json = JSON.stringify({
      ...compose([panel], { description, height: 170 }),
      config: { displayModeBar: false },
    });
    if (json === this.json.textContent && !wasHidden) return;
    this.json.textContent = json;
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

function describe({ solutions, method, barrier }: Path): string {
  const moves = solutions.length - 1;
  if (moves === 0) return "SMorph is on this peak.";
  const way = `The highest path${method === "exact" ? "" : " found"} has ${readable(moves)} ${moves === 1 ? "move" : "moves"}`;
  return `${way}, and ${barrier > 0 ? `at its worst is ${readable(barrier)} worse than` : "is never worse than"} SMorph's solution.`;
}

/** A chosen peak beside SMorph's solution, and the path from the one to the other. */
export class Comparison {
  private readonly heading = create("h4");
  private readonly status = create("p", { className: "note", role: "status" });
  private readonly release = create("button", { type: "button" }, "Let it go");
  private readonly solutions = new Slot();
  private readonly path = new Slot();
  readonly element = create(
    "div",
    { className: "comparison" },
    create(
      "section",
      { className: "solutions" },
      create("div", { className: "bar" }, this.heading, this.release),
      this.solutions.element,
    ),
    create("section", { className: "path" }, this.status, this.path.element),
  );
  private readonly items: Items;

  constructor(
    private readonly data: ExplorerData,
    letGo: () => void,
  ) {
    this.items = { ...data.instance, weights: Float64Array.from(data.weights?.target ?? []) };
    this.release.onclick = letGo;
  }

  /** In place of a comparison. Given a text, a peak is still chosen. */
  clear(text?: string): void {
    this.heading.textContent = text ?? "Click a peak to see how it differs from SMorph's solution, and the way there.";
    this.release.hidden = text === undefined;
    this.status.textContent = "";
    for (const slot of [this.solutions, this.path]) slot.show();
  }

  /** `path` is a text where there is none. */
  show(iteration: number, own: number[], peak: { id: number; solution: number[] }, path: Path | string): void {
    const pair = [
      { name: "SMorph", solution: own },
      { name: `peak ${peak.id}`, solution: peak.solution },
    ];
    this.heading.textContent = `Peak ${peak.id} beside SMorph's solution, at step ${readable(iteration)}`;
    this.release.hidden = false;
    const panel = solutionPanel(this.data.instance.drawnAs, this.items, pair, ROWS);
    this.solutions.show({ ...panel, height: Math.min(panel.height ?? 300, 480) }, "The two solutions");
    const hasMoves = typeof path !== "string" && path.solutions.length > 1;
    this.path.show(hasMoves ? pathPanel(path) : undefined, "The values along the path");
    const text = typeof path === "string" ? path : describe(path);
    // A screen reader says a status each time that it is set.
    if (text !== this.status.textContent) this.status.textContent = text;
  }
}
