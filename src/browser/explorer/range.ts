import { isUnfinished } from "../../landscape/barriers/tree.js";
import { type LandscapeView, outlinesOf, type Point, valleyPoints } from "../../plots/mountains.js";
import { bestPeaks, peakText, saddleText } from "../../plots/peak-text.js";
import { gridLine, polyline, svg, ticks } from "./svg.js";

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

/** An element that is put back would lose a click that is under way, and would not glide. */
function setChildren(parent: Element, children: Element[]): void {
  for (const child of Array.from(parent.children)) if (!children.includes(child)) child.remove();
  for (const [k, child] of children.entries())
    if (parent.children[k] !== child) parent.insertBefore(child, parent.children[k] ?? null);
}

/** The landscape as a mountain range, with a button on each peak. */
export class Range {
  readonly element = svg("svg", { class: "range", height: HEIGHT, role: "group", "aria-label": "The landscape" });
  private readonly grid = svg("g");
  private readonly ridge: SVGElement;
  private readonly unfinished: SVGElement;
  private readonly details = svg("g");
  private readonly buttons = svg("g");
  private readonly stars = svg("g");
  private readonly smorph = svg("circle", { class: "smorph", r: 5, display: "none" });
  private layout?: string;

  constructor(private readonly pick: (id: number) => void) {
    const id = `smorph-slope-${Math.random().toString(36).slice(2)}`;
    const stops = [0.85, 0.08].map((opacity, offset) =>
      svg("stop", { offset, "stop-color": "#4a9bd6", "stop-opacity": opacity }),
    );
    this.ridge = svg("path", { class: "ridge", fill: `url(#${id})` });
    this.unfinished = svg("path", { class: "unfinished", fill: `url(#${id}-hatch)` });
    const hatch = { id: `${id}-hatch`, width: 8, height: 5, patternUnits: "userSpaceOnUse" };
    this.element.append(
      svg(
        "pattern",
        hatch,
        svg("path", { class: "mist", d: "M0 0h8v5h-8z" }),
        svg("path", { class: "hatch", d: "M0 1h8" }),
      ),
      svg("linearGradient", { id, x2: 0, y2: 1 }, ...stops),
      this.grid,
      this.ridge,
      this.unfinished,
      this.details,
      this.stars,
      this.smorph,
      this.buttons,
    );
  }

  draw(view: LandscapeView, step: number, axisTitle: string, width: number, picked: number | undefined): void {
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
    const { ridge, hollows, shadows } = outlinesOf(view);
    const ground = resampled(ridge, tops);
    // The same points, lifted to the brim of any unfinished valley, so that these glide too.
    const brims = ground.map(([x, y]): Point => {
      const hollow = hollows.find((each) => x > each[0][0] && x < each[each.length - 1][0]);
      return [x, Math.min(y, hollow?.[0][1] ?? y)];
    });
    this.ridge.setAttribute("d", pathOf(ground));
    this.unfinished.setAttribute("d", pathOf([...ground, ...brims.reverse()]));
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
        const peak = skyline.valleys[k];
        const standing = isUnfinished(tree, peak) ? "rising" : peak.settled ? "settled" : "";
        const look = { class: `bound ${standing}`, d: `M${across(x)} ${down(y) + 2}l4 7h-8z` };
        return svg("path", look, svg("title", {}, saddleText(view, peak).join(". ")));
      });
    // Where the peaks change places, these wait for the ridge to arrive.
    const layout = [step, ...skyline.peaks.map(({ peak }) => peak.id)].join();
    const shadow = svg("path", { class: "shadow", d: shadows.map(pathOf).join("") });
    this.details.replaceChildren(svg("g", { class: layout === this.layout ? "" : "details" }, shadow, ...bounds));
    this.layout = layout;
    const place = (marker: SVGElement, id: number | undefined, value: number): void => {
      const x = skyline.peaks.find(({ peak }) => peak.id === id)?.x ?? 0;
      marker.style.transform = `translate(${across(x)}px, ${down(gapOf(value))}px)`;
      // Hidden until now, so that it does not glide in from the corner.
      marker.removeAttribute("display");
    };
    const tied = new Set(bestPeaks(tree));
    const starred = skyline.peaks.filter(({ peak }) => tied.has(peak));
    const stars = starred.map(
      (_, k) => (this.stars.children[k] as SVGElement) ?? svg("path", { class: "star", d: STAR }),
    );
    for (const [k, { peak }] of starred.entries()) place(stars[k], peak.id, peak.value);
    setChildren(this.stars, stars);
    place(this.smorph, tree.from?.peak, Number(tree.from?.value));

    const focused = this.buttons.querySelector<SVGElement>(":focus")?.dataset.peak;
    const buttons = skyline.peaks.map(({ peak }, k) => {
      const button = this.buttons.querySelector<SVGElement>(`[data-peak="${peak.id}"]`) ?? this.button(peak.id);
      const text = peakText(view, peak).join(". ");
      const place = `translate(${across(tops[k][0])} ${down(tops[k][1])})`;
      const state = { tabindex: -1, "aria-label": text, "aria-pressed": peak.id === picked, transform: place };
      for (const [name, value] of Object.entries(state)) button.setAttribute(name, String(value));
      button.firstElementChild?.replaceChildren(text);
      return button;
    });
    setChildren(this.buttons, buttons);
    // One stop of the Tab key serves all the peaks, and the arrow keys move among them.
    const entry =
      this.buttons.querySelector<SVGElement>(`[data-peak="${focused ?? picked}"]`) ??
      this.buttons.querySelector<SVGElement>(`[data-peak="${tree.peaks[0].id}"]`);
    entry?.setAttribute("tabindex", "0");
    if (focused !== undefined) entry?.focus({ preventScroll: true });
  }

  private button(id: number): SVGElement {
    const target = svg("circle", { class: "target", r: 12 });
    const button = svg("g", { class: "peak", role: "button", "data-peak": id }, svg("title"), target);
    button.onclick = () => this.pick(id);
    button.onkeydown = (event) => {
      const neighbor = { ArrowLeft: button.previousElementSibling, ArrowRight: button.nextElementSibling }[event.key];
      if (neighbor === undefined && event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      if (neighbor === undefined) this.pick(id);
      else (neighbor as SVGElement | null)?.focus();
    };
    return button;
  }
}
