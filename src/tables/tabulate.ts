import type { ColumnTable } from "arquero";
import type { DataFrame } from "danfojs-node";
import { isKind, isList, isPromise, isRecord, quote, SmorphError } from "../core/errors.js";
import type { Measure } from "../core/measure.js";
import type { Instance } from "../core/problem.js";
import type { Run } from "../core/run.js";
import { arquero } from "./arquero.js";
import { formatValue } from "./cells.js";
import { fromDanfo } from "./from-danfo.js";

type Row = Record<string, unknown>;

const MEASURE_KEYS = ["value", "low", "high", "method", "reason", "note"];
const LONGEST_LIST = 12;
/** Records are unpacked to this depth, which also ends a cycle. */
const DEEPEST = 3;

function has(value: unknown, ...keys: string[]): boolean {
  return typeof value === "object" && value !== null && keys.every((key) => key in value);
}

const isRow = (value: unknown): value is Row => isRecord(value) && !isKind(value, "Date");
const isTable = (value: unknown): value is ColumnTable => has(value, "columnNames", "numRows");
const isDataFrame = (value: unknown): value is DataFrame => has(value, "$isSeries");
const isInstance = (value: unknown): value is Instance => has(value, "problem", "weights", "n");
const isRun = (value: unknown): value is Run => has(value, "algorithm", "value", "solution");
const isMeasure = (value: unknown): value is Measure => has(value, "value", "low", "high", "method");

function shortList(items: readonly unknown[] | undefined): string | undefined {
  return items && formatValue(items.slice(0, LONGEST_LIST)) + (items.length > LONGEST_LIST ? ", …" : "");
}

function instanceRow({ name, problem, n, weights, labels }: Instance, brief: boolean): Row {
  let [nonzero, least, greatest] = [0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const weight of weights) {
    if (weight !== 0) nonzero++;
    least = Math.min(least, weight);
    greatest = Math.max(greatest, weight);
  }
  const names = brief ? shortList(labels) : labels;
  return { instance: name, problem: problem.name, n, "non-zero weights": nonzero, least, greatest, labels: names };
}

function runRow(run: Run, brief: boolean): Row {
  const { instance, n, algorithm, neighborhood, seed, value, iterations, evaluations, seconds, solution, ranking } =
    run;
  const row = {
    instance,
    n,
    algorithm,
    neighborhood,
    seed,
    value,
    bound: run.bound,
    proven: run.proven,
    iterations,
    evaluations,
  };
  if (brief) return { ...row, seconds: Number(seconds?.toPrecision(3)), ranking: shortList(ranking) };
  // A user may have added columns of their own, as in { ...run, set }. A trace's parts are tables in themselves.
  const own = Object.entries(run).filter(([, member]) => !has(member));
  return { ...row, ...Object.fromEntries(own), solution: Array.from(solution).join(" "), ranking };
}

function measureRow({ value, low, high, method, reason, note }: Measure): Row {
  const interval = method === "sampled" && value !== null ? { "95% low": low, "95% high": high } : {};
  return { value, "95% low": undefined, "95% high": undefined, ...interval, method, note: reason ?? note };
}

function resultRow(value: unknown, brief: boolean): Row | undefined {
  if (isInstance(value)) return instanceRow(value, brief);
  if (isRun(value)) return runRow(value, brief);
  return isMeasure(value) && Object.keys(value).every((key) => MEASURE_KEYS.includes(key))
    ? measureRow(value)
    : undefined;
}

/** The rows of one of our results, of a list of them, or of measures by name. */
function resultRows(value: unknown, brief: boolean): Row[] | undefined {
  const rows = (Array.isArray(value) ? value : [value]).map((each) => resultRow(each, brief));
  if (rows.length > 0 && rows.every(isRow)) return rows;
  if (!isRow(value)) return undefined;
  const entries = Object.entries(isRow(value.measures) ? value.measures : value);
  if (entries.length === 0 || !entries.every(([, entry]) => isMeasure(entry))) return undefined;
  return entries.map(([measure, entry]) => ({ measure, ...measureRow(entry as Measure) }));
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
  return rows && tableOf(rows);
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
