// The kicks that spaces/permutations.ts draws from a stream of core/random.ts, bit for bit.

import { setInt } from "./memory";
import { kickPairs } from "./search";
import { n } from "./state";

let first: u64 = 0;
let second: u64 = 0;

export function seedKicks(a: u32, b: u32, c: u32, d: u32): void {
  first = ((<u64>a) << 32) | b;
  second = ((<u64>c) << 32) | d;
}

/** The low half of xoroshiro128+ (Blackman and Vigna), with its top bit flipped, as pure-rand gives it. */
function next(): u32 {
  const bits = <u32>(first + second) ^ 0x80000000;
  const mixed = first ^ second;
  first = rotl(first, 24) ^ mixed ^ (mixed << 16);
  second = rotl(mixed, 37);
  return bits;
}

/** Writes so many pairs of distinct positions to `kickPairs`. */
export function drawKick(count: i32): void {
  const others = <u32>n - 1;
  const choices = <u32>n * others;
  const greatestFair = u32.MAX_VALUE - ((u32.MAX_VALUE - choices + 1) % choices);
  for (let k = 0; k < count; k++) {
    let bits = next();
    while (bits > greatestFair) bits = next();
    const pair = bits % choices;
    const i = pair / others;
    const j = pair - i * others;
    setInt(kickPairs, 2 * k, i);
    setInt(kickPairs, 2 * k + 1, j + <u32>(j >= i));
  }
}
