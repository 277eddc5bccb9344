import type * as Arquero from "arquero";
import type { Highs } from "highs";

/** A value that is visible to all that some work calls, without being passed down. */
export interface Context<T> {
  run<Result>(value: T, work: () => Result): Result;
  getStore(): T | undefined;
}

export interface Threads<Message, Result> {
  run(message: Message): Promise<Result>;
  destroy(): Promise<void>;
}

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

/** All that the core needs of its host. "#platform" is platform/node.ts under Node, and platform/web.ts in any bundle. */
export interface Platform {
  /** Of the text as UTF-8. Every seeded result depends on it. */
  sha256(text: string): Uint8Array;
  /** Lets the event loop turn once, so that signals and messages arrive. */
  nextTurn(): Promise<void>;
  createContext<T>(): Context<T>;
  /** Sizes are in pages of 64 KiB. */
  createMemory(pages: { initial: number; maximum: number }): WasmMemory;
  arquero(): typeof Arquero;
  loadHighs(): Promise<Highs>;
  cores(): number;
  /** Worker threads that run this file of the package. Absent where there are none. */
  startThreads?<Message, Result>(file: string[], count: number): Promise<Threads<Message, Result>>;
}

interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => WasmMemory;
  Instance: new (module: object, imports: object) => { exports: object };
}

/** Node's typings leave WebAssembly to the DOM library, which this package does without. */
export const wasm = (globalThis as unknown as { WebAssembly: WebAssemblyApi }).WebAssembly;

export const PAGE_BYTES = 2 ** 16;
