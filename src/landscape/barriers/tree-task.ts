import { checkList } from "../../core/errors.js";
import type { Landscape } from "../../core/landscape.js";
import type { Task } from "../../core/task.js";
import { isEnumerable } from "../../spaces/enumerable.js";
import type { Descriptor } from "../descriptor.js";
import { exactTree } from "./flooding.js";
import { checkReversible, checkSolution, PATH_OPTIONS, usualEffort } from "./options.js";
import { sampledTree } from "./sampled-tree.js";
import type { BarrierTree, TreeOptions } from "./tree.js";
import type { RouteRunner } from "./tree-search.js";

export const TREE_OPTIONS = ["samples", "from", "include", ...PATH_OPTIONS] as const;

export function isExact({ space }: Landscape, { exact }: TreeOptions): boolean {
  return exact !== false && isEnumerable(space);
}

export function treeTask(landscape: Landscape, options: TreeOptions, runner?: RouteRunner): Task<BarrierTree> {
  const { from, include = [] } = options;
  checkList("include", include);
  if (from !== undefined) checkSolution(landscape, "from", from);
  for (const [k, solution] of include.entries()) checkSolution(landscape, `include[${k}]`, solution);
  checkReversible(landscape);
  return isExact(landscape, options) ? exactTree(landscape, options) : sampledTree(landscape, options, runner);
}

export const BARRIER_TREE: Descriptor<TreeOptions, BarrierTree> = {
  name: "barrierTree",
  title: "barrier tree",
  options: TREE_OPTIONS,
  task: (landscape, options) => treeTask(landscape, options),
  // A smaller and rougher tree than a single call makes.
  probe: (landscape, options, from) =>
    treeTask(landscape, {
      ...options,
      samples: options.samples ?? 12,
      effort: options.effort ?? 0.1 * usualEffort(landscape),
      from,
    }),
  gives: {
    depth: { title: "Highest barrier", unit: "units of value" },
    escapeBarrier: { title: "Barrier to a better peak", unit: "units of value" },
    escapeDistance: { title: "Distance to a better peak" },
  },
};
