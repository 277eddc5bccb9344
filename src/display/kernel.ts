import { createRequire } from "node:module";
import type { Bundle } from "./nbformat.js";

/** What a comm is opened with. */
export interface CommOpening {
  target: string;
  data: object;
  metadata: object;
}

/** Where a kernel's running cell takes rich output. */
export interface Display {
  /** Adds an output to the cell. Given an `id`, a later call with `update` replaces that output. */
  write(data: Bundle, id?: string, update?: boolean): void;
  /** Keeps the cell from ending before an update is written. Our kernel runs the rest of the cell meanwhile. */
  waitFor(update: Promise<void>): Promise<void> | void;
  /** Only in our kernel: opens a channel to the front end, and gives the function that sends on it. */
  openComm?(opening: CommOpening, receive: (data: object) => void): (data: object) => void;
  /** Only in our kernel: a signal that the next Interrupt aborts, even between cells. */
  interruption?(): AbortSignal;
  /** Only in our kernel: an error with the cells and lines that it passed through. */
  traceback?(error: unknown): string;
}

/** A program that runs cells without a kernel puts a `Display` here. */
export const HOST_DISPLAY: unique symbol = Symbol.for("smorph.hostDisplay");

/** How to display an output if this process is a tslab kernel, ours or a plain one. It uses tslab's internals. */
export function kernelDisplay(): Display | undefined {
  if (!("__tslab__" in globalThis)) return (globalThis as { [HOST_DISPLAY]?: Display })[HOST_DISPLAY];
  const write = Object.entries(createRequire(import.meta.url).cache)
    .filter(([path]) => /tslab[\\/]dist[\\/]jupyter\.js$/.test(path))
    .map(([, module]) => module?.exports.lastWriteDisplayData)
    .find(Boolean);
  if (!write) return undefined;
  return {
    write: (data, id, update = false) => write({ data, metadata: {}, transient: { display_id: id } }, update),
    waitFor: write.waitFor ?? ((update) => update),
    openComm: write.openComm,
    interruption: write.interruption,
    traceback: write.traceback,
  };
}
