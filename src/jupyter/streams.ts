import { StringDecoder } from "node:string_decoder";
import type { Publish } from "./wire.js";

// Jupyter drops output beyond 1,000 messages a second, so the rest of a burst is sent as one.
const BURST_MESSAGES = 20;
const BURST_MS = 100;

/** Sends standard output and error to a cell. The function returned publishes after whatever text is waiting. */
export function captureStreams(publish: Publish): { publish: Publish; flush(): void } {
  let waiting: { name: string; text: string } | undefined;
  let burstEnd = 0;
  let sent = 0;

  const flush = (): void => {
    if (waiting) publish("stream", waiting);
    waiting = undefined;
  };
  const write = (name: string, text: string): void => {
    if (waiting?.name !== name) flush();
    waiting = { name, text: (waiting?.text ?? "") + text };
    if (performance.now() > burstEnd) [burstEnd, sent] = [performance.now() + BURST_MS, 0];
    if (++sent <= BURST_MESSAGES) flush();
    else if (sent === BURST_MESSAGES + 1) setTimeout(flush, BURST_MS);
  };

  for (const name of ["stdout", "stderr"] as const) {
    const decoder = new StringDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(name, typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)));
      const done = rest.at(-1);
      if (typeof done === "function") process.nextTick(done);
      return true;
    };
  }
  return {
    flush,
    publish(type, content) {
      flush();
      publish(type, content);
    },
  };
}
