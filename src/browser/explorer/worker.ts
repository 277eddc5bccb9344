// The worker's end: it runs the core on any step of the morph.
import * as core from "../../api/core.js";
import type { Measures } from "../../core/measure.js";
import { landscapeUnder } from "../../core/problem.js";
import { type Control, runTask } from "../../core/task.js";
import type { ExplorerData } from "../../display/explorer-data.js";
import { QUICK_MEASURES } from "../../instrument/probes.js";
import { sampledTree } from "../../landscape/barriers/sampled-tree.js";
import { isExact, treeTask } from "../../landscape/barriers/tree-task.js";
import { type Descriptor, measureWith } from "../../landscape/descriptor.js";
import { snapshotIn } from "../../morph/history.js";
import { unpacked } from "../../problems/catalog.js";

type Options = Control & { neighborhood?: string };

/** The effort of a tree that the reader waits for. */
const TREE_EFFORT = 0.2;

const REQUESTS = {
  async measure(snapshot: core.Snapshot, name: string, options: Options): Promise<Measures> {
    const measure = QUICK_MEASURES.find((each) => each.name === name) as Descriptor<Options>;
    return (await measureWith(measure, snapshot, options)).measures;
  },

  path(snapshot: core.Snapshot, [to, effort]: [number[], number], options: Options): Promise<core.Path> {
    return core.pathBetween(snapshot, snapshot.solution, to, { ...options, effort });
  },

  /** The tree of the peaks that these solutions climb to: those of the moments before and after. */
  async tree({ instance, solution }: core.Snapshot, include: number[][], options: Options): Promise<core.BarrierTree> {
    const landscape = landscapeUnder(instance, options.neighborhood);
    const settings = { from: solution, include, effort: TREE_EFFORT };
    const task = isExact(landscape, {})
      ? treeTask(landscape, settings)
      : sampledTree(landscape, settings, { candidates: [] });
    const tree = await runTask("landscape", task, options);
    return { ...tree, peaks: tree.peaks.map(({ path, ...peak }) => peak) };
  },
};

export type Requests = typeof REQUESTS;

export type ToWorker =
  | { data: ExplorerData }
  | { id: number; kind: keyof Requests; iteration: number; argument: unknown }
  | { id: number; cancel: true };

export type FromWorker = { id: number } & ({ share: number } | { result: unknown } | { error: string });

export function serve(): void {
  const running = new Map<number, AbortController>();
  const tell = (message: FromWorker): void => postMessage(message);
  let snapshotAt: (iteration: number) => core.Snapshot;
  let neighborhood: string | undefined;

  addEventListener("message", async ({ data: message }: MessageEvent<ToWorker>) => {
    if ("data" in message) {
      const { instance, weights, solutions, values } = message.data;
      const { problem, structure, target, initial, ...history } = weights as NonNullable<typeof weights>;
      const { name, n } = instance;
      const last = unpacked({
        problem,
        name,
        n,
        weights: Float64Array.from(target),
        structure: structure && Int32Array.from(structure),
      });
      const whole = { ...history, initial: Float64Array.from(initial), solutions, values };
      snapshotAt = (iteration) => snapshotIn(last, whole, iteration);
      neighborhood = message.data.neighborhood;
      return;
    }
    const { id } = message;
    if ("cancel" in message) return running.get(id)?.abort();
    const stop = new AbortController();
    running.set(id, stop);
    const options: Options = { neighborhood, signal: stop.signal, onProgress: ({ share }) => tell({ id, share }) };
    try {
      tell({
        id,
        result: await REQUESTS[message.kind](snapshotAt(message.iteration), message.argument as never, options),
      });
    } catch (error) {
      tell({ id, error: (error as Error).message });
    } finally {
      running.delete(id);
    }
  });
}
