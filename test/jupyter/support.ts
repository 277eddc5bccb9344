import { join } from "node:path";
import { codeCell, markdownCell, notebookOf, writeNotebook } from "../../src/display/nbformat.js";

/** Labels that must stay plain text wherever they go. */
export const AWKWARD = [
  "</script><img src=x onerror=alert(1)>",
  "<b>",
  'a"b',
  "50%_$",
  "$x$ *y* `z` \\(w\\)",
  "=SUM(A1)",
];

/** Writes a notebook and gives its path. A cell that starts with "# " is Markdown. */
export function saveNotebook(folder, cells, name = "study.ipynb") {
  const path = join(folder, name);
  writeNotebook(path, notebookOf(cells.map((cell) => (cell.startsWith("# ") ? markdownCell(cell) : codeCell(cell)))));
  return path;
}

/** All the text that a list of cells printed or displayed. */
export function textOf(cells) {
  const outputs = cells.flatMap((cell) => cell.outputs ?? []);
  return outputs
    .map((output) => [output.text ?? output.data?.["text/plain"] ?? output.traceback].flat().join(""))
    .join("\n");
}
