import type { Trace } from "../core/run.js";

/** What there is of a trace while its run goes on. */
export type TraceSoFar = Pick<Trace, "instance" | "initial" | "algorithm" | "seed" | "target" | "steps" | "snapshots">;

/** Draws a trace in one output, again and again. */
export type TraceView = (run: TraceSoFar) => void;

/** A notebook kernel puts a `() => TraceView` here, since the core knows nothing of figures. */
export const HOST_TRACE_VIEW: unique symbol = Symbol.for("smorph.hostTraceView");

export function hostTraceView(): TraceView | undefined {
  return (globalThis as { [HOST_TRACE_VIEW]?: () => TraceView })[HOST_TRACE_VIEW]?.();
}

const PAUSE_MS = 400;

/** Redraws a trace now and then: more rarely if that is slow, so that it takes a tenth of the time at most. */
export class LiveTrace {
  private next = performance.now() + PAUSE_MS;

  constructor(private readonly view: TraceView) {}

  get isDue(): boolean {
    return performance.now() >= this.next;
  }

  draw(run: TraceSoFar): void {
    const began = performance.now();
    this.view(run);
    this.next = performance.now() + Math.max(PAUSE_MS, 9 * (performance.now() - began));
  }
}
