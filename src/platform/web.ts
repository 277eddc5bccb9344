// The platform of browsers and of all bundles. It has no worker threads, whose files a bundle would lack.
import { sha256 } from "@noble/hashes/sha2.js";
import * as arquero from "arquero";
import type { Highs } from "highs";
import { SmorphError } from "../core/errors.js";
import { type Context, type Platform, wasm } from "../core/platform.js";

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener("message", () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(undefined);
  });
}

/** Browsers cannot carry a value across an `await`, so it lasts until the work's first one. */
function createContext<T>(): Context<T> {
  let current: T | undefined;
  return {
    getStore: () => current,
    run(value, work) {
      const outer = current;
      current = value;
      try {
        return work();
      } finally {
        current = outer;
      }
    },
  };
}

/** Its name is hidden from bundlers: HiGHS imports parts of Node, and reads 3.5 MB of WebAssembly from its own folder. */
async function loadHighs(name = "highs"): Promise<Highs> {
  const { default: load } = await import(/* @vite-ignore */ /* webpackIgnore: true */ name).catch((cause) => {
    const advice = "install it beside the bundle, or name it in the page's import map";
    throw new SmorphError(`proofs need the package "highs", which a bundle leaves out; ${advice}`, { cause });
  });
  return load();
}

export const platform: Platform = {
  sha256: (text) => sha256(new TextEncoder().encode(text)),
  nextTurn,
  createContext,
  createMemory: (pages) => new wasm.Memory(pages),
  arquero: () => arquero,
  loadHighs,
  cores: () => 1,
};
