// A trace that was stored without its history gets it back by making its run again.
import { Budget } from "../core/budget.js";
import { SmorphError } from "../core/errors.js";
import { isSame } from "../core/landscape.js";
import type { Snapshot } from "../core/measure.js";
import { SILENT } from "../core/notices.js";
import type { MorphHistory, Trace } from "../core/run.js";
import { morphLoop, startMorph } from "../morph/loop.js";
import { isStep, type Step } from "../morph/step.js";
import type { RunOptions } from "../run/options.js";
import { setUp } from "../run/setup.js";

const COMPARED = ["iteration", "hamming", "manhattan", "euclidean", "evaluations", "optimized"] as const;

function agrees(step: Step, { steps }: Trace, snapshot: Snapshot | undefined): boolean {
  const stored = (column: string): unknown => steps.get(column, step.iteration);
  if (COMPARED.some((column) => stored(column) !== step[column])) return false;
  // The table's last value is summed afresh, and may differ in its last digit.
  if (step.hamming > 0 && stored("value") !== step.value) return false;
  if (!snapshot) return true;
  const { weights } = snapshot.instance;
  return isSame(snapshot.solution, step.solution) && step.instance.weights.every((weight, k) => weight === weights[k]);
}

function cannotReplay(reason: string): SmorphError {
  return new SmorphError(`this trace was stored without its history, so only its snapshots are known: ${reason}`);
}

/** The history of the same run, made again. Every row and snapshot of the trace must come out as it was. */
export function replay(run: Trace, options: RunOptions): MorphHistory {
  if (options.seconds !== undefined) throw cannotReplay("a run that was limited by seconds cannot be made again");
  const { algorithm, seed, neighborhood } = run;
  const snapshots = new Map(run.snapshots.map((snapshot) => [snapshot.iteration, snapshot]));
  const first = snapshots.get(0);
  // The first snapshot stands in for all the options that say how the morph starts.
  const start = first && {
    initial: undefined,
    preparation: () => ({ weights: first.instance.weights, solution: first.solution }),
  };
  const setup = setUp(run.target, { ...options, algorithm, seed, neighborhood, ...start, ...SILENT }, false);
  const morph = startMorph(setup.target, setup.start(), setup, new Budget(setup.limits));
  for (const step of morphLoop(morph, setup)) {
    if (!isStep(step)) continue;
    if (!agrees(step, run, snapshots.get(step.iteration))) {
      if (
        run.intervention?.proven !== undefined &&
        step.iteration >= run.intervention.iteration &&
        options.intervention
      ) {
        throw cannotReplay('its intervention "best" tried a proof, which snapshotAt cannot wait for. Call trace again');
      }
      throw cannotReplay(
        `made again, the run differs at iteration ${step.iteration}. Give snapshotAt the options and functions that ` +
          "trace was given. A run that was limited by seconds cannot be made again",
      );
    }
    if (step.iteration === run.iterations) break;
  }
  return morph.history;
}
