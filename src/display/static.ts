import { imageHtml, wrapPicture } from "./figure.js";
import { type Notebook, PLOTLY_TYPE } from "./nbformat.js";
import { withoutScripts } from "./script.js";

/** In characters of JSON. */
const LARGEST_KEPT_FIGURE = 40_000;

/** A copy fit to store and share: our outputs lose their scripts, and only small figures keep their data. */
export function withStaticFigures(notebook: Notebook): Notebook {
  const copy = structuredClone(notebook);
  for (const output of copy.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (output.output_type === "stream") continue;
    const { data } = output;
    if (String(data["text/html"]).includes("<smorph-")) data["text/html"] = withoutScripts(String(data["text/html"]));
    if (!(PLOTLY_TYPE in data)) continue;
    data["text/html"] = wrapPicture(imageHtml(data), data);
    if (JSON.stringify(data[PLOTLY_TYPE], null, 1).length > LARGEST_KEPT_FIGURE) delete data[PLOTLY_TYPE];
  }
  return copy;
}
