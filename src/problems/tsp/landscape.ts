import { lookUp } from "../../core/errors.js";
import type { Landscape, Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { roundingTolerance } from "../../core/weights.js";
import { type TwoOpt, tours, twoOpt } from "../../spaces/tours.js";
import { weightOf } from "../pairwise/triangle.js";
import { TourClimber } from "./climber.js";
import { tourClosedForms } from "./statistics.js";
import { TourWalkers } from "./walkers.js";

function tourLength(instance: Instance, tour: Solution): number {
  let length = 0;
  for (let k = 0; k < instance.n; k++) length += weightOf(instance, tour[k], tour[(k + 1) % instance.n]);
  return length;
}

/** The change in length when the edges after positions i and j are exchanged. */
export function exchangeGain(instance: Instance, tour: Solution, i: number, j: number): number {
  const a = tour[i];
  const b = tour[i + 1 < instance.n ? i + 1 : 0];
  const c = tour[j];
  const d = tour[j + 1 < instance.n ? j + 1 : 0];
  return weightOf(instance, a, c) + weightOf(instance, b, d) - (weightOf(instance, a, b) + weightOf(instance, c, d));
}

export function tourLandscape(sense: "max" | "min", instance: Instance, name = "2-opt"): Landscape {
  const { n } = instance;
  const space = tours(n);
  const neighborhood = lookUp("neighborhood", name, { "2-opt": twoOpt })(n);
  let tolerance: number | undefined;
  const landscape: Landscape & { neighborhood: TwoOpt } = {
    sense,
    space,
    neighborhood,
    value: (tour) => tourLength(instance, tour),
    gain: (tour, move) => exchangeGain(instance, tour, neighborhood.first(move), neighborhood.second(move)),
    gains(tour, into) {
      for (let j = 2, move = 0; j < n; j++) {
        for (let i = j === n - 1 ? 1 : 0; i < j - 1; i++) into[move++] = exchangeGain(instance, tour, i, j);
      }
    },
    get tolerance(): number {
      tolerance ??= roundingTolerance(instance.weights);
      return tolerance;
    },
    climber: () => new TourClimber(instance, sense === "max" ? -1 : 1),
    closedForms: () => tourClosedForms(instance),
    walkers: () => new TourWalkers(instance, landscape),
  };
  return landscape;
}
