import { imageHtml } from "./figure.js";
import { type Notebook, PLOTLY_TYPE } from "./nbformat.js";

/** In characters of JSON. */
const LARGEST_KEPT_FIGURE = 40_000;

/** A copy fit to store and share: figures are images with no script, and only small ones keep their data. */
export function withStaticFigures(notebook: Notebook): Notebook {
  const copy = structuredClone(notebook);
  for (const output of copy.cells.flatMap((cell) => cell.outputs ?? [])) {
    if (output.output_type !== "display_data" || !(PLOTLY_TYPE in output.data)) continue;
    const { data } = output;
    data["text/html"] = imageHtml(data);
    if (JSON.stringify(data[PLOTLY_TYPE], null, 1).length > LARGEST_KEPT_FIGURE) delete data[PLOTLY_TYPE];
  }
  return copy;
}
