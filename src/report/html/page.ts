import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzip, gzipSync } from "node:zlib";
import type { Cell, Notebook } from "../../display/nbformat.js";
import { browserScript, dependencyPath, plotlyPath, styleSheet, versionAt } from "../../platform/assets.js";
import { packagePath } from "../../platform/files.js";
import { dataUrl, escapeHtml } from "../../tables/html.js";
import { type Heading, highlight, MarkdownRenderer } from "./markdown.js";
import { outputHtml } from "./outputs.js";

/** The notebook with only the last part of each path that its metadata calls private, since a report is sent to others. */
function withoutFolders(notebook: Notebook): Notebook {
  const { privatePaths } = (notebook.metadata.smorph ?? {}) as { privatePaths?: unknown };
  const paths = Array.isArray(privatePaths) ? privatePaths.map(String).sort((a, b) => b.length - a.length) : [];
  const hidden = (text: string, written: (path: string) => string): string =>
    paths.reduce((rest, path) => rest.replaceAll(written(path), () => written(basename(path))), text);
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    source: hidden(cell.source, JSON.stringify),
    outputs: cell.outputs?.map((output) =>
      output.output_type === "stream" ? { ...output, text: hidden(output.text, String) } : output,
    ),
  }));
  return { ...notebook, cells };
}

function cellHtml(cell: Cell, markdown: MarkdownRenderer): string {
  if (cell.cell_type === "markdown")
    return `<div class="prose">${markdown.render(cell.source, cell.attachments)}</div>`;
  if (cell.cell_type !== "code" || !cell.source.trim()) return "";
  const lines = cell.source.trimEnd().split("\n").length;
  const summary = `<summary>Code, ${lines} ${lines === 1 ? "line" : "lines"}</summary>`;
  const code = `<details class="code">${summary}<pre><code>${highlight(cell.source, "typescript")}</code></pre></details>`;
  return code + (cell.outputs ?? []).map((output) => outputHtml(output, markdown)).join("\n");
}

function contentsHtml(headings: Heading[]): string {
  const items = headings.map(({ level, id, text }) => `<li class="level-${level}"><a href="#${id}">${text}</a></li>`);
  const list = items.length > 0 ? `<p>Contents</p><ol>${items.join("")}</ol>` : "";
  return `<nav aria-label="Contents">${list}<button type="button" id="foldCode" hidden>Show all code</button></nav>`;
}

/** KaTeX's style sheet, with its fonts inside it. */
function mathsStyle(): string {
  const path = dependencyPath("katex/dist/katex.min.css");
  return readFileSync(path, "utf8").replace(
    /src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(${dataUrl("font/woff2", readFileSync(join(dirname(path), font)))})`,
  );
}

/** A figure, or an output of ours that holds one or says that it will draw one. */
const NEEDS_PLOTLY = /<figure class="plot">|<smorph-plot |<smorph-[^>]* data-plotly/;

let packed: string | undefined;

/** Plotly's source, gzipped to a quarter of its size and in base 64. */
function packedPlotly(): string {
  packed ??= gzipSync(readFileSync(plotlyPath())).toString("base64");
  return packed;
}

/** Does that early, on another thread. One large chunk spares it from waiting for this thread, which is busy. */
export async function packPlotly(): Promise<void> {
  packed ??= (await promisify(gzip)(readFileSync(plotlyPath()), { chunkSize: 2 ** 23 })).toString("base64");
}

function versions(): string {
  const tools = ["tslab", "arquero", "plotly.js-dist"].map(
    (name) => `${name.replace("-dist", "")} ${versionAt(dependencyPath(`${name}/package.json`))}`,
  );
  return [`smorph ${versionAt(packagePath("package.json"))}`, ...tools, `Node ${process.versions.node}`].join(" · ");
}

/** An executed notebook as one HTML page that needs no network. Its title is the first heading, or else `name`. */
export function reportHtml(notebook: Notebook, { name, folder }: { name: string; folder: string }): string {
  const markdown = new MarkdownRenderer(folder);
  const parts = withoutFolders(notebook).cells.map((cell) => cellHtml(cell, markdown));
  const title = markdown.headings.find(({ level }) => level === 1);
  // On a phone and on paper, the contents follow what the page opens with.
  const firstSection = parts.findIndex((part) => /^<div class="prose"><h2 /.test(part));
  parts.splice(Math.max(0, firstSection), 0, contentsHtml(markdown.headings.filter((entry) => entry !== title)));
  const cells = parts.join("\n");
  const heading = /<h1 id=.*?<\/h1>/s.exec(cells)?.[0];
  const body = heading ? cells.replace(heading, "") : cells;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title?.text.replace(/<math.*?<\/math>|<[^>]*>/gs, "") ?? escapeHtml(name)}</title>
<style>${cells.includes('class="katex') ? mathsStyle() : ""}${styleSheet("report")}${styleSheet("print")}</style>
</head>
<body data-smorph-report>
<header>${heading ?? `<h1>${escapeHtml(name)}</h1>`}</header>
<main>
${body}
</main>
<footer>Run on ${new Date().toISOString().slice(0, 10)} with ${versions()}</footer>
${NEEDS_PLOTLY.test(body) ? `<script type="text/plain" id="plotlySource">${packedPlotly()}</script>` : ""}
${body.includes("<smorph-explorer ") ? `<script type="text/plain" id="explorerSource">${gzipSync(browserScript("explorer")).toString("base64")}</script>` : ""}
<script>${browserScript("report")}</script>
</body>
</html>
`;
}
