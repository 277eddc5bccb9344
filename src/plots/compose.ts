import { checkInteger, checkNumber } from "../core/errors.js";
import { withoutAdvice } from "../core/measure.js";
import { type Arrangement, fitHeight, rememberLayout } from "./edits.js";
import { type Attributes, type Figure, type FigureOptions, type Layout, NO_UPLOAD } from "./figure.js";
import { type Mark, NAME_LENGTH, named } from "./marks.js";
import { chosenPanels, holdsNumbers, restyled, valuesAlong } from "./options.js";
import { extent, type Series } from "./series.js";
import { narrowSpanText, plain, shortNames, unescaped, wrap } from "./text.js";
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
  /** Says so above the panel, if its values differ by so little that the axis makes a small change look large. */
  tellsSpan?: boolean;
  /** Why there may be nothing to draw: plain text, shown only then. */
  reason?: string | null;
  /** In pixels. Default: the page's. */
  height?: number;
  /** For text that must fit: the axes and the annotations, in the panel's units, that suit a width in pixels. */
  fitted?(pixels: number): Pick<Panel, "x" | "y"> & { annotations: Attributes[] };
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
const NARROW = 320;
const SMALL = 340;
export const MARGIN = { l: 56, r: 16, b: 46 };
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
/** The legend of one panel. */
const KEY = { ...LEGEND, font: { size: 11 }, bgcolor: "rgba(0,0,0,0)", indentation: -4 };
const MOST_LINES = { title: 3, heading: 2, axis: 3, reason: 8, footnote: 12 };
const ROW_GAP = 62;
const COLUMN_GAP = 0.14;

const suffix = (k: number): string => (k === 0 ? "" : String(k + 1));
const isEmpty = ({ y }: Mark): boolean => y?.every((value) => value === null) ?? false;
const fitting = (pixels: number): number => Math.floor(pixels / CHARACTER_WIDTH);

const keyOf = (k: number): string => `legend${k + 2}`;

/** The panels with a different entry in the legend for each name, however alike long names are. */
function withDistinctNames(panels: Panel[]): Panel[] {
  const isCut = ({ name, legendgroup }: Mark): boolean =>
    typeof legendgroup === "string" && name === named({ name: unescaped(legendgroup) }).name;
  const groups = panels.flatMap(({ marks }) => marks.filter(isCut).map(({ legendgroup }) => String(legendgroup)));
  const names = shortNames(groups.map(unescaped), NAME_LENGTH).map(plain);
  const renamed = (mark: Mark): Mark =>
    isCut(mark) ? { ...mark, name: names[groups.indexOf(String(mark.legendgroup))] } : mark;
  return panels.map((panel) => ({ ...panel, marks: panel.marks.map(renamed) }));
}

/** Panels as one figure in the theme: two to a row, or one to a row on a phone. `options` are the user's. */
export function compose(all: Panel[], given: Page, options: FigureOptions = {}): Figure {
  const chosen = chosenPanels(all, options);
  const panels = withDistinctNames(restyled(chosen, options));
  const { extras, title } = given;
  const page: Page = {
    ...given,
    title: options.title ?? title,
    split: chosen.every((panel, k) => panel === all[k]) ? given.split : undefined,
    extras: (below, domains) =>
      extras?.(
        below,
        all.map((panel) => domains[chosen.indexOf(panel)] ?? [0, 1]),
      ) ?? {},
  };
  const listed = new Map<unknown, string>();
  const data = panels.flatMap(({ marks, keyed }, k) =>
    marks.map((mark) => {
      const isNamed = mark.name !== undefined && !isEmpty(mark);
      const showlegend = isNamed && (keyed || !listed.has(mark.legendgroup));
      if (showlegend && !keyed) listed.set(mark.legendgroup, mark.name ?? "");
      const axes = { xaxis: `x${suffix(k)}`, yaxis: `y${suffix(k)}` };
      return { showlegend, ...mark, ...axes, ...(keyed && { legend: keyOf(k) }) };
    }),
  );
  const names = [...listed.values()];
  const width = options.width === undefined ? undefined : checkNumber("width", options.width, 200);
  const columns = Math.min(
    checkInteger("columns", options.columns ?? ((width ?? WIDE) < WIDE ? 1 : 2), 1, 6),
    panels.length,
  );
  const layout = {
    ...arrange(panels, page, names, columns, width ?? Math.max(WIDE, 250 * columns)),
    ...(width && { width }),
  };
  const narrow = arrange(panels, page, names, 1, NARROW);
  if (options.height !== undefined) {
    for (const each of columns === 1 ? [layout, narrow] : [layout]) {
      each.height = checkNumber("height", options.height, 150);
      fitHeight(each);
    }
  }
  rememberLayout(narrow, layout);
  return { data, layout, narrow, config: { ...NO_UPLOAD } };
}

