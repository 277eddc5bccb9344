import { isResultOf } from "../core/results.js";
import type { Prose } from "../display/prose.js";
import type { Experiment } from "../experiment/experiment.js";
import type { Pace } from "../instrument/pace/result.js";
import type { FitnessDistance } from "../landscape/fitness-distance.js";
import { experimentSummary } from "./experiment-summary.js";
import { studySummary } from "./study-summary.js";

/**
 * The verdict that a report opens with, for `show`. A pace study also needs hill climbs on its instance.
 *
 * @example
 * const valley = await fitnessDistance(instance, { over: "optima", reference: [study.best.solution], ties: true });
 * await show(summaryOf(study, valley));
 */
export function summaryOf(study: Pace, valley: FitnessDistance): Prose;
export function summaryOf(results: Experiment): Prose;
export function summaryOf(subject: Pace | Experiment, valley?: FitnessDistance): Prose {
  return isResultOf("experiment", subject)
    ? experimentSummary(subject as Experiment)
    : studySummary(subject as Pace, valley);
}
