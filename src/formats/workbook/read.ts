import { quote, SmorphError } from "../../core/errors.js";
import { rangeAdvice } from "../lop/likely-range.js";
import { isReadable } from "../lop/tables.js";
import { shellWord } from "../text/shell.js";
import { type Advice, ambiguityAt, faultAt, type Origin, type ReadOptions } from "../text/source.js";
import { isFilled, quoteRow, type Table } from "../text/table.js";
import { listOf } from "../text/words.js";
import { openWorkbook, type Workbook } from "./open.js";
import type { Worksheet } from "./sheet.js";

function firstRow(table: Table): string | undefined {
  for (const row of table.rows()) if (isFilled(row)) return quoteRow(row);
  return undefined;
}

/** The flags for one sheet. They include its likely range, which saves the user a second refusal. */
function adviceOn(book: Workbook, at: number, options: ReadOptions): Advice {
  const name = book.names[at];
  const flag = `--sheet ${/\p{Cc}/u.test(name) ? at + 1 : shellWord(name)}`;
  try {
    const table = book.sheet(name);
    const range = options.range === undefined ? rangeAdvice(table, options) : undefined;
    if (range?.isMatched && !isReadable(table, options)) return [`${flag} ${range.advice[0]}`, range.advice[1]];
    const first = firstRow(table);
    return [flag, first ? `it begins with ${first}` : "it is empty"];
  } catch (error) {
    if (error instanceof SmorphError) return [flag, "it cannot be read"];
    throw error;
  }
}

/** The sheet of this name: as typed, or else whatever its case, or else by its number from 1. */
function nameIn(origin: Origin, { names }: Workbook, wanted: string): string {
  const key = (name: string): string => name.normalize("NFC").trim().toLowerCase();
  const numbered = /^\d+$/.test(wanted) ? names[Number(wanted) - 1] : undefined;
  const name = names.find((each) => each === wanted) ?? names.find((each) => key(each) === key(wanted)) ?? numbered;
  if (name !== undefined) return name;
  throw faultAt(
    origin,
    undefined,
    `there is no sheet ${quote(wanted)}, only ${listOf(names.map(quote), names.length)}`,
  );
}

/** Whether a sheet may hold something. One that is damaged may. */
function isInUse(book: Workbook, name: string): boolean {
  try {
    return !book.sheet(name).isEmpty;
  } catch (error) {
    if (error instanceof SmorphError) return true;
    throw error;
  }
}

/** The only sheet that is not empty. */
function onlyName(origin: Origin, book: Workbook, options: ReadOptions): string {
  const [first = book.names[0], second] = book.names.filter((name) => book.names.length === 1 || isInUse(book, name));
  if (second === undefined) return first;
  const advice = book.names.map((_, at) => adviceOn(book, at, options));
  throw ambiguityAt(origin, undefined, `the workbook has ${advice.length} sheets`, advice);
}

/** The sheet that the options name, or else the only one that is not empty. */
export function chosenSheet(origin: Origin, bytes: Buffer, options: ReadOptions): Worksheet {
  const wanted = options.sheet?.toString();
  const book = openWorkbook(origin, bytes, options);
  const sheet = book.sheet(wanted === undefined ? onlyName(origin, book, options) : nameIn(origin, book, wanted));
  if (sheet.isEmpty) throw faultAt(sheet, undefined, "the sheet is empty");
  return sheet;
}
