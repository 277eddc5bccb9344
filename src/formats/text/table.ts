import { quote, type SmorphError } from "../../core/errors.js";
import { faultAt, leaveOut, type Origin, type ReadOptions } from "./source.js";
import { listOf } from "./words.js";

const SHOWN_COLUMNS = 30;

/** One row of a table, as text. */
export interface Row {
  /** Where the row begins, counted from 1. */
  readonly line: number;
  /** Its number in a spreadsheet, where that differs: a quoted cell may take several lines. */
  readonly place?: number;
  /** Trimmed. */
  readonly cells: readonly string[];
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
