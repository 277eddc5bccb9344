import type { ColumnTable } from "arquero";
import type { DataFrame } from "danfojs-node";
import { isKind, isList, isPromise, isRecord, quote, SmorphError } from "../core/errors.js";
import { arquero } from "./arquero.js";
import { fromDanfo } from "./from-danfo.js";
import { has, isFlatList, isMeasure, isScalar, type Row, resultRow, resultRows } from "./result-rows.js";

/** Records are unpacked to this depth, which also ends a cycle. */
const DEEPEST = 3;

const isRow = (value: unknown): value is Row => isRecord(value) && !isKind(value, "Date");
const isTable = (value: unknown): value is ColumnTable => has(value, "columnNames", "numRows");
const isDataFrame = (value: unknown): value is DataFrame => has(value, "$isSeries");

/** Whether a list reads better as a table than as Node prints it: its records are alike, and flat but for lists. */
export function isRecordList(list: unknown): boolean {
  if (!Array.isArray(list) || list.length < 2) return false;
  const keys = String(Object.keys(list[0] ?? {}));
  const isFlat = (each: Row): boolean => Object.values(each).every((member) => isScalar(member) || isFlatList(member));
  return keys !== "" && list.every((each) => isRecord(each) && String(Object.keys(each)) === keys && isFlat(each));
}

function plainRows(value: unknown): Row[] | undefined {
  if (Array.isArray(value)) return value.length > 0 && value.every(isRow) ? value : undefined;
  const values = isRow(value) ? Object.values(value) : [];
  return values.length > 0 && !values.some((entry) => has(entry)) ? [value as Row] : undefined;
}

const isNested = (value: unknown): value is Row =>
  isRow(value) && Object.prototype.toString.call(value) === "[object Object]" && !isTable(value);

/** A record within a record becomes columns of its own, "outer.inner". A measure's value keeps the outer name. */
function flatEntries(row: Row, prefix = "", depth = 0): [string, unknown][] {
  return Object.entries(row).flatMap(([key, value]) => {
    const name = prefix + key;
    if (!isNested(value) || depth === DEEPEST) return [[name, value]];
    if (!isMeasure(value)) return flatEntries(resultRow(value, false) ?? value, `${name}.`, depth + 1);
    const { low, high, method, reason, note } = value;
    return [[name, value.value], ...flatEntries({ low, high, method, note: reason ?? note }, `${name}.`)];
  });
}

function tableOf(nested: Row[]): ColumnTable {
  const rows = nested.map((row) => Object.fromEntries(flatEntries(row)));
  const names = [...new Set(rows.flatMap(Object.keys))].filter((name) => rows.some((row) => row[name] !== undefined));
  return arquero().from(rows, names);
}

function flatTable(table: ColumnTable): ColumnTable {
  const holdsRecords = table
    .columnNames()
    .some((name) => Array.from(table.array(name) as ArrayLike<unknown>).some(isNested));
  return holdsRecords ? tableOf(table.ungroup().objects() as Row[]) : table;
}

/** The table that `show` presents a value as, if there is one. With `plain`, lists of records and flat records count too. */
export function tabulate(value: unknown, { plain = true, brief = true } = {}): ColumnTable | undefined {
  if (isTable(value)) return flatTable(value);
  if (isDataFrame(value)) return fromDanfo(value);
  const rows = resultRows(value, brief) ?? (plain ? plainRows(value) : undefined);
  return isTable(rows) ? flatTable(rows) : rows && tableOf(rows as Row[]);
}

/** What can be written as a table: Arquero and danfo tables, records, runs, instances, measures, lists and text. */
export type Tabular = object | string | number | bigint | boolean;

/** For a function that takes a table. An Arquero table is left as it is, with its groups and order. */
export function asTable(value: Tabular): ColumnTable {
  return isTable(value) ? value : tableToWrite(value);
}

/** The same table for a file, with nothing rounded or cut short. What `show` prints as it is becomes a column, "value". */
export function tableToWrite(value: Tabular): ColumnTable {
  if (isPromise(value)) throw new SmorphError("a promise is no table; await it");
  if (has(value, "data", "layout")) throw new SmorphError("a figure is no table; saveSvg writes it to a file");
  if (value === undefined || value === null || typeof value === "function")
    throw new SmorphError(`expected a table, records or a result, not ${quote(value)}`);
  const table = tabulate(value, { brief: false });
  if (table) return table;
  if (isNested(value)) return tableOf([value]);
  const items = isList(value) ? Array.from(value) : [value];
  return tableOf(
    items.map((item) => (isList(item) ? Object.fromEntries(Array.from(item).entries()) : { value: item })),
  );
}
