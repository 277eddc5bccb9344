// The explorer's code. The same script runs in the page, and in the worker that measures for it.
import { mount } from "./explorer/app.js";
import { serve } from "./explorer/worker.js";

/** Brings an output to life. It gives what to do when the output is detached. */
export type Mount = (holder: HTMLElement) => Promise<(() => void) | undefined>;

if (typeof document === "undefined") serve();
else {
  const smorphExplorer = (source: string): Mount => {
    const workerUrl = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    return (holder) => mount(holder, workerUrl);
  };
  Object.assign(globalThis, { smorphExplorer });
}
