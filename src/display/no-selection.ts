// What to say when code reads an explorer's selection, and there is no page on which to make one.
import type { Notebook } from "./nbformat.js";

const ADVICE = `To keep a choice, make it in Jupyter, and paste what "Copy as code" gives: the snapshot, and the peak's solution.`;

export const NO_SELECTION = `the explorer's selection is step 0 and no peak, since no page is connected to it. ${ADVICE}`;

/** Why a notebook that works in Jupyter may have failed with this message in a report, if a selection could be the cause. */
export function selectionAdvice(notebook: Notebook, failure: string): string | undefined {
  const code = notebook.cells.flatMap(({ cell_type, source }) => (cell_type === "code" ? source : [])).join("\n");
  if (![/\bexplore\b/, /\bselection\b/, /\bpeak\b/].every((word) => word.test(code))) return undefined;
  // The error's own line, since the cell's code is quoted too.
  if (!/^\S*Error\b.*\b(null|undefined)\b/m.test(failure)) return undefined;
  return `A report runs the notebook afresh, with nobody to click a peak, so an explorer's selection.peak is null.\n${ADVICE}`;
}
