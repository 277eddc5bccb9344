import { quote, type SmorphError } from "../../../core/errors.js";
import { isNumeric, isText } from "../../text/numbers.js";
import { type Advice, ambiguityAt, faultAt } from "../../text/source.js";
import { mostly, numberedCells, type Row, type Table } from "../../text/table.js";
import { isMissing, wordsOf } from "./vocabulary.js";

/** The top of a table of pairs: enough of it to tell what its columns hold. */
export interface Sheet {
  readonly table: Table;
  /** The header, or else the first pair. */
  readonly first: Row;
  readonly hasHeader: boolean;
  /** The line "n m" above a list of arcs. */
  readonly sizes?: Row;
  /** The first rows of data. */
  readonly sample: readonly Row[];
  /** For each column, its header's words, as `termsOf` gives them. */
  readonly terms: readonly string[];
}

/** The indices of two columns, from 0. */
export type ColumnPair = readonly [number, number];

/** What a column holds in the sample, blanks aside. */
export function cellsOf({ sample }: Sheet, column: number): string[] {
  return sample.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
}

export function holdsNumbers(sheet: Sheet, column: number): boolean {
  return cellsOf(sheet, column).some(isNumeric);
}

export function holdsText(sheet: Sheet, column: number): boolean {
  return mostly(cellsOf(sheet, column), isText);
}

/** The columns other than these. */
export function columnsBeside({ terms }: Sheet, used: readonly number[]): number[] {
  return [...terms.keys()].filter((column) => !used.includes(column));
}

/** The columns of a header that have this name: as typed, or else whatever its case and punctuation. */
export function columnsNamed({ cells }: Row, name: string): number[] {
  const matching = (key: (text: string) => string): number[] =>
    [...cells.keys()].filter((column) => cells[column] !== "" && key(cells[column]) === key(name));
  const exact = matching(String);
  return exact.length > 0 ? exact : matching(wordsOf);
}

function columnsCalled({ first, hasHeader }: Sheet, name: string): number[] {
  return hasHeader && first.cells.some(isText) ? columnsNamed(first, name) : [];
}

/** The column that an option names, by its header or by its number from 1. */
export function columnOf(sheet: Sheet, name: string): number {
  const found = columnsCalled(sheet, name);
  if (found.length === 1) return found[0];
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= sheet.terms.length) return Number(name) - 1;
  const fault =
    found.length > 1 ? `two columns are named ${quote(name)}, so give a number` : `there is no column ${quote(name)}`;
  throw faultAt(sheet.table, sheet.first.line, `${fault}; ${shown(sheet)}`);
}

/** A column as messages name it. */
export function titleOf(sheet: Sheet, column: number): string {
  const name = sheet.first.cells[column] ?? "";
  return columnsCalled(sheet, name).length === 1 ? quote(name) : `${column + 1}`;
}

/** A column as a flag names it: by its number, if the name is unsafe in a shell or has a meaning as an option. */
export function flagNameOf(sheet: Sheet, column: number): string {
  const name = sheet.first.cells[column] ?? "";
  const isSafe = /^\p{L}[\p{L}\p{N}_./ -]{0,59}$/u.test(name) && name !== "none" && name !== "margin";
  if (isSafe && columnsCalled(sheet, name).length === 1) return name;
  let number = `${column + 1}`;
  while (columnsCalled(sheet, number).length > 0) number = `0${number}`;
  return number;
}

/** A flag that names columns. */
export function flagFor(sheet: Sheet, option: string, columns: readonly number[]): string {
  const names = columns.map((column) => flagNameOf(sheet, column));
  return names.some((name) => name.includes(" ")) ? `--${option} "${names}"` : `--${option} ${names}`;
}

function shown({ first, hasHeader }: Sheet): string {
  return `the columns ${hasHeader ? "are" : "begin with"} ${numberedCells(first)}`;
}

/** A refusal that shows the columns, and the flags that would settle what they mean. */
export function ambiguousColumns(sheet: Sheet, doubt: string, advice: readonly Advice[]): SmorphError {
  return ambiguityAt(sheet.table, sheet.first.line, `${doubt}; ${shown(sheet)}`, advice);
}
