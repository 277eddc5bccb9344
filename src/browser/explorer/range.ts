import type { Peak } from "../../landscape/barriers/tree.js";
import { hasSettled, type LandscapeView, outlinesOf, type Point, valleyPoints } from "../../plots/mountains.js";
import { gridLine, polyline, readable, svg, ticks } from "./svg.js";

const HEIGHT = 290;
const MARGIN = { left: 56, right: 10, top: 18, bottom: 6 };
const SAMPLES = 360;
const STAR = "M0-11 2.6-3.6 10.5-3.4 4.2 1.4 6.5 8.9 0 4.4-6.5 8.9-4.2 1.4-10.5-3.4-2.6-3.6z";

/** The ridge at a fixed number of places, so that the page can let one glide into the next. Its corners stay exact. */
function resampled(ridge: Point[], corners: Point[]): Point[] {
  let next = 1;
  const points = Array.from({ length: SAMPLES + 1 }, (_, k): Point => {
    while (next < ridge.length - 1 && ridge[next][0] < k / SAMPLES) next++;
    const [[x0, y0], [x1, y1]] = [ridge[next - 1], ridge[next]];
    return [k / SAMPLES, y0 + ((y1 - y0) * (k / SAMPLES - x0)) / (x1 - x0 || 1)];
  });
  for (const corner of corners) points[Math.round(corner[0] * SAMPLES)] = corner;
  return points;
}

/** The landscape as a mountain range, with a button on each peak. */
export class Range {
  readonly element = svg("svg", { class: "range", height: HEIGHT, role: "group", "aria-label": "The landscape" });
  private readonly grid = svg("g");
  private readonly ridge: SVGElement;
  private readonly details = svg("g");
  private readonly buttons = svg("g");
  private readonly star = svg("path", { class: "star", d: STAR, display: "none" });
  private readonly smorph = svg("circle", { class: "smorph", r: 5, display: "none" });

  constructor(private readonly pick: (peak: Peak) => void) {
    const id = `smorph-slope-${Math.random().toString(36).slice(2)}`;
    const stops = [0.85, 0.08].map((opacity, offset) =>
      svg("stop", { offset, "stop-color": "#4a9bd6", "stop-opacity": opacity }),
    );
    this.ridge = svg("path", { class: "ridge", fill: `url(#${id})` });
    this.element.append(
      svg("linearGradient", { id, x2: 0, y2: 1 }, ...stops),
      this.grid,
      this.ridge,
      this.details,
      this.star,
      this.smorph,
      this.buttons,
    );
  }

  draw(view: LandscapeView, axisTitle: string, width: number, picked: number | undefined): void {
    const { tree, skyline, gapOf, floor } = view;
    const across = (x: number): number => MARGIN.left + x * (width - MARGIN.left - MARGIN.right);
    const down = (gap: number): number =>
      MARGIN.top + (Math.min(gap, floor) / floor) * (HEIGHT - MARGIN.top - MARGIN.bottom);
    const pathOf = (points: Point[]): string =>
      polyline(
        points.map(([x]) => across(x)),
        points.map(([, y]) => down(y)),
      );
    const tops = skyline.peaks.map(({ peak, x }): Point => [x, gapOf(peak.value)]);
    const { ridge, shadows } = outlinesOf(view);
    this.ridge.setAttribute("d", pathOf(resampled(ridge, tops)));
    const title = svg(
      "text",
      { class: "tick", transform: `translate(11 ${HEIGHT / 2}) rotate(-90)`, "text-anchor": "middle" },
      axisTitle,
    );
    this.grid.replaceChildren(
      title,
      ...ticks(0, floor, 6).flatMap((gap) => gridLine(gap, down(gap), MARGIN.left, width - MARGIN.right)),
    );

    const bounds = valleyPoints(view)
      .slice(1, -1)
      .flatMap(([x, y], k) => {
        if (tree.method === "exact" || y > floor) return [];
        const settled = hasSettled(skyline.valleys[k]);
        const hint = svg(
          "title",
          {},
          `The true saddle may be higher. This bound ${settled ? "has settled" : "was still rising"}.`,
        );
        return svg(
          "path",
          { class: settled ? "bound" : "bound rising", d: `M${across(x)} ${down(y) + 2}l4 7h-8z` },
          hint,
        );
      });
    this.details.replaceChildren(
      svg("g", { class: "details" }, svg("path", { class: "shadow", d: shadows.map(pathOf).join("") }), ...bounds),
    );
    const place = (marker: SVGElement, id: number | undefined, value: number): void => {
      const x = skyline.peaks.find(({ peak }) => peak.id === id)?.x ?? 0;
      marker.style.transform = `translate(${across(x)}px, ${down(gapOf(value))}px)`;
      // Hidden until now, so that it does not glide in from the corner.
      marker.removeAttribute("display");
    };
    place(this.star, tree.peaks[0].id, tree.peaks[0].value);
    place(this.smorph, tree.from?.peak, Number(tree.from?.value));

    const focused = this.buttons.querySelector<SVGElement>(":focus")?.dataset.peak;
    this.buttons.replaceChildren(
      ...skyline.peaks.map(({ peak }, k) =>
        this.button(peak, across(tops[k][0]), down(tops[k][1]), peak.id === picked, view.offset),
      ),
    );
    // One stop of the Tab key serves all the peaks, and the arrow keys move among them.
    const entry =
      this.buttons.querySelector<SVGElement>(`[data-peak="${focused ?? picked}"]`) ??
      this.buttons.querySelector<SVGElement>(`[data-peak="${tree.peaks[0].id}"]`);
    entry?.setAttribute("tabindex", "0");
    if (focused !== undefined) entry?.focus({ preventScroll: true });
  }

  private button(peak: Peak, x: number, y: number, isPicked: boolean, offset: number): SVGElement {
    const text = `Peak ${peak.id}: value ${readable(peak.value + offset)}, ${peak.barrier === null ? "the best" : `barrier ${readable(peak.barrier)}`}`;
    const button = svg(
      "g",
      {
        class: "peak",
        role: "button",
        tabindex: -1,
        "data-peak": peak.id,
        "aria-label": text,
        "aria-pressed": String(isPicked),
        transform: `translate(${x} ${y})`,
      },
      svg("title", {}, text),
      svg("circle", { class: "target", r: 12 }),
    );
    button.onclick = () => this.pick(peak);
    button.onkeydown = (event) => {
      const neighbor = { ArrowLeft: button.previousElementSibling, ArrowRight: button.nextElementSibling }[event.key];
      if (neighbor === undefined && event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      if (neighbor === undefined) this.pick(peak);
      else (neighbor as SVGElement | null)?.focus();
    };
    return button;
  }
}
