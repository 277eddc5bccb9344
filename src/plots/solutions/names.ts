// Items' names beside the lines of a figure. They belong to a layout and not to the data, so that a narrow layout can
// have shorter ones than a wide one.

import type { Attributes } from "../figure.js";
import { plain, shortNames } from "../text.js";
import { textWidth } from "../text-width.js";
import { INK } from "../theme.js";
import type { Label } from "./shared.js";

const FONT_SIZE = 11;
/** In characters. */
const LENGTH = { most: 80, least: 6 };

/** The pixels that the widest of these texts takes. */
export function widthOf(texts: readonly string[]): number {
  return FONT_SIZE * texts.reduce((widest, text) => Math.max(widest, textWidth(text, false)), 0);
}

/** The names, as long as so many pixels allow, and all different. */
export function namesWithin(names: readonly string[], pixels: number): string[] {
  const fits = names.map((name) => widthOf([name]) <= pixels);
  for (let length = LENGTH.most; ; length--) {
    const short = shortNames(names, length).map((cut, k) => (fits[k] ? names[k] : cut));
    if (length === LENGTH.least || widthOf(short) <= pixels) return short;
  }
}

/** A label as an annotation, which ends or begins at its point. `whole` is shown under the pointer. */
export function annotationOf(
  { x, y, text, color = INK }: Label,
  xanchor: "left" | "right",
  whole?: string,
): Attributes {
  const hover = whole !== undefined && !text.endsWith(whole) && { hovertext: plain(whole) };
  return { x, y, text: plain(text), xanchor, showarrow: false, font: { size: FONT_SIZE, color }, ...hover };
}
