import type { Attributes } from "./figure.js";
import { type Series, seriesOf, thin } from "./series.js";
import { plain, shorten } from "./text.js";
import { BLUE, type Style, translucent } from "./theme.js";

/** A Plotly trace whose axes are still to be chosen. */
export interface Mark extends Attributes {
  x?: Series;
  y?: Series;
  /** Escaped. Marks of one name share an entry in the legend. */
  name?: string;
}

export interface Look extends Partial<Style> {
  /** Plain text. A series without a name stays out of the legend. */
  name?: string;
  width?: number;
}

type Numbers = ArrayLike<unknown>;

/** Of a name in the legend. */
export const NAME_LENGTH = 36;
const FEW_POINTS = 15;

/** The attributes that tie a mark to its entry in the legend. */
export function named({ name }: Look): Mark {
  if (name === undefined) return { hoverinfo: "x+y" };
  return { name: plain(shorten(name, NAME_LENGTH)), legendgroup: plain(name) };
}

export function line(x: Numbers, y: Numbers, look: Look = {}): Mark {
  const { color = BLUE, dash, width = 1.8 } = look;
  const [xs, ys] = [seriesOf(x), seriesOf(y)];
  const kept = thin(ys);
  // A value between two gaps has no line to show it.
  const lone = kept.map((k, at) => ys[k] !== null && (ys[kept[at - 1]] ?? ys[kept[at + 1]] ?? null) === null);
  const few = kept.length <= FEW_POINTS;
  return {
    type: "scatter",
    mode: few || lone.includes(true) ? "lines+markers" : "lines",
    x: kept.map((k) => xs[k]),
    y: kept.map((k) => ys[k]),
    line: { color, dash, width },
    // With no colour of their own, the markers follow the line's when that is edited.
    marker: { size: few || !lone.includes(true) ? 5 : lone.map((alone) => (alone ? 5 : 0)) },
    ...named(look),
  };
}

/** The area between two series, broken wherever either is missing. */
export function band(x: Numbers, low: Numbers, high: Numbers, look: Look = {}): Mark {
  const [xs, lows, highs] = [seriesOf(x), seriesOf(low), seriesOf(high)];
  const stretches: number[][] = [[]];
  for (const k of [...new Set([...thin(lows), ...thin(highs)])].sort((a, b) => a - b)) {
    if (lows[k] === null || highs[k] === null) stretches.push([]);
    else stretches[stretches.length - 1].push(k);
  }
  const outline = (out: Series, back: Series): Series =>
    stretches
      .filter((stretch) => stretch.length > 0)
      .flatMap((stretch) => [...stretch.map((k) => out[k]), ...stretch.map((k) => back[k]).reverse(), null]);
  const color = translucent(look.color ?? BLUE, 0.18);
  return {
    type: "scatter",
    mode: "lines",
    x: outline(xs, xs),
    y: outline(lows, highs),
    fill: "toself",
    fillcolor: color,
    // The outline is all that shows of an interval that stands alone.
    line: { color, width: stretches.some((stretch) => stretch.length === 1) ? 3 : 0 },
    legendgroup: named(look).legendgroup,
    hoverinfo: "skip",
  };
}

/** Shows under the pointer where the result holds each point, as in `points[17]`. A table's rows are "row 17". */
export function identified(mark: Mark, list: string, ids: number[]): Mark {
  const id = list === "row" ? "row %{customdata}" : `${list}[%{customdata}]`;
  const name = mark.hovertext ? "%{hovertext}<br>" : "";
  return { ...mark, customdata: ids, hovertemplate: `${name}${id}: (%{x}, %{y})<extra>${mark.name ?? ""}</extra>` };
}

export function points(x: Numbers, y: Numbers, look: Look = {}, marker: Attributes = {}): Mark {
  const color = look.color ?? BLUE;
  return {
    type: "scatter",
    mode: "markers",
    x: seriesOf(x),
    y: seriesOf(y),
    marker: { color, size: 6, ...marker },
    ...named(look),
  };
}
