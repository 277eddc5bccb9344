import type { ExplorerData } from "../../display/explorer-data.js";
import type { FromWorker, Requests, ResultOf, ToWorker } from "./worker.js";

export interface Watchers<Result> {
  /** May be called many times. */
  onResult(result: Result): void;
  onProgress(share: number): void;
  onError(message: string): void;
}

/** The page's end of the worker, which starts when it is first needed. Each kind of request replaces the last. */
export class Engine {
  private worker?: Worker;
  private requests = 0;
  private readonly latest = new Map<keyof Requests, { id: number; watchers: Watchers<never> }>();

  constructor(
    private readonly workerUrl: string,
    private readonly data: ExplorerData,
  ) {}

  ask<Kind extends keyof Requests>(
    kind: Kind,
    iteration: number,
    argument: Parameters<Requests[Kind]>[1],
    watchers: Watchers<ResultOf<Kind>>,
  ): void {
    this.cancel(kind);
    const id = this.requests++;
    this.latest.set(kind, { id, watchers });
    watchers.onProgress(0);
    this.post({ id, kind, iteration, argument });
  }

  cancel(kind: keyof Requests): void {
    const id = this.latest.get(kind)?.id;
    this.latest.delete(kind);
    if (id !== undefined) this.post({ id, cancel: true });
  }

  close(): void {
    this.worker?.terminate();
  }

  private post(message: ToWorker): void {
    if (!this.worker) {
      this.worker = new Worker(this.workerUrl);
      this.worker.onmessage = ({ data }) => this.receive(data);
      this.worker.onerror = () => {
        for (const { watchers } of this.latest.values()) watchers.onError("this page may not start a worker");
      };
      this.worker.postMessage({ data: this.data });
    }
    this.worker.postMessage(message);
  }

  private receive(message: FromWorker): void {
    const request = [...this.latest.values()].find(({ id }) => id === message.id);
    if (!request) return;
    if ("share" in message) request.watchers.onProgress(message.share);
    else if ("error" in message) request.watchers.onError(message.error);
    else request.watchers.onResult(message.result as never);
  }
}
