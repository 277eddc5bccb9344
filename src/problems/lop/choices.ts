// Equation 6 of Santucci, Baioletti and Tomassini (2024). Once an entry (a, b) is restored, the landscape is the
// smoother the less the value changes on moving a to b's place, and on moving b to a's.

import type { Solution } from "../../core/landscape.js";
import type { Choice, MorphView } from "../../core/morph.js";
import { choiceByScore } from "../../core/morph.js";
import type { Instance } from "../../core/problem.js";
import { positionsOf } from "../../spaces/permutations.js";
import { KernelClimber } from "./kernel/climber.js";
import { kernelSmoothest } from "./kernel/smoothest.js";
import { preference } from "./objective.js";

/** What moving the item at position `from` to position `to` gains, at from · n + to. */
function insertionTable(instance: Instance, order: Solution): Float64Array {
  const { n } = instance;
  const gains = new Float64Array(n * n);
  for (let from = 0; from < n; from++) {
    const row = from * n;
    for (let to = from + 1; to < n; to++)
      gains[row + to] = gains[row + to - 1] + preference(instance, order[to], order[from]);
    for (let to = from - 1; to >= 0; to--)
      gains[row + to] = gains[row + to + 1] + preference(instance, order[from], order[to]);
  }
  return gains;
}

/** Rates each entry (a, b) by the two moves between those items or, if `literal`, between positions a and b. */
function smoothness({ instance, target, solution }: MorphView, literal: boolean): (entry: number) => number {
  const { n, weights } = instance;
  const positions = positionsOf(solution);
  const gains = insertionTable(instance, solution);
  return (entry) => {
    const [a, b] = [Math.floor(entry / n), entry % n];
    const lostOnReversal = (target.weights[entry] - weights[entry]) * Math.sign(positions[b] - positions[a]);
    const gain = (from: number, to: number): number => {
      const partner = from === positions[a] ? positions[b] : from === positions[b] ? positions[a] : -1;
      const reversesEntry = partner >= Math.min(from, to) && partner <= Math.max(from, to);
      return gains[from * n + to] - (reversesEntry ? lostOnReversal : 0);
    };
    const [i, j] = literal ? [a, b] : [positions[a], positions[b]];
    return -Math.abs(gain(i, j)) - Math.abs(gain(j, i));
  };
}

/** The smoothest entry, rated anew after each one that is restored. Ties go to the first in the morph's random order. */
export const plainSmoothest: Choice = (morph, random) => {
  const ranked = choiceByScore((view) => smoothness(view, false))(morph, random);
  return function* () {
    for (;;) {
      const [best] = ranked();
      yield best;
    }
  };
};

/** The kernel's version where the run has a kernel, as it has under insertions. */
export const smoothest: Choice = (morph, random) =>
  (morph.climber instanceof KernelClimber ? kernelSmoothest : plainSmoothest)(morph, random);

/** Equation 6 as printed: the two moves of entry (i, j) are between positions i and j, not between those items. */
export const smoothestLiteral: Choice = choiceByScore((morph) => smoothness(morph, true));
