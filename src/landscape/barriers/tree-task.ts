import { checkList } from "../../core/errors.js";
import type { Landscape } from "../../core/landscape.js";
import type { Task } from "../../core/task.js";
import { isEnumerable } from "../../spaces/enumerable.js";
import { exactTree } from "./flooding.js";
import { checkReversible, checkSolution, PATH_OPTIONS } from "./options.js";
import { sampledTree } from "./sampled-tree.js";
import type { BarrierTree, TreeOptions } from "./tree.js";

export const TREE_OPTIONS = ["samples", "from", "include", ...PATH_OPTIONS] as const;

export function isExact({ space }: Landscape, { exact }: TreeOptions): boolean {
  return exact !== false && isEnumerable(space);
}

export function treeTask(
  landscape: Landscape,
  options: TreeOptions,
  help?: Parameters<typeof sampledTree>[2],
): Task<BarrierTree> {
  const { from, include = [] } = options;
  checkList("include", include);
  if (from !== undefined) checkSolution(landscape, "from", from);
  for (const [k, solution] of include.entries()) checkSolution(landscape, `include[${k}]`, solution);
  checkReversible(landscape);
  return isExact(landscape, options) ? exactTree(landscape, options) : sampledTree(landscape, options, help);
}
