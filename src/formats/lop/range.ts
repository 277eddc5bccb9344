import { quote } from "../../core/errors.js";
import { lopProblem } from "../../problems/lop/problem.js";
import { numberReader, PLACEHOLDER } from "../text/numbers.js";
import { cellName, parseRange, type Range, rangeName } from "../text/ranges.js";
import { faultAt, notify, type ParsedInstance, type ReadOptions, sizeAt } from "../text/source.js";
import { filledDown, mostly, noticeMergedNumber, type Row, type Table } from "../text/table.js";
import { exactKey } from "./labels.js";
import { alignedRange, SURROUNDINGS } from "./shifted-range.js";

/** Room for a region, a code and a name. */
const NAME_COLUMNS = 3;
const IDLE_OPTIONS = ["headers", "totals", "unmatched", "weight"] as const;

/** The columns that name these rows: the nearest with text on the left of a range, and the filled ones just before it. */
function nameColumns(rows: readonly (readonly string[])[], left: number): number[] {
  const before = Array.from({ length: left }, (_, column) => column);
  const filled = before.filter((column) => rows.some((cells) => cells[column]));
  const holdsWords = (column: number): boolean => mostly(rows, (cells) => /\p{L}/u.test(cells[column] ?? ""));
  const columns = filled.slice(0, filled.map(holdsWords).lastIndexOf(true) + 1 || 1).slice(-NAME_COLUMNS);
  return columns.filter((column, at) => columns.length - 1 - at === (columns.at(-1) as number) - column);
}

/** A name for each row of a range, from the cells to its left, if there are any. Its number tells namesakes apart. */
export function rowNames(rows: readonly (readonly string[])[], { top, left }: Range): string[] | undefined {
  const columns = nameColumns(rows, left);
  if (columns.length === 0) return undefined;
  const join = (cells: readonly string[]): string => cells.join(" ").replace(/\s+/g, " ").trim();
  const parts = rows.map((cells) => columns.map((column) => cells[column] ?? ""));
  if (columns.length > 1 && new Set(parts.map(join)).size < parts.length) {
    // Merged cells leave a region's name beside its first sector alone.
    for (let at = 1; at < parts.length; at++) parts[at][0] ||= parts[at - 1][0];
  }
  const seen = new Set([""]);
  return parts.map(join).map((name, at) => {
    const isNew = !seen.has(exactKey(name));
    seen.add(exactKey(name));
    return isNew ? name : `${name} (row ${top + at + 1})`.trim();
  });
}

/** The rows of a range, and the cells of those and the ones around, by their numbers from 0. */
function rowsIn(table: Table, range: Range): { rows: Row[]; around: (readonly string[])[]; above?: Row } {
  const rows: Row[] = [];
  const around: (readonly string[])[] = [];
  let above: Row | undefined;
  for (const row of table.rows()) {
    const at = (row.place ?? row.line) - 1;
    if (at >= range.top - SURROUNDINGS.above) around[at] = row.cells;
    if (at < range.top) above = row;
    else if (at <= range.bottom && at === range.top + rows.length && row.cells.length > range.right) rows.push(row);
    else if (at <= range.bottom || at >= range.bottom + SURROUNDINGS.shift) break;
  }
  if (range.top + rows.length > range.bottom) return { rows, around, above };
  const missing = cellName(range.top + rows.length, range.right);
  throw faultAt(table, undefined, `the range ${rangeName(range)} reaches past the table, which has no cell ${missing}`);
}

/** Pairing by position is wrong where the columns have the rows' names in another order. */
function noticeOrder(
  table: Table,
  options: ReadOptions,
  names: readonly (readonly string[])[],
  heads: readonly string[],
): void {
  const onTop = new Set(heads.filter(Boolean));
  const hasPartner = (cells: readonly string[]): boolean => cells.some((cell) => onTop.has(cell));
  const at = names.findIndex((cells, row) => hasPartner(cells) && !cells.includes(heads[row]));
  if (at < 0 || onTop.size < heads.length || !mostly(names, hasPartner)) return;
  const pair = `the row ${quote(names[at].join(" "))} with the column ${quote(heads[at])}`;
  notify(table, options, `--range pairs ${pair}, though another column has that row's name`);
}

/** The square block of numbers that the option `range` points at. Rows pair with columns by position. */
export function readRange(table: Table, options: ReadOptions): ParsedInstance {
  const range = parseRange(options.range as string);
  const { top, left, bottom, right } = range;
  const [n, width] = [bottom - top + 1, right - left + 1];
  if (n !== width) {
    throw faultAt(
      table,
      undefined,
      `the range ${rangeName(range)} is not square: it has ${n} rows and ${width} columns`,
    );
  }
  sizeAt(table, undefined, n);
  const { rows, around, above } = rowsIn(table, range);
  const cells = function* (): Generator<string> {
    for (const row of rows) yield* row.cells.slice(left, right + 1);
  };
  const read = numberReader(table, options, { cells, delimiter: table.delimiter });
  const weights = new Float64Array(n * n);
  rows.forEach(({ cells }, a) => {
    for (let b = 0; b < n; b++) {
      if (a === b && PLACEHOLDER.test(cells[left + b])) continue;
      weights[a * n + b] = read(cells[left + b], () => `cell ${cellName(top + a, left + b)}`);
    }
  });
  if (!rows.some((row) => row.cells.slice(left, right + 1).some(Boolean))) {
    throw faultAt(table, undefined, `the range ${rangeName(range)} is empty`);
  }
  for (const name of IDLE_OPTIONS) if (options[name]) notify(table, options, `--${name} has no effect with --range`);
  noticeMergedNumber(
    table,
    options,
    rows,
    Array.from({ length: n }, (_, b) => left + b),
  );
  const grid = rows.map((row) => filledDown(row).cells);
  const columns = nameColumns(grid, left);
  const names = grid.map((row) => columns.map((column) => row[column]));
  const aligned = alignedRange(around, range, columns);
  if (aligned) {
    const doubt = `--range ${rangeName(range)} pairs rows with columns of other names`;
    notify(table, options, `${doubt}; the names agree in --range ${rangeName(aligned)}`);
  } else noticeOrder(table, options, names, above?.cells.slice(left, right + 1) ?? []);
  const labels = rowNames(grid, range);
  const description = `from ${rangeName(range)}${labels ? `, ${quote(labels[0])} to ${quote(labels[n - 1])}` : ""}`;
  return { problem: lopProblem, name: table.name, n, weights, ...(labels && { labels }), description, plain: true };
}
