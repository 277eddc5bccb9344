import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, resolve } from "node:path";
import type { HLJSApi } from "highlight.js";
import type Katex from "katex";
import MarkdownIt, { type StateInline } from "markdown-it";
import { type Cell, joinLines, SVG_TYPE } from "../../display/nbformat.js";
import { dataUrl, escapeHtml } from "../../tables/html.js";

/** An entry of a report's table of contents. */
export interface Heading {
  level: number;
  id: string;
  /** As HTML. */
  text: string;
}

// Most reports have neither maths nor any language but TypeScript, so what those need is loaded when first used.
const require = createRequire(import.meta.url);
const highlighter: HLJSApi = require("highlight.js/lib/core");
highlighter.registerLanguage("typescript", require("highlight.js/lib/languages/typescript"));

export function highlight(code: string, language: string): string {
  if (language !== "typescript") require("highlight.js/lib/common");
  return highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : escapeHtml(code);
}

// As in Pandoc, inline maths has no space inside its dollar signs and no digit after, so "$5 or $6" is text.
const MATHS =
  /\$\$([\s\S]+?)\$\$|(\\begin\{([a-z]+\*?)\}[\s\S]+?\\end\{\3\})|\$(?!\s)((?:\\[\s\S]|[^$\\])+?)(?<!\s)\$(?!\d)/y;

function maths(state: StateInline, silent: boolean): boolean {
  MATHS.lastIndex = state.pos;
  const [whole, display, environment, , inline] = MATHS.exec(state.src) ?? [];
  if (!whole) return false;
  const katex: typeof Katex = require("katex");
  const options = { displayMode: !inline, throwOnError: false, strict: false };
  if (!silent)
    state.push("html_inline", "", 0).content = katex.renderToString(display ?? environment ?? inline, options);
  state.pos += whole.length;
  return true;
}

/** Renders the Markdown of one notebook, and collects its headings. */
export class MarkdownRenderer {
  readonly headings: Heading[] = [];
  private readonly parser = new MarkdownIt({ html: true, highlight });

  constructor(private readonly folder: string) {
    this.parser.inline.ruler.before("escape", "maths", maths);
  }

  render(source: string, attachments: Cell["attachments"] = {}): string {
    // A line of displayed maths that starts with + or − must not become a list.
    const joined = source.replace(/^\$\$\s*\n[^`]+?\n\$\$/gm, (block) =>
      block.replace(/(?<!\\)%.*/g, "").replaceAll("\n", " "),
    );
    return this.parser
      .render(joined)
      .replace(/<h([1-3])>(.*?)<\/h\1>/gs, (_, level, text) => this.heading(Number(level), text))
      .replace(/(<img [^>]*?src=")([^"]+)/g, (_, start, address) => start + this.embed(address, attachments));
  }

  private heading(level: number, html: string): string {
    const text = html.replace(/<\/?a\b[^>]*>/g, "");
    const words = text.replace(/<[^>]*>|&#?\w+;/g, "").match(/[\p{L}\p{N}]+/gu) ?? ["section"];
    let id = words.join("-").toLowerCase();
    while (this.headings.some((heading) => heading.id === id)) id += "-";
    this.headings.push({ level, id, text });
    return `<h${level} id="${id}">${html}</h${level}>`;
  }

  /** An attached or local image goes into the page itself. */
  private embed(address: string, attachments: NonNullable<Cell["attachments"]>): string {
    const name = this.parser.normalizeLinkText(address);
    const [attached] = Object.entries(attachments[name.replace(/^attachment:/, "")] ?? {});
    if (attached) return `data:${attached[0]};base64,${escapeHtml(joinLines(attached[1]))}`;
    const path = resolve(this.folder, name);
    const kind = /^\.(png|jpe?g|gif|webp|svg)$/.exec(extname(path).toLowerCase())?.[1];
    return kind && existsSync(path)
      ? dataUrl(kind === "svg" ? SVG_TYPE : `image/${kind}`, readFileSync(path))
      : address;
  }
}
