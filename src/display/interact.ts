import { randomUUID } from "node:crypto";
import { enclosing } from "../core/context.js";
import { quote, SmorphError } from "../core/errors.js";
import { escapeHtml, jsonForScript } from "../tables/html.js";
import { type Controls, type ControlValues, parseControls } from "./controls.js";
import type { InteractData, InteractReply } from "./fields.js";
import { kernelDisplay } from "./kernel.js";
import { standInOf, wrapOutput } from "./script.js";
import { show } from "./show.js";
import { htmlOf, viewOf } from "./view.js";
import { openWidget } from "./widget.js";

/** Runs only the newest of the jobs that it is given, and stops the one before. */
function newestOnly<Job>(run: (job: Job, signal: AbortSignal) => void): (job: Job) => void {
  let controller: AbortController | undefined;
  return (job) => {
    controller?.abort();
    controller = new AbortController();
    const { signal } = controller;
    // Messages that piled up behind a computation all arrive before this turn comes.
    setImmediate(() => signal.aborted || run(job, signal));
  };
}

function errorHtml(error: unknown): string {
  return `<pre role="alert" style="border-left:3px solid #d55e00;padding-left:0.6em;white-space:pre-wrap">${escapeHtml(String(error))}</pre>`;
}

/**
 * Shows controls, and below them what `f` returns for their values: a figure, a table, or whatever else `show` takes.
 * When a control moves, `f` is called again, and our calls within the call before are stopped. `signal` tells your own
 * code of that. The controls need anywidget; without it, and in a report or a script, the first result stands.
 *
 * @example
 * await interact({ n: { min: 10, max: 80 }, algorithm: ["smorph-h", "smorph-r"] }, async ({ n, algorithm }) =>
 *   traceFigure(await trace(lop.generate({ n }), { algorithm })));
 */
export async function interact<const Given extends Controls>(
  controls: Given,
  f: (values: ControlValues<Given>, signal: AbortSignal) => unknown,
): Promise<void> {
  const parsed = parseControls(controls);
  if (typeof f !== "function") throw new SmorphError(`interact needs a function after its controls, not ${quote(f)}`);
  const valuesAt = (state: number[]): ControlValues<Given> =>
    Object.fromEntries(parsed.map(({ field, valueAt }, k) => [field.name, valueAt(state[k])])) as ControlValues<Given>;
  const start = parsed.map((control) => control.start);
  const settings = parsed.map(({ field, labelAt }, k) => `${field.name} = ${labelAt(start[k])}`).join(", ");
  const display = kernelDisplay();
  const interruption = (): AbortSignal => display?.interruption?.() ?? new AbortController().signal;
  const first = await f(valuesAt(start), interruption());
  if (!display) {
    console.log("%s", settings);
    return first === undefined ? undefined : show(first);
  }

  const outputId = randomUUID();
  const follow = async (state: number[], stale: AbortSignal): Promise<void> => {
    const interrupted = interruption();
    const signal = AbortSignal.any([stale, interrupted]);
    const reply = (html: string): void => void (stale.aborted || widget.reply({ state, html }));
    const stop = (): void => reply(errorHtml("Interrupted"));
    interrupted.addEventListener("abort", stop);
    try {
      // In place of the cell's own signal, which belongs to whichever cell ran last.
      const value = await enclosing.run({ signal }, () => f(valuesAt(state), signal));
      if (!signal.aborted) reply(htmlOf(viewOf(value ?? "", outputId).bundle));
    } catch (error) {
      if (!signal.aborted) reply(errorHtml(display.traceback?.(error) ?? error));
    } finally {
      interrupted.removeEventListener("abort", stop);
    }
  };
  const view = viewOf(first ?? "", outputId);
  const bundle = (await view.withImage?.()) ?? view.bundle;
  const widget = openWidget<number[], InteractReply>(start, newestOnly(follow));
  const data: InteractData = { id: widget.id, fields: parsed.map(({ field }) => field), state: start };
  const parts = [
    `<p class="smorph-controls">${escapeHtml(settings)}</p>`,
    `<div class="smorph-result">${htmlOf(bundle)}</div>`,
    `<script type="application/json">${jsonForScript(data)}</script>`,
  ];
  const standIn = `<div>${escapeHtml(settings)}</div>${standInOf(String(bundle["text/html"])) ?? htmlOf(bundle)}`;
  const html = wrapOutput(`<smorph-interact>${parts.join("")}</smorph-interact>`, { script: "interact", standIn });
  display.write({ "text/html": html, "text/plain": `${settings}\n${bundle["text/plain"]}` });
}
