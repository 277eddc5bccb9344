// The fitness cloud is from Vérel, Collard and Clergue, "Where are bottlenecks in NK fitness landscapes?" (2003).

import type { Landscape } from "../core/landscape.js";
import { checkOptions, noticeIdle } from "../core/notices.js";
import type { InstanceLike } from "../core/problem.js";
import type { Task } from "../core/task.js";
import type { Evolvability } from "./neighbors.js";
import { neighborsTask } from "./neighbors.js";
import type { Effort, LocalOptions } from "./sampling.js";
import { LOCAL_OPTIONS, runMeasure } from "./sampling.js";

export function* evolvabilityTask(landscape: Landscape, options: LocalOptions & Effort): Task<Evolvability> {
  const { measures, cloud } = yield* neighborsTask(landscape, options);
  const { neutrality, localNeutrality, ...rest } = measures;
  return { measures: rest, cloud };
}

/** How often a neighbour is better, how much neighbours differ, and the fitness cloud. */
export async function evolvability(
  subject: InstanceLike | Landscape,
  options: LocalOptions = {},
): Promise<Evolvability> {
  checkOptions("evolvability", options, LOCAL_OPTIONS);
  noticeIdle(options, { samples: options.from && "all neighbours of `from` are scanned" });
  return runMeasure("evolvability", evolvabilityTask, subject, options);
}
