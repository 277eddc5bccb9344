import { quote, type SmorphError } from "../../core/errors.js";
import { isNumeric } from "./numbers.js";
import type { Range } from "./ranges.js";
import { faultAt, leaveOut, notify, type Origin, type ReadOptions } from "./source.js";
import { listOf } from "./words.js";

const SHOWN_COLUMNS = 30;

/** Merged cells of a workbook, and their one text. */
export interface Merge extends Range {
  readonly text: string;
}

/** One row of a table, as text. */
export interface Row {
  /** Where the row begins, counted from 1. */
  readonly line: number;
  /** Its number in a spreadsheet, where that differs: a quoted cell may take several lines. */
  readonly place?: number;
  /** Trimmed. */
  readonly cells: readonly string[];
  /** The merged cells that reach into it. In `cells`, only the first of each has the text. */
  readonly merges?: readonly Merge[];
}

/** Rows of text, from a file or a data frame. */
export interface Table extends Origin {
  readonly delimiter: string;
  /** Set where the first row is known to be a header, as in a data frame. */
  readonly headed?: boolean;
  /** Starts from the top at each call. Blank lines are left out; rows of blank cells are not. */
  rows(): Iterable<Row>;
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter(Boolean);
}

export function mergeAt({ merges }: Row, column: number): Merge | undefined {
  return merges?.find(({ left, right }) => left <= column && column <= right);
}

/** A cell as a label, which holds for all the cells that are merged with it. */
export function labelAt(row: Row, column: number): string {
  return row.cells[column] || (mergeAt(row, column)?.text ?? "");
}

/** A row with the labels that are merged down into it, as if they had been repeated, in all columns but `except`. */
export function filledDown(row: Row, except: readonly number[] = []): Row {
  if (!row.merges) return row;
  const cells = [...row.cells];
  for (const { left, text } of row.merges) if (left < cells.length && !except.includes(left)) cells[left] = text;
  return { ...row, cells };
}

/** Tells of a merged number that covers several of the cells that are read, since it counts in its first alone. */
export function noticeMergedNumber(
  origin: Origin,
  options: ReadOptions,
  rows: Iterable<Row>,
  columns: readonly number[],
): void {
  for (const row of rows) {
    for (const column of row.merges ? columns : []) {
      const text = row.cells[column] ? "" : labelAt(row, column);
      if (!isNumeric(text) || !/[1-9]/.test(text)) continue;
      const rule = "counts in the first of its cells, and the others are read as blank";
      notify(origin, options, `the merged number ${text} in row ${row.line} ${rule}`);
      return;
    }
  }
}

/** The number of cells up to the last that is not blank. */
export function extentOf({ cells }: Row): number {
  let extent = cells.length;
  while (extent > 0 && cells[extent - 1] === "") extent--;
  return extent;
}

/** A row as messages show it. */
export function quoteRow(row: Row): string {
  return quote(filledCells(row).join(", "));
}

/** A row's cells with their numbers, by which options can name the columns. */
export function numberedCells({ cells }: Row): string {
  const numbered = cells.flatMap((cell, column) => (cell ? `${column + 1} ${quote(cell)}` : []));
  return listOf(numbered, SHOWN_COLUMNS);
}

export function mostly<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length > items.length / 2;
}

/** Whether this is a comment or a footnote, such as "Source: national accounts". */
export function isNote(row: Row): boolean {
  const [text = "", ...others] = filledCells(row);
  return text.startsWith("# ") || (others.length === 0 && /^(#|\*|sources?\b|notes?\b)|: /i.test(text));
}

export function isFilled(row: Row): boolean {
  return extentOf(row) > 0;
}

export function widthOf(rows: readonly Row[]): number {
  return Math.max(0, ...rows.map(extentOf));
}

export function leaveOutRow(origin: Origin, options: ReadOptions, row: Row): void {
  leaveOut(origin, options, `${origin.unit ?? "line"} ${row.line}, ${quoteRow(row)}`);
}

export function lengthFault(table: Table, row: Row, model: Row): SmorphError {
  const cells = `${row.cells.length} cell${row.cells.length === 1 ? "" : "s"}`;
  return faultAt(table, row.line, `${cells}, but line ${model.line} has ${model.cells.length}: ${quoteRow(row)}`);
}
