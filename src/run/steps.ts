import { Budget } from "../core/budget.js";
import { SmorphError } from "../core/errors.js";
import type { Notices } from "../core/notices.js";
import { checkOptions } from "../core/notices.js";
import type { InstanceLike } from "../core/problem.js";
import { instanceIn } from "../core/shapes.js";
import { morphLoop, startMorph } from "../morph/loop.js";
import type { Step } from "../morph/step.js";
import { isStep, mirror } from "../morph/step.js";
import { ALGORITHMS } from "./algorithms.js";
import type { RunOptions } from "./options.js";
import { RUN_OPTIONS, type WithSnapshot, withInstance } from "./options.js";
import { checkRun, type Setup, setUp } from "./setup.js";

export interface MorphOptions extends RunOptions, Notices {
  /**
   * Once it is aborted, the next step throws its reason. A timer or Ctrl-C can abort it only while your loop awaits
   * something, since the steps themselves never give way.
   */
  signal?: AbortSignal;
}

/** Refuses an algorithm that has no steps to watch. */
export function checkMorphs({ algorithm, scheme }: Setup): void {
  if (scheme === "morph") return;
  const morphs = Object.entries(ALGORITHMS).filter(([, other]) => other.scheme === "morph");
  throw new SmorphError(`${algorithm} does not morph; choose from ${morphs.map(([name]) => name).join(", ")}`);
}

/**
 * SMorph as an iterator over its steps, for a script to drive and stop.
 *
 * @example
 * for (const step of morph(instance, { seed: 1 })) if (step.hamming < 100) break;
 */
export function morph(subject: InstanceLike, settings: WithSnapshot<MorphOptions> = {}): Generator<Step, void, void> {
  const options = withInstance<MorphOptions>(settings);
  checkOptions("morph", options, [...RUN_OPTIONS, "signal"]);
  const instance = instanceIn(subject);
  const setup = setUp(instance, options, false);
  checkMorphs(setup);
  checkRun(instance, options, setup);
  return (function* () {
    const budget = new Budget(setup.limits);
    const mirrored = mirror();
    for (const step of morphLoop(startMorph(setup.target, setup.start(), setup, budget), setup)) {
      options.signal?.throwIfAborted();
      if (!isStep(step)) continue;
      const { seconds } = budget;
      yield mirrored(step);
      budget.seconds = seconds;
    }
  })();
}
