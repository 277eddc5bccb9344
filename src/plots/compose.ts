import { type Attributes, type Figure, type Layout, NO_UPLOAD } from "./figure.js";
import type { Mark } from "./marks.js";
import { extent, type Series } from "./series.js";
import { wrap } from "./text.js";
import { AXIS, CHARACTER_WIDTH, GREY, LEGEND, PAGE, TITLE } from "./theme.js";

/** Plotly's attributes of an axis, but with a title of plain text. */
export interface Axis extends Attributes {
  title: string;
}

export interface Panel {
  x: Axis;
  y: Axis;
  marks: Mark[];
  /** Plain text above the panel. */
  heading?: string;
  /** Names the panel's lines above it, in place of the figure's legend. */
  keyed?: boolean;
  /** Why there may be nothing to draw: plain text, shown only then. */
  reason?: string | null;
  /** In pixels. Default: the page's. */
  height?: number;
}

export interface Page {
  /** Plain text. */
  title?: string;
  description: string;
  /** Of one panel, in pixels. Default: 320 for a single panel, else 180. */
  height?: number;
  /** The left column's share of the width, where there are two. Default: 0.5. */
  split?: number;
  /** Lines of plain text under the panels. */
  footnotes?: string[];
  /** Pixels left free under the title, for a slider or a colour bar. */
  headroom?: number;
  /** More of the layout, given the y (in paper units) of a point so many pixels into the headroom, and each panel's span of y. */
  extras?: (below: (pixels: number) => number, domains: number[][]) => Attributes;
}

/** The narrowest containers that each layout is meant for, in pixels. */
const WIDE = 600;
const NARROW = 340;
const MARGIN = { l: 56, r: 16, b: 46 };
const LINE = 18;
const FOOTER_LINE = 15;
const FOOTER = {
  xref: "paper",
  yref: "paper",
  x: 0,
  y: 0,
  xanchor: "left",
  yanchor: "top",
  yshift: -MARGIN.b,
  align: "left",
  showarrow: false,
  font: { size: 11 },
};
const ROW_GAP = 62;
const COLUMN_GAP = 0.14;

const suffix = (k: number): string => (k === 0 ? "" : String(k + 1));
const isEmpty = ({ y }: Mark): boolean => y?.every((value) => value === null) ?? false;
const fitting = (pixels: number): number => Math.floor(pixels / CHARACTER_WIDTH);

/** Panels as one figure in the theme: two to a row, or one to a row on a phone. */
export function compose(panels: Panel[], page: Page): Figure {
  const listed = new Map<unknown, string>();
  const data = panels.flatMap(({ marks, keyed }, k) =>
    marks.map((mark) => {
      const showlegend = !keyed && mark.name !== undefined && !isEmpty(mark) && !listed.has(mark.legendgroup);
      if (showlegend) listed.set(mark.legendgroup, mark.name ?? "");
      return { showlegend, ...mark, xaxis: `x${suffix(k)}`, yaxis: `y${suffix(k)}` };
    }),
  );
  const names = [...listed.values()];
  return {
    data,
    layout: arrange(panels, page, names, Math.min(2, panels.length), WIDE),
    narrow: arrange(panels, page, names, 1, NARROW),
    config: { ...NO_UPLOAD },
  };
}

function arrange(panels: Panel[], page: Page, names: string[], columns: number, width: number): Layout {
  const title = wrap(page.title ?? "", fitting((width - 16) / 1.2), 3);
  // Without a title, Plotly's toolbar still needs a line of its own.
  const titleHeight = title.length > 0 ? 14 + 20 * title.length : 22;
  const legendHeight = LINE * legendRows(names, width - MARGIN.l - MARGIN.r) + (names.length > 0 ? 12 : 0);
  const headingHeight = panels.some(({ heading, keyed }) => heading !== undefined || keyed) ? LINE + 4 : 0;
  const heightOf = (panel: Panel): number =>
    panel.height ?? page.height ?? Math.min(0.7 * width, panels.length === 1 ? 320 : 180);
  const tops = [0];
  for (let k = 0; k < panels.length; k += columns) {
    tops.push(tops[k / columns] + Math.max(...panels.slice(k, k + columns).map(heightOf)) + ROW_GAP + headingHeight);
  }
  const inner = tops[tops.length - 1] - ROW_GAP - headingHeight;
  const above = (page.headroom ?? 0) + legendHeight + headingHeight;
  const { split = 0.5, footnotes = [] } = page;
  const shares = columns === 1 ? [1] : [split, 1 - split].map((share) => share * (1 - COLUMN_GAP));
  const footer = footnotes.flatMap((note) => wrap(note, fitting(1.15 * (width - MARGIN.l)), 3));
  const bottom = MARGIN.b + (footer.length > 0 ? 8 + FOOTER_LINE * footer.length : 0);
  const annotations: Attributes[] = footer.length > 0 ? [{ ...FOOTER, text: footer.join("<br>") }] : [];
  const domains: number[][] = [];
  const axes = panels.flatMap((panel, k) => {
    const row = Math.floor(k / columns);
    const share = shares[k % columns];
    const across = share * (width - MARGIN.l - MARGIN.r);
    const left = (k % columns) * (shares[0] + COLUMN_GAP);
    const down = tops[row + 1] - tops[row] - ROW_GAP - headingHeight;
    const xDomain = [left, Math.min(1, left + share)];
    const yDomain = [Math.max(0, 1 - (tops[row] + down) / inner), 1 - tops[row] / inner];
    domains.push(yDomain);
    annotations.push(...captions(panel, xDomain, yDomain, fitting(across)));
    // A facet's names are those of the one to its left, where they have the margin to grow into.
    const repeated = panel.y.ticktext !== undefined && k % columns > 0 && panel.heading !== undefined;
    const y = repeated ? { ...panel.y, title: "", showticklabels: false } : panel.y;
    return [
      [`xaxis${suffix(k)}`, { ...axisOf(panel, "x", panel.x, across), domain: xDomain, anchor: `y${suffix(k)}` }],
      [`yaxis${suffix(k)}`, { ...axisOf(panel, "y", y, down), domain: yDomain, anchor: `x${suffix(k)}` }],
    ];
  });
  const height = titleHeight + above + inner + bottom;
  return {
    ...PAGE,
    ...Object.fromEntries(axes),
    height,
    margin: { ...MARGIN, t: titleHeight + above, b: bottom },
    title: { ...TITLE, text: title.join("<br>"), y: 1 - 22 / height },
    showlegend: names.length > 0,
    legend: { ...LEGEND, y: 1 + (headingHeight + 4) / inner },
    annotations,
    meta: { description: page.description },
    ...page.extras?.((pixels) => 1 + (above - pixels) / inner, domains),
  };
}

