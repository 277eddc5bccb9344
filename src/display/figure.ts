import { randomUUID } from "node:crypto";
import { isRecord } from "../core/errors.js";
import { type FigureLike, plainFigure, toSvg } from "../images/figure.js";
import { webGlTrace, withFewerPoints } from "../images/webgl.js";
import { NO_UPLOAD } from "../plots/figure.js";
import { dataUrl, escapeHtml, jsonForScript } from "../tables/html.js";
import { type Bundle, PLOTLY_TYPE, SVG_TYPE } from "./nbformat.js";
import { wrapOutput } from "./script.js";
import type { View } from "./view.js";

const HOW_TO_EXPORT = 'To see it, export again without "Sanitize HTML output", or use smorph report.';
const HOW_TO_REPORT = "To see it, use smorph report.";

/** A trace with no type is a scatter plot. Its lists tell it from a record such as { x: 1, y: 2 }. */
const hasPoints = (trace: unknown): boolean =>
  isRecord(trace) && [trace.x, trace.y].some((values) => Array.isArray(values) || ArrayBuffer.isView(values));

export function isFigure(value: unknown): value is FigureLike {
  const { data, layout } = (value ?? {}) as FigureLike;
  if (!Array.isArray(data)) return false;
  if (typeof layout === "object" || data.some((trace?: { type?: string }) => trace?.type)) return true;
  return data.some(hasPoints) && Object.keys(value as object).every((key) => /^(data|layout|frames|config)$/.test(key));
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
  if (typeof svg === "string")
    return `<img src="${dataUrl(SVG_TYPE, svg)}" alt="${description}" style="max-width:100%">`;
  const type = PLOTLY_TYPE in bundle && webGlTrace({ data: [], ...(bundle[PLOTLY_TYPE] as object) });
  const reason = type ? ` (a ${escapeHtml(type)} plot has no image; it shows in Jupyter and in smorph report)` : "";
  return `<p>${description}${reason}</p>`;
}

/** The HTML of an output that is a picture. No image survives a sanitised export, so that gets one line of advice. */
export function wrapPicture(content: string, bundle: Bundle, script?: string): string {
  const description = escapeHtml(String(bundle["text/plain"] ?? "Figure")).replace(/\.?$/, ".");
  const advice = SVG_TYPE in bundle ? HOW_TO_EXPORT : HOW_TO_REPORT;
  return wrapOutput(content, { script, standIn: `${description} <em>${advice}</em>` });
}

/** A figure as Plotly's JSON (for VS Code) and as HTML (for Jupyter), which turns interactive there and elsewhere shows the image. */
export function figureView(original: FigureLike, id: string): View {
  const figure = plainFigure({ ...original, config: { ...NO_UPLOAD, ...original.config } });
  // The script of a notebook that an earlier version saved may have defined the element. It goes by this id alone.
  const ids = `data-output="${randomUUID()}" data-view="${id}"`;
  const withHtml = (bundle: Bundle): Bundle => {
    const json = `<script type="application/json">${jsonForScript(figure)}</script>`;
    const plot = `<smorph-plot ${ids} style="display:block">${imageHtml(bundle)}${json}</smorph-plot>`;
    return { ...bundle, "text/html": wrapPicture(plot, bundle, "jupyter") };
  };
  const bundle: Bundle = { [PLOTLY_TYPE]: figure, "text/plain": describeFigure(figure) };
  const withImage = (): Promise<Bundle | undefined> =>
    toSvg(withFewerPoints(figure)).then(
      (svg) => withHtml({ ...bundle, [SVG_TYPE]: svg }),
      (error) => void console.warn(`smorph: a figure has no static image: ${error.message}`),
    );
  return { bundle: withHtml(bundle), ...(!webGlTrace(figure) && { withImage }) };
}
