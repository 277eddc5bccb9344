// Formulas that failed or were never computed. They are refused only where they are read, since a total may be one.
import { quote, SmorphError } from "../../core/errors.js";
import { notANumber } from "../text/numbers.js";
import { Ambiguity, faultAt, notify, type ParsedInstance, type Place, type ReadOptions } from "../text/source.js";
import type { Table } from "../text/table.js";
import { listOf } from "../text/words.js";
import { type BadCell, UNCOMPUTED, type Worksheet } from "./sheet.js";

const NO_STORED_VALUE = "a formula with no stored value";
const COMPUTE = "open the workbook in Excel and save it (in LibreOffice, first Data > Calculate > Recalculate Hard)";
const SHOWN_CELLS = 4;

function cellsNamed(cells: readonly { name: string }[]): string {
  const names = cells.map(({ name }) => name);
  return `cell${names.length === 1 ? "" : "s"} ${listOf(names, SHOWN_CELLS)}`;
}

function holding({ badCells }: Worksheet, wanted: string): BadCell[] {
  return badCells.filter(({ text }) => text === wanted);
}

function refusalOf(sheet: Worksheet, text: string, line: Place): Error {
  const all = holding(sheet, text);
  const inRow = all.filter((cell) => cell.line === line);
  const place = typeof line === "number" ? () => cellsNamed(inRow.length > 0 ? inRow : all) : line;
  return text === UNCOMPUTED ? faultAt(sheet, place, `${NO_STORED_VALUE}; ${COMPUTE}`) : notANumber(sheet, place, text);
}

/** Bad cells can upset the layout before any is read. So a refusal that names no cell gets those that may be its cause. */
function withCause(sheet: Worksheet, refusal: SmorphError, texts: readonly string[]): SmorphError {
  const { doubt, advice } = Ambiguity.partsOf(refusal);
  const text = texts.find((each) => doubt.includes(each)) ?? texts.find((each) => each === UNCOMPUTED) ?? texts[0];
  if (text === undefined || doubt.startsWith(`${sheet.path}, cell`)) return refusal;
  const cells = cellsNamed(holding(sheet, text));
  const cause = text === UNCOMPUTED ? `${NO_STORED_VALUE} in ${cells}: ${COMPUTE}` : `${quote(text)} in ${cells}`;
  const message = `${doubt}. The cause may be ${cause}`;
  return advice.length > 0 ? new Ambiguity(message, advice) : new SmorphError(message, { cause: refusal });
}

/** Reads a sheet, but refuses a bad cell as a weight or a name, and tells of any other doubt about its formulas. */
export function readWithFormulas(
  sheet: Worksheet,
  options: ReadOptions,
  read: (table: Table) => ParsedInstance,
): ParsedInstance {
  const texts = new Set(sheet.badCells.map(({ text }) => text));
  let instance: ParsedInstance;
  try {
    instance = read({
      ...sheet,
      bad: { has: (text) => texts.has(text), refusal: (text, line) => refusalOf(sheet, text, line) },
    });
  } catch (error) {
    throw error instanceof SmorphError ? withCause(sheet, error, [...texts]) : error;
  }
  for (const text of texts) {
    // A name may be joined from several cells.
    if (!instance.labels?.some((label) => ` ${label} `.includes(` ${text} `))) continue;
    const fault = text === UNCOMPUTED ? `${NO_STORED_VALUE}; ${COMPUTE}` : `the error ${quote(text)}`;
    throw faultAt(sheet, () => cellsNamed(holding(sheet, text)), `a name is ${fault}`);
  }
  if (texts.has(UNCOMPUTED)) {
    notify(sheet, options, `left out ${NO_STORED_VALUE} in ${cellsNamed(holding(sheet, UNCOMPUTED))}`);
  }
  if (sheet.placeholders.length > 0) {
    const doubt = `every formula stores 0 or nothing (${cellsNamed(sheet.placeholders)}), and is read so`;
    notify(sheet, options, `${doubt}; if the program that wrote them did not compute them, ${COMPUTE}`);
  }
  return instance;
}
