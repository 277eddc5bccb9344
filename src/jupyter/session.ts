import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { format } from "node:util";
import { type Control, HOST_CONTROL } from "../core/task.js";
import { allShown, showResult } from "../display/show.js";
import { toSvg } from "../images/figure.js";
import { progressBar } from "./progress-bar.js";
import { captureStreams } from "./streams.js";
import { type Failure, failureOf, INTERRUPTED } from "./traceback.js";
import { createExecutor, displayThrough, type Executor } from "./tslab.js";
import type { Publish } from "./wire.js";

export interface ExecuteRequest {
  code: string;
  silent?: boolean;
  store_history?: boolean;
  stop_on_error?: boolean;
  /** Our own addition: the reply need not wait for static images, since the client will wait for a later cell. */
  images_later?: boolean;
}

/** With no cell by then, somebody is still reading, and the time is free. */
const IDLE_MS = 300;

// Node's ten frames can end inside the library, short of the cell.
Error.stackTraceLimit = 50;

/** Runs a kernel's cells in turn, with rich results, a progress bar, and an Interrupt that reaches long calls. */
export class Session {
  readonly executor: Executor;
  /** The code of each numbered cell. */
  readonly history: string[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private skipping = false;
  private controller = new AbortController();
  private results: unknown[] = [];
  private errors: unknown[] = [];
  /** Static images that are still being drawn. */
  private images: Promise<void>[] = [];
  private readonly holdFor = (image: Promise<void>): void => void this.images.push(image);
  /** The last cell that was not silent. It gets what callbacks print later. */
  private audience: Publish = () => {};

  constructor(javascript: boolean) {
    this.executor = createExecutor(javascript, {
      log: (result) => this.results.push(result),
      error: (...parts) => this.errors.push(parts.length > 1 ? format(...parts) : parts[0]),
    });
    // If warming up fails, so will the cell that needs it, and that says why.
    setTimeout(IDLE_MS)
      .then(() => {
        // Plotly starts on its own thread, beside the first cell's work.
        toSvg({ data: [{ y: [0, 1] }] }).catch(() => {});
        if (this.history.length === 0) this.executor.warmUp();
      })
      .catch(() => {});
  }

  interrupt(): void {
    this.controller.abort();
    this.executor.interrupt();
  }

  describe(error: unknown): Failure {
    return failureOf(error, this.executor.origins);
  }

  /** Answers a request to execute once those before it have been answered. */
  inTurn(answer: () => Promise<void>): void {
    this.queue = this.queue.then(answer);
  }

  async execute(request: ExecuteRequest, send: Publish): Promise<object> {
    if (this.skipping) return { status: "aborted" };
    const { code, silent = false, store_history = true, stop_on_error = true } = request;
    const numbered = store_history && !silent;
    if (numbered) this.history.push(code);
    const execution_count = this.history.length;
    if (!silent) this.audience = send;
    const output = silent ? (): void => {} : send;

    output("execute_input", { code, execution_count });
    const failure = await this.runCell(request, `In[${numbered ? execution_count : "*"}]`, output);
    if (silent) displayThrough(captureStreams(this.audience).publish, this.holdFor);
    if (!failure) return { status: "ok", execution_count, user_expressions: {}, payload: [] };

    this.controller.abort();
    output("error", failure);
    if (stop_on_error && !silent) await this.skipQueuedCells();
    return { status: "error", execution_count, ...failure };
  }

  private async runCell(request: ExecuteRequest, name: string, send: Publish): Promise<Failure | undefined> {
    const bar = progressBar(send);
    const { publish, finish } = captureStreams((type, content) => {
      bar.giveWay();
      send(type, content);
    });
    displayThrough(publish, this.holdFor);
    this.controller = new AbortController();
    const control: Control = { signal: this.controller.signal, onProgress: bar.update };
    Object.assign(globalThis, { [HOST_CONTROL]: () => control });

    const interrupted = once(this.controller.signal, "abort").then(() => INTERRUPTED);
    const failure = await Promise.race([
      interrupted,
      this.evaluate(request, name).catch((error) => this.describe(error)),
    ]);
    finish();
    bar.close();
    return failure;
  }

  private async evaluate({ code, images_later }: ExecuteRequest, name: string): Promise<Failure | undefined> {
    [this.results, this.errors] = [[], []];
    const running = this.executor.execute(code, name);
    // Node forgets how to catch SIGINT if a cell adds a listener of its own, until all are added afresh.
    const listeners = process.rawListeners("SIGINT") as (() => void)[];
    process.removeAllListeners("SIGINT");
    for (const listener of listeners) process.on("SIGINT", listener);

    if (!(await running) && this.errors.length === 1) return this.describe(this.errors[0]);
    if (this.errors.length > 0) return this.describe(this.errors.join("\n"));
    for (const result of this.results) await showResult(await result);
    await allShown();
    if (!images_later) await Promise.all(this.images.splice(0));
    return undefined;
  }

  /** "Run all" stops at a failed cell. The pause comes before the reply, so a cell sent in answer to it does run. */
  private async skipQueuedCells(): Promise<void> {
    await setTimeout(50);
    this.skipping = true;
    this.queue = this.queue.then(() => {
      this.skipping = false;
    });
  }
}
