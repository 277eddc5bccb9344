// The paper's SMorph inside the kernel: what morph/loop.ts does with the smoothest entry, the LOP's skip rule and
// `ils`.

import { drawKick } from "./kicks";
import { slotOfItem } from "./leaves";
import { float, int } from "./memory";
import { climb, keep, kick, revert, reweigh } from "./search";
import { missing, pairs, pending, setMissing, smoothestCandidate } from "./smoothness";
import { n, value } from "./state";

/** The entry that the last step restored. */
export let restored: i32 = 0;

function iteratedSearch(rounds: i32, interchanges: i32): i32 {
  let scans = climb(i32.MAX_VALUE);
  keep();
  for (let round = 0; round < rounds; round++) {
    const before = float(value, 0);
    drawKick(interchanges);
    kick(interchanges);
    scans += climb(i32.MAX_VALUE);
    if (float(value, 0) > before) keep();
    else revert();
  }
  return scans;
}

/** Makes so many steps, and returns the number of scans. */
export function makeSteps(steps: i32, rounds: i32, interchanges: i32, finalRun: bool): i32 {
  let scans = 0;
  for (let step = 0; step < steps; step++) {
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
    if (!staysOptimal || (pending === 0 && finalRun)) scans += iteratedSearch(rounds, interchanges);
  }
  return scans;
}
