import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { platform } from "#platform";
import { checkInteger } from "./errors.js";

/** A seeded stream of random numbers. */
export interface Random {
  /** Uniform in [0, 1). */
  float(): number;
  /** A uniform whole number in [0, bound). */
  int(bound: number): number;
}

export const DEFAULT_SEED = 1;

function digest(seed: number, path: readonly (string | number)[]): DataView {
  checkInteger("seed", seed, 0);
  const bytes = platform.sha256(JSON.stringify([seed, ...path]));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The four words from which a stream starts. */
export function stateOf(seed: number, ...path: (string | number)[]): number[] {
  const bytes = digest(seed, path);
  return [0, 4, 8, 12].map((offset) => bytes.getInt32(offset, true));
}

/** The stream of a seed. Each `path` names a stream of its own, independent of the others. */
export function createRandom(seed: number = DEFAULT_SEED, ...path: (string | number)[]): Random {
  const generator = xoroshiro128plusFromState(stateOf(seed, ...path));
  return { float: () => uniformFloat64(generator), int: (bound) => uniformInt(generator, 0, bound - 1) };
}

/** A 48-bit seed that depends on `seed` and `path` alone. */
export function deriveSeed(seed: number, ...path: (string | number)[]): number {
  const bytes = digest(seed, path);
  return bytes.getUint32(16, true) + 2 ** 32 * bytes.getUint16(20, true);
}

/** Puts the items in uniformly random order, in place. */
export function shuffle<T extends Int32Array | unknown[]>(items: T, random: Random): T {
  for (let last = items.length - 1; last > 0; last--) {
    const pick = random.int(last + 1);
    const item = items[pick];
    items[pick] = items[last];
    items[last] = item;
  }
  return items;
}
