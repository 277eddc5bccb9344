import type { ColumnTable } from "arquero";
import { SmorphError } from "../core/errors.js";
import { type Notices, notice } from "../core/notices.js";
import { comparable } from "../stats/samples.js";
import type { Verdict } from "./rows.js";
import { rowsOf } from "./scores.js";

/** Values by algorithm and instance, signed so that more is better. */
export function samplesOf(runs: ColumnTable): Map<string, Map<string, number[]>> {
  const samples = new Map<string, Map<string, number[]>>();
  for (const { algorithm, instance, value, sign } of rowsOf(runs)) {
    const byInstance = samples.get(algorithm) ?? new Map<string, number[]>();
    const sample = byInstance.get(instance) ?? [];
    sample.push(sign * comparable(value));
    samples.set(algorithm, byInstance.set(instance, sample));
  }
  return samples;
}

/** The instances on which every algorithm has a run. Means over different sets of instances could not be compared. */
export function commonInstances(what: string, samples: Map<string, Map<string, unknown>>, notices: Notices): string[] {
  const byAlgorithm = [...samples.values()];
  const all = [...new Set(byAlgorithm.flatMap((byInstance) => [...byInstance.keys()]))];
  const common = all.filter((instance) => byAlgorithm.every((byInstance) => byInstance.has(instance)));
  if (common.length === 0) throw new SmorphError(`${what} need an instance on which every algorithm has a run`);
  if (common.length < all.length) {
    notice(notices, `${what} count ${common.length} of ${all.length} instances: the rest lack some algorithm's runs`);
  }
  return common;
}

/** What an instance's rpd is relative to: the size of its best value, or if that is 0, of its worst. */
export function scaleOf(values: number[]): number {
  return Math.abs(largest(values)) || largest(values.map(Math.abs)) || 1;
}

export function largest(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

export function outcomeOf(lead: number): Verdict {
  if (lead === 0) return "tie";
  return lead > 0 ? "win" : "loss";
}

/** The number of algorithms in a table of runs, or 0 if no instance has a run of every one of them. */
export function comparableAlgorithms(table: ColumnTable): number {
  const pairs = table.dedupe("instance", "algorithm");
  const algorithms = pairs.dedupe("algorithm").numRows();
  return Array.from(pairs.groupby("instance").count().array("count")).includes(algorithms) ? algorithms : 0;
}
