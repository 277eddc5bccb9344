import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { Trace } from "../core/run.js";
import { type Control, HOST_CONTROL } from "../core/task.js";
import { Output } from "../display/output.js";
import { toSvg } from "../images/figure.js";
import { HOST_TRACE_VIEW, type TraceView } from "../instrument/live.js";
import { traceFigure } from "../plots/trace.js";
import { checkInterrupt, Execution } from "./cells/execution.js";
import { Executor } from "./cells/executor.js";
import { displayThrough } from "./cells/tslab.js";
import { Comms } from "./comms.js";
import { lastValueBundle, showLastValue } from "./last-value.js";
import { progressBar } from "./progress-bar.js";
import { captureStreams } from "./streams.js";
import { type Failure, failureOf, INTERRUPTED } from "./traceback.js";
import type { Publish } from "./wire.js";

/** The content of Jupyter's `execute_request`. */
export interface ExecuteRequest {
  code: string;
  silent?: boolean;
  store_history?: boolean;
  stop_on_error?: boolean;
  /** Evaluated after the cell, for the reply. */
  user_expressions?: Record<string, string>;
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
  private running?: Execution;
  /** Static images that are still being drawn, and updates that wait for their turn. */
  private images: Promise<void>[] = [];
  /** Sends output to the last cell that was not silent. What timers and callbacks print later goes there. */
  private lateOutput: Publish = () => {};

  constructor(javascript: boolean) {
    this.executor = new Executor(javascript);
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
    this.running?.stop();
    this.controller.abort();
    this.interruption.abort();
    this.interruption = new AbortController();
  }

  describe(error: unknown): Failure {
    return failureOf(error, this.executor.origins);
  }

  /** Answers a request to execute once those before it have been answered. */
  enqueue(answer: () => Promise<void>): void {
    this.queue = this.queue.then(answer);
  }

  async execute(request: ExecuteRequest, send: Publish): Promise<object> {
    if (this.skipping) return { status: "aborted", execution_count: this.history.length };
    const { code, silent = false, store_history = true, stop_on_error = true, images_later } = request;
    const numbered = store_history && !silent;
    if (numbered) this.history.push(code);
    const execution_count = this.history.length;
    if (!silent) this.lateOutput = send;
    const output = silent ? (): void => {} : send;

    output("execute_input", { code, execution_count });
    const failure = await this.runCell(output, async (publish, countOutputs) => {
      const value = await this.executor.execute(code, `In[${numbered ? execution_count : "*"}]`);
      checkInterrupt();
      const waitFor = (image: Promise<void>): void => void this.images.push(image);
      await showLastValue(value, { publish, execution_count, countOutputs, later: images_later ? waitFor : undefined });
      if (!images_later) await Promise.all(this.images.splice(0));
    });
    const expressions = Object.entries((!failure && request.user_expressions) || {});
    const user_expressions: Record<string, object> = {};
    for (const [name, expression] of expressions) user_expressions[name] = await this.evaluate(expression);
    if (silent || expressions.length > 0) this.displayThrough(captureStreams(this.lateOutput).publish);
    if (!failure) return { status: "ok", execution_count, user_expressions, payload: [] };

    this.controller.abort();
    output("error", failure);
    if (stop_on_error && !silent) await this.skipQueuedCells();
    return { status: "error", execution_count, ...failure };
  }

  /** One entry of a reply's `user_expressions`. */
  private async evaluate(expression: string): Promise<object> {
    let data: object | undefined;
    const failure = await this.runCell(
      () => {},
      async () => {
        data = lastValueBundle(await this.executor.execute(`(${expression}\n)`, "In[*]"));
      },
    );
    return failure ? { status: "error", ...failure } : { status: "ok", data, metadata: {} };
  }

  private displayThrough(publish: Publish): void {
    const write = (content: object, update: boolean): void => {
      if (update || !Execution.current()?.isSilenced) publish(update ? "update_display_data" : "display_data", content);
    };
    displayThrough(write, {
      waitFor: (image) => void this.images.push(image),
      openComm: (opening, receive) => this.comms.open(opening, receive, publish),
      interruption: () => this.interruption.signal,
      traceback: (error) => this.describe(error).traceback.join("\n"),
    });
  }

  /** Does a cell's work, until it ends, fails or is interrupted. */
  private async runCell(
    send: Publish,
    work: (publish: Publish, countOutputs: () => number) => Promise<void>,
  ): Promise<Failure | undefined> {
    let outputs = 0;
    const bar = progressBar(send);
    const { publish, finish } = captureStreams((...message) => {
      bar.removeIfDone();
      outputs++;
      send(...message);
    });
    this.displayThrough(publish);
    this.controller = new AbortController();
    const control: Control = { signal: this.controller.signal, onProgress: bar.update };
    // A callback of an interrupted cell must not begin a call in the name of this one.
    const controlNow = (): Control => (Execution.current()?.isStopped ? { signal: AbortSignal.abort() } : control);
    Object.assign(globalThis, { [HOST_CONTROL]: controlNow });

    const execution = new Execution();
    this.running = execution;
    const interrupted = once(this.controller.signal, "abort").then(() => undefined);
    let failure = await Promise.race([interrupted, execution.follow(() => work(publish, () => outputs))]).then(
      () => undefined,
      (error) => this.describe(error),
    );
    this.running = undefined;
    if (execution.isStopped) {
      failure = INTERRUPTED;
      await execution.silence();
    }
    this.executor.settle();
    finish();
    bar.close();
    return failure;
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
