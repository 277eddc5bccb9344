import type { ColumnTable } from "arquero";
import { quote } from "../core/errors.js";
import { SILENT } from "../core/notices.js";
import { ALGORITHMS } from "../run/algorithms.js";
import { arquero } from "../tables/arquero.js";
import type { Failure } from "./execute.js";
import type { Experiment } from "./experiment.js";
import { rankAlgorithms } from "./ranking.js";
import type { RunRow } from "./rows.js";
import { comparableAlgorithms } from "./samples.js";
import { scoreRuns } from "./scores.js";

/** One algorithm's means over its runs. */
export interface Summary {
  algorithm: string;
  /** What it runs, in words. */
  description: string;
  runs: number;
  rpd: number | null;
  /** Over the instances that have a best-known value. */
  gap: number | null;
  evaluations: number;
  seconds: number;
}

export function summarizeRuns({ runs, algorithms }: Experiment): Summary[] {
  const planned = algorithms.objects() as Pick<Summary, "algorithm" | "description">[];
  const descriptions = new Map(planned.map(({ algorithm, description }) => [algorithm, description]));
  const means = ["rpd", "gap", "evaluations", "seconds"].map((name) => [name, arquero().op.mean(name)]);
  const rows = scoreRuns(runs)
    .groupby("algorithm")
    .rollup({ runs: arquero().op.count(), ...Object.fromEntries(means) })
    .objects() as Summary[];
  return rows.map((row) => ({
    ...row,
    description: descriptions.get(row.algorithm) as string,
    rpd: row.rpd ?? null,
    gap: row.gap ?? null,
  }));
}

/** The algorithms of a table of runs, by mean rank and then mean rpd; or as they come, if they cannot be compared. */
export function winnerFirst(runs: ColumnTable): string[] {
  const table =
    comparableAlgorithms(runs) > 1
      ? rankAlgorithms(runs, SILENT).ranks.orderby("rank", "rpd")
      : runs.dedupe("algorithm");
  return Array.from(table.array("algorithm") as string[]);
}

/** The means as a table of text, the winner first. */
export function formatSummary(unsorted: Summary[], order: string[]): string {
  const summaries = [...unsorted].sort((a, b) => order.indexOf(a.algorithm) - order.indexOf(b.algorithm));
  const lines = [
    ["algorithm", "runs", "mean rpd %", "mean gap %", "evaluations", "seconds"],
    ...summaries.map(({ algorithm, runs, rpd, gap, evaluations, seconds }) => [
      algorithm,
      String(runs),
      rpd?.toFixed(4) ?? "-",
      gap?.toFixed(4) ?? "-",
      evaluations.toExponential(2),
      seconds.toFixed(3),
    ]),
  ];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string => cell[column === 0 ? "padEnd" : "padStart"](widths[column]);
  const table = lines.map((cells) => cells.map(pad).join("  "));
  const variants = summaries
    .filter(({ algorithm }) => !Object.hasOwn(ALGORITHMS, algorithm))
    .map(({ algorithm, description }) => `${algorithm} is ${description}`);
  return [...table, ...(variants.length > 0 ? ["", ...variants] : [])].join("\n");
}

/** A line for each algorithm that went past its budget. */
export function describeOverspending(runs: ColumnTable): string[] {
  if (!runs.columnNames().includes("overspent")) return [];
  const rows = runs.objects() as RunRow[];
  const spenders = new Set(rows.filter(({ overspent }) => overspent).map(({ algorithm }) => algorithm));
  return [...spenders].map((name) => {
    const own = rows.filter(({ algorithm }) => algorithm === name);
    const over = own.filter(({ overspent }) => overspent);
    const excess = ({ evaluations, budget }: RunRow): number => evaluations - (budget ?? evaluations);
    const worst = over.reduce((a, b) => (excess(b) > excess(a) ? b : a));
    const count = (evaluations: number | null): string => Number(evaluations).toLocaleString("en");
    const how =
      excess(worst) > 0
        ? `at worst with ${count(worst.evaluations)} evaluations for ${count(worst.budget)}`
        : "in seconds";
    return `${quote(name)} overspent its budget in ${over.length} of ${own.length} runs, ${how}. Those runs count all the same`;
  });
}

/** A line for each instance, algorithm and cause. */
export function describeFailures(failures: Failure[]): string[] {
  const counts = new Map<string, number>();
  for (const { instance, algorithm, message } of failures) {
    const what = `of ${quote(algorithm)} on ${quote(instance)} failed: ${message}`;
    counts.set(what, (counts.get(what) ?? 0) + 1);
  }
  return [...counts].map(([what, count]) => `${count} ${count === 1 ? "run" : "runs"} ${what}`);
}
