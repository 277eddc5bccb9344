import { platform } from "#platform";
import { enclosing } from "./context.js";
import { isPromise } from "./errors.js";
import type { Notices } from "./notices.js";
import { withoutRepeats } from "./notices.js";

/** The share done, from 0 to 1, if it is known; news for the label; or a promise to wait for. */
export type Pause = number | undefined | string | Promise<unknown>;

/** Long work that pauses often. */
export type Task<T> = Generator<Pause, T, void>;

export interface Progress {
  /** What is being done. */
  label: string;
  /** The share done, from 0 to 1. */
  share: number;
  /** Seconds since the work began. */
  seconds: number;
}

/** How a caller watches and stops a long call. */
export interface Control extends Notices {
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called several times a second, and last with a share of 1. */
  onProgress?: (progress: Progress) => void;
}

export const CONTROL_OPTIONS = ["signal", "onProgress"] as const;

/** A notebook kernel puts a `() => Control` here, so that calls in cells show a bar and obey Interrupt unasked. */
export const HOST_CONTROL: unique symbol = Symbol.for("smorph.hostControl");

/** Runs work that calls a user's hooks. Our calls within them stop with it, share its notices and show no bar. */
export function enclosed<T>(control: Control, work: () => T): T {
  return enclosing.run({ signal: withHost(control).signal, ...withoutRepeats(control) }, work);
}

/** The caller's control joined with the host's, for one long call. */
export function withHost(control: Control): Control {
  const host = enclosing.getStore() ?? (globalThis as { [HOST_CONTROL]?: () => Control })[HOST_CONTROL]?.() ?? {};
  const signals = [control.signal, host.signal].filter((signal) => signal !== undefined);
  return {
    signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0],
    onProgress: control.onProgress ?? host.onProgress,
  };
}

const SLICE_MS = 50;
/** Shared by all tasks, so that a loop of quick calls lets signals in too. It never affects a result. */
let sliceEnd = 0;

/** Runs a task to its end, letting the event loop turn between slices so that signals arrive. */
export async function runTask<T>(label: string, task: Task<T>, control: Control = {}): Promise<T> {
  const { signal, onProgress } = withHost(control);
  const began = performance.now();
  let news = "";
  const report = (share: number): void =>
    onProgress?.({ label: label + news, share, seconds: (performance.now() - began) / 1000 });
  // Only Node keeps the context across an `await`, so each step enters it anew.
  const context = enclosing.getStore();
  const step = (): IteratorResult<Pause, T> => task.next();
  signal?.throwIfAborted();
  try {
    for (let share = 0; ; ) {
      const pause = context ? enclosing.run(context, step) : step();
      if (pause.done) {
        report(1);
        return pause.value;
      }
      if (typeof pause.value === "number") share = pause.value;
      else if (typeof pause.value === "string") news = pause.value && ` (${pause.value})`;
      else if (pause.value) await unlessAborted(pause.value, signal);
      if (performance.now() < sliceEnd) continue;
      if (share < 1 && performance.now() - began > SLICE_MS) report(share);
      await platform.nextTurn();
      signal?.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
  } finally {
    // A task that is cut short may hold something to free.
    task.return(undefined as T);
  }
}

async function unlessAborted(promise: Promise<unknown>, signal?: AbortSignal): Promise<void> {
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    stop = resolve;
  });
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  await Promise.race([promise, stopped]).finally(() => signal?.removeEventListener("abort", stop));
  signal?.throwIfAborted();
}

/** `await`, inside a task. */
export function* awaited<T>(value: T | PromiseLike<T>): Task<T> {
  if (!isPromise(value)) return value;
  let result!: T;
  yield Promise.resolve(value).then((settled) => {
    result = settled as T;
  });
  return result;
}

/** Runs a task that awaits nothing to its end, without a pause. */
export function finish<T>(task: Task<T>): T {
  for (;;) {
    const pause = task.next();
    if (pause.done) return pause.value;
  }
}

/** The same task, with each stretch between two pauses run inside `around`. */
export function* stepwise<T>(
  task: Task<T>,
  around: (step: () => IteratorResult<Pause, T>) => IteratorResult<Pause, T>,
): Task<T> {
  try {
    for (;;) {
      const pause = around(() => task.next());
      if (pause.done) return pause.value;
      yield pause.value;
    }
  } finally {
    task.return(undefined as T);
  }
}

/** A task as the part of a larger one that lies between the shares `from` and `to`. */
export function* portion<T>(task: Task<T>, from: number, to: number): Task<T> {
  try {
    for (;;) {
      const pause = task.next();
      if (pause.done) return pause.value;
      // A part too small to count has no news either.
      if (typeof pause.value === "string" && from === to) yield;
      else yield typeof pause.value === "number" ? from + pause.value * (to - from) : pause.value;
    }
  } finally {
    task.return(undefined as T);
  }
}
