import { randomUUID } from "node:crypto";
import { type FigureLike, plainFigure, toSvg, webGlTrace } from "../images/figure.js";
import { browserScript } from "../platform/assets.js";
import { NO_UPLOAD } from "../plots/figure.js";
import { dataUrl, escapeHtml, jsonForScript, NO_MATHS } from "../tables/html.js";
import type { Display } from "./kernel.js";
import { type Bundle, PLOTLY_TYPE, SVG_TYPE } from "./nbformat.js";

export function isFigure(value: unknown): value is FigureLike {
  const { data, layout } = (value ?? {}) as FigureLike;
  return Array.isArray(data) && (typeof layout === "object" || data.some((trace?: { type?: string }) => trace?.type));
}

/** One line of plain text that stands in for a figure. */
export function describeFigure({ layout = {} }: FigureLike): string {
  const { meta, title } = layout as { meta?: { description?: string }; title?: { text?: string } };
  const text = meta?.description ?? title?.text;
  return text ? `Figure: ${text}` : "Figure";
}

/** A figure's static image, in HTML that any viewer shows, trusted or not. */
export function imageHtml(bundle: Bundle): string {
  const description = escapeHtml(String(bundle["text/plain"] ?? "Figure"));
  const svg = bundle[SVG_TYPE];
  if (typeof svg !== "string") return `<p>${description}</p>`;
  return `<img src="${dataUrl(SVG_TYPE, svg)}" alt="${description}" style="max-width:100%">`;
}

/** An element that turns interactive in Jupyter, and elsewhere shows the image. */
function plotHtml(bundle: Bundle, id: string): string {
  const figure = `<script type="application/json">${jsonForScript(bundle[PLOTLY_TYPE])}</script>`;
  const plot = `<smorph-plot data-output="${id}" style="display:block">${imageHtml(bundle)}${figure}</smorph-plot>`;
  return `<div class="${NO_MATHS}">${plot}</div><script>${browserScript("jupyter")}</script>`;
}

/** Displays a figure as Plotly's JSON (for VS Code) and as HTML (for Jupyter). Its static image is added once drawn. */
export async function displayFigure(original: FigureLike, display: Display): Promise<void> {
  const figure = plainFigure({ ...original, config: { ...NO_UPLOAD, ...original.config } });
  const id = randomUUID();
  const bundle: Bundle = { [PLOTLY_TYPE]: figure, "text/plain": describeFigure(figure) };
  const write = (data: Bundle, update: boolean): void =>
    display.write({ ...data, "text/html": plotHtml(data, id) }, id, update);
  write(bundle, false);
  if (webGlTrace(figure)) return;
  await display.waitFor(
    toSvg(figure).then(
      (svg) => write({ ...bundle, [SVG_TYPE]: svg }, true),
      (error) => console.warn(`smorph: a figure has no static image: ${error.message}`),
    ),
  );
}
