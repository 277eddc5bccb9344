import type { ColumnTable } from "arquero";
import { quote, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import type { Table } from "../core/table.js";
import { bestKnown } from "../formats/benchmarks/best-known.js";
import { asTable, type Tabular } from "../tables/tabulate.js";
import type { ScoredRow } from "./rows.js";

export interface Row {
  instance: string;
  algorithm: string;
  value: number;
  /** 1 where more is better, −1 where less is. */
  sign: number;
}

/** The rows of a table of runs, checked. Without a sense column, more is better. */
export function rowsOf(runs: ColumnTable): Row[] {
  const lacking = ["instance", "algorithm", "value"].find((name) => !runs.columnNames().includes(name));
  if (lacking) throw new SmorphError(`a table of runs needs a column ${quote(lacking)}`);
  return Array.from(
    runs as Iterable<Row & { sense?: string }>,
    ({ instance, algorithm, value, sense = "max" }, row) => {
      if (!Number.isFinite(value)) throw new SmorphError(`row ${row}: the value ${quote(value)} is not a number`);
      if (sense !== "max" && sense !== "min")
        throw new SmorphError(`row ${row}: sense must be max or min, not ${quote(sense)}`);
      return { instance, algorithm, value, sign: sense === "max" ? 1 : -1 };
    },
  );
}

export interface ScoreOptions {
  /** Best-known values by instance name. Default: those of LOLIB, xLOLIB and EXIOBASE. */
  bestKnown?: Readonly<Record<string, number>>;
}

/**
 * Adds two columns to a table of runs. `rpd` is 100·(best − value)/|best|, where best is over all of the table's runs
 * on that instance; `gap` is the same from the best-known value. Both are positive for a worse value whatever the
 * sense, and null where there is no best-known value or the reference is 0. The runs need an instance, an algorithm
 * and a value. More is better, unless a column `sense` says "min".
 */
export function scoreRuns(data: Tabular, options: ScoreOptions = {}): Table<ScoredRow> {
  checkOptions("scoreRuns", options, ["bestKnown"]);
  const runs = asTable(data);
  const rows = rowsOf(runs);
  const best = new Map<string, number>();
  for (const { instance, value, sign } of rows) {
    if (sign * value >= sign * (best.get(instance) ?? value)) best.set(instance, value);
  }
  const given = new Map(Object.entries(options.bestKnown ?? {}));
  const known = new Map([...best.keys()].map((name) => [name, given.get(name) ?? bestKnown(name)]));
  return runs.reify().assign({
    rpd: rows.map((row) => shortfall(row, best.get(row.instance))),
    gap: rows.map((row) => shortfall(row, known.get(row.instance))),
  });
}

function shortfall({ value, sign }: Row, reference: number | undefined): number | null {
  if (value === reference) return 0;
  return reference ? (100 * sign * (reference - value)) / Math.abs(reference) : null;
}
