import { isPortable } from "../../core/built-in.js";
import type { Solution } from "../../core/landscape.js";
import { signOf } from "../../core/landscape.js";
import type { Change } from "../../core/morph.js";
import { descendingOrder } from "../../core/order.js";
import type { Instance } from "../../core/problem.js";
import { landscapeUnder } from "../../core/problem.js";
import { createRandom } from "../../core/random.js";
import type { MorphHistory, Trace } from "../../core/run.js";
import { costsOf } from "../../landscape/sampling.js";
import { Transformation } from "../../morph/transformation.js";
import type { Moment } from "./optimum-set.js";

/** The basic operations for valuing two solutions across one block of changes. */
const CROSSING_WORK = 1e7;

/** A morph's history as the changes of each iteration. */
export class ChangeLog {
  private readonly steps: Change[][];

  constructor({ target, seed, history }: Trace) {
    const { initial, changes, left, values } = history as MorphHistory;
    const stepping = { power: 0, blends: true } as const;
    const morph = new Transformation({ ...target, weights: initial }, target, stepping, createRandom(seed, "ties"));
    this.steps = values.map(() => []);
    const make = (iteration: number, change: Change): void => {
      morph.apply(change);
      this.steps[iteration].push(change);
    };
    for (const [k, entry] of changes.entry.entries())
      make(changes.iteration[k], { entry, before: morph.instance.weights[entry], after: changes.weight[k] });
    for (let k = 1; k < left.length; k++) for (const change of morph.blendChanges(left[k])) make(k, change);
  }

  /** Those after the iteration `from`, up to and with `to`. */
  between(from: number, to: number): Change[] {
    return this.steps.slice(from + 1, to + 1).flat();
  }

  /**
   * How `next` overtook `last` between two moments: the iteration from which it stayed ahead, and the change that did
   * most for it. Where there are too many changes to value one by one, they are narrowed down block by block.
   */
  crossing(from: Moment, to: Moment, last: Solution, next: Solution): { iteration: number; change: Change } {
    const changes = this.between(from.iteration, to.iteration);
    const mostBlocks = Math.max(4, Math.floor(CROSSING_WORK / costsOf(from.landscape).value));
    const leadsAt = runningLeads(from, to, changes, last, next) ?? valuedLeads(from.instance, changes, last, next);
    const narrow = (pickBlock: (leads: number[]) => number): number => {
      let [first, end] = [0, changes.length];
      while (end - first > 1) {
        const blocks = Math.min(mostBlocks, end - first);
        const edges = Array.from({ length: blocks + 1 }, (_, k) => first + Math.round((k * (end - first)) / blocks));
        const block = Math.min(blocks - 1, pickBlock(leadsAt(edges)));
        [first, end] = [edges[block], edges[block + 1]];
      }
      return first;
    };
    const tipping = narrow((leads) => Math.max(0, leads.map((lead) => lead > 0).lastIndexOf(false)));
    const heaviest = narrow(
      (leads) => descendingOrder(Float64Array.from(leads.slice(1), (lead, k) => lead - leads[k]))[0],
    );
    let iteration = from.iteration;
    for (let made = 0; made <= tipping; ) made += this.steps[++iteration].length;
    return { iteration, change: changes[heaviest] };
  }
}

/** By how much `next` is better than `last`, after each of these numbers of changes. */
type Leads = (counts: number[]) => number[];

function valuedLeads(start: Instance, changes: Change[], last: Solution, next: Solution): Leads {
  return (counts) => {
    const instance = { ...start, weights: start.weights.slice() };
    let made = 0;
    return counts.map((count) => {
      for (; made < count; made++) instance.weights[changes[made].entry] = changes[made].after;
      const landscape = landscapeUnder(instance);
      return signOf(landscape) * (landscape.value(next) - landscape.value(last));
    });
  };
}

/** The same as a running sum, for a built-in problem that is linear in its weights, where these add up exactly. */
function runningLeads(from: Moment, to: Moment, changes: Change[], last: Solution, next: Solution): Leads | undefined {
  const { instance, landscape } = from;
  const isExact = landscape.tolerance === 0 && to.landscape.tolerance === 0;
  if (!instance.problem.coefficients || !isPortable(instance) || !isExact) return undefined;
  const [ofLast, ofNext] = [
    instance.problem.coefficients(instance, last),
    instance.problem.coefficients(instance, next),
  ];
  const leads = [landscape.value(next) - landscape.value(last)];
  for (const [k, { entry, before, after }] of changes.entries())
    leads.push(leads[k] + (after - before) * (ofNext(entry) - ofLast(entry)));
  return (counts) => counts.map((count) => signOf(landscape) * leads[count]);
}

/** "Steel → Cars", by the items' names or else their numbers. */
export function nameOfEntry(instance: Instance, entry: number): string {
  const { n, weights, labels, problem } = instance;
  if (problem.nameOf) return problem.nameOf(instance, entry);
  if (weights.length !== n * n) return `entry ${entry}`;
  const [row, column] = [Math.floor(entry / n), entry % n].map((item) => labels?.[item] ?? String(item));
  return `${row} ${problem.symmetric ? "–" : "→"} ${column}`;
}
