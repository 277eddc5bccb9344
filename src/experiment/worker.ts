import type { Portable } from "../core/built-in.js";
import { runTask } from "../core/task.js";
import { unpacked } from "../problems/catalog.js";
import type { RunOptions } from "../run/options.js";
import type { Outcome } from "./outcome.js";
import { outcomeTask } from "./outcome.js";
import type { PlannedStudy } from "./study.js";
import { reviveStudy } from "./study.js";

/** One run, as plain data that can be sent to a worker thread. */
export interface RunRequest {
  instance: Portable;
  options: RunOptions;
  study?: PlannedStudy;
}

export default function work({ instance, options, study }: RunRequest): Promise<Outcome> {
  return runTask("run", outcomeTask(unpacked(instance), options, study && reviveStudy(study)));
}
