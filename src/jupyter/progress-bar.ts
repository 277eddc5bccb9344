import { randomUUID } from "node:crypto";
import type { Progress } from "../core/task.js";
import { describeProgress } from "../display/durations.js";
import { escapeHtml, NO_MATHS } from "../tables/html.js";
import type { Publish } from "./wire.js";

const QUICK_SECONDS = 0.5;
const REDRAW_MS = 200;

export interface ProgressBar {
  update(progress: Progress): void;
  /** Takes away a bar whose call has finished, so that the next call's bar comes below what is shown meanwhile. */
  giveWay(): void;
  close(): void;
}

/** The bar of a cell's long calls. It appears only once a call has proved slow. */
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
  const giveWay = (): void => {
    if (!shown || shown.progress.share < 1) return;
    draw(shown.progress);
    shown = undefined;
  };

  return {
    giveWay,
    update(progress) {
      if (progress.seconds < QUICK_SECONDS) return;
      const due = !shown || performance.now() - shown.drawnAt >= REDRAW_MS;
      if (progress.share >= 1 ? shown : due) draw(progress, describeProgress(progress));
    },
    close() {
      giveWay();
      if (shown) draw(shown.progress, `${shown.progress.label}: stopped at ${Math.floor(100 * shown.progress.share)}%`);
    },
  };
}
