// The two halves of a step of the paper's SMorph, each in one call: restoring the smoothest entry, and a round of `ils`.

import { drawKick } from "./kicks";
import { slotOfItem } from "./leaves";
import { float, int } from "./memory";
import { climb, keep, kick, revert, reweigh } from "./search";
import { missing, pairs, setMissing, smoothestCandidate } from "./smoothness";
import { n, value } from "./state";

/** The entry that was restored last. */
export let restored: i32 = 0;

/** Returns whether the LOP's skip rule holds. */
export function restoreSmoothest(): bool {
  const candidate = smoothestCandidate();
  const a = int(pairs, 2 * candidate),
    b = int(pairs, 2 * candidate + 1);
  const change = float(missing, candidate);
  // A change that is too small for the kernel's units still has its sign.
  const rises = copysign(1.0, change) > 0;
  const staysOptimal = slotOfItem(a) <= slotOfItem(b) === rises;
  reweigh(a, b, change);
  setMissing(candidate, Infinity);
  restored = a * n + b;
  return staysOptimal;
}

/** Returns the number of scans. */
export function kickAndClimb(interchanges: i32): i32 {
  const before = float(value, 0);
  drawKick(interchanges);
  kick(interchanges);
  const scans = climb(i32.MAX_VALUE);
  if (float(value, 0) > before) keep();
  else revert();
  return scans;
}
