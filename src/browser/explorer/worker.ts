// The worker's end: it runs the core on any step of the morph.
import type * as core from "../../api/core.js";
import type { Measures } from "../../core/measure.js";
import { type Control, runTask } from "../../core/task.js";
import type { ExplorerData } from "../../display/explorer-data.js";
import type { LandscapeMoment } from "../../instrument/landscape-along.js";
import { PeakPool } from "../../instrument/peak-pool.js";
import { QUICK_MEASURES } from "../../instrument/probes.js";
import { type Descriptor, measureWith } from "../../landscape/descriptor.js";
import { snapshotIn } from "../../morph/history.js";
import { unpacked } from "../../problems/catalog.js";

type Options = Control & { neighborhood?: string };

export interface Wish {
  /** The id of the peak to which the path is wanted. */
  peak?: number;
  /** A solution whose peak must be in the tree. */
  include?: number[];
  /** The best value that a pace study knows for the step. */
  best?: number;
  /** Where to stop sooner. */
  effort?: number;
}

/** A step's landscape as it stands, and the path through that very tree. */
export interface Finding {
  moment: LandscapeMoment;
  path?: core.Path;
  isLast: boolean;
}

/** What a request may use. */
interface Context {
  snapshot: core.Snapshot;
  pool: PeakPool;
  options: Options;
}

/** Each gives one result or several. */
const REQUESTS = {
  async *measure({ snapshot, options }: Context, name: string): AsyncGenerator<Measures> {
    const measure = QUICK_MEASURES.find((each) => each.name === name) as Descriptor<Options>;
    yield (await measureWith(measure, snapshot, options)).measures;
  },

  async *landscape({ snapshot, pool, options }: Context, wish: Wish): AsyncGenerator<Finding> {
    const { peak, include, best, effort } = wish;
    const { iteration } = snapshot;
    for (let isLast = false, turn = 0; !isLast; turn++) {
      const search = pool.search(snapshot, best, include && turn === 0 ? [include] : []);
      const { ways, ...moment } = await runTask("landscape", search, options);
      const path = peak === undefined ? undefined : await runTask("path", pool.pathTo(snapshot, peak), options);
      isLast = pool.isDone(iteration, best, effort);
      yield { moment, path, isLast };
    }
  },
};

export type Requests = typeof REQUESTS;
export type ResultOf<Kind extends keyof Requests> =
  ReturnType<Requests[Kind]> extends AsyncGenerator<infer Result> ? Result : never;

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
  let pool: PeakPool;

  addEventListener("message", async ({ data: message }: MessageEvent<ToWorker>) => {
    if ("data" in message) {
      const { instance, weights, solutions, values, moments, best } = message.data;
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
      pool = new PeakPool(moments, { neighborhood, known: best?.solutions });
      return;
    }
    const { id } = message;
    if ("cancel" in message) return running.get(id)?.abort();
    const stop = new AbortController();
    running.set(id, stop);
    const options: Options = { neighborhood, signal: stop.signal, onProgress: ({ share }) => tell({ id, share }) };
    try {
      const context = { snapshot: snapshotAt(message.iteration), pool, options };
      for await (const result of REQUESTS[message.kind](context, message.argument as never)) tell({ id, result });
    } catch (error) {
      tell({ id, error: (error as Error).message });
    } finally {
      running.delete(id);
    }
  });
}
