// The weights are two n × n matrices, one after the other: the flows A between facilities, and the distances B between
// places. A solution gives each facility its place p[i], and costs Σ A[i][j]·B[p[i]][p[j]], the diagonal included.

import { PlainClimber } from "../../core/climber.js";
import { lookUp } from "../../core/errors.js";
import type { Landscape, Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { allWhole } from "../../core/weights.js";
import { assignments } from "../../spaces/assignments.js";
import { swaps } from "../../spaces/permutation-moves.js";
import { qapClosedForms } from "./closed-forms.js";
import { matricesOf } from "./matrices.js";
import { mirrorsOf } from "./symmetries.js";

function toleranceOf(instance: Instance): number {
  const [flows, distances] = matricesOf(instance);
  const longest = distances.reduce((most, distance) => Math.max(most, Math.abs(distance)), 0);
  // A gain adds products of differences, which may be four times the size of a cost.
  const total = 4 * longest * flows.reduce((sum, flow) => sum + Math.abs(flow), 0);
  return allWhole(instance.weights) && total <= 2 ** 52 ? 0 : total * 2 ** -46;
}

export function qapLandscape(instance: Instance, name = "swap"): Landscape {
  const { n } = instance;
  const [a, b] = matricesOf(instance);
  const neighborhood = lookUp("neighborhood", name, { swap: swaps })(n);

  function value(p: Solution): number {
    let total = 0;
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) total += a[i * n + j] * b[p[i] * n + p[j]];
    return total;
  }

  function swapGain(p: Solution, r: number, s: number): number {
    const pr = p[r];
    const ps = p[s];
    let gain =
      (a[r * n + r] - a[s * n + s]) * (b[ps * n + ps] - b[pr * n + pr]) +
      (a[r * n + s] - a[s * n + r]) * (b[ps * n + pr] - b[pr * n + ps]);
    for (let k = 0; k < n; k++) {
      if (k === r || k === s) continue;
      const pk = p[k];
      gain +=
        (a[k * n + r] - a[k * n + s]) * (b[pk * n + ps] - b[pk * n + pr]) +
        (a[r * n + k] - a[s * n + k]) * (b[ps * n + pk] - b[pr * n + pk]);
    }
    return gain;
  }

  /** Taillard's update (1991): constant time for each swap that shares no facility with the one just made. */
  function updateGains(p: Solution, made: number, gains: Float64Array): void {
    const [r, s] = [neighborhood.from(made), neighborhood.to(made)];
    const [pr, ps] = [p[r], p[s]];
    for (let j = 1, move = 0; j < n; j++) {
      for (let i = 0; i < j; i++, move++) {
        const pi = p[i];
        const pj = p[j];
        if (i === r || i === s || j === r || j === s) gains[move] = swapGain(p, i, j);
        else {
          gains[move] +=
            (a[r * n + i] - a[r * n + j] + a[s * n + j] - a[s * n + i]) *
              (b[ps * n + pi] - b[ps * n + pj] + b[pr * n + pj] - b[pr * n + pi]) +
            (a[i * n + r] - a[j * n + r] + a[j * n + s] - a[i * n + s]) *
              (b[pi * n + ps] - b[pj * n + ps] + b[pj * n + pr] - b[pi * n + pr]);
        }
      }
    }
  }

  let tolerance: number | undefined;
  const landscape: Landscape = {
    sense: "min",
    space: assignments(n),
    neighborhood,
    value,
    gain: (p, move) => swapGain(p, neighborhood.from(move), neighborhood.to(move)),
    gains(p, into) {
      for (let j = 1, move = 0; j < n; j++) for (let i = 0; i < j; i++) into[move++] = swapGain(p, i, j);
    },
    updateGains,
    climber: () => new PlainClimber(landscape, true),
    work: { scan: 2 * n ** 3, climb: 8 * n ** 3 },
    mirrorImages: mirrorsOf(instance),
    closedForms: () => qapClosedForms(instance),
    get tolerance(): number {
      tolerance ??= toleranceOf(instance);
      return tolerance;
    },
  };
  return landscape;
}
