import { type Drawing, darkened } from "./dark.js";
import { dataOf } from "./element.js";
import { darkPageColor, onThemeChange } from "./host.js";
import type { Plotly } from "./plotly.js";

interface Layout {
  width?: number;
}

interface Figure {
  data: object[];
  layout: Layout;
  narrow?: Layout;
  frames?: object[];
  config?: object;
}

/** Below this many pixels, a figure's narrow layout is used. */
const NARROW_WIDTH = 560;

/** A holder is an element with a figure's static image as its first child, and the figure's JSON in a script. */
export function hideImage(holder: Element): void {
  (holder.firstElementChild as HTMLElement).style.display = "none";
}

/** The plots that this script has drawn, by their elements. */
let plots: WeakMap<Element, Plot> | undefined;

function followTheme(plot: Plot): void {
  if (!plots) {
    plots = new WeakMap();
    onThemeChange(() => {
      for (const element of document.querySelectorAll(".js-plotly-plot")) plots?.get(element)?.refit();
    });
  }
  plots.set(plot.element, plot);
}

/** A figure drawn in place of its holder's static image, and kept fitted to the holder's width. It can move to another holder. */
export class Plot {
  readonly element = document.createElement("div");
  private figure?: Figure;
  private layout?: Layout;
  private width = 0;
  private pageColor?: string;

  constructor(
    private readonly plotly: Plotly,
    holder: Element,
  ) {
    holder.append(this.element);
    new ResizeObserver(() => this.refit()).observe(this.element);
    followTheme(this);
  }

  /** Follows a change of the page's width or theme. */
  refit(): void {
    requestAnimationFrame(() => this.element.offsetParent && this.fit());
  }

  /** Draws the figure of the present holder, unless that is the one on show. */
  async draw(): Promise<void> {
    const holder = this.element.parentElement as HTMLElement;
    const figure = { layout: {}, ...(dataOf(holder) as Partial<Figure>) } as Figure;
    if (JSON.stringify(figure) !== JSON.stringify(this.figure)) {
      [this.figure, this.layout] = [figure, undefined];
      await this.fit();
    }
    hideImage(holder);
  }

  private async fit(): Promise<unknown> {
    const { element, figure, plotly } = this;
    const width = element.parentElement?.clientWidth ?? 0;
    const pageColor = darkPageColor();
    if (pageColor !== this.pageColor) [this.pageColor, this.layout] = [pageColor, undefined];
    if (!figure || (this.layout && width === this.width)) return;
    this.width = width;
    const layout = (width < NARROW_WIDTH && figure.narrow) || figure.layout;
    if (layout === this.layout) return plotly.relayout(element, { width: layout.width ?? width });
    this.layout = layout;
    // On a touch screen, a swipe over a plot must scroll the page.
    const touch = matchMedia("(pointer: coarse)").matches && { dragmode: false };
    const copy = structuredClone({ data: figure.data, layout: { width, ...touch, ...layout }, frames: figure.frames });
    return plotly.newPlot(element, {
      ...(pageColor === undefined ? copy : darkened(copy as Drawing, pageColor)),
      config: { displaylogo: false, showSendToCloud: false, ...figure.config },
    });
  }
}
