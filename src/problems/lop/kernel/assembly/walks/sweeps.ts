// Sweeps, in which each item may move once.

import { below, change, distance, findAny, findBest, gain, move, n, takeInHand } from "./walker";

/** Among moves that gain the same, this pull prefers the longest. */
const SLIGHT: f64 = 1e-100;

/** As `Walkers.approach`. */
export function approach(level: f64, price: f64): f64 {
  takeInHand(0, 0);
  let asked = Infinity;
  for (let from = 0; from < n && distance > 0; from++) {
    if (!findBest(from, 0, n - 1, level, max(price, SLIGHT), -1, -Infinity)) continue;
    const own = gain / change;
    if (own > price) asked = min(asked, own);
    else move(from);
  }
  return asked;
}

/** As `Walkers.drift`. */
export function drift(level: f64, seed: u32): void {
  takeInHand(0, seed);
  for (let k = 0; k < n; k++) {
    const from = below(n);
    if (findAny(from, 0, n - 1, level)) move(from);
  }
}
