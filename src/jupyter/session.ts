import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { format } from "node:util";
import type { Trace } from "../core/run.js";
import { type Control, HOST_CONTROL } from "../core/task.js";
import { Output } from "../display/output.js";
import { showResult } from "../display/show.js";
import { toSvg } from "../images/figure.js";
import { HOST_TRACE_VIEW, type TraceView } from "../instrument/live.js";
import { traceFigure } from "../plots/trace.js";
import { Comms } from "./comms.js";
import { progressBar } from "./progress-bar.js";
import { captureStreams } from "./streams.js";
import { type Failure, failureOf, INTERRUPTED } from "./traceback.js";
import { createExecutor, displayThrough, type Executor } from "./tslab.js";
import type { Publish } from "./wire.js";

/** The content of Jupyter's `execute_request`. */
export interface ExecuteRequest {
  code: string;
  silent?: boolean;
  store_history?: boolean;
  stop_on_error?: boolean;
  /** Not part of Jupyter's protocol: reply before the figures' static images are drawn. A later cell waits for them. */
  images_later?: boolean;
}

/** If no cell has come this long after the start, the kernel uses the wait to warm up its compiler. */
const IDLE_MS = 300;

// With Node's default of ten frames, a stack can end inside the library and never reach the cell.
Error.stackTraceLimit = 50;

function traceView(): TraceView {
  const output = new Output();
  return (run) => void output.set(traceFigure(run as Trace));
}

/** Runs a kernel's cells in turn, with rich results, a progress bar, and an Interrupt that reaches long calls. */
export class Session {
  readonly executor: Executor;
  /** The code of each numbered cell. */
  readonly history: string[] = [];
  readonly comms = new Comms();
  private queue: Promise<unknown> = Promise.resolve();
  private skipping = false;
  private controller = new AbortController();
  /** Unlike the cell's controller, only Interrupt aborts it. */
  private interruption = new AbortController();
  private results: unknown[] = [];
  private errors: unknown[] = [];
  /** Static images that are still being drawn, and updates that wait for their turn. */
  private images: Promise<void>[] = [];
  /** Sends output to the last cell that was not silent. What timers and callbacks print later goes there. */
  private lateOutput: Publish = () => {};

  constructor(javascript: boolean) {
    this.executor = createExecutor(javascript, {
      log: (result) => this.results.push(result),
      error: (...parts) => this.errors.push(parts.length > 1 ? format(...parts) : parts[0]),
    });
    Object.assign(globalThis, { [HOST_TRACE_VIEW]: traceView });
    // Errors in warming up are ignored: the first cell that needs the same thing will report them.
    setTimeout(IDLE_MS)
      .then(() => {
        // Drawing a tiny figure loads Plotly on its own thread, while the first cell runs.
        toSvg({ data: [{ y: [0, 1] }] }).catch(() => {});
        if (this.history.length === 0) this.executor.warmUp();
      })
      .catch(() => {});
  }

  interrupt(): void {
    this.controller.abort();
    this.interruption.abort();
    this.interruption = new AbortController();
    this.executor.interrupt();
  }

  describe(error: unknown): Failure {
    return failureOf(error, this.executor.origins);
  }

  /** Answers a request to execute once those before it have been answered. */
  enqueue(answer: () => Promise<void>): void {
    this.queue = this.queue.then(answer);
  }

  async execute(request: ExecuteRequest, send: Publish): Promise<object> {
    if (this.skipping) return { status: "aborted" };
    const { code, silent = false, store_history = true, stop_on_error = true } = request;
    const numbered = store_history && !silent;
    if (numbered) this.history.push(code);
    const execution_count = this.history.length;
    if (!silent) this.lateOutput = send;
    const output = silent ? (): void => {} : send;

    output("execute_input", { code, execution_count });
    const failure = await this.runCell(request, `In[${numbered ? execution_count : "*"}]`, output);
    if (silent) this.displayThrough(captureStreams(this.lateOutput).publish);
    if (!failure) return { status: "ok", execution_count, user_expressions: {}, payload: [] };

    this.controller.abort();
    output("error", failure);
    if (stop_on_error && !silent) await this.skipQueuedCells();
    return { status: "error", execution_count, ...failure };
  }

  private displayThrough(publish: Publish): void {
    displayThrough(publish, {
      waitFor: (image) => void this.images.push(image),
      openComm: (opening, receive) => this.comms.open(opening, receive, publish),
      interruption: () => this.interruption.signal,
    });
  }

  private async runCell(request: ExecuteRequest, name: string, send: Publish): Promise<Failure | undefined> {
    const bar = progressBar(send);
    const { publish, finish } = captureStreams((...message) => {
      bar.removeIfDone();
      send(...message);
    });
    this.displayThrough(publish);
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
    // If a cell adds a SIGINT listener, the next SIGINT would kill Node. Adding all the listeners again prevents that.
    const listeners = process.rawListeners("SIGINT") as (() => void)[];
    process.removeAllListeners("SIGINT");
    for (const listener of listeners) process.on("SIGINT", listener);

    if (!(await running) && this.errors.length === 1) return this.describe(this.errors[0]);
    if (this.errors.length > 0) return this.describe(this.errors.join("\n"));
    for (const result of this.results) await showResult(await result);
    if (!images_later) await Promise.all(this.images.splice(0));
    return undefined;
  }

  /**
   * Makes "Run all" stop at a failed cell. The pause lets the cells that were already sent arrive, to be skipped.
   * It comes before the error's reply, so a cell that is sent after the reply does run.
   */
  private async skipQueuedCells(): Promise<void> {
    await setTimeout(50);
    this.skipping = true;
    this.queue = this.queue.then(() => {
      this.skipping = false;
    });
  }
}
