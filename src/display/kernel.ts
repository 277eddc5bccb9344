import { createRequire } from "node:module";
import type { Bundle } from "./nbformat.js";

export interface Display {
  /** Adds an output to the cell. Given an `id`, a later call with `update` replaces that output. */
  write(data: Bundle, id?: string, update?: boolean): void;
  /** Holds the cell open until an update has been written. Only our kernel lets the cell go on meanwhile. */
  holdFor(update: Promise<void>): Promise<void> | void;
}

/** How to display an output if this process is a tslab kernel, ours or a plain one. It uses tslab's internals. */
export function kernelDisplay(): Display | undefined {
  if (!("__tslab__" in globalThis)) return undefined;
  const write = Object.entries(createRequire(import.meta.url).cache)
    .filter(([path]) => /tslab[\\/]dist[\\/]jupyter\.js$/.test(path))
    .map(([, module]) => module?.exports.lastWriteDisplayData)
    .find(Boolean);
  if (!write) return undefined;
  return {
    write: (data, id, update = false) => write({ data, metadata: {}, transient: { display_id: id } }, update),
    holdFor: write.holdFor ?? ((update) => update),
  };
}
