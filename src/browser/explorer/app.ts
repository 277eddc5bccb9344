// Links the explorer's views: each shows the step and the peak that are selected.
import { EXPLORER_FORMAT, type ExplorerData, type ExplorerState } from "../../display/explorer-data.js";
import type { Peak } from "../../landscape/barriers/tree.js";
import type { LandscapeView } from "../../plots/mountains.js";
import { addStyle, create, dataOf, keepKeys } from "../element.js";
import { hideImage } from "../plot.js";
import { unpacked } from "../sources.js";
import { type Connection, connect } from "../widget.js";
import { Comparison } from "./comparison.js";
import { Engine } from "./engine.js";
import { Landscapes } from "./landscapes.js";
import { MeasureList } from "./measures.js";
import { Range } from "./range.js";
import { Searches } from "./searches.js";
import { STYLE } from "./style.js";
import { readable } from "./svg.js";
import { Timeline } from "./timeline.js";

/** Slow work waits until the slider has stood still for this long. */
const REST_MS = 300;

const KEY = "★ is a best peak and ● is SMorph. A valley shows how far one must descend to pass between peaks";
const SAMPLE_KEY = ", at most. A hatched one is unfinished: more search may fill it.";
const JUMP_KEY = "▼ above the curve marks a large jump.";

class App {
  readonly element: HTMLElement;
  private readonly engine?: Engine;
  private readonly landscapes: Landscapes;
  private readonly searches: Searches;
  private readonly timeline: Timeline;
  private readonly range = new Range((id) => this.pick(id === this.chosen?.id ? undefined : id));
  private readonly heading = create("h4");
  private readonly progress = create("span", { className: "note progress" });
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
  /** The peak that the reader follows. One that another page chose is known by its solution alone. */
  private chosen?: { id?: number; solution: number[] };
  /** Only what the reader has done here is sent, or a reopened page would reset the kernel's selection. */
  private isTouched = false;
  private sent?: string;
  private drawn?: [view: LandscapeView, width: number, picked?: number];
  /** Set while the slider has only just moved. */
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
    this.searches = new Searches(holder, data, this.engine, (moment) => {
      if (moment) this.landscapes.add(moment);
      const gap = moment && Math.abs(moment.peaks[0].value - Number(moment.from?.value));
      if (moment && data.gapUnit) this.timeline.learnGap(moment.iteration, Number(gap) / data.gapUnit);
      this.update();
    });
    this.comparison = new Comparison(data, () => this.pick());
    this.measures = new MeasureList(data, this.engine);
    const copy: HTMLElement = create("button", { type: "button", onclick: () => this.copy(copy) }, "Copy as code");
    const key = KEY + (data.moments[0].method === "exact" ? "." : SAMPLE_KEY);
    const landscape = create(
      "section",
      {},
      create("div", { className: "bar" }, this.heading, this.progress),
      this.range.element,
      create("p", { className: "note" }, data.jumps.length > 0 ? `${key} ${JUMP_KEY}` : key),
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
    this.searches.close();
    this.engine?.close();
    this.connection.close();
    this.element.remove();
  }

  /** The chosen peak, if it is one at the slider's step. Every view and the selection go by this. */
  private get peak(): Peak | undefined {
    const { chosen, iteration } = this;
    const moment = this.landscapes.nearest(iteration);
    if (!chosen || moment.iteration !== iteration || this.timeline.isPlaying) return undefined;
    return moment.peaks.find(({ id, solution }) =>
      chosen.id === undefined ? `${solution}` === `${chosen.solution}` : id === chosen.id,
    );
  }

  private restore({ iteration, peak }: ExplorerState): void {
    this.chosen = peak ? { solution: peak.solution } : undefined;
    this.isTouched = false;
    this.moveTo(iteration);
  }

  private goTo(iteration: number): void {
    this.isTouched = true;
    this.moveTo(iteration);
  }

  private moveTo(iteration: number): void {
    this.iteration = iteration;
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.resting = undefined;
      this.update();
    }, REST_MS);
    this.update();
  }

  /** A peak belongs to the step of its picture, so the slider goes there. */
  private pick(id?: number): void {
    const moment = this.landscapes.nearest(this.iteration);
    this.chosen = moment.peaks.find((peak) => peak.id === id);
    this.isTouched = true;
    if (this.chosen) {
      this.timeline.pause();
      this.iteration = moment.iteration;
    }
    this.update();
  }

  private update(): void {
    const { iteration, data, peak, searches } = this;
    const { isPlaying } = this.timeline;
    const moment = this.landscapes.nearest(iteration);
    if (peak) this.chosen = peak;
    searches.want(isPlaying || this.resting ? undefined : iteration, this.chosen);
    this.timeline.show(iteration);
    this.heading.textContent = `The landscape at step ${readable(moment.iteration)}`;
    this.progress.textContent = searches.statusAt(iteration, moment);
    this.drawRange();
    this.measures.show(iteration, moment);
    this.compare(peak);
    const snapshot = `${data.snapshotAt ?? "snapshotAt"}(${data.variable}, ${iteration})`;
    const code = peak ? `({ snapshot: ${snapshot}, solution: [${peak.solution.join(", ")}] })` : snapshot;
    // To set it again would undo a selection of its text.
    if (this.code.value !== code) this.code.value = code;
    const state: ExplorerState = { iteration, peak: peak ? { solution: peak.solution, value: peak.value } : null };
    const json = JSON.stringify(state);
    if (this.isTouched || !this.chosen || peak) this.holder.dataset.state = json;
    if (!this.isTouched) this.sent = undefined;
    else if (!isPlaying && json !== this.sent) {
      this.sent = json;
      this.connection.send(state);
    }
  }

  private compare(peak?: Peak): void {
    const { chosen, iteration, comparison } = this;
    const moment = this.landscapes.nearest(iteration);
    const name = chosen?.id === undefined ? "The chosen peak" : `Peak ${chosen.id}`;
    if (peak) comparison.show(iteration, moment.from?.solution ?? [], peak, this.searches.pathTo(moment, peak.id));
    else if (!chosen) comparison.clear();
    else if (moment.iteration === iteration && !this.timeline.isPlaying)
      comparison.clear(`${name} is not among the peaks of step ${readable(iteration)}.`);
    else comparison.clear(`${name} is compared when the slider rests on a step whose landscape is known.`);
  }

  private drawRange(): void {
    const moment = this.landscapes.nearest(this.iteration);
    const picked = moment.peaks.find(({ id }) => id === this.chosen?.id)?.id;
    const drawn: App["drawn"] = [this.landscapes.viewOf(moment, picked), this.range.element.clientWidth, picked];
    if (drawn[1] === 0 || drawn.every((part, k) => part === this.drawn?.[k])) return;
    this.drawn = drawn;
    this.range.draw(drawn[0], moment.iteration, this.landscapes.axisTitle, drawn[1], picked);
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
