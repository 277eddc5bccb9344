import { checkOptions } from "../core/notices.js";
import { Output } from "./output.js";
import type { ShowOptions } from "./table.js";

/** What `show` returns. Keep it as it is, without `await`, to update the output. */
export interface Shown extends Promise<void> {
  /**
   * Replaces the output, also from a later cell. Call it as often as you like: it draws five times a second at most, and
   * always the last value.
   */
  update(value: unknown): void;
}

/**
 * Shows a figure, a table (Arquero, danfo or a list of records), any of our results, text or `markdown`.
 * In a script it prints text.
 *
 * @example
 * const status = show("Starting");
 * await trace(instance, { onStep: (step) => status.update(`${step.hamming} weights to go`) });
 */
export function show(value: unknown, options: ShowOptions = {}): Shown {
  const output = new Output(options);
  let latest = 0;
  const set = async (given: unknown): Promise<void> => {
    const turn = ++latest;
    const settled = given instanceof Promise ? await given : given;
    if (turn === latest) await output.set(settled);
  };
  const first = async (): Promise<void> => {
    checkOptions("show", options, ["rows", "digits", "whole"]);
    await set(value);
  };
  return Object.assign(first(), { update: (next: unknown): void => void set(next) });
}

/** An object with this member has an output of its own, and shows nothing more as a cell's last value. */
export const ALREADY_SHOWN: unique symbol = Symbol.for("smorph.alreadyShown");
