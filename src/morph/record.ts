import type { Solution } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import type { Instance } from "../core/problem.js";
import type { MorphHistory } from "../core/run.js";
import { snapshotOf } from "./history.js";
import type { Step } from "./step.js";
import { blendAll } from "./transformation.js";

/** Writes a morph's history, from its first step on. */
export class HistoryRecorder {
  readonly history: MorphHistory;
  private solution?: Solution;

  constructor({ instance }: Step) {
    const changes = { iteration: [], entry: [], weight: [] };
    this.history = { initial: instance.weights.slice(), changes, left: [], solutions: [], values: [] };
  }

  add(step: Step): void {
    const { iteration, solution, left } = step;
    const { history } = this;
    history.values.push(step.value);
    // The morph never writes to a solution that it has shown, so no copy is needed.
    if (solution !== this.solution) history.solutions.push({ iteration, solution });
    this.solution = solution;
    // A blend changes every weight at every step, and one number says how.
    if (left !== undefined) history.left.push(left);
    else {
      for (const { entry, after } of step.changes) {
        history.changes.iteration.push(iteration);
        history.changes.entry.push(entry);
        history.changes.weight.push(after);
      }
    }
  }
}

function weightsAt(target: Instance, { initial, changes, left }: MorphHistory, iteration: number): Float64Array {
  if (left.length > 0) return blendAll(initial, target.weights, left[iteration]);
  const weights = initial.slice();
  for (let k = 0; changes.iteration[k] <= iteration; k++) weights[changes.entry[k]] = changes.weight[k];
  return weights;
}

/** The morph at one of its iterations. It needs no more of a trace than this, which can be sent to a page or a worker. */
export function snapshotIn(target: Instance, history: MorphHistory, iteration: number): Snapshot {
  const { solutions, values } = history;
  const next = solutions.findIndex((each) => each.iteration > iteration);
  const { solution } = solutions[(next < 0 ? solutions.length : next) - 1];
  return snapshotOf(target, () => weightsAt(target, history, iteration), iteration, solution, values[iteration]);
}
