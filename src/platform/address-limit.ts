// Clusters often limit a process's address space (ulimit -v). Node reserves 10 GB of it for each WebAssembly memory,
// unless it starts with a flag that cannot be set once it runs.
import { createRequire } from "node:module";
import { SmorphError } from "../core/errors.js";
import { type WasmMemory, wasm } from "../core/platform.js";

export const SMALL_MEMORIES = "--disable-wasm-trap-handler";

/** A thread holds up to three memories at once. Those that it has dropped stay reserved until they are collected. */
const BYTES_A_THREAD = 2 * 3 * 10 * 2 ** 30;

/** Node's modules are loaded only when they are needed, to keep the core quick to import. */
const builtIn = <Module>(name: string): Module => createRequire(import.meta.url)(name);

function numberIn(file: string, pattern: RegExp): number | undefined {
  try {
    return Number(pattern.exec(builtIn<typeof import("node:fs")>("node:fs").readFileSync(file, "utf8"))?.[1]);
  } catch {
    return undefined;
  }
}

let limit: number | undefined;

/** In bytes, or Infinity. Only Linux enforces one. */
export function addressLimit(): number {
  limit ??= numberIn("/proc/self/limits", /^Max address space +(\d+)/m) || Number.POSITIVE_INFINITY;
  return limit;
}

export function hasSmallMemories(): boolean {
  return [...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(SMALL_MEMORIES);
}

/** How many threads, the main one included, can use WebAssembly under the limit. */
export function threadsThatFit(): number {
  return hasSmallMemories() ? Number.POSITIVE_INFINITY : Math.floor(addressLimit() / BYTES_A_THREAD);
}

let collectGarbage: (() => void) | undefined;

/** V8 frees dropped memories only when its own thread runs out of room, so one thread could starve the others. */
function leaveRoom(): void {
  const used = 1024 * (numberIn("/proc/self/status", /^VmSize:\s+(\d+)/m) ?? 0);
  if (used < addressLimit() / 2) return;
  builtIn<typeof import("node:v8")>("node:v8").setFlagsFromString("--expose-gc");
  collectGarbage ??= builtIn<typeof import("node:vm")>("node:vm").runInNewContext("gc");
  collectGarbage?.();
}

export function createMemory(pages: { initial: number; maximum: number }): WasmMemory {
  if (!Number.isFinite(addressLimit())) return new wasm.Memory(pages);
  if (!hasSmallMemories() && threadsThatFit() > 1) leaveRoom();
  try {
    return new wasm.Memory(pages);
  } catch (cause) {
    const advice = `raise it, or start Node with ${SMALL_MEMORIES}`;
    throw new SmorphError(`WebAssembly does not fit the limit on address space (ulimit -v); ${advice}`, { cause });
  }
}
