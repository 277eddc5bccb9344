import { browserScript } from "../platform/assets.js";

/** The element that runs src/browser/NAME.ts in an output. */
export function scriptHtml(name: string): string {
  return `<script>${browserScript(name)}</script>`;
}

/** One of our outputs without its code. Users' text is escaped there, and so is each < in JSON, so neither can match. */
export function withoutCode(html: string): string {
  return html.replace(/<script>.*?<\/script>/gs, "");
}

/** The same without its data too, which leaves what a viewer without scripts shows. */
export function withoutScripts(html: string): string {
  return html.replace(/<script\b.*?<\/script>/gs, "");
}
