import { binaries } from "#kernel-binaries";
import { platform } from "#platform";
import { PAGE_BYTES, type WasmMemory, wasm } from "../../../core/platform.js";

/** The type of the numbers in the kernel's SIMD vectors. A narrower one is faster. */
export type Lanes = "uint16" | "int32" | "float64";

type Address = { readonly value: number };

/** What assembly/index.ts exports. */
export interface LopKernel {
  readonly memory: WasmMemory;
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
  restoreSmoothest(): number;
  kickAndClimb(interchanges: number): number;
  allocateConstruction(n: number): void;
  construct(alpha: number, seed: number): void;
}

/** What assembly/walks/index.ts exports. */
export interface WalkKernel {
  readonly memory: WasmMemory;
  readonly preferences: Address;
  readonly orders: Address;
  readonly fitnesses: Address;
  readonly moves: Address;
  readonly heights: Address;
  readonly made: { readonly value: number };
  readonly distance: { readonly value: number };
  readonly work: { readonly value: number };
  initialize(n: number): void;
  loadPreferences(): void;
  loadOrders(distance: number): void;
  approach(level: number, price: number): number;
  drift(level: number, seed: number): void;
  search(side: number, level: number, pull: number, size: number, kicks: number, tolerance: number, seed: number): void;
}

type Kernels = Record<Lanes, LopKernel> & { walks: WalkKernel };

const compiled: Partial<Record<keyof Kernels, object>> = {};

/**
 * For each weight, a kernel takes at most 8 bytes in its table, 13 in its tree and 40 for candidates. The rest is
 * padding.
 */
const BYTES_A_WEIGHT = 64;

function compile(binary: string): object {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new wasm.Module(bytes);
}

/** A kernel for n items, with memory of its own. Loading is synchronous, since tslab cannot import a package that awaits. */
export function createKernel<Name extends keyof Kernels>(name: Name, n: number): Kernels[Name] {
  compiled[name] ??= compile(binaries[name]);
  // Under an address limit, a memory reserves all that it may grow to, so this asks for no more than n items need.
  const maximum = Math.min(2 ** 16, 16 + Math.ceil((BYTES_A_WEIGHT * n * n) / PAGE_BYTES));
  const memory = platform.createMemory({ initial: 1, maximum });
  return { ...new wasm.Instance(compiled[name], { env: { memory } }).exports } as Kernels[Name];
}
