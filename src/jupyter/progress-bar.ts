import { randomUUID } from "node:crypto";
import type { Progress } from "../core/task.js";
import { describeProgress } from "../display/durations.js";
import type { Bundle } from "../display/nbformat.js";
import { type ProgressNews, SILENCE_MS } from "../display/progress-news.js";
import { wrapOutput } from "../display/script.js";
import { escapeHtml } from "../tables/html.js";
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

type Stage = "running" | "done" | "stopped" | "removed";

/** Any drawing may be the last, if the kernel is restarted. So its text stays true, and the page adds the time left. */
function bundleOf(id: string, progress: Progress, stage: Stage): Bundle {
  if (stage === "removed") return { "text/plain": "", "text/html": "" };
  const { label, share, seconds } = progress;
  const reached = `${Math.floor(100 * share)}%`;
  const text = {
    running: `${label}: ${reached} when the kernel last reported`,
    done: describeProgress(progress),
    stopped: `${label}: stopped at ${reached}`,
  }[stage];
  const standIn = escapeHtml(text);
  const bar = `<progress value="${share}" style="width:16em;vertical-align:middle"></progress>`;
  const news: ProgressNews = { id, sent: Date.now(), progress: { label, share, seconds } };
  const live = `<smorph-progress data-news="${escapeHtml(JSON.stringify(news))}">${standIn}</smorph-progress>`;
  const [caption, script] = stage === "running" ? [live, "progress"] : [standIn];
  return { "text/plain": text, "text/html": wrapOutput(`${bar} ${caption}`, { standIn, script }) };
}

/** A bar for a cell's long calls. It appears only when a call has run for half a second. */
export function progressBar(publish: Publish): ProgressBar {
  let shown: { id: string; progress: Progress; drawnAt: number } | undefined;
  let repeating: NodeJS.Timeout | undefined;
  let isClosed = false;

  const draw = (progress: Progress, stage: Stage): void => {
    const type = shown ? "update_display_data" : "display_data";
    shown = { id: shown?.id ?? randomUUID(), progress, drawnAt: performance.now() };
    const data = bundleOf(shown.id, progress, stage);
    // The metadata lets a headless run pass the progress on, and leave the bar out of the notebook.
    publish(type, { data, metadata: { smorph: { progress } }, transient: { display_id: shown.id } });
    clearTimeout(repeating);
    // A call that waits for its workers may report nothing for minutes. Once its cell has ended, nothing tells if it failed.
    if (stage === "running" && !isClosed) repeating = setTimeout(draw, SILENCE_MS / 3, progress, stage).unref();
  };
  const removeIfDone = (): void => {
    if (!shown || shown.progress.share < 1) return;
    draw(shown.progress, "removed");
    shown = undefined;
  };

  return {
    removeIfDone,
    update(progress) {
      if (progress.seconds < SHOW_AFTER_SECONDS) return;
      const isDone = progress.share >= 1;
      const due = !shown || performance.now() - shown.drawnAt >= REDRAW_MS;
      if (isDone ? shown : due) draw(progress, isDone ? "done" : "running");
    },
    close() {
      isClosed = true;
      removeIfDone();
      if (shown) draw(shown.progress, "stopped");
    },
  };
}
