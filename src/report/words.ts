import { signOf } from "../core/landscape.js";
import { landscapeUnder } from "../core/problem.js";
import type { Trace } from "../core/run.js";
import { bestKnown } from "../formats/benchmarks/best-known.js";
import { formatValue } from "../tables/cells.js";

export const whole = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 15 });
export const amount = (value: number, digits = 6): string => whole(Number(formatValue(value, digits)));
export const rounded = (value: number): string => amount(value, 3);
export const percent = (share: number): string => `${rounded(100 * share)}%`;
export const roughPercent = (share: number): string => `${amount(100 * share, 2)}%`;
export const counted = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
export const paragraph = (...sentences: (string | false | undefined)[]): string => sentences.filter(Boolean).join(" ");

const ITEMS_LISTED = 5;

/** `isTied` says that other orders are as good. */
export function firstItemsOf(ranking: readonly string[] | undefined, isTied = false): string | undefined {
  if (!ranking) return undefined;
  const items = `${ranking.slice(0, ITEMS_LISTED).join("; ")}${ranking.length > ITEMS_LISTED ? "; …" : "."}`;
  return `${isTied ? "One of the tied orders" : "The order"} begins: ${items}`;
}

/** A sentence that compares a value with the best known, if the instance is a benchmark. */
export function comparisonWithBestKnown({ instance, target }: Trace, value: number): string | undefined {
  const record = bestKnown(instance);
  if (record === undefined) return undefined;
  const gap = (signOf(landscapeUnder(target)) * (record - value)) / record;
  const relation = gap === 0 ? "equals" : `is ${percent(Math.abs(gap))} ${gap > 0 ? "short of" : "better than"}`;
  return `That ${relation} the best value known for the benchmark of this name, ${whole(record)}.`;
}
