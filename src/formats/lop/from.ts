import { quote, SmorphError } from "../../core/errors.js";
import { checkOptions, SILENT } from "../../core/notices.js";
import type { Instance } from "../../core/problem.js";
import { fromMatrix, type MatrixOptions } from "../../problems/lop/instance.js";
import { readAndReport } from "../summary.js";
import { asksForPairs, checkReadOptions, type ReadOptions, TABLE_OPTIONS } from "../text/source.js";
import type { Table } from "../text/table.js";
import { readTable } from "./tables.js";

export interface ArqueroTable {
  columnNames(): string[];
  objects(): object[];
}

export interface DanfoFrame {
  readonly columns: readonly string[];
  readonly index: readonly (string | number)[];
  readonly values: readonly unknown[];
}

export type InstanceData = readonly ArrayLike<number>[] | readonly object[] | ArqueroTable | DanfoFrame;

/** The options of `lop.from`: the instance's names, and how to read a table. */
export interface FromOptions
  extends MatrixOptions,
    Omit<ReadOptions, "problem" | "encoding" | "sense" | "sheet" | "range" | "unranked"> {}

function recordRows(names: readonly string[], records: readonly object[]): unknown[][] {
  return [[...names], ...records.map((record) => names.map((name) => (record as Record<string, unknown>)?.[name]))];
}

/** The header and the rows. */
function rowsOf(data: InstanceData): unknown[][] {
  if (Array.isArray(data)) return recordRows([...new Set(data.flatMap((record) => Object.keys(record ?? {})))], data);
  if (typeof data === "object" && data !== null) {
    if ("columnNames" in data) return recordRows(data.columnNames(), data.objects());
    if ("columns" in data && "index" in data) {
      const rows = data.values as unknown[][];
      const named =
        data.index.every((label) => typeof label === "string") ||
        data.index.every((label) => data.columns.includes(String(label)));
      return named
        ? [["", ...data.columns], ...rows.map((row, at) => [data.index[at], ...row])]
        : [[...data.columns], ...rows];
    }
  }
  throw new SmorphError(
    `expected nested arrays, an array of objects, or an Arquero or danfo table, not ${quote(data)}`,
  );
}

/**
 * An instance from a square matrix as nested arrays, in which rows[a][b] is earned when item a comes before item b;
 * or from a matrix or pairs in an Arquero table, a danfo frame or an array of objects, read as a CSV file would be.
 */
export function from(data: InstanceData, options: FromOptions = {}): Instance {
  checkOptions("from", options, ["name", "labels", ...TABLE_OPTIONS]);
  const isRecord = (row: unknown): boolean => typeof row === "object" && row !== null && !("length" in row);
  checkReadOptions(options);
  const asLop = { ...options, problem: "lop", sense: undefined, range: undefined };
  if (Array.isArray(data) && !isRecord(data[0])) {
    if (asksForPairs(options) || options.where)
      throw new SmorphError("nested arrays are a matrix; give pairs as an array of objects");
    const matrix = { ...fromMatrix(data, options), description: "from a matrix" };
    // A program may build thousands of matrices, so the notice about a symmetric one goes only to an explicit
    // `onNotice`.
    const quietly = { ...asLop, onNotice: options.onNotice ?? SILENT.onNotice };
    return readAndReport({ path: matrix.name, name: matrix.name }, quietly, () => matrix);
  }
  if (options.labels) throw new SmorphError("a table's labels come from its cells; `labels` is for nested arrays");
  const { name = "table" } = options;
  // The header is row 0, so that messages count the rows of data from 1.
  const rows = rowsOf(data).map((row, line) => ({ line, cells: row.map((cell) => String(cell ?? "").trim()) }));
  const table: Table = { path: name, name, unit: "row", delimiter: ",", headed: true, rows: () => rows };
  return readAndReport(table, asLop, (all) => readTable(table, all));
}
