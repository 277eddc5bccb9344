// The value of a cell's last expression is its `execute_result`, which Jupyter shows as Out[n].
import { randomUUID } from "node:crypto";
import { format } from "node:util";
import { isFigure } from "../display/figure.js";
import type { Bundle } from "../display/nbformat.js";
import { figureOf } from "../display/result-figures.js";
import { ALREADY_SHOWN, show } from "../display/show.js";
import { bundleOf, viewOf } from "../display/view.js";
import { checkInterrupt } from "./cells/execution.js";
import type { Publish } from "./wire.js";

/** The cell that gave the value. */
interface ResultCell {
  publish: Publish;
  execution_count: number;
  countOutputs(): number;
  /** Given only by our own client, which can update a result. It takes the promise of a figure's static image. */
  later?(image: Promise<void>): void;
}

/** A result as its table, and a plain object as Node prints it. */
export function lastValueBundle(value: unknown): Bundle {
  if (isFigure(value)) return viewOf(value, randomUUID()).bundle;
  return bundleOf(value, {}, false) ?? { "text/plain": format(value) };
}

/** One of our results that has a figure gets it below its table. */
export async function showLastValue(value: unknown, cell: ResultCell): Promise<void> {
  if (value === undefined || ALREADY_SHOWN in Object(value)) return;
  const { publish, execution_count, countOutputs, later } = cell;
  const display_id = randomUUID();
  const shown = (data: Bundle): object => ({ data, metadata: {}, transient: { display_id } });
  const result = (data: Bundle): void => publish("execute_result", { data, metadata: {}, execution_count });

  if (!isFigure(value)) {
    result(lastValueBundle(value));
    const figure = figureOf(value);
    return figure && show(figure);
  }
  const { bundle, withImage } = viewOf(value, display_id);
  if (!withImage) return result(bundle);
  if (later) {
    publish("execute_result", { ...shown(bundle), execution_count });
    return later(withImage().then((whole) => whole && publish("update_display_data", shown(whole))));
  }
  // JupyterLab never updates a result. So the plot is displayed at once, and gives way to the result that has its image.
  publish("display_data", shown(bundle));
  const whole = await withImage();
  checkInterrupt();
  if (countOutputs() === 1) publish("clear_output", { wait: true });
  else publish("update_display_data", shown({ "text/plain": "", "text/html": "" }));
  result(whole ?? bundle);
}
