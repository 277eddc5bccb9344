import { SmorphError } from "../core/errors.js";
import { formatValue } from "../tables/cells.js";
import { escapeHtml } from "../tables/html.js";
import { escapeMarkdown } from "../tables/markdown.js";
import type { Bundle } from "./nbformat.js";
import { wrapOutput } from "./script.js";

/** Markdown for `show`. */
export interface Prose {
  readonly kind: "markdown";
  readonly source: string;
}

export function isProse(value: unknown): value is Prose {
  return (value as Prose)?.kind === "markdown" && typeof (value as Prose).source === "string";
}

/** Escapes a value. MathJax ignores Markdown's escapes, so each $ and \ also gets a span, where it cannot open maths. */
function plainText(value: unknown): string {
  return escapeMarkdown(formatValue(value)).replace(/\\[$\\]/g, "<span>$&</span>");
}

/**
 * Prose with computed values in it, which stay plain text unless they are prose themselves.
 * @example await show(markdown`The best order of **${instance.name}** is worth ${run.value}.`);
 */
export function markdown(parts: TemplateStringsArray, ...values: unknown[]): Prose {
  if (!parts?.raw) throw new SmorphError("markdown is a tag: write markdown`text`, with no brackets");
  // The raw text keeps the backslashes of maths. Only those that escape a backtick or an interpolation are dropped.
  const raw = parts.raw.map((part) => part.replace(/\\(`|\$\{)/g, "$1"));
  const source = String.raw({ raw }, ...values.map((value) => (isProse(value) ? value.source : plainText(value))));
  return { kind: "markdown", source };
}

/** Plain text, set as prose. An empty line starts a paragraph. */
export function paragraphsBundle(text: string): Bundle {
  const paragraphs = text
    .split(/\n\s*\n/)
    .map((paragraph) => `<p>${escapeHtml(paragraph).replaceAll("\n", "<br>")}</p>`);
  const standIn = text.split("\n").map((line) => `<div>${escapeHtml(line) || "&nbsp;"}</div>`);
  const html = wrapOutput(paragraphs.join(""), { className: "prose", standIn: standIn.join("") });
  return { "text/html": html, "text/plain": text };
}
