import { readFileSync } from "node:fs";
import { addressLimit, PAGE_BYTES, SMALL_MEMORIES } from "../../../core/address-limit.js";
import { SmorphError } from "../../../core/errors.js";
import { packagePath } from "../../../core/files.js";

export type Lanes = "uint16" | "int32" | "float64";

type Address = { readonly value: number };

/** What assembly/index.ts exports. */
export interface LopKernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly bases: Address;
  readonly table: Address;
  readonly rowBytes: Address;
  readonly order: Address;
  readonly value: Address;
  readonly total: { value: number };
  readonly restored: { readonly value: number };
  readonly kickPairs: Address;
  readonly pairs: Address;
  readonly missing: Address;
  readonly sortedPairs: Address;
  readonly sortedWeights: Address;
  readonly constructed: Address;
  initialize(n: number, leastGain: number): void;
  loadOrder(): void;
  climb(maxScans: number): number;
  kick(count: number): void;
  keep(): void;
  revert(): void;
  reweigh(a: number, b: number, change: number): void;
  allocateCandidates(capacity: number): void;
  listCandidates(length: number): void;
  setMissing(candidate: number, weight: number): void;
  smoothestCandidate(): number;
  seedKicks(...state: number[]): void;
  makeSteps(steps: number, rounds: number, interchanges: number, finalRun: boolean): number;
  allocateConstruction(n: number): void;
  construct(alpha: number, seed: number): void;
}

// Node's typings leave WebAssembly to the DOM library, which this package does without.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => LopKernel["memory"];
  Instance: new (module: object, imports: object) => { exports: LopKernel };
};

const compiled: Partial<Record<Lanes, object>> = {};

/** A kernel takes at most 8 for its table, 13 for its tree and 40 for its candidates. The rest allows for padding. */
const BYTES_A_WEIGHT = 64;

/** Under an address limit, a memory reserves all that it may grow to, so this asks for no more than n items need. */
function memoryFor(n: number): LopKernel["memory"] {
  const maximum = Math.min(2 ** 16, 16 + Math.ceil((BYTES_A_WEIGHT * n * n) / PAGE_BYTES));
  try {
    return new WebAssembly.Memory({ initial: 1, maximum });
  } catch (error) {
    if (!addressLimit()) throw error;
    const advice = `raise it, or start Node with ${SMALL_MEMORIES}`;
    throw new SmorphError(`WebAssembly does not fit the limit on address space (ulimit -v); ${advice}`, {
      cause: error,
    });
  }
}

/** A kernel for n items, with memory of its own. Loading is synchronous, since tslab cannot import a package that awaits. */
export function createKernel(lanes: Lanes, n: number): LopKernel {
  compiled[lanes] ??= new WebAssembly.Module(readFileSync(packagePath("dist/problems/lop/kernel", `${lanes}.wasm`)));
  return { ...new WebAssembly.Instance(compiled[lanes], { env: { memory: memoryFor(n) } }).exports };
}
