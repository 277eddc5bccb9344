import { stripVTControlCharacters } from "node:util";
import { imageHtml } from "../../display/figure.js";
import { type Bundle, type Output, PLOTLY_TYPE, SVG_TYPE } from "../../display/nbformat.js";
import { withoutStandIn } from "../../display/script.js";
import { escapeHtml, jsonForScript } from "../../tables/html.js";
import type { MarkdownRenderer } from "./markdown.js";

function textHtml(text: string, kind = ""): string {
  return `<pre class="output ${kind}" tabindex="0">${escapeHtml(stripVTControlCharacters(text))}</pre>`;
}

function bundleHtml(data: Bundle, markdown: MarkdownRenderer): string {
  if (PLOTLY_TYPE in data) {
    const figure = `<script type="application/json">${jsonForScript(data[PLOTLY_TYPE])}</script>`;
    return `<figure class="plot">${imageHtml(data)}${figure}</figure>`;
  }
  if ("text/html" in data) return `<div class="output">${withoutStandIn(String(data["text/html"]))}</div>`;
  const prose = data["text/markdown"] ?? data["text/latex"];
  if (prose !== undefined) return `<div class="prose">${markdown.render(String(prose))}</div>`;
  if (SVG_TYPE in data) return `<figure>${imageHtml(data)}</figure>`;
  const image = Object.keys(data).find((type) => type.startsWith("image/"));
  if (image) return `<figure><img alt="Figure" src="${escapeHtml(`data:${image};base64,${data[image]}`)}"></figure>`;
  if ("text/javascript" in data) {
    return `<script>${String(data["text/javascript"]).replace(/<\/(?=script)/gi, "<\\/")}</script>`;
  }
  return textHtml(String(data["text/plain"] ?? `An output of type ${Object.keys(data).join(", ")}`));
}

export function outputHtml(output: Output, markdown: MarkdownRenderer): string {
  return output.output_type === "stream" ? textHtml(output.text, output.name) : bundleHtml(output.data, markdown);
}
