// Ochoa, Malan and Blum, "Search trajectory networks" (2021).

import { quote, SmorphError } from "../../core/errors.js";
import { canonicalForm, type Landscape, type Solution, signOf } from "../../core/landscape.js";
import type { Measure, Measured } from "../../core/measure.js";
import { exactMeasure } from "../../core/measure.js";
import type { InstanceLike } from "../../core/problem.js";
import { isAsGood } from "../local-optima.js";
import { asLandscape } from "../sampling.js";
import { type Edge, mergeEdges } from "./network.js";

/** Under each name, such as an algorithm's, some runs; each run is the solutions that it went through. */
export type Trajectories = Readonly<Record<string, readonly (readonly Solution[])[]>>;

export interface TrajectoryNode {
  /** Its index among the nodes. */
  id: number;
  solution: number[];
  value: number;
  /** How many runs went through it. */
  runs: number;
  /** The names under which those runs are listed. */
  groups: string[];
  /** Whether some run began here. */
  start: boolean;
  /** Whether some run ended here. */
  end: boolean;
  /** Whether no node is better. */
  best: boolean;
}

/** The measures of a search trajectory network. All are counts. */
export interface TrajectoryMeasures {
  /** The distinct solutions that the runs visited. */
  nodes: Measure;
  /** Those that several runs met. */
  sharedNodes: Measure;
  /** Those at which a run ended. */
  endNodes: Measure;
  /** The runs that met the best of them. */
  runsToBest: Measure;
}

/** The solutions that some runs visited, merged where they coincide. */
export interface TrajectoryNetwork extends Measured<TrajectoryMeasures> {
  sense: "max" | "min";
  groups: string[];
  nodes: TrajectoryNode[];
  /** `weight` counts the times that the group's runs took this step. */
  edges: (Edge & { group: string })[];
}

/** The search trajectory network of some runs: the solutions that they visited, merged where they coincide. */
export function trajectoryNetwork(subject: InstanceLike | Landscape, trajectories: Trajectories): TrajectoryNetwork {
  const landscape = asLandscape(subject, {});
  const byKey = new Map<string, TrajectoryNode>();
  const nodeOf = (visited: Solution): TrajectoryNode => {
    landscape.space.check(visited);
    const solution = canonicalForm(landscape.space, visited);
    const key = solution.join();
    const node = byKey.get(key) ?? {
      id: byKey.size,
      solution,
      value: landscape.value(solution),
      runs: 0,
      groups: [],
      start: false,
      end: false,
      best: false,
    };
    byKey.set(key, node);
    return node;
  };
  const paths: TrajectoryNode[][] = [];
  const edges = Object.entries(trajectories).flatMap(([group, runs]) => {
    const steps = runs.flatMap((solutions, run) => {
      if (typeof solutions[0] !== "object")
        throw new SmorphError(`run ${run} of ${quote(group)} is not a list of one or more solutions`);
      const path = solutions.map(nodeOf).filter((node, k, all) => node !== all[k - 1]);
      for (const node of new Set(path)) {
        node.runs++;
        if (!node.groups.includes(group)) node.groups.push(group);
      }
      path[0].start = true;
      path[path.length - 1].end = true;
      paths.push(path);
      return path.slice(1).map((node, k) => ({ from: path[k].id, to: node.id, weight: 1 }));
    });
    return mergeEdges(steps).map((edge) => ({ ...edge, group }));
  });
  const nodes = [...byKey.values()];
  if (nodes.length === 0) throw new SmorphError("a trajectory network needs at least one run");
  const top = nodes.reduce((a, b) => (signOf(landscape) * (b.value - a.value) > 0 ? b : a));
  for (const node of nodes) node.best = isAsGood(landscape, node.value, top.value);
  const measures = {
    nodes: exactMeasure(nodes.length),
    sharedNodes: exactMeasure(nodes.filter((node) => node.runs > 1).length),
    endNodes: exactMeasure(nodes.filter((node) => node.end).length),
    runsToBest: exactMeasure(paths.filter((path) => path.some((node) => node.best)).length),
  };
  return { sense: landscape.sense, groups: Object.keys(trajectories), measures, nodes, edges };
}
