import { randomUUID } from "node:crypto";
import type { Progress } from "../core/task.js";
import { describeProgress } from "../display/durations.js";
import { escapeHtml, NO_MATHS } from "../tables/html.js";
import type { Publish } from "./wire.js";

const SHOW_AFTER_SECONDS = 0.5;
const REDRAW_MS = 200;

/** One cell's progress bar, drawn as an output that updates itself. */
export interface ProgressBar {
  update(progress: Progress): void;
  /** Removes the bar if its call has finished. The next call then gets a new bar, below any output in between. */
  removeIfDone(): void;
  close(): void;
}

/** A bar for a cell's long calls. It appears only when a call has run for half a second. */
export function progressBar(publish: Publish): ProgressBar {
  let shown: { id: string; progress: Progress; drawnAt: number } | undefined;

  const draw = (progress: Progress, text?: string): void => {
    const bar = `<progress value="${progress.share}" style="width:16em;vertical-align:middle"></progress>`;
    const html = text ? `<div class="${NO_MATHS}">${bar} ${escapeHtml(text)}</div>` : "";
    const type = shown ? "update_display_data" : "display_data";
    shown = { id: shown?.id ?? randomUUID(), progress, drawnAt: performance.now() };
    const data = { "text/plain": text ?? "", "text/html": html };
    // The metadata lets a headless run pass the progress on, and leave the bar out of the notebook.
    publish(type, { data, metadata: { smorph: { progress } }, transient: { display_id: shown.id } });
  };
  const removeIfDone = (): void => {
    if (!shown || shown.progress.share < 1) return;
    draw(shown.progress);
    shown = undefined;
  };

  return {
    removeIfDone,
    update(progress) {
      if (progress.seconds < SHOW_AFTER_SECONDS) return;
      const due = !shown || performance.now() - shown.drawnAt >= REDRAW_MS;
      if (progress.share >= 1 ? shown : due) draw(progress, describeProgress(progress));
    },
    close() {
      removeIfDone();
      if (shown) draw(shown.progress, `${shown.progress.label}: stopped at ${Math.floor(100 * shown.progress.share)}%`);
    },
  };
}
