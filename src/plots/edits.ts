// What keeps a figure right after its JSON has been edited. `show` and `toSvg` apply it to their own copy.
import { isRecord } from "../core/errors.js";
import type { Attributes } from "./figure.js";
import { rewrap } from "./text.js";
import { CHARACTER_WIDTH } from "./theme.js";

/** Kept in a layout's `meta`: what its paper coordinates were worked out for. */
export interface Arrangement {
  height: number;
  /** The pixels between the top and the bottom margin. */
  inner: number;
  /** The span of y of each row of panels, from the top down. */
  rows: number[][];
}

/** A panel shrinks no further than this many pixels, and then the gaps shrink too. */
const LEAST_PANEL = 24;

const partsOf = (layout: Attributes, pattern: RegExp): Attributes[] =>
  Object.entries(layout).flatMap(([key, part]) => (pattern.test(key) ? [part].flat().filter(isRecord) : []));

/** Moves a point of the paper so that panels stretch by this factor, and all that lies between them keeps its pixels. */
function stretcher({ inner, rows }: Arrangement, factor: number): (y: number) => number {
  const stretched = (y: number): number =>
    inner * rows.reduce((sum, [low, high]) => sum + (factor - 1) * (Math.min(high, Math.max(low, y)) - low), y);
  return (y) => stretched(y) / stretched(1);
}

/** Fits one of our layouts, in place, to its present height. One whose panels the user has moved is left alone. */
export function fitHeight(layout: Attributes): void {
  const { meta, margin, height } = layout as { meta?: { arranged?: Arrangement }; margin?: Attributes; height: number };
  const arranged = meta?.arranged;
  const inner = height - Number(margin?.t) - Number(margin?.b);
  if (!arranged || !(inner > 0) || Math.abs(inner - arranged.inner) < 1) return;
  const axes = partsOf(layout, /^yaxis\d*$/).filter(({ domain }) => domain);
  if (!axes.every(({ domain }) => arranged.rows.some((row) => String(row) === String(domain)))) return;

  const panels = arranged.rows.reduce((sum, [low, high]) => sum + (high - low) * arranged.inner, 0);
  const factor = Math.max(panels + inner - arranged.inner, LEAST_PANEL * arranged.rows.length) / panels;
  const move = stretcher(arranged, factor);
  for (const axis of axes) {
    const [low, high] = (axis.domain as number[]).map(move);
    const { title, nticks, type } = axis as { title?: { text?: unknown }; nticks?: number; type?: string };
    axis.domain = [low, high];
    if (nticks && type !== "log") axis.nticks = Math.max(3, Math.round(nticks * factor));
    if (typeof title?.text === "string")
      title.text = rewrap(title.text, Math.floor(((high - low) * inner + 56) / CHARACTER_WIDTH), 3);
  }
  const colorBars = partsOf(layout, /^coloraxis\d*$/).flatMap((axis) => partsOf(axis, /^colorbar$/));
  for (const bar of colorBars) {
    if (bar.orientation !== "h") bar.len = move(Number(bar.y) + Number(bar.len)) - move(Number(bar.y));
  }
  const captions = partsOf(layout, /^annotations$/).filter(({ yref }) => yref === "paper");
  for (const part of [...partsOf(layout, /^(legend\d*|sliders)$/), ...captions, ...colorBars]) {
    if (typeof part.y === "number") part.y = move(part.y);
  }
  for (const title of partsOf(layout, /^title$/)) {
    if (typeof title.y === "number") title.y = 1 - ((1 - title.y) * arranged.height) / height;
  }
  meta.arranged = { height, inner, rows: arranged.rows.map((row) => row.map(move)) };
}

/** The wide layout of each narrow one, as it was made. */
const originals = new WeakMap<object, Attributes>();

export function rememberLayout(narrow: object, wide: object): void {
  originals.set(narrow, JSON.parse(JSON.stringify(wide)));
}

/** Where things lie, which differs between the two layouts. */
const PLACES = ["width", "height", "domain", "margin", "x", "y", "meta"];

function carry(before: Attributes, after: Attributes, target: Attributes): void {
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    const [old, now, own] = [before[key], after[key], target[key]];
    if (PLACES.includes(key) || JSON.stringify(old) === JSON.stringify(now)) continue;
    if (isRecord(old) && isRecord(now) && isRecord(own)) carry(old, now, own);
    else if (key === "annotations" && Array.isArray(now) && Array.isArray(own)) {
      const made = (old as unknown[]).map((each) => JSON.stringify(each));
      target[key] = [...own, ...now.filter((each) => !made.includes(JSON.stringify(each)))];
    } else target[key] = now;
  }
}

/** Makes the edits of a figure's layout in its narrow layout too. It changes `copy`, a deep copy of the figure. */
export function carryEdits(figure: { narrow?: object }, copy: { layout?: object; narrow?: object }): void {
  const before = figure.narrow && originals.get(figure.narrow);
  if (before && isRecord(copy.layout)) carry(before, copy.layout, copy.narrow as Attributes);
}
