// Links the explorer's views: each shows the step and the peak that are selected.
import { EXPLORER_FORMAT, type ExplorerData, type ExplorerState } from "../../display/explorer-data.js";
import type { LandscapeMoment } from "../../instrument/landscape-along.js";
import type { Peak } from "../../landscape/barriers/tree.js";
import { addStyle, create, dataOf, keepKeys } from "../element.js";
import { hideImage } from "../plot.js";
import { unpacked } from "../sources.js";
import { type Connection, connect } from "../widget.js";
import { Comparison } from "./comparison.js";
import { Engine } from "./engine.js";
import { Landscapes } from "./landscapes.js";
import { MeasureList } from "./measures.js";
import { Range } from "./range.js";
import { STYLE } from "./style.js";
import { readable } from "./svg.js";
import { Timeline } from "./timeline.js";

/** Slow work waits until the slider has stood still for this long. */
const REST_MS = 300;

const KEY = "★ is the best peak and ● is SMorph. A valley shows how far one must descend to pass between peaks.";
const JUMP_KEY = "▼ above the curve marks a large jump.";

class App {
  readonly element: HTMLElement;
  private readonly engine?: Engine;
  private readonly landscapes: Landscapes;
  private readonly timeline: Timeline;
  private readonly range = new Range((peak) => this.pick(peak.id === this.peak?.id ? undefined : peak));
  private readonly heading = create("h4");
  private readonly progress = create("span", { className: "note" });
  private readonly comparison: Comparison;
  private readonly measures: MeasureList;
  private readonly code: HTMLInputElement = create("input", {
    type: "text",
    readOnly: true,
    ariaLabel: "The selection as code",
  });
  private readonly connection: Connection<ExplorerState>;
  private readonly resizing = new ResizeObserver(() => this.fit());
  private iteration = 0;
  private peak?: Peak;
  /** Only what the reader has done here is sent, or a reopened page would reset the kernel's selection. */
  private isTouched = false;
  private drawn?: [moment: LandscapeMoment, width: number, picked?: number];
  private resting?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly holder: HTMLElement,
    private readonly data: ExplorerData,
    id: string,
    workerUrl: string,
  ) {
    this.engine = data.weights && new Engine(workerUrl, data);
    this.landscapes = new Landscapes(data);
    this.timeline = new Timeline(data, (iteration) => this.goTo(iteration));
    this.comparison = new Comparison(data, this.engine);
    this.measures = new MeasureList(data, this.engine);
    const copy: HTMLElement = create("button", { type: "button", onclick: () => this.copy(copy) }, "Copy as code");
    const landscape = create(
      "section",
      {},
      create("div", { className: "bar" }, this.heading, this.progress),
      this.range.element,
      create("p", { className: "note" }, data.jumps.length > 0 ? `${KEY} ${JUMP_KEY}` : KEY),
    );
    const privacy = data.weights
      ? "This output holds the instance's weights, so sharing it shares them."
      : "This output holds no weights.";
    this.element = create(
      "div",
      { className: "smorph-explorer" },
      create("h3", {}, data.title),
      this.timeline.element,
      create("div", { className: "views" }, landscape, this.comparison.element),
      this.measures.element,
      create(
        "footer",
        {},
        create("div", { className: "bar" }, copy, this.code),
        create("p", { className: "note" }, privacy),
      ),
    );
    keepKeys(this.element);
    holder.append(this.element);
    this.comparison.clear();
    // An output that was detached, as Jupyter does with cells out of sight, goes on where it was.
    const earlier = holder.dataset.state;
    const notes = create("div");
    this.element.lastElementChild?.append(notes);
    this.connection = connect<ExplorerState>(notes, id, { onState: (state) => this.restore(state) });
    for (const part of [this.timeline.element, landscape]) this.resizing.observe(part);
    this.fit();
    this.restore(earlier ? JSON.parse(earlier) : { iteration: 0, peak: null });
  }

  close(): void {
    this.timeline.pause();
    clearTimeout(this.resting);
    this.resizing.disconnect();
    this.engine?.close();
    this.connection.close();
    this.element.remove();
  }

  private get state(): ExplorerState {
    return { iteration: this.iteration, peak: this.peak ?? null };
  }

  private restore({ iteration, peak }: ExplorerState): void {
    this.iteration = iteration;
    this.peak = (peak as Peak) ?? undefined;
    this.isTouched = false;
    this.update();
    this.compare();
  }

  private goTo(iteration: number): void {
    if (iteration !== this.iteration && this.peak) this.comparison.outdate();
    this.iteration = iteration;
    this.update();
    this.isTouched = true;
    if (!this.timeline.isPlaying) this.connection.send(this.state);
  }

  private pick(peak?: Peak): void {
    this.timeline.pause();
    this.peak = peak;
    this.update();
    this.compare();
    this.isTouched = true;
    this.connection.send(this.state);
  }

  private compare(): void {
    const { solutions } = this.data;
    const later = solutions.findIndex(({ iteration }) => iteration > this.iteration);
    if (this.peak) this.comparison.show(this.iteration, (solutions[later - 1] ?? solutions.at(-1)).solution, this.peak);
    else this.comparison.clear();
  }

  /** Draws all that is quick. */
  private update(): void {
    const { iteration, data } = this;
    const moment = this.landscapes.nearest(iteration);
    // The chosen peak is followed for as long as it keeps its identity.
    this.peak = moment.peaks.find(({ id }) => id === this.peak?.id) ?? this.peak;
    this.timeline.show(iteration);
    this.heading.textContent = `The landscape at step ${readable(moment.iteration)}`;
    this.progress.textContent = moment.iteration === iteration ? "" : "the nearest that is known";
    this.drawRange();
    this.measures.show(iteration, moment);
    const snapshot = `snapshotAt(${data.variable}, ${iteration})`;
    this.code.value = this.peak
      ? `({ snapshot: ${snapshot}, solution: [${this.peak.solution.join(", ")}] })`
      : snapshot;
    this.holder.dataset.state = JSON.stringify(this.state);
    this.engine?.cancel("tree");
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.rest(), REST_MS);
  }

  /** Starts the slow work for the step at which the slider has stopped. */
  private rest(): void {
    const { iteration, landscapes } = this;
    if (this.timeline.isPlaying) return;
    if (this.isTouched) this.connection.send(this.state);
    if (this.comparison.element.ariaBusy === "true") this.compare();
    if (landscapes.nearest(iteration).iteration === iteration) return;
    this.engine?.ask(
      "tree",
      iteration,
      landscapes.startsFor(iteration).map(({ solution }) => solution),
      {
        onProgress: (share) =>
          this.progress.replaceChildren(`finding that of step ${readable(iteration)}: ${Math.floor(100 * share)}%`),
        onError: (message) => this.progress.replaceChildren(message),
        onResult: (tree) => {
          const before = this.peak;
          landscapes.add(iteration, tree);
          this.update();
          if (this.peak !== before) this.compare();
        },
      },
    );
  }

  private drawRange(): void {
    const moment = this.landscapes.nearest(this.iteration);
    const drawn: App["drawn"] = [moment, this.range.element.clientWidth, this.peak?.id];
    if (drawn[1] === 0 || drawn.every((part, k) => part === this.drawn?.[k])) return;
    this.drawn = drawn;
    this.range.draw(this.landscapes.viewOf(moment), this.landscapes.axisTitle, drawn[1], drawn[2]);
  }

  private fit(): void {
    // It has no width while Jupyter hides the page, as it does to change the theme.
    const width = this.timeline.element.clientWidth;
    if (width > 0) this.timeline.draw(width);
    this.drawRange();
  }

  private async copy(button: HTMLElement): Promise<void> {
    this.code.select();
    // The clipboard is closed to a page that is not served securely. The code is then left selected.
    const isCopied = await navigator.clipboard?.writeText(this.code.value).then(
      () => true,
      () => false,
    );
    button.textContent = isCopied ? "Copied" : "Press Ctrl-C";
    setTimeout(() => button.replaceChildren("Copy as code"), 1500);
  }
}

export async function mount(holder: HTMLElement, workerUrl: string): Promise<(() => void) | undefined> {
  const { id, packed } = dataOf<{ id: string; packed: string }>(holder) ?? {};
  const data: ExplorerData | undefined = packed && JSON.parse(await unpacked(packed));
  if (!id || data?.format !== EXPLORER_FORMAT) return undefined;
  addStyle("explorer", STYLE);
  hideImage(holder);
  holder.querySelector(".smorph-explorer")?.remove();
  const app = new App(holder, data, id, workerUrl);
  return () => app.close();
}
