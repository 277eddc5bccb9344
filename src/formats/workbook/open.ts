import { createRequire } from "node:module";
import type * as SheetJs from "@e965/xlsx";
import { quote } from "../../core/errors.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { isNumeric } from "../text/numbers.js";
import { faultAt, type Origin, PLAIN_NUMBER } from "../text/source.js";
import type { Row, Table } from "../text/table.js";
import { checkUnpacked, ZIP_ENTRY } from "./unpacked.js";

/** Stubs are cells without a value, among them formulas that were never computed. */
const PARSING = {
  dense: true,
  sheetStubs: true,
  cellDates: true,
  UTC: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
};
const ERRORS: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

/** Whether a file is a workbook: zipped, in Excel's old binary format, or in XML. */
export function isWorkbook(bytes: Buffer): boolean {
  const start = bytes.toString("latin1", 0, 512);
  return (
    start.startsWith(ZIP_ENTRY) || start.startsWith("\xd0\xcf\x11\xe0") || /<Workbook|<office:document/.test(start)
  );
}

function parse(origin: Origin, bytes: Buffer, options: SheetJs.ParsingOptions): SheetJs.WorkBook {
  // Loaded when first used: it would take longer to import than all of ours.
  const { read }: typeof SheetJs = createRequire(import.meta.url)("@e965/xlsx");
  // It complains on the console of display formats, which do not matter here.
  const { error: complain } = console;
  console.error = () => {};
  try {
    const book = read(bytes, { ...PARSING, ...options });
    if (book.SheetNames.length === 0) throw new Error("it has no sheets");
    return book;
  } catch (error) {
    const fault = /password|encrypt/i.test(String(error))
      ? "the workbook has a password; save it without one"
      : "this is a damaged workbook, or an archive of another kind; save it as CSV, or unpack it";
    throw Object.assign(faultAt(origin, undefined, fault), { cause: error });
  } finally {
    console.error = complain;
  }
}

/** A cell's stored value as text, with all its digits however it is displayed. */
function textOf({ t: type, v: value, f: formula, z: format }: SheetJs.CellObject): string {
  if (type === "e") return ERRORS[value as number] ?? "#ERROR";
  // A blank would count as zero.
  if (type === "z" || value === undefined) return formula ? `a formula with no stored value: =${formula}` : "";
  if (typeof value === "object") return (value.toJSON() ?? "#DATE").replace(/(T00:00:00)?\.\d+Z$/, "");
  // A code such as 0101 may be stored as 101, with the format 0000.
  const isCode = typeof format === "string" && /^00+$/.test(format) && /^\d+$/.test(String(value));
  return isCode ? String(value).padStart(format.length, "0") : String(value).trim();
}

function tableOf(origin: Origin, sheet: SheetJs.WorkSheet): Table {
  const rows: Row[] = [];
  const typed = new Set<string>();
  let width = 0;
  const data: SheetJs.CellObject[][] = sheet["!data"] ?? [];
  data.forEach((stored, row) => {
    const cells: string[] = [];
    stored.forEach((cell, column) => {
      const text = textOf(cell);
      if (text) cells[column] = text;
      if (cell.t === "s" && isNumeric(text)) typed.add(text);
    });
    width = Math.max(width, cells.length);
    if (cells.length > 0) rows.push({ line: row + 1, cells });
  });
  return {
    ...origin,
    unit: "row",
    delimiter: "\t",
    isStored: (text) => !typed.has(text) && PLAIN_NUMBER.test(text),
    // As in a CSV file, rows have one length, and blank ones between others are there.
    *rows() {
      let line = rows[0]?.line;
      const blank = Array<string>(width).fill("");
      for (const row of rows) {
        if ((row.line - rows[0].line) * width > MAX_FILE_BYTES) {
          throw faultAt(
            origin,
            undefined,
            `the sheet is too large: it has ${width} columns, and a cell in row ${row.line}`,
          );
        }
        while (line < row.line) yield { line: line++, cells: blank };
        yield { line: line++, cells: blank.map((_, column) => row.cells[column] ?? "") };
      }
    },
  };
}

export interface Workbook {
  readonly names: readonly string[];
  sheet(name: string): Table;
}

/** Opens a workbook. If a sheet is `expected`, the others are not parsed unless they are asked for. */
export function openWorkbook(origin: Origin, bytes: Buffer, expected?: string): Workbook {
  if (bytes.toString("latin1", 0, 4) === ZIP_ENTRY) checkUnpacked(origin, bytes);
  const { SheetNames: names, Sheets: sheets } = parse(origin, bytes, { sheets: expected });
  return {
    names,
    sheet(name) {
      const sheet = sheets[name] ?? parse(origin, bytes, { sheets: name }).Sheets[name];
      if (!sheet) throw faultAt(origin, undefined, `the sheet ${quote(name)} is damaged`);
      if (names.length === 1) return tableOf(origin, sheet);
      return tableOf({ path: `${origin.path}, sheet ${quote(name)}`, name: `${origin.name}-${name.trim()}` }, sheet);
    },
  };
}
