// The HTML around each of our outputs: its script, and what stands in for it in a sanitised export.
import { browserScript } from "../platform/assets.js";
import { NO_MATHS } from "../tables/html.js";

// Jupyter's export to HTML sanitises by default. It prints most tags as text, scripts and images among them, and keeps
// classes but drops styles. So an output has a class that the export's style sheet hides, and a style that shows it; and
// its stand-in is hidden only by attributes that the export drops. There alone, the two change places.
const HIDDEN_BY_JUPYTER = "jp-LastModified-hidden";
const STAND_IN = `<div class="smorph-stand-in ${NO_MATHS}" hidden style="display:none">`;

interface Surroundings {
  /** What a sanitised export shows. It may have only the tags div, span, pre, b, em, table, tr and td. */
  standIn: string;
  /** NAME, to run src/browser/NAME.ts. */
  script?: string;
  className?: string;
}

export function wrapOutput(content: string, { standIn, script, className }: Surroundings): string {
  const code = script ? `<script>${browserScript(script)}</script>` : "";
  const classes = [className, NO_MATHS, HIDDEN_BY_JUPYTER].filter(Boolean).join(" ");
  return `<div class="${classes}" style="display:block">${content}${code}</div>${STAND_IN}${standIn}</div>`;
}

// Users' text is escaped in our outputs, and so is each < in JSON. So neither can match what the functions below look for.

export const withoutStandIn = (html: string): string => html.split(STAND_IN)[0];

export const standInOf = (html: string): string | undefined => html.split(STAND_IN)[1]?.slice(0, -"</div>".length);

export function withoutCode(html: string): string {
  return html.replace(/<script>.*?<\/script>/gs, "");
}

/** An output without its code and its data, which leaves what a viewer without scripts shows. */
export function withoutScripts(html: string): string {
  return html.replace(/<script\b.*?<\/script>/gs, "");
}
