import type { Progress } from "../core/task.js";
import { describeProgress } from "../display/durations.js";

/** Shows progress on standard error: in place on a terminal, and as a line now and then in a log. */
export function showProgress(): (progress: Progress) => void {
  const terminal = process.stderr.isTTY;
  const interval = terminal ? 0.2 : 10;
  let shownAt = 0;
  return (progress) => {
    if (progress.share >= 1) {
      if (terminal && shownAt > 0) process.stderr.write("\r\x1b[K");
      shownAt = 0;
    } else if (progress.seconds - shownAt >= interval) {
      shownAt = progress.seconds;
      process.stderr.write(terminal ? `\r\x1b[K${describeProgress(progress)}` : `${describeProgress(progress)}\n`);
    }
  };
}
