// Sets a kernel up for a search. The loops over the matrix stand in small functions, since Node compiles the whole of
// any function that loops for long.

import { KICK_INTERCHANGES } from "../../../spaces/permutations.js";
import { createKernel, type LopKernel } from "./module.js";
import type { Precision } from "./precision.js";

const LANE_ARRAYS = { uint16: Uint16Array, int32: Int32Array, float64: Float64Array };

/** A kernel, and the parts of its memory that a climber reads and writes. */
export interface Views {
  readonly kernel: LopKernel;
  readonly order: Int32Array;
  readonly value: Float64Array;
  readonly kickPairs: Int32Array;
  readonly bases: Uint16Array | Int32Array | Float64Array;
  readonly table: Uint16Array | Int32Array | Float64Array;
  /** The length of a row of the table. */
  readonly stride: number;
}

/** All memory is claimed here, since growing it later would detach the views. */
export function openKernel(n: number, { lanes, leastGain, bases }: Precision, candidates?: number): Views {
  const kernel = createKernel(lanes, n);
  kernel.initialize(n, leastGain);
  if (candidates !== undefined) kernel.allocateCandidates(candidates);
  const { buffer } = kernel.memory;
  const Lanes = LANE_ARRAYS[lanes];
  const views = {
    kernel,
    order: new Int32Array(buffer, kernel.order.value, n),
    value: new Float64Array(buffer, kernel.value.value, 1),
    kickPairs: new Int32Array(buffer, kernel.kickPairs.value, 2 * KICK_INTERCHANGES),
    bases: new Lanes(buffer, kernel.bases.value, n),
    table: new Lanes(buffer, kernel.table.value),
    stride: kernel.rowBytes.value / Lanes.BYTES_PER_ELEMENT,
  };
  if (bases) views.bases.set(bases);
  return views;
}

export function countDifferences(weights: Float64Array, others: Float64Array): number {
  let count = 0;
  for (let entry = 0; entry < weights.length; entry++) if (weights[entry] !== others[entry]) count++;
  return count;
}

export function writeWeights({ kernel, order, table, stride }: Views, weights: Float64Array, scale: number): void {
  const n = order.length;
  let total = 0;
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) {
      const ab = Math.round(weights[a * n + b] * scale);
      const ba = Math.round(weights[b * n + a] * scale);
      table[a * stride + b] = ab - ba;
      table[b * stride + a] = ba - ab;
      total += ab + ba;
    }
  }
  kernel.total.value = total;
}

/** The weights of a 16-bit kernel in a new one of 32 bits. */
export function widened({ kernel, order, bases, table, stride }: Views): Views {
  const n = order.length;
  const wide = openKernel(n, { lanes: "int32", scale: 1, leastGain: 0 });
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < n; b++)
      wide.table[a * wide.stride + b] = ((table[a * stride + b] + bases[b]) & 0xffff) - bases[b];
  }
  wide.kernel.total.value = kernel.total.value;
  return wide;
}
