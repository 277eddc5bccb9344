import { format } from "node:util";
import { checkOptions } from "../core/notices.js";
import { tabulate } from "../tables/tabulate.js";
import { describeFigure, displayFigure, isFigure } from "./figure.js";
import { kernelDisplay } from "./kernel.js";
import type { Bundle } from "./nbformat.js";
import { isProse, paragraphsBundle } from "./prose.js";
import { type ShowOptions, tableBundle } from "./table.js";

let queue: Promise<unknown> = Promise.resolve();

function bundleOf(value: unknown, options: ShowOptions, plain: boolean): Bundle | undefined {
  if (isProse(value)) return { "text/markdown": value.source, "text/plain": value.source };
  if (plain && typeof value === "string") return paragraphsBundle(value);
  if (isFigure(value)) {
    return { "text/plain": `${describeFigure(value)} (drawn in a notebook; saveSvg writes it to a file)` };
  }
  const table = tabulate(value, { plain });
  return table && tableBundle(table, options);
}

/** Outputs keep the order of their calls, awaited or not. */
function enqueue(value: unknown, options: ShowOptions, plain: boolean): Promise<void> {
  const display = kernelDisplay();
  const shown = queue.then(async () => {
    if (display && isFigure(value)) return displayFigure(value, display);
    const bundle = bundleOf(value, options, plain);
    if (bundle && display) display.write(bundle);
    else console.log("%s", bundle?.["text/plain"] ?? format(value));
  });
  queue = shown.catch(() => {});
  // The queue's catch marks `shown` as handled. A new promise lets Node report a failure that nobody awaits.
  return shown.then();
}

/**
 * Shows a figure, a table (Arquero, danfo or a list of records), an instance, a run, measures, text or `markdown`.
 * In a script it prints text.
 */
export async function show(value: unknown, options: ShowOptions = {}): Promise<void> {
  checkOptions("show", options, ["rows", "digits"]);
  return enqueue(value instanceof Promise ? await value : value, options, true);
}

/** Shows the value of a cell's last expression. Plain objects print as they do in Node. */
export async function showResult(value: unknown): Promise<void> {
  if (value !== undefined) await enqueue(value, {}, false);
}

/** Resolves when everything given to `show` so far has been shown. */
export async function allShown(): Promise<void> {
  await queue;
}
