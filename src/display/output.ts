import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { kernelDisplay } from "./kernel.js";
import type { ShowOptions } from "./table.js";
import { textOf, viewOf } from "./view.js";

/** An output changes at most this often, since a page cannot draw faster and Jupyter drops a flood of messages. */
const INTERVAL_MS = 200;
/** A changing figure gets its static image once it has stood still for this long. */
const STILL_MS = 600;

/** One output, whose value can be replaced. In a script each value is printed. */
export class Output {
  private readonly id = randomUUID();
  private writes = 0;
  private nextWrite = 0;
  private waiting?: { value: unknown };

  constructor(private readonly options: ShowOptions = {}) {}

  /** Shows a value now, or when its turn comes unless a newer one has come by then. */
  async set(value: unknown): Promise<void> {
    const wait = this.nextWrite - performance.now();
    const isFirst = this.writes === 0;
    if (wait > 0 && this.waiting) {
      this.waiting.value = value;
      return;
    }
    const rest = wait > 0 ? this.writeLater(value, wait) : this.write(value);
    const held = kernelDisplay()?.waitFor(rest);
    // Only plain tslab gives a promise here. To wait for every update would slow the work that is being watched.
    if (isFirst) await held;
  }

  private async writeLater(value: unknown, wait: number): Promise<void> {
    const waiting = { value };
    this.waiting = waiting;
    await setTimeout(wait);
    try {
      if (this.waiting === waiting) await this.write(waiting.value);
    } catch (error) {
      console.warn(`smorph: an output was not updated: ${(error as Error).message}`);
    }
  }

  /** Writes at once. The promise is for the static image. */
  private write(value: unknown): Promise<void> {
    this.waiting = undefined;
    const display = kernelDisplay();
    const view = display && viewOf(value, this.id, this.options);
    if (view) display.write(view.bundle, this.id, this.writes > 0);
    else console.log("%s", textOf(value, this.options));
    const version = ++this.writes;
    this.nextWrite = performance.now() + INTERVAL_MS;
    const addImage = async (): Promise<void> => {
      if (version > 1) await setTimeout(STILL_MS);
      const bundle = version === this.writes && (await view?.withImage?.());
      if (bundle && version === this.writes) display?.write(bundle, this.id, true);
    };
    return view?.withImage ? addImage() : Promise.resolve();
  }
}
