import { AsyncLocalStorage } from "node:async_hooks";
import { hash } from "node:crypto";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { Highs } from "highs";
import type { Platform } from "../core/platform.js";
import { createMemory } from "./address-limit.js";

export const platform: Platform = {
  sha256: (text) => hash("sha256", text, "buffer"),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  createContext: () => new AsyncLocalStorage(),
  createMemory,
  // Loaded when first used: its many modules would take longer to import than all of ours.
  arquero: () => createRequire(import.meta.url)("arquero"),
  loadHighs: async () => ((await import("highs")).default as unknown as () => Promise<Highs>)(),
  cores: availableParallelism,
  startThreads: async (file, count) => (await import("./threads.js")).startThreads(file, count),
};