function legendRows(names: string[], width: number): number {
  let [rows, free] = [0, 0];
  for (const name of names) {
    const needed = 46 + CHARACTER_WIDTH * name.replace(/&#\d+;/g, "_").length;
    if (needed > free) [rows, free] = [rows + 1, width];
    free -= needed;
  }
  return rows;
}

/** The pixels that a tick's label needs along each axis. */
const LABEL_ROOM = { x: 44, y: 18 };

/** Labels at 1, 2 and 5 on a short log axis. A longer one has them at every k-th power of ten, at most `most` in all. */
function logTicks(values: Series, most: number): Attributes {
  const [low, high] = extent(values.filter((value) => value !== null && value > 0)).map(Math.log10);
  return { dtick: high - low > Math.log10(30) ? Math.ceil((high - low) / most) : "D2" };
}

/** Where Plotly's own ticks would mislead: halves of a small count, or a range of ±1 around a constant fraction. */
function ticksOf(values: Series, { type, range, tickvals, tickmode }: Attributes, most: number): Attributes {
  if (type === "log") return logTicks(values, most);
  const [low, high] = extent(values);
  if (tickvals !== undefined || tickmode !== undefined || low > high) return {};
  if (values.every((value) => Number.isInteger(value ?? 0))) {
    return ((range as number[]) ?? [low, high]).every((end) => Math.abs(end) < 6) ? { dtick: 1 } : {};
  }
  return low === high ? { range: [low - Math.abs(low) / 10, low + Math.abs(low) / 10] } : {};
}

function axisOf(panel: Panel, along: "x" | "y", { title, ...own }: Axis, pixels: number): Attributes {
  // A box reaches further than the points that are listed beside it.
  const values = panel.marks.flatMap((mark) =>
    [mark[along], ...(along === "x" ? [mark.lowerfence, mark.upperfence] : [])].flatMap(
      (series) => (series as Series) ?? [],
    ),
  );
  return {
    ...AXIS,
    title: { text: wrap(title, fitting(pixels + 24), 2).join("<br>"), font: { size: 12 }, standoff: 6 },
    nticks: Math.max(5, Math.round(pixels / (along === "x" ? 55 : 28))),
    ...ticksOf(values, own, pixels / LABEL_ROOM[along]),
    ...(panel.marks.every(isEmpty) && { showticklabels: false, showgrid: false, ticks: "" }),
    ...own,
  };
}

function captions(panel: Panel, [left, right]: number[], [bottom, top]: number[], length: number): Attributes[] {
  const key = panel.marks
    .filter(({ name }) => panel.keyed && name !== undefined)
    .map(({ name, line }) => `<span style="color:${(line as Attributes).color}">■</span> ${name}`);
  const heading = panel.heading === undefined ? "" : `<b>${wrap(panel.heading, length, 1)}</b>`;
  const notice = panel.marks.every(isEmpty)
    ? wrap(`Nothing to draw: ${panel.reason ?? "no values"}`, length, 5).join("<br>")
    : "";
  return [
    { text: panel.keyed ? key.join("  ") : heading, x: left, y: top, xanchor: "left", yanchor: "bottom", yshift: 2 },
    { text: notice, x: (left + right) / 2, y: (bottom + top) / 2, xanchor: "center", font: { color: GREY } },
  ]
    .filter(({ text }) => text !== "")
    .map((caption) => ({ xref: "paper", yref: "paper", showarrow: false, yanchor: "middle", ...caption }));
}
