import { lookUp } from "../../core/errors.js";
import type { Landscape, Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { roundingTolerance } from "../../core/weights.js";
import { adjacentSwaps, insertions, swaps } from "../../spaces/permutation-moves.js";
import { permutations, positionsOf } from "../../spaces/permutations.js";
import type { Curve } from "./closed-forms.js";
import { adjacentCurve, insertCurve, lopClosedForms, swapCurve } from "./closed-forms.js";
import { lopSolver } from "./exact.js";
import { KernelClimber } from "./kernel/climber.js";
import { objective, offDiagonal, preference } from "./objective.js";
import { slideOrder } from "./slide.js";
import { InsertionWalkers } from "./walkers.js";

export function insertionGain(instance: Instance, order: Solution, from: number, to: number): number {
  let gain = 0;
  for (let k = from + 1; k <= to; k++) gain += preference(instance, order[k], order[from]);
  for (let k = from - 1; k >= to; k--) gain += preference(instance, order[from], order[k]);
  return gain;
}

function swapGain(instance: Instance, order: Solution, i: number, j: number): number {
  let gain = preference(instance, order[j], order[i]);
  for (let k = i + 1; k < j; k++) {
    gain += preference(instance, order[k], order[i]) + preference(instance, order[j], order[k]);
  }
  return gain;
}

/** Past this many items, the matrix no longer stays in the processor's cache. */
const MOST_CACHED = 256;

/** All gains in O(n²), as running sums away from each item. */
function insertionGains({ n, weights }: Instance, order: Solution, into: Float64Array): void {
  // Items with adjacent numbers have their columns in the same cache lines, so a large matrix is read in that order.
  const positions = n > MOST_CACHED ? positionsOf(order) : undefined;
  for (let k = 0; k < n; k++) {
    const from = positions ? positions[k] : k;
    let move = from === 0 ? 0 : from * (n - 2) + 1;
    const item = order[from];
    const row = item * n;
    for (let to = from - 1, gain = 0; to >= 0; to--) {
      gain += weights[row + order[to]] - weights[order[to] * n + item];
      if (to < from - 1) into[move + to] = gain;
    }
    move += Math.max(0, from - 1);
    for (let to = from + 1, gain = 0; to < n; to++) {
      gain += weights[order[to] * n + item] - weights[row + order[to]];
      into[move++] = gain;
    }
  }
}

/** All gains in O(n²): the first item moves right past the second, which moves left past those between. */
function swapGains(instance: Instance, order: Solution, into: Float64Array): void {
  for (let j = 1; j < instance.n; j++) {
    for (let i = j - 1, gain = 0; i >= 0; i--) {
      into[(j * (j - 1)) / 2 + i] = gain;
      gain += preference(instance, order[j], order[i]);
    }
  }
  for (let i = 0; i < instance.n; i++) {
    for (let j = i + 1, gain = 0; j < instance.n; j++) {
      gain += preference(instance, order[j], order[i]);
      into[(j * (j - 1)) / 2 + i] += gain;
    }
  }
}

function adjacentGains(instance: Instance, order: Solution, into: Float64Array): void {
  for (let i = 1; i < instance.n; i++) into[i - 1] = preference(instance, order[i], order[i - 1]);
}

const NEIGHBORHOODS = {
  insert: { moves: insertions, gain: insertionGain, gains: insertionGains, curve: insertCurve },
  swap: { moves: swaps, gain: swapGain, gains: swapGains, curve: swapCurve },
  adjacent: { moves: adjacentSwaps, gain: swapGain, gains: adjacentGains, curve: adjacentCurve },
};

export const neighborhoodNames: readonly string[] = Object.keys(NEIGHBORHOODS);

export function curveOf(neighborhood: string): Curve {
  return lookUp("neighborhood", neighborhood, NEIGHBORHOODS).curve;
}

export function lopLandscape(instance: Instance, name = "insert"): Landscape {
  const { moves, gain, gains, curve } = lookUp("neighborhood", name, NEIGHBORHOODS);
  const neighborhood = moves(instance.n);
  let tolerance: number | undefined;
  const toleranceOf = (): number => (tolerance ??= roundingTolerance(offDiagonal(instance)));
  return {
    sense: "max",
    space: permutations(instance.n),
    neighborhood,
    value: (order) => objective(instance, order),
    gain: (order, move) => gain(instance, order, neighborhood.from(move), neighborhood.to(move)),
    gains: (order, into) => gains(instance, order, into),
    climber: name === "insert" ? (toward) => new KernelClimber(instance, toward) : undefined,
    walkers: name === "insert" ? () => new InsertionWalkers(instance, toleranceOf()) : undefined,
    closedForms: () => lopClosedForms(instance, curve),
    exactSolver: lopSolver(instance),
    slide: (from, goal) => slideOrder(instance, toleranceOf(), from, goal),
    get tolerance(): number {
      return toleranceOf();
    },
  };
}
