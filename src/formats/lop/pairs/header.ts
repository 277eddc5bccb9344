import { isNumeric, isScore, isText, PLACEHOLDER } from "../../text/numbers.js";
import { columnList, columnsIn, faultAt, headOf, type ReadOptions } from "../../text/source.js";
import {
  extentOf,
  filledCells,
  filledDown,
  isFilled,
  mostly,
  quoteRow,
  type Row,
  type Table,
  widthOf,
} from "../../text/table.js";
import { looseKey } from "../labels.js";
import { withJoinedLevels } from "../levels.js";
import { likeItems, type NamedPair, namedPairsOf } from "./items.js";
import { ambiguousColumns, cellsOf, columnOf, columnsBeside, columnsNamed, holdsText, type Sheet } from "./sheet.js";
import { ENDS, isDate, isMissing, RESULT, SCORE, termsOf, WEIGHT, wordsOf } from "./vocabulary.js";

/** How many cells are looked at to tell what the columns hold. */
const SAMPLE_SIZE = 20_000;
const MANY_PAIRS = 6;

/** Whether this row is a comment in a list of arcs. An item may still be called #1. */
export function isComment(row: Row): boolean {
  return /^([#%]+(\s|$)|%%|[#%]\S*:)/.test(row.cells[0]) || (extentOf(row) === 1 && /^[#%]/.test(row.cells[0]));
}

/** The first rows that have more than one cell. */
function topRows(table: Table): Row[] {
  const rows: Row[] = [];
  let size = 0;
  for (const row of table.rows()) {
    const filled = filledDown(row);
    if (filledCells(filled).length > 1) rows.push(filled);
    size += isFilled(row) ? row.cells.length : 1;
    if (size > SAMPLE_SIZE && (rows.length > 3 || size > 10 * SAMPLE_SIZE)) break;
  }
  return rows;
}

function sheetUnder(table: Table, header: Row, rows: readonly Row[]): Sheet {
  const isRepeat = ({ cells }: Row): boolean => cells.every((cell, column) => cell === (header.cells[column] ?? ""));
  const sample = rows.filter((row) => row.line > header.line && !isComment(row) && !isRepeat(row));
  // R's write.table leaves out the corner above its row numbers.
  const lacksCorner =
    sample.length > 0 &&
    headOf(sample).every(({ cells }, at) => cells.length === header.cells.length + 1 && cells[0] === `${at + 1}`);
  const first = lacksCorner ? { ...header, cells: ["", ...header.cells] } : header;
  return { table, first, hasHeader: true, sample, terms: first.cells.slice(0, extentOf(first)).map(termsOf) };
}

/** Whether a name in these columns of the first row comes again, as an item's would and a column's would not. */
function recurs(first: Row, rows: Iterable<Row>, columns: readonly number[]): boolean {
  const names = columns.map((column) => first.cells[column]);
  for (const { line, cells } of rows) {
    if (line !== first.line && columns.some((column) => cells[column] && names.includes(cells[column]))) return true;
  }
  return false;
}

/**
 * Whether "Team 1" and "Team 2" head the two sides. They may also be items: in a row of data, or beside "Team 3" in a
 * matrix.
 */
function areSides(sheet: Sheet, above: readonly Row[], { columns }: NamedPair): boolean {
  const { first, terms, sample } = sheet;
  const third = terms[columns[1]].replace(/\bb\b/, "c").replace(/\b2\b/, "3");
  if (first.cells.some(isNumeric) || (third !== terms[columns[1]] && terms.includes(third))) return false;
  if (terms.some((term) => RESULT.test(term) || term.split(" ").some((word) => SCORE.test(word)))) return true;
  const isOnTop = widthOf(above) < terms.length;
  return isOnTop && columns.every((column) => holdsText(sheet, column)) && !recurs(first, sample, columns);
}

/** A row as a header. A comment is one only if it has a word for each column, as numpy writes it. */
function asHeader(table: Table, row: Row, rows: readonly Row[]): Sheet | undefined {
  const hasMark = table.delimiter === " " && /^[#%]$/.test(row.cells[0]);
  const sheet = sheetUnder(table, hasMark ? { ...row, cells: row.cells.slice(1) } : row, rows);
  const surplus = sheet.terms.length - widthOf(sheet.sample);
  return !isComment(row) || surplus === 0 || (surplus > 0 && !hasMark) ? sheet : undefined;
}

/** Whether a row begins with a column's name and has no name in that column, as on the diagonal of a matrix. */
function meetsItself(header: Row, { cells }: Row): boolean {
  const column = header.cells.indexOf(cells[0], 1);
  const cell = cells[column] ?? "";
  return (
    cells[0] !== "" && column > 0 && (!isText(cell) || PLACEHOLDER.test(cell) || cells.length > header.cells.length)
  );
}

/** The sheet under the first row that has opposite column names, such as "from" and "to". */
function underKnownHeader(table: Table, rows: readonly Row[]): Sheet | undefined {
  for (const [at, row] of headOf(rows).entries()) {
    // The header of a matrix names its rows, whatever they are called, and "From/to" is its corner.
    const below = rows.slice(at + 1, at + 3);
    if (below.length === 2 && below.every((each) => meetsItself(row, each))) return undefined;
    if (ENDS.some(([first, second]) => wordsOf(row.cells[0]) === `${first} ${second}`)) return undefined;
    const sheet = row.cells.some(isText) && asHeader(table, row, rows);
    if (!sheet) continue;
    const above = rows.slice(0, at);
    if (namedPairsOf(sheet).some((pair) => pair.kind !== "sides" || areSides(sheet, above, pair))) return sheet;
  }
  return undefined;
}

/**
 * Whether a table lists pairs: its header has opposite names, most rows are two names and perhaps a number, or two
 * columns share names.
 */
export function holdsPairs(table: Table): boolean {
  const rows = topRows(table);
  if (withJoinedLevels(rows) !== rows) return false;
  if (underKnownHeader(table, rows)) return true;
  const head = headOf(rows.filter((row) => !isComment(row)));
  const pairs = head.filter((row) => extentOf(row) <= 3 && isText(row.cells[0]) && isText(row.cells[1]));
  if (pairs.length > Math.max(1, head.length / 2)) return true;
  const widest = head.find((row) => extentOf(row) === widthOf(head));
  if (!widest) return false;
  const sheet = sheetUnder(table, widest, rows);
  // Beside the names of a matrix there may be a column of their groups.
  const names = new Set(widest.cells.map(looseKey));
  const repeatsHeader = (column: number): boolean =>
    mostly(cellsOf(sheet, column), (cell) => names.has(looseKey(cell)));
  return likeItems(sheet).some((columns) => !columns.some(repeatsHeader));
}

function isQuantity(cell: string): boolean {
  return isNumeric(cell) || isDate(cell) || isScore(cell);
}

/** Whether there are many pairs, and none of them has a name that is met only once. */
function allRecur(sheet: Sheet, items: readonly number[]): boolean {
  const names = items.flatMap((column) => cellsOf(sheet, column)).sort();
  return (
    sheet.sample.length >= MANY_PAIRS && names.every((name, at) => name === names[at - 1] || name === names[at + 1])
  );
}

/** Whether a first row without known column names is a header or a pair. It throws if there is evidence for neither. */
function isHeader(bare: Sheet, options: ReadOptions): boolean {
  const { table, first } = bare;
  const below = { ...bare, sample: bare.sample.slice(1) };
  const items = options.items === undefined ? [0, 1] : columnList(options.items).map((name) => columnOf(bare, name));
  const others = columnsBeside(bare, items);
  const namesRecur = recurs(first, table.rows(), items);
  const hasWord = (words: RegExp): boolean => others.some((column) => words.test(termsOf(first.cells[column] ?? "")));

  const holdsQuantities = (column: number): boolean => mostly(cellsOf(below, column), isQuantity);
  const quantities = [...others.filter(holdsQuantities), ...(items.every(holdsQuantities) ? items : [])];
  const aboveQuantities = quantities.map((column) => first.cells[column] ?? "").filter((cell) => !isMissing(cell));
  if (aboveQuantities.some((cell) => !isQuantity(cell))) {
    if (!namesRecur || hasWord(WEIGHT)) return true;
  } else {
    // A year may head a column.
    if (namesRecur || aboveQuantities.some((cell) => !/^(19|20)\d\d$/.test(cell))) return false;
    if (hasWord(WEIGHT) || hasWord(RESULT) || allRecur(below, items)) return true;
  }
  throw ambiguousColumns(bare, `${quoteRow(first)} is ambiguous`, [
    ["--headers top", "if it is a header"],
    ["--headers none", "if it is a pair"],
  ]);
}

/** Finds the header of a table of pairs, if it has one, and the rows below. */
export function sheetOf(table: Table, options: ReadOptions): Sheet {
  const all = topRows(table);
  const names = columnsIn(options);
  const named = headOf(all).find(
    (row) => names.length > 0 && names.every((name) => columnsNamed(row, name).length > 0),
  );
  if (table.headed || options.headers !== "none") {
    const known = named && !isComment(named) ? sheetUnder(table, named, all) : underKnownHeader(table, all);
    if (known) return known;
  }
  const rows = all.filter((row) => !isComment(row) || row === named || (table.headed && row === all[0]));
  const hasSizes = rows.length > 1 && /^\d+,\d+$/.test(filledCells(rows[0]).join()) && extentOf(rows[1]) > 2;
  const sample = hasSizes ? rows.slice(1) : rows;
  if (sample.length === 0) throw faultAt(table, undefined, "there are no pairs");
  const bare: Sheet = { table, first: sample[0], hasHeader: false, sample, terms: Array(widthOf(sample)).fill("") };
  if (hasSizes) return { ...bare, sizes: rows[0] };
  const isHeaded =
    table.headed || (options.headers ? options.headers === "top" : names.length > 0 || isHeader(bare, options));
  return isHeaded ? sheetUnder(table, sample[0], sample) : bare;
}
