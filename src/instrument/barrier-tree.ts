import type { Landscape } from "../core/landscape.js";
import { checkOptions } from "../core/notices.js";
import { type InstanceLike, instanceOf } from "../core/problem.js";
import { instanceIn, isLandscape } from "../core/shapes.js";
import type { BarrierTree, TreeOptions } from "../landscape/barriers/tree.js";
import { TREE_OPTIONS, treeTask } from "../landscape/barriers/tree-task.js";
import { asLandscape, runMeasure } from "../landscape/sampling.js";
import { type WorkerOptions, WorkerPool } from "./worker-pool.js";

export interface BarrierTreeOptions extends TreeOptions, WorkerOptions {}

/**
 * The peaks of a landscape, and the levels at which they join. It is exact where `exhaustive` works. Past that it is a
 * sample of the highest peaks, and every saddle is a bound that a path backs.
 *
 * @example
 * const tree = await barrierTree(instance, { from: run.solution });
 * await show(landscapeFigure(tree));
 */
export async function barrierTree(
  given: InstanceLike | Landscape,
  options: BarrierTreeOptions = {},
): Promise<BarrierTree> {
  checkOptions("barrierTree", options, [...TREE_OPTIONS, "workers"]);
  const subject = instanceIn<Landscape>(given);
  // Refuses a wrong subject before the pool looks at it.
  asLandscape(subject, options);
  const instance = isLandscape(subject) ? instanceOf(subject) : subject;
  const pool = new WorkerPool(instance, options);
  // Evaluations are counted, and a user's values remembered, on this thread only.
  const runner = options.evaluations === undefined ? pool.routeRunner(instance, options.neighborhood) : undefined;
  const task = (landscape: Landscape): ReturnType<typeof treeTask> => treeTask(landscape, options, runner);
  return runMeasure("barrier tree", task, subject, options).finally(() => pool.close());
}
