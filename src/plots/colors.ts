import { isRecord, lookUp, quote, SmorphError } from "../core/errors.js";
import type { Panel } from "./compose.js";
import type { Attributes, FigureOptions } from "./figure.js";
import type { Mark } from "./marks.js";
import { plain } from "./text.js";
import { BLUE, channelsOf, GREEN, GREY, INK, ORANGE, PURPLE, SKY, translucent, VERMILION } from "./theme.js";

const NAMES = {
  blue: BLUE,
  red: VERMILION,
  green: GREEN,
  orange: ORANGE,
  purple: PURPLE,
  sky: SKY,
  black: INK,
  grey: GREY,
  gray: GREY,
};

function hexOf(color: unknown): string {
  const text = String(color);
  if (/^#[\da-f]{6}$/i.test(text)) return text;
  if (/^#[\da-f]{3}$/i.test(text)) return text.replace(/[^#]/g, "$&$&");
  if (Object.hasOwn(NAMES, text)) return NAMES[text as keyof typeof NAMES];
  throw new SmorphError(`${quote(color)} is no colour; write "#1b9e77", or one of ${Object.keys(NAMES).join(", ")}`);
}

/** A mark's own colour, unless it is a band, a link or the like, which takes a pale shade of another's. */
function colorOf({ line, marker }: Mark): string | undefined {
  const color = ((line ?? marker) as Attributes | undefined)?.color;
  return typeof color === "string" && /^#.{6}$/.test(color) ? color : undefined;
}

/** The mark with each of these colours replaced, in its pale shades too. */
function painted(mark: Mark, changes: Map<string, string>): Mark {
  const paint = (color: unknown): unknown => {
    for (const [from, to] of changes) {
      const pale = `rgba(${channelsOf(from)},`;
      if (color === from) return to;
      if (String(color).startsWith(pale)) return translucent(to, Number.parseFloat(String(color).slice(pale.length)));
    }
    return color;
  };
  const copy = { ...mark, ...(mark.fillcolor !== undefined && { fillcolor: paint(mark.fillcolor) }) } as Mark;
  for (const part of ["line", "marker"]) {
    const own = mark[part] as Attributes | undefined;
    if (own?.color) copy[part] = { ...own, color: paint(own.color) };
  }
  return copy;
}

function byOrder(marks: Mark[], colors: readonly string[]): (mark: Mark) => Mark {
  // Grey and black lines without a name are guides, unless there is nothing else.
  const series = marks.filter((mark) => mark.name !== undefined || ![GREY, INK].includes(colorOf(mark) ?? GREY));
  const used = [...new Set((series.length > 0 ? series : marks).flatMap((mark) => colorOf(mark) ?? []))];
  const changes = new Map(colors.map(hexOf).flatMap((to, k) => (used[k] ? [[used[k], to]] : [])));
  return (mark) => painted(mark, changes);
}

function byName(marks: Mark[], colors: Record<string, string>): (mark: Mark) => Mark {
  const series = Object.fromEntries(
    marks.flatMap((mark) => (mark.name && colorOf(mark) ? [[mark.legendgroup, mark]] : [])),
  );
  const changes = new Map<unknown, Map<string, string>>();
  for (const [name, color] of Object.entries(colors)) {
    const mark: Mark = lookUp("series", plain(name), series);
    changes.set(mark.legendgroup, new Map([[colorOf(mark) as string, hexOf(color)]]));
  }
  return (mark) => painted(mark, changes.get(mark.legendgroup) ?? new Map());
}

export function recolored(panels: Panel[], colors: NonNullable<FigureOptions["colors"]>): Panel[] {
  if (!Array.isArray(colors) && !isRecord(colors))
    throw new SmorphError(`colors must be a list, or a record by the series' names, not ${quote(colors)}`);
  const marks = panels.flatMap((panel) => panel.marks);
  const paint = isRecord(colors) ? byName(marks, colors as Record<string, string>) : byOrder(marks, colors);
  return panels.map((panel) => ({ ...panel, marks: panel.marks.map(paint) }));
}
