import type { Solution } from "../core/landscape.js";
import type { Measure } from "../core/measure.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom } from "../core/random.js";
import type { Task } from "../core/task.js";
import { PeakSearch } from "../landscape/barriers/peak-search.js";
import type { Route } from "../landscape/barriers/route.js";
import { byFitness, waypointAt } from "../landscape/barriers/route.js";
import { continuedTree, samplesOf } from "../landscape/barriers/sampled-tree.js";
import type { BarrierTree, TreeOptions } from "../landscape/barriers/tree.js";
import { type RouteJob, routeTask } from "../landscape/barriers/tree-search.js";
import { strongSearch } from "../search/best-solution.js";
import { startsFor } from "../search/starts.js";
import type { ProbeSpec } from "./probes.js";
import { measureBy } from "./probes.js";

/** Work on one instance that any thread can do, with the same result. Arguments and results are plain data. */
export const JOBS = {
  probe(
    instance: Instance,
    spec: ProbeSpec,
    solution: Solution,
    seed: number,
    neighborhood?: string,
  ): Task<Record<string, Measure>> {
    return measureBy(spec, { instance, landscape: landscapeUnder(instance, neighborhood), solution, seed });
  },

  /** From `start`, or else from the problem's heuristic. */
  search(instance: Instance, start: Solution | undefined, scans: number, seed: number): Task<Int32Array> {
    return strongSearch(
      landscapeUnder(instance),
      start ?? startsFor(instance, {}, seed)(),
      scans,
      createRandom(seed, "search"),
    );
  },

  route(instance: Instance, job: RouteJob, neighborhood?: string): Task<Route> {
    return routeTask(landscapeUnder(instance, neighborhood), job);
  },

  /** Candidates for a tree's peaks. The best of `include` comes first, unless the search finds better. */
  *peaks(instance: Instance, options: TreeOptions): Task<Solution[]> {
    const landscape = landscapeUnder(instance, options.neighborhood);
    const { effort = 1, from, include = [] } = options;
    const [best, ...rest] = yield* new PeakSearch(landscape, options.seed).candidates(samplesOf(options), effort, from);
    const [first] = [best, ...include.map((solution) => waypointAt(landscape, solution))].sort(byFitness);
    return [first, ...rest].map(({ solution }) => solution);
  },

  tree(instance: Instance, options: TreeOptions, earlier?: BarrierTree): Task<BarrierTree> {
    return continuedTree(landscapeUnder(instance, options.neighborhood), options, earlier);
  },
};

export type JobName = keyof typeof JOBS;
export type JobResult<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Task<infer Result> ? Result : never;

export interface Job<Name extends JobName> {
  /** A snapshot, whose instance is built only when its turn comes. */
  on: { readonly instance: Instance };
  with: Parameters<(typeof JOBS)[Name]> extends [Instance, ...infer Rest] ? Rest : never;
}

export function perform<Name extends JobName>(
  name: Name,
  instance: Instance,
  rest: readonly unknown[],
): Task<JobResult<Name>> {
  return (JOBS[name] as (...all: unknown[]) => Task<JobResult<Name>>)(instance, ...rest);
}
