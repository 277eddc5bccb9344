import { format } from "node:util";
import { escapeHtml, NO_MATHS } from "../tables/html.js";
import { isRecordList, tabulate } from "../tables/tabulate.js";
import { describeFigure, figureView, isFigure } from "./figure.js";
import type { Bundle } from "./nbformat.js";
import { isProse, paragraphsBundle } from "./prose.js";
import { withoutCode, withoutStandIn } from "./script.js";
import { type ShowOptions, tableBundle } from "./table.js";

/** A value as an output. A figure's can be had again with its static image, which takes a while to draw. */
export interface View {
  bundle: Bundle;
  withImage?(): Promise<Bundle | undefined>;
}

/** Anything but a figure. With `plain`, text and flat records count too. It gives nothing for what Node prints best. */
export function bundleOf(value: unknown, options: ShowOptions, plain = true): Bundle | undefined {
  if (isProse(value)) return { "text/markdown": value.source, "text/plain": value.source };
  if (plain && typeof value === "string") return paragraphsBundle(value);
  const table = tabulate(value, { plain: plain || isRecordList(value) });
  return table && tableBundle(table, options);
}

/** `id` names the output, so that a page can tell a new version of it from another output. */
export function viewOf(value: unknown, id: string, options: ShowOptions = {}): View {
  if (isFigure(value)) return figureView(value, id);
  return { bundle: bundleOf(value, options) ?? { "text/plain": format(value) } };
}

/** What a script prints in place of an output. */
export function textOf(value: unknown, options: ShowOptions): string {
  if (isFigure(value)) return `${describeFigure(value)} (drawn in a notebook; saveSvg writes it to a file)`;
  return String(bundleOf(value, options)?.["text/plain"] ?? format(value));
}

/** An output as HTML to put inside another, whose script must define its elements. */
export function htmlOf(bundle: Bundle): string {
  if ("text/html" in bundle) return withoutCode(withoutStandIn(String(bundle["text/html"])));
  return `<pre class="${NO_MATHS}">${escapeHtml(String(bundle["text/plain"]))}</pre>`;
}
