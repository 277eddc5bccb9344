import type { Curve, ExplorerData } from "../../display/explorer-data.js";
import { extent, thin } from "../../plots/series.js";
import { narrowSpanText } from "../../plots/text.js";
import { create } from "../element.js";
import { gridLine, polyline, readable, svg, ticks } from "./svg.js";

const HEIGHT = 104;
const MARGIN = { top: 16, bottom: 8, right: 10 };
/** To play the whole morph. */
const PLAY_SECONDS = 14;
/** A short morph plays no slower than this many steps a second. */
const LEAST_RATE = 4;

/** The Play button, the slider, and one curve of the run to click on. */
export class Timeline {
  readonly element: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly play = create("button", { type: "button", className: "play" }, "Play");
  private readonly step = create("output");
  private readonly menu: HTMLSelectElement;
  private readonly chart = svg("svg", {
    class: "curve",
    height: HEIGHT,
    role: "img",
    "aria-label": "A curve of the run",
  });
  private readonly cursor = svg("path", { class: "cursor", d: `M0 ${MARGIN.top - 4}V${HEIGHT}` });
  /** The curve's value at the cursor, where it has one. */
  private readonly here = svg("circle", { class: "here", r: 4 });
  private readonly curves: Curve[];
  private down = (value: number): number => value;
  private left = 0;
  private width = 0;
  private frame?: number;

  constructor(
    private readonly data: ExplorerData,
    private readonly goTo: (iteration: number) => void,
  ) {
    this.curves = [...data.curves];
    this.slider = create("input", {
      type: "range",
      min: "0",
      max: String(data.iterations),
      value: "0",
      ariaLabel: "Step of the morph",
    });
    this.menu = create("select", { ariaLabel: "Curve" }, ...data.curves.map(({ name }) => create("option", {}, name)));
    this.element = create(
      "div",
      { className: "timeline" },
      create("div", { className: "bar" }, this.play, this.step, this.menu),
      this.chart,
      this.slider,
    );
    this.slider.oninput = () => this.jump(this.slider.valueAsNumber);
    this.menu.onchange = () => this.draw(this.width);
    this.play.onclick = () => (this.isPlaying ? this.jump(this.slider.valueAsNumber) : this.start());
    const follow = ({ clientX, buttons }: PointerEvent): void => {
      const share =
        (clientX - this.chart.getBoundingClientRect().left - this.left) / (this.width - this.left - MARGIN.right);
      if (buttons === 1) this.jump(Math.round(Math.min(1, Math.max(0, share)) * data.iterations));
    };
    this.chart.onpointerdown = follow;
    this.chart.onpointermove = follow;
  }

  get isPlaying(): boolean {
    return this.frame !== undefined;
  }

  show(iteration: number): void {
    this.slider.value = String(iteration);
    this.step.value = `Step ${readable(iteration)} of ${readable(this.data.iterations)}`;
    this.cursor.setAttribute("transform", `translate(${this.across(iteration)})`);
    const { iterations, values } = this.curves[this.menu.selectedIndex];
    const value = values[iterations ? iterations.indexOf(iteration) : iteration] ?? null;
    this.here.setAttribute("display", value === null ? "none" : "inline");
    this.here.setAttribute("transform", `translate(${this.across(iteration)} ${this.down(value ?? 0)})`);
    this.here.replaceChildren(svg("title", {}, readable(value)));
  }

  /** Puts a gap that the page has found on the first curve, unless a better solution was known. */
  learnGap(iteration: number, gap: number): void {
    const { name, iterations = [], values } = this.curves[0];
    const points = new Map(iterations.map((at, k) => [at, values[k]]));
    if ((points.get(iteration) ?? -1) >= gap) return;
    const sorted = [...points.set(iteration, gap)].sort(([a], [b]) => a - b);
    this.curves[0] = { name, iterations: sorted.map(([at]) => at), values: sorted.map(([, value]) => value) };
    if (this.width > 0) this.draw(this.width);
  }

  pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    this.play.textContent = "Play";
  }

  draw(width: number): void {
    const { iterations, values } = this.curves[this.menu.selectedIndex];
    const [least, most] = extent(values);
    const [low, high] = most > least ? [least, most] : [least, least + 1];
    const marks = ticks(low, high, 3);
    this.width = width;
    this.left = 14 + 6.5 * Math.max(4, ...marks.map((mark) => readable(mark).length));
    const down = (value: number): number =>
      HEIGHT - MARGIN.bottom - ((value - low) / (high - low)) * (HEIGHT - MARGIN.top - MARGIN.bottom);
    this.down = down;
    const kept = thin(values);
    const [xs, ys] = [
      kept.map((k) => this.across(iterations?.[k] ?? k)),
      kept.map((k) => (values[k] === null ? null : down(values[k]))),
    ];
    const jumps = this.data.jumps.map(({ iteration, text }) => {
      const mark = svg(
        "path",
        { class: "jump", d: `M${this.across(iteration) - 5} 1h10l-5 9z` },
        svg("title", {}, `Step ${iteration}: ${text}`),
      );
      mark.onpointerdown = (event) => {
        event.stopPropagation();
        this.jump(iteration);
      };
      return mark;
    });
    // A curve that is known only at some steps shows which.
    const dots =
      kept.length <= 60 ? xs.map((cx, k) => svg("circle", { class: "known", cx, cy: ys[k] ?? -9, r: 2.5 })) : [];
    const grid = marks.flatMap((mark) => gridLine(mark, down(mark), this.left, width - MARGIN.right));
    this.chart.replaceChildren(
      ...grid,
      svg("path", { class: "line", d: polyline(xs, ys) }),
      ...dots,
      ...jumps,
      svg("text", { class: "tick", x: this.left + 4, y: MARGIN.top + 8 }, narrowSpanText(values)),
      this.cursor,
      this.here,
    );
    // So that the slider's thumb stands under the cursor.
    Object.assign(this.slider.style, {
      marginLeft: `${this.left - 8}px`,
      width: `calc(100% - ${this.left + MARGIN.right - 16}px)`,
    });
    this.show(this.slider.valueAsNumber);
  }

  private across(iteration: number): number {
    return this.left + (iteration / (this.data.iterations || 1)) * (this.width - this.left - MARGIN.right);
  }

  private jump(iteration: number): void {
    this.pause();
    this.goTo(iteration);
  }

  private start(): void {
    const { iterations } = this.data;
    const first = this.slider.valueAsNumber % (iterations || 1);
    const began = performance.now();
    const advance = (): void => {
      const steps = (Math.max(LEAST_RATE, iterations / PLAY_SECONDS) * (performance.now() - began)) / 1000;
      const iteration = Math.min(iterations, first + Math.floor(steps));
      this.frame = requestAnimationFrame(advance);
      if (iteration === iterations) this.pause();
      this.goTo(iteration);
    };
    this.play.textContent = "Pause";
    advance();
  }
}
