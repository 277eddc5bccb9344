import { checkInteger, checkList } from "../core/errors.js";
import { checkOptions, withoutRepeats } from "../core/notices.js";
import type { Instance, InstanceLike } from "../core/problem.js";
import { DEFAULT_SEED } from "../core/random.js";
import type { Optimizer } from "../core/search.js";
import { instanceIn } from "../core/shapes.js";
import { CONTROL_OPTIONS, portion, runTask, type Task } from "../core/task.js";
import type { RunOptions } from "../run/options.js";
import { PART_OPTIONS } from "../run/options.js";
import { setUp } from "../run/setup.js";
import { type SolveOptions, solveTask } from "../run/solve.js";

export interface TrajectoryOptions extends Omit<SolveOptions, "convergence" | "algorithm"> {
  /** Default: ["smorph-h", "smorph-r"]. */
  algorithms?: readonly string[];
  /** For each algorithm, with the seeds `seed`, `seed` + 1 and so on: at least 1. Default: 5. */
  runs?: number;
}

/** A morph's solution each time it changes; for other algorithms, each new best solution. */
function* trajectory(instance: Instance, options: RunOptions): Task<number[][]> {
  const { scheme, optimizer } = setUp(instance, options);
  const path: number[][] = [];
  if (scheme === "morph") {
    let last: unknown;
    yield* solveTask(instance, options, ({ solution }) => {
      if (solution !== last) path.push(Array.from(solution));
      last = solution;
      return undefined;
    });
    return path;
  }
  let best = Number.NEGATIVE_INFINITY;
  const watched: Optimizer = {
    ...optimizer,
    *run(search, ...rest) {
      const rounds = optimizer.run(search, ...rest);
      try {
        for (; !rounds.next().done; yield) {
          if (search.fitness > best) path.push(Array.from(search.climber.solution));
          best = Math.max(best, search.fitness);
        }
      } finally {
        rounds.return?.();
      }
    },
  };
  // The watched optimiser has its acceptance in it already.
  yield* solveTask(instance, { ...options, optimizer: watched, acceptance: "strict", leniency: undefined });
  return path;
}

function* trajectoriesTask(instance: Instance, options: TrajectoryOptions): Task<Record<string, number[][][]>> {
  const { algorithms = ["smorph-h", "smorph-r"], runs = 5, seed = DEFAULT_SEED } = options;
  checkInteger("runs", runs, 1);
  checkList("algorithms", algorithms);
  for (const algorithm of algorithms) setUp(instance, { ...options, algorithm });
  const trajectories: Record<string, number[][][]> = {};
  const share = 1 / (algorithms.length * runs);
  for (const [k, algorithm] of algorithms.entries()) {
    trajectories[algorithm] = [];
    for (let run = 0; run < runs; run++) {
      const done = (k * runs + run) * share;
      const task = trajectory(instance, { ...options, algorithm, seed: seed + run });
      trajectories[algorithm].push(yield* portion(task, done, done + share));
    }
  }
  return trajectories;
}

/**
 * The solutions that several runs go through, by algorithm.
 *
 * @example
 * const network = trajectoryNetwork(instance, await searchTrajectories(instance, { runs: 10 }));
 */
export async function searchTrajectories(
  subject: InstanceLike,
  options: TrajectoryOptions = {},
): Promise<Record<string, number[][][]>> {
  checkOptions("searchTrajectories", options, ["algorithms", "runs", "seed", ...PART_OPTIONS, ...CONTROL_OPTIONS]);
  const instance = instanceIn(subject);
  return runTask(
    "search trajectories",
    trajectoriesTask(instance, { ...options, ...withoutRepeats(options) }),
    options,
  );
}
