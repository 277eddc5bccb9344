import { createHash } from "node:crypto";
import type { Limits } from "../core/budget.js";
import { quote } from "../core/errors.js";
import type { PlannedStudy } from "./study.js";

/** All that decides an experiment's results. It is stored as it stands, so a change here is a change of format. */
export interface Plan {
  seed: number;
  runs: number;
  /** In order of name. */
  instances: PlannedInstance[];
  algorithms: PlannedAlgorithm[];
  /** Only in folders of format 2. */
  study?: PlannedStudy;
}

/** An instance as a stored plan identifies it, without its weights. */
export interface PlannedInstance {
  name: string;
  problem: string;
  sense: "max" | "min";
  n: number;
  /** The hash of the weights, as little-endian doubles. */
  sha256: string;
}

/** An algorithm and its budget, as a stored plan holds them. */
export interface PlannedAlgorithm {
  name: string;
  /** For `solve`, with any function as its source text. A user's own algorithm has `run` in place of `algorithm`. */
  options: Record<string, unknown>;
  /** The algorithm whose mean evaluations on an instance are this one's budget there. */
  match?: string;
  /** It runs only to set budgets, and is left out of the tables. */
  budgetOnly?: true;
  /** Where its budget depends on the instance: what that comes to on each, in the plan's order. */
  limits?: Limits[];
}

/** As JSON would carry it, with any function as its source text. */
export function asStored(value: unknown): unknown {
  const text = JSON.stringify(value, (_, member) => {
    if (typeof member === "function") return String(member);
    return member instanceof Int32Array ? [...member] : member;
  });
  return JSON.parse(text);
}

/** Compares names by code unit, so that the order is the same in every locale. */
export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

export function sha256(content: string | Float64Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function planId({ seed, runs, instances, algorithms, study }: Plan): string {
  return sha256(JSON.stringify([seed, runs, instances, [...algorithms].sort(byName), ...(study ? [study] : [])])).slice(
    0,
    12,
  );
}

/** The kernel of version 0.1.0 wrote `exports.x` or `(0, module_1.x)` into a cell's function where the user had `x`. */
function asWritten(algorithm: PlannedAlgorithm): PlannedAlgorithm {
  const text = JSON.stringify(algorithm)
    .replace(/\(0, \w+_\d+\.(\w+)\)/g, "$1")
    .replace(/\b(exports|\w+_\d+)\./g, "")
    .replace(/\b(\w+): \1(?=,| })/g, "$1");
  return JSON.parse(text);
}

/** The first way in which a plan differs from the stored one, in words. The order of its lists does not count. */
export function planDifference(stored: Plan, plan: Plan): string | undefined {
  if (stored.seed !== plan.seed) return `its seed is ${stored.seed}, not ${plan.seed}`;
  if (stored.runs !== plan.runs) return `its number of runs is ${stored.runs}, not ${plan.runs}`;
  if (JSON.stringify(stored.study) !== JSON.stringify(plan.study)) {
    return stored.study ? `it measures ${JSON.stringify(stored.study)}` : "it has no probes, snapshots or pace study";
  }
  const current = new Set(plan.algorithms.map((algorithm) => JSON.stringify(algorithm)));
  const algorithms = stored.algorithms.map((old) => {
    const written = asWritten(old);
    return current.has(JSON.stringify(written)) ? written : old;
  });
  return (
    listDifference("instance", stored.instances, plan.instances, () => "has changed since") ??
    listDifference("algorithm", algorithms, plan.algorithms, describeAlgorithmChange)
  );
}

function describeAlgorithmChange({ name, limits, ...old }: PlannedAlgorithm, now: PlannedAlgorithm): string {
  const isSameRule = JSON.stringify(old.options) === JSON.stringify(now.options) && limits;
  return isSameRule ? "had other budgets on these instances" : `was ${JSON.stringify(old)}`;
}

function listDifference<Item extends { name: string }>(
  kind: string,
  stored: Item[],
  items: Item[],
  describeChange: (old: Item, item: Item) => string,
): string | undefined {
  const unseen = new Map(stored.map((item) => [item.name, item]));
  for (const item of items) {
    const old = unseen.get(item.name);
    if (!old) return `it has no ${kind} ${quote(item.name)}`;
    if (JSON.stringify(old) !== JSON.stringify(item)) return `${kind} ${quote(item.name)} ${describeChange(old, item)}`;
    unseen.delete(item.name);
  }
  const [extra] = unseen.keys();
  return extra === undefined ? undefined : `it also has ${kind} ${quote(extra)}`;
}
