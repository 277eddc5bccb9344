// JavaScript cannot stop a function that waits. So each cell's work is followed through its awaits and callbacks, and
// the user's code is compiled to ask, whenever it wakes, whether its cell has been interrupted. See interruptible.ts.
import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";
import { runInThisContext } from "node:vm";

const executions = new AsyncLocalStorage<Execution>();

/** Thrown into the waiting code of a cell that was interrupted. */
export class Interruption extends Error {
  override readonly name = "Interruption";

  constructor() {
    super("the cell that began this work was interrupted");
  }
}

/** A `try` with a `finally`. An interrupt ends its awaits at once, so that it cleans up before the next cell runs. */
interface Cleanup {
  race(awaited: unknown): unknown;
  leave(): void;
}

/** One run of a cell, with all the work that it began. */
export class Execution {
  /** The cell on whose behalf the present code runs, whichever cell defined that code. */
  static current(): Execution | undefined {
    return executions.getStore();
  }

  isStopped = false;
  /** It was stopped and has cleaned up. What it prints from then on belongs to no cell. */
  isSilenced = false;
  /** From the outermost `try` to the innermost. */
  private readonly waiting = new Set<{ reject?(error: Error): void }>();

  follow<T>(work: () => T): T {
    return executions.run(this, work);
  }

  stop(): void {
    this.isStopped = true;
    for (const { reject } of [...this.waiting].reverse()) reject?.(new Interruption());
  }

  /** Gives the `finally` blocks their turn first. */
  async silence(): Promise<void> {
    await nextTurn();
    this.isSilenced = true;
  }

  enterTry(): Cleanup {
    const entry: { reject?(error: Error): void } = {};
    this.waiting.add(entry);
    const stopped = (): Promise<never> => new Promise((_, reject) => Object.assign(entry, { reject }));
    return {
      race: (awaited) => (awaited instanceof Promise ? Promise.race([awaited, stopped()]) : awaited),
      leave: () => this.waiting.delete(entry),
    };
  }
}

/** What compiled code calls. Its name also tells `show` that it is in a kernel. */
const runtime = {
  /** Delivers an interrupt that still waits for the event loop, which a busy cell may never let turn. */
  poll: (): void => {},
  check(): void {
    runtime.poll();
    if (Execution.current()?.isStopped) throw new Interruption();
  },
  checked(next: unknown): unknown {
    if (typeof next !== "function") return next;
    return (...values: unknown[]): unknown => {
      runtime.check();
      return next(...values);
    };
  },
  enterTry: (): Cleanup | undefined => Execution.current()?.enterTry(),
  work: (): unknown => undefined,
};
Object.defineProperty(globalThis, "__tslab__", { value: runtime });

export const { check: checkInterrupt } = runtime;

export function pollInterrupts(poll: () => void): void {
  runtime.poll = poll;
}

/** Runs the user's code so that SIGINT ends it, up to its first await. */
export function breakOnSigint<T>(work: () => T): T {
  runtime.work = work;
  try {
    return runInThisContext("__tslab__.work()", { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") Execution.current()?.stop();
    throw error;
  } finally {
    // If a cell adds a SIGINT listener, the next SIGINT would kill Node. Adding all the listeners again prevents that.
    const listeners = process.rawListeners("SIGINT") as (() => void)[];
    process.removeAllListeners("SIGINT");
    for (const listener of listeners) process.on("SIGINT", listener);
  }
}

function endingWithItsCell<Start extends (...args: never[]) => unknown>(start: Start): Start {
  return new Proxy(start, {
    apply(_, self, [callback, ...rest]) {
      const execution = Execution.current();
      function unlessStopped(this: Disposable, ...args: unknown[]): void {
        if (execution?.isStopped) this[Symbol.dispose]();
        else callback.apply(this, args);
      }
      return Reflect.apply(start, self, [typeof callback === "function" ? unlessStopped : callback, ...rest]);
    },
  });
}

/** The timers that the user's code gets. Libraries keep Node's own, since they need them to clean up. */
export const timers = {
  setTimeout: endingWithItsCell(setTimeout),
  setInterval: endingWithItsCell(setInterval),
  setImmediate: endingWithItsCell(setImmediate),
};