function arrange(panels: Panel[], page: Page, names: string[], columns: number, width: number): Layout {
  const title = wrap(page.title ?? "", fitting((width - 16) / 1.2), MOST_LINES.title);
  // Without a title, Plotly's toolbar still needs a line of its own.
  const titleHeight = title.length > 0 ? 14 + 20 * title.length : 22;
  const legendHeight = LINE * legendRows(names, width - MARGIN.l - MARGIN.r) + (names.length > 0 ? 12 : 0);
  const hasKeys = panels.some(({ keyed }) => keyed);
  const { split = 0.5, footnotes = [] } = page;
  const gap = (2 * COLUMN_GAP) / columns;
  const portions: number[] = columns === 2 ? [split, 1 - split] : Array(columns).fill(1 / columns);
  const shares = portions.map((portion) => portion * (1 - (columns - 1) * gap));
  const widthOf = (k: number): number => shares[k % columns] * (width - MARGIN.l - MARGIN.r);
  const headings = panels.map(({ heading = "", keyed }, k) =>
    keyed ? [] : wrap(heading, fitting(widthOf(k)), MOST_LINES.heading),
  );
  // On a small phone, a panel's own legend takes a second line.
  const keyLines = hasKeys ? (width <= SMALL ? 2 : 1) : 0;
  const headingLines = Math.max(keyLines, ...headings.map((lines) => lines.length));
  const headingHeight = headingLines > 0 ? headingLines * LINE + 4 : 0;
  const heightOf = (panel: Panel): number =>
    panel.height ?? page.height ?? Math.min(0.7 * width, panels.length === 1 ? 320 : 180);
  const tops = [0];
  for (let k = 0; k < panels.length; k += columns) {
    tops.push(tops[k / columns] + Math.max(...panels.slice(k, k + columns).map(heightOf)) + ROW_GAP + headingHeight);
  }
  const inner = tops[tops.length - 1] - ROW_GAP - headingHeight;
  const above = (page.headroom ?? 0) + legendHeight + headingHeight;
  const footer = footnotes.flatMap((note) => wrap(note, fitting(1.15 * (width - MARGIN.l)), MOST_LINES.footnote));
  const bottom = MARGIN.b + (footer.length > 0 ? 8 + FOOTER_LINE * footer.length : 0);
  const annotations: Attributes[] = footer.length > 0 ? [{ ...FOOTER, text: footer.join("<br>") }] : [];
  const domains: number[][] = [];
  const axes = panels.flatMap((given, k) => {
    const fitted = given.fitted?.(widthOf(k));
    const panel = { ...given, ...fitted };
    const row = Math.floor(k / columns);
    const share = shares[k % columns];
    const across = widthOf(k);
    const left = (k % columns) * (shares[0] + gap);
    const down = tops[row + 1] - tops[row] - ROW_GAP - headingHeight;
    const xDomain = [left, Math.min(1, left + share)];
    const yDomain = [Math.max(0, 1 - (tops[row] + down) / inner), 1 - tops[row] / inner];
    domains.push(yDomain);
    annotations.push(...captions(panel, headings[k], xDomain, yDomain, fitting(across)));
    // A facet's names are those of the one to its left, where they have the margin to grow into.
    const repeated = panel.y.ticktext !== undefined && k % columns > 0 && panel.heading !== undefined;
    const y = repeated ? { ...panel.y, title: "", showticklabels: false } : panel.y;
    const [xId, yId] = [`x${suffix(k)}`, `y${suffix(k)}`];
    annotations.push(...(fitted?.annotations ?? []).map((each) => ({ ...each, xref: xId, yref: yId })));
    const square = y.scaleanchor !== undefined && { scaleanchor: xId };
    return [
      [`xaxis${suffix(k)}`, { ...axisOf(panel, "x", panel.x, across, k), domain: xDomain, anchor: yId }],
      [`yaxis${suffix(k)}`, { ...axisOf(panel, "y", y, down, k), domain: yDomain, anchor: xId, ...square }],
      ...(panel.keyed ? [[keyOf(k), { ...KEY, x: left, y: yDomain[1] }]] : []),
    ];
  });
  const height = titleHeight + above + inner + bottom;
  const arranged: Arrangement = {
    height,
    inner,
    rows: domains.filter((_, k) => k % columns === 0).map((row) => [...row]),
  };
  // A copy, so that an edit of this figure cannot reach the theme, and through it other figures.
  return structuredClone({
    ...PAGE,
    ...Object.fromEntries(axes),
    height,
    margin: { ...MARGIN, t: titleHeight + above, b: bottom },
    title: { ...TITLE, text: title.join("<br>"), y: 1 - 22 / height },
    showlegend: names.length > 0 || hasKeys,
    legend: { ...LEGEND, y: 1 + (headingHeight + 4) / inner },
    annotations,
    // Without a list, a user's `layout.shapes?.push(…)` would do nothing.
    shapes: [],
    meta: { description: page.description, arranged },
    ...page.extras?.((pixels) => 1 + (above - pixels) / inner, domains),
  });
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

/**
 * So few ticks that Plotly labels 1, 2 and 5 on a short log axis, and only powers of ten on a longer one.
 * A fixed `dtick` would do that too, but goes wrong if the axis is made linear.
 */
function logTicks(values: Series, most: number): Attributes {
  const [low, high] = extent(values.filter((value) => value !== null && value > 0)).map(Math.log10);
  const decades = high - low;
  if (decades > 1.5) return { nticks: Math.max(2, Math.floor(Math.min(most, decades / 0.71))) };
  return { nticks: decades > 0.8 ? 3 : 5 };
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

/** A range as a hint to Plotly's own. Unlike `range` it is in the data's units, and so survives an edit of the scale or the data. */
function softRange([from, to]: number[], values: Series): Attributes {
  const [low, high] = extent([from, to]);
  const isCut = values.some((value) => value !== null && (value < low || value > high));
  const autorangeoptions = { include: [low, high], ...(isCut && { clipmin: low, clipmax: high }) };
  return { autorangeoptions, ...(from > to && { autorange: "reversed" }) };
}

function axisOf(panel: Panel, along: "x" | "y", { title, ...given }: Axis, pixels: number, k: number): Attributes {
  const values = valuesAlong(panel, along);
  const { range, matches, ...own } = { ...ticksOf(values, given, pixels / LABEL_ROOM[along]), ...given };
  const isSoft = range !== undefined && own.type !== "log" && holdsNumbers(panel, along);
  return {
    ...AXIS,
    title: { text: wrap(title, fitting(pixels + 24), MOST_LINES.axis).join("<br>"), font: { size: 12 }, standoff: 6 },
    nticks: Math.max(5, Math.round(pixels / (along === "x" ? 55 : 28))),
    ...(panel.marks.every(isEmpty) && { showticklabels: false, showgrid: false, ticks: "" }),
    ...own,
    ...(isSoft ? softRange(range as number[], values) : range !== undefined && { range }),
    ...(k > 0 && matches !== undefined && { matches }),
  };
}

function captions(
  panel: Panel,
  lines: string[],
  [left, right]: number[],
  [bottom, top]: number[],
  length: number,
): Attributes[] {
  const heading = lines.map((line) => `<b>${line}</b>`).join("<br>");
  const notice = panel.marks.every(isEmpty)
    ? wrap(`Nothing to draw: ${withoutAdvice(panel.reason ?? "no values")}`, length, MOST_LINES.reason).join("<br>")
    : "";
  const span = panel.tellsSpan ? narrowSpanText(valuesAlong(panel, "y")) : "";
  // Where a key or a heading has the line above the panel, it goes into the corner that the last value is furthest from.
  const [low, high] = extent(span ? valuesAlong(panel, "y") : []);
  const isInside = panel.keyed || panel.heading !== undefined;
  const isLow = panel.keyed && Number(panel.marks[0]?.y?.at(-1)) > (low + high) / 2;
  const place = isLow ? { y: bottom, yanchor: "bottom" } : { y: top, yanchor: isInside ? "top" : "bottom" };
  return [
    { text: heading, align: "left", x: left, y: top, xanchor: "left", yanchor: "bottom", yshift: 2 },
    { text: notice, x: (left + right) / 2, y: (bottom + top) / 2, xanchor: "center", font: { color: GREY } },
    { text: span, x: right, xanchor: "right", ...place, font: { size: 11, color: GREY } },
  ]
    .filter(({ text }) => text !== "")
    .map((caption) => ({ xref: "paper", yref: "paper", showarrow: false, yanchor: "middle", ...caption }));
}
