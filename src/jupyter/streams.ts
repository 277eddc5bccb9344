import { StringDecoder } from "node:string_decoder";
import { Execution } from "./cells/execution.js";
import type { Publish } from "./wire.js";

// Jupyter drops output beyond 1,000 messages a second, so the rest of a burst is sent as one.
const BURST_MESSAGES = 20;
const BURST_MS = 100;

/**
 * Sends standard output and error to a cell. `publish` sends any other message, after the text that is waiting.
 * `finish` sends all the text that is left when the cell ends.
 */
export function captureStreams(publish: Publish): { publish: Publish; finish(): void } {
  let waiting: { name: string; text: string } | undefined;
  let burstEnd = 0;
  let sent = 0;
  /** The first half of an emoji that ended a stream's last write. The next write may bring the other half. */
  const halves = { stdout: "", stderr: "" };
  const names = ["stdout", "stderr"] as const;

  const flush = (): void => {
    if (waiting) publish("stream", waiting);
    waiting = undefined;
  };
  const write = (name: string, text: string): void => {
    if (text === "") return;
    if (waiting?.name !== name) flush();
    waiting = { name, text: (waiting?.text ?? "") + text };
    if (performance.now() > burstEnd) [burstEnd, sent] = [performance.now() + BURST_MS, 0];
    if (++sent <= BURST_MESSAGES) flush();
    else if (sent === BURST_MESSAGES + 1) setTimeout(flush, BURST_MS);
  };

  for (const name of names) {
    const decoder = new StringDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const done = rest.at(-1);
      if (typeof done === "function") process.nextTick(done);
      if (Execution.current()?.isSilenced) return true;
      const text = halves[name] + (typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)));
      halves[name] = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      write(name, text.slice(0, text.length - halves[name].length));
      return true;
    };
  }
  return {
    publish(...message) {
      flush();
      publish(...message);
    },
    finish() {
      for (const name of names) {
        write(name, halves[name]);
        halves[name] = "";
      }
      flush();
    },
  };
}
