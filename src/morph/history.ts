import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import type { Instance } from "../core/problem.js";
import type { MorphHistory } from "../core/run.js";
import { blendAll } from "./transformation.js";

type Weights = Pick<MorphHistory, "initial" | "changes" | "left">;
type Point = { iteration: number; solution: Solution; value: number };

function weightsAt(target: Instance, { initial, changes, left }: Weights, iteration: number): Float64Array {
  if (left.length > 0) return blendAll(initial, target.weights, left[iteration]);
  const weights = initial.slice();
  for (let k = 0; changes.iteration[k] <= iteration; k++) weights[changes.entry[k]] = changes.weight[k];
  return weights;
}

export function snapshotOf(target: Instance, history: Weights, { iteration, solution, value }: Point): Snapshot {
  return {
    iteration,
    solution: Array.from(solution),
    value,
    get instance(): Instance {
      return { ...target, weights: weightsAt(target, history, iteration) };
    },
  };
}

/** The morph at one of its iterations. It needs no more of a trace than this, which can be sent to a page or a worker. */
export function snapshotIn(target: Instance, history: MorphHistory, iteration: number): Snapshot {
  const { solutions, values } = history;
  const next = solutions.findIndex((each) => each.iteration > iteration);
  const { solution } = solutions[(next < 0 ? solutions.length : next) - 1];
  return snapshotOf(target, history, { iteration, solution, value: values[iteration] });
}
