import { randomUUID } from "node:crypto";
import { type FigureLike, plainFigure, toSvg, webGlTrace } from "../images/figure.js";
import { NO_UPLOAD } from "../plots/figure.js";
import { dataUrl, escapeHtml, jsonForScript, NO_MATHS } from "../tables/html.js";
import { type Bundle, PLOTLY_TYPE, SVG_TYPE } from "./nbformat.js";
import { scriptHtml } from "./script.js";
import type { View } from "./view.js";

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

/** A figure as Plotly's JSON (for VS Code) and as HTML (for Jupyter), which turns interactive there and elsewhere shows the image. */
export function figureView(original: FigureLike, id: string): View {
  const figure = plainFigure({ ...original, config: { ...NO_UPLOAD, ...original.config } });
  // The script of a notebook that an earlier version saved may have defined the element. It goes by this id alone.
  const ids = `data-output="${randomUUID()}" data-view="${id}"`;
  const withHtml = (bundle: Bundle): Bundle => {
    const json = `<script type="application/json">${jsonForScript(figure)}</script>`;
    const plot = `<smorph-plot ${ids} style="display:block">${imageHtml(bundle)}${json}</smorph-plot>`;
    return { ...bundle, "text/html": `<div class="${NO_MATHS}">${plot}</div>${scriptHtml("jupyter")}` };
  };
  const bundle: Bundle = { [PLOTLY_TYPE]: figure, "text/plain": describeFigure(figure) };
  const withImage = (): Promise<Bundle | undefined> =>
    toSvg(figure).then(
      (svg) => withHtml({ ...bundle, [SVG_TYPE]: svg }),
      (error) => void console.warn(`smorph: a figure has no static image: ${error.message}`),
    );
  return { bundle: withHtml(bundle), ...(!webGlTrace(figure) && { withImage }) };
}
