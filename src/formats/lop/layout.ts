import { quote } from "../../core/errors.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { isNumeric, isText } from "../text/numbers.js";
import { faultAt, leaveOut, notify, type ReadOptions } from "../text/source.js";
import {
  extentOf,
  filledCells,
  isFilled,
  isNote,
  leaveOutRow,
  lengthFault,
  mostly,
  quoteRow,
  type Row,
  type Table,
  widthOf,
} from "../text/table.js";
import { guessHeaders, titleLength } from "./headers.js";
import { looseKey } from "./labels.js";
import { withJoinedLevels } from "./levels.js";

/** Where a matrix lies in a table. */
export interface Layout {
  /** The columns' names, aligned with the cells below. */
  readonly header?: Row;
  /** The column that holds the rows' names. */
  readonly labelColumn?: number;
  /** The rows and columns that hold numbers. */
  readonly rows: readonly Row[];
  readonly columns: readonly number[];
  /** The columns of text that were set aside. */
  readonly remarks?: readonly number[];
}

/** Room for titles, names, totals and notes. */
const MARGIN = 50;
const WITH_HEADER = { none: "top", top: "top", left: "both", both: "both" } as const;

function allRows(table: Table): Row[] {
  const rows: Row[] = [];
  let filled = 0;
  for (const row of table.rows()) {
    const extent = extentOf(row);
    if (extent > 0) filled++;
    if (Math.max(filled, extent) > MAX_ITEMS + MARGIN) {
      throw faultAt(table, row.line, `the matrix is larger than the limit of ${MAX_ITEMS} items`);
    }
    // Spreadsheets can pad a table with a million empty rows and thousands of empty columns.
    if (extent > 0 || rows.length < 2 * MAX_ITEMS) rows.push({ ...row, cells: row.cells.slice(0, MAX_ITEMS + MARGIN) });
  }
  return rows;
}

/** R leaves out the corner above the rows' names. */
function withCorner(header: Row, body: readonly Row[], start: number): Row {
  const corner = header.cells[start];
  if (corner === "" || header.cells.length >= (body[0]?.cells.length ?? 0)) return header;
  const isName = extentOf(header) < widthOf(body) || body.some(({ cells }) => cells[start] === corner);
  return isName ? { ...header, cells: ["", ...header.cells] } : header;
}

/** The rows below the header that are not comments or footnotes. */
function withoutNotes(table: Table, options: ReadOptions, names: Set<string>, body: readonly Row[]): Row[] {
  return body.filter((row) => {
    const [text = ""] = filledCells(row);
    if (!isText(text) || names.has(looseKey(text))) return true;
    if (row.cells.length > 1 && (!isNote(row) || row.cells.some(isNumeric))) return true;
    leaveOutRow(table, options, row);
    return false;
  });
}

/** A short row may have been cut off, and a long one has its cells out of place. */
function checkLengths(table: Table, header: Row | undefined, rows: readonly Row[]): void {
  const first = header ?? rows[0];
  const width = header ? extentOf(header) : Math.min(first.cells.length, widthOf(rows));
  const unnamedTotals = header && rows.every((row) => extentOf(row) <= width + 1 && row.cells.length > width);
  for (const row of rows) {
    const long = extentOf(row) > first.cells.length && !unnamedTotals;
    if (long || row.cells.length < width) throw lengthFault(table, row, first);
  }
}

/** Sets aside columns of text, such as descriptions beside codes. One that repeats the header holds the rows' names. */
function withoutText(table: Table, options: ReadOptions, header: Row, layout: Layout): Layout {
  const rows = layout.rows.filter(isFilled);
  const cellsOf = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? "");
  const texts = layout.columns.filter(
    (at) => !rows.some(({ cells }) => isNumeric(cells[at] ?? "")) && cellsOf(at).some(isText),
  );
  const top = new Set(header.cells.filter(Boolean).map(looseKey));
  const repeatsHeader = (at: number | undefined): boolean =>
    at !== undefined && mostly(cellsOf(at), (cell) => top.has(looseKey(cell)));
  const labelColumn = [layout.labelColumn, ...texts].find(repeatsHeader) ?? layout.labelColumn;
  if (labelColumn === undefined) return layout;
  const left = new Set(cellsOf(labelColumn).map(looseKey));
  const remarks = texts.filter((at) => at !== labelColumn && !left.has(looseKey(header.cells[at] ?? "")));
  for (const at of remarks) leaveOut(table, options, `the column of text ${quote(header.cells[at] ?? "")}`);
  return {
    ...layout,
    labelColumn,
    remarks,
    columns: layout.columns.filter((at) => at !== labelColumn && !remarks.includes(at)),
  };
}

/**
 * Drops empty rows and columns. Where they have no names and the matrix is square only with them, they count as zeros.
 */
function squareUp(table: Table, options: ReadOptions, layout: Layout): Layout {
  const { header, labelColumn } = layout;
  const filledRows = layout.rows.filter(isFilled);
  const filledColumns = layout.columns.filter((at) => header?.cells[at] || filledRows.some(({ cells }) => cells[at]));
  for (const rows of labelColumn === undefined ? [layout.rows, filledRows] : [filledRows]) {
    for (const columns of header ? [filledColumns] : [layout.columns, filledColumns]) {
      if (rows.length !== columns.length) continue;
      const empty = rows.find((row) => !isFilled(row));
      if (empty) notify(table, options, `took the empty line ${empty.line} for a row of zeros`);
      if (!header && labelColumn === undefined && rows.length < layout.rows.length) {
        leaveOut(table, options, `empty rows, which leaves ${rows.length} items`);
      }
      return { ...layout, rows, columns };
    }
  }
  return { ...layout, rows: filledRows, columns: filledColumns };
}

/** Finds the header, the names and the numbers, and leaves out titles, notes and columns of text. */
export function layoutOf(table: Table, options: ReadOptions): Layout {
  const all = withJoinedLevels(allRows(table));
  const titles = table.headed ? [] : all.slice(0, titleLength(all));
  const rest = all.slice(titles.length);
  const first = rest.find(isFilled);
  if (!first || first.cells.length < 2) {
    const shown = all.find(isFilled);
    throw faultAt(table, shown?.line, `found no matrix, pairs or ballots${shown ? ` in ${quoteRow(shown)}` : ""}`);
  }
  for (const title of titles.filter(isFilled)) leaveOutRow(table, options, title);

  const start = Math.min(...rest.filter(isFilled).map(({ cells }) => cells.findIndex(Boolean)));
  const edges = options.headers ?? guessHeaders(table, options, rest, start);
  const headers = table.headed ? WITH_HEADER[edges] : edges;
  const below = headers === "top" || headers === "both" ? rest.slice(rest.indexOf(first) + 1) : rest;
  const header = { both: withCorner(first, below, start), top: first, left: undefined, none: undefined }[headers];
  const names = new Set(header?.cells.filter(Boolean).map(looseKey));
  const rows = withoutNotes(table, options, names, below);
  const filled = rows.filter(isFilled);
  if (filled.length === 0) throw faultAt(table, first.line, "there are no rows of numbers");
  checkLengths(table, header, filled);

  const span = Array.from({ length: Math.max((header ?? filled[0]).cells.length, widthOf(filled)) }, (_, at) => at);
  const labelColumn = headers === "left" || headers === "both" ? start : undefined;
  const layout = { header, labelColumn, rows, columns: span.slice((labelColumn ?? -1) + 1) };
  return squareUp(table, options, header ? withoutText(table, options, header, layout) : layout);
}
