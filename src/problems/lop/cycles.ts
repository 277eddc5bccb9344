import { checkInteger } from "../../core/errors.js";
import type { Solution } from "../../core/landscape.js";
import { checkOptions } from "../../core/notices.js";
import type { Instance, InstanceLike } from "../../core/problem.js";
import { checkOrder, labelOf, lopIn } from "./instance.js";
import { storageError } from "./rounding.js";

/** The options of `lop.cycles`. */
export interface CyclesOptions {
  /** The most cycles to give, from 1. Default: 10. */
  limit?: number;
}

/** Each item beats the next on balance, and the last beats the first. */
export interface Cycle {
  items: number[];
  labels: string[];
  /** By how much each item beats the next. The last margin is the one that the order goes against. */
  margins: number[];
}

/** By how much a beats b on balance. A margin that is only rounding, as that of 0.1 + 0.2 over 0.3, is none. */
function marginOf({ n, weights }: Instance, a: number, b: number): number {
  const [there, back] = [weights[a * n + b], weights[b * n + a]];
  return Math.abs(there - back) > storageError(there, back) ? there - back : 0;
}

/**
 * A chain of wins from the first item to the last, whose weakest win is as strong as possible. Margins above `cap`
 * count as `cap`. Of several such chains, it is the shortest.
 */
function chain(instance: Instance, items: readonly number[], cap: number): number[] | undefined {
  const margin = (i: number, j: number): number => marginOf(instance, items[i], items[j]);
  const weakest = items.map((_, j) => (j === 0 ? cap : 0));
  for (let j = 1; j < items.length; j++) {
    for (let i = 0; i < j; i++) weakest[j] = Math.max(weakest[j], Math.min(weakest[i], margin(i, j)));
  }
  const needed = weakest[items.length - 1];
  if (needed === 0) return undefined;
  const chains: (number[] | undefined)[] = [[items[0]]];
  for (let j = 1; j < items.length; j++) {
    let shortest: number[] | undefined;
    chains.forEach((found, i) => {
      if (found && margin(i, j) >= needed && found.length < (shortest?.length ?? items.length)) shortest = found;
    });
    chains.push(shortest && [...shortest, items[j]]);
  }
  return chains.at(-1);
}

/**
 * Why a ranking goes against some results: for each pair whose lower item beats the higher, largest margin first, the
 * chain of wins that leads from the higher to the lower. In an optimal order every such pair has one.
 */
export function cycles(subject: InstanceLike, order: Solution, options: CyclesOptions = {}): Cycle[] {
  checkOptions("cycles", options, ["limit"]);
  const instance = lopIn(subject);
  checkOrder(instance, order);
  const limit = checkInteger("limit", options.limit ?? 10, 1);
  const ranked = Array.from(order);
  const upsets = ranked.flatMap((lower, j) =>
    ranked
      .slice(0, j)
      .map((higher, i) => ({ i, j, margin: marginOf(instance, lower, higher) }))
      .filter(({ margin }) => margin > 0),
  );
  const found: Cycle[] = [];
  for (const { i, j, margin } of upsets.sort((a, b) => b.margin - a.margin)) {
    const items = chain(instance, ranked.slice(i, j + 1), margin);
    if (!items) continue;
    const margins = items.map((item, k) => marginOf(instance, item, items[(k + 1) % items.length]));
    if (found.push({ items, labels: items.map((item) => labelOf(instance, item)), margins }) === limit) break;
  }
  return found;
}
