// Reidys and Stadler, "Neutrality in fitness landscapes" (2001).

import type { Landscape } from "../core/landscape.js";
import type { Measured } from "../core/measure.js";
import type { GlobalOrLocal } from "../core/measure-names.js";
import { checkOptions, noticeIdle } from "../core/notices.js";
import type { InstanceLike } from "../core/problem.js";
import type { Task } from "../core/task.js";
import { neighborsTask } from "./neighbors.js";
import type { Effort, LocalOptions } from "./sampling.js";
import { LOCAL_OPTIONS, runMeasure } from "./sampling.js";

export function* neutralityTask(landscape: Landscape, options: LocalOptions & Effort): Task<Measured> {
  const { neutrality, localNeutrality } = (yield* neighborsTask(landscape, { ...options, brief: true })).measures;
  return { measures: options.from ? { localNeutrality } : { neutrality } };
}

/** The share of pairs of a solution and a neighbour that have equal values. */
export async function neutrality(
  subject: InstanceLike | Landscape,
  options: LocalOptions = {},
): Promise<Measured<GlobalOrLocal<"neutrality">>> {
  checkOptions("neutrality", options, LOCAL_OPTIONS);
  noticeIdle(options, { samples: options.from && "all neighbours of `from` are scanned" });
  return runMeasure("neutrality", neutralityTask, subject, options);
}
