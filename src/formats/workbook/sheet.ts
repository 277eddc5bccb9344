// A parsed sheet as a table of text.
import type * as SheetJs from "@e965/xlsx";
import { MAX_FILE_BYTES, MAX_ITEMS } from "../../core/limits.js";
import { isNumeric } from "../text/numbers.js";
import { cellName } from "../text/ranges.js";
import { faultAt, type Origin, PLAIN_NUMBER } from "../text/source.js";
import type { Table } from "../text/table.js";
import { eachCell } from "./cells.js";
import { NO_VALUE } from "./mend.js";
import { applyMerges, type SparseRow, upToNextCell } from "./merges.js";

const ERRORS: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};
/** The text of a formula that was never computed. A blank would count as zero. */
export const UNCOMPUTED = "#UNCOMPUTED";
/** No matrix is wider, so a stray cell beyond this column lengthens its own row alone. */
const WIDEST = MAX_ITEMS + 50;

/** A cell that holds an error, or a formula that was never computed. */
export interface BadCell {
  readonly name: string;
  readonly line: number;
  readonly text: string;
}

export interface Worksheet extends Table {
  readonly isEmpty: boolean;
  readonly badCells: readonly BadCell[];
  /** The formulas' cells, if all of them store 0 or empty text, as from a program that does not compute them. */
  readonly placeholders: readonly { readonly name: string }[];
}

export interface SheetOptions {
  /** The number of columns that a range needs. */
  readonly reach: number;
  readonly isOpenDocument: boolean;
}

function errorOf({ t: type, v: value }: SheetJs.CellObject): string | undefined {
  if (type === "e") return ERRORS[value as number] ?? "#ERROR";
  if (typeof value === "string" && value.startsWith(NO_VALUE)) return value.slice(NO_VALUE.length) || UNCOMPUTED;
  return undefined;
}

/** A cell's stored value as text, with all its digits however it is displayed. */
function textOf({ t: type, v: value, z: format }: SheetJs.CellObject): string {
  if (type === "z" || value === undefined) return "";
  if (typeof value === "object") return (value.toJSON() ?? "#DATE").replace(/(T00:00:00)?\.\d+Z$/, "");
  // A code such as 0101 may be stored as 101, with the format 0000.
  const isCode = typeof format === "string" && /^00+$/.test(format) && /^\d+$/.test(String(value));
  return isCode ? String(value).padStart(format.length, "0") : String(value).trim();
}

/** As in a CSV file, rows have one length, which is at least `reach` if the sheet's is, and blank ones between others are there. */
function paddedRows(origin: Origin, all: readonly SparseRow[], reach: number): Table["rows"] {
  const rows = all.filter(({ columns }) => columns.length > 0);
  const widthUpTo = (end: number): number =>
    rows.reduce((most, { columns }) => Math.max(most, (columns.filter((column) => column < end).pop() ?? -1) + 1), 0);
  const width = widthUpTo(Number.POSITIVE_INFINITY);
  const blank = Array<string>(width).fill("");
  const padding = blank.slice(0, Math.max(widthUpTo(WIDEST), reach));
  return function* () {
    let next = rows[0]?.line;
    for (const { line, columns, texts, merges } of rows) {
      if ((line - rows[0].line) * width > MAX_FILE_BYTES) {
        throw faultAt(origin, undefined, `the sheet is too large: it has ${width} columns, and a cell in row ${line}`);
      }
      while (next < line) yield { line: next++, cells: padding };
      const cells = blank.slice(0, Math.max(padding.length, columns[columns.length - 1] + 1));
      for (let k = 0; k < columns.length; k++) cells[columns[k]] = texts[k];
      yield { line: next++, cells, merges };
    }
  };
}

export function worksheetOf(
  origin: Origin,
  sheet: SheetJs.WorkSheet,
  { reach, isOpenDocument }: SheetOptions,
): Worksheet {
  const rows: SparseRow[] = [];
  const typed = new Set<string>();
  const badCells: BadCell[] = [];
  const placeholders: { name: string }[] = [];
  let isComputed = false;
  eachCell(sheet, (cell, at, column) => {
    const line = at + 1;
    const error = errorOf(cell);
    const text = error ?? textOf(cell);
    if (error) badCells.push({ name: cellName(at, column), line, text });
    else if (cell.f && !isComputed) {
      if (cell.v === 0 || cell.v === "") placeholders.push({ name: cellName(at, column) });
      else isComputed = true;
    }
    if (!text) return;
    if (rows.at(-1)?.line !== line) rows.push({ line, columns: [], texts: [] });
    rows[rows.length - 1].columns.push(column);
    rows[rows.length - 1].texts.push(text);
    if (cell.t === "s" && isNumeric(text)) typed.add(text);
  });
  const merges = sheet["!merges"] ?? [];
  applyMerges(
    rows,
    isOpenDocument ? merges.map((merge) => upToNextCell(merge, sheet, rows.at(-1)?.line ?? 0)) : merges,
    !isOpenDocument,
  );
  return {
    ...origin,
    unit: "row",
    delimiter: "\t",
    isStored: (text) => !typed.has(text) && PLAIN_NUMBER.test(text),
    rows: paddedRows(origin, rows, reach),
    isEmpty: rows.length === 0,
    badCells,
    placeholders: isComputed ? [] : placeholders,
  };
}
