// Where a table's numbers probably are. This only fills in advice: nothing is read by it until the user passes it.

import { quote } from "../../core/errors.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { isAmount, isMark, isNumeric, PLACEHOLDER } from "../text/numbers.js";
import { type Range, rangeName } from "../text/ranges.js";
import { shellWord } from "../text/shell.js";
import { type Advice, type ReadOptions, zeroMarks } from "../text/source.js";
import { extentOf, mostly, type Table } from "../text/table.js";
import { listOf } from "../text/words.js";
import { areLikeCodes, isGrossOutput } from "./doubts.js";
import { keysOf } from "./labels.js";
import { rowNames } from "./range.js";
import { mayBeTotal } from "./totals.js";

type Grid = readonly (readonly string[])[];

/** How far from the top and from the left names are looked for. */
const MARGIN = { rows: 40, columns: 6 };
/** What a row and column of different names cost a block, where a pair of one name earns 1. */
const MISMATCH = 0.6;
const MOST_MARKS = 3;

/** The cells by their rows and columns in a spreadsheet. */
function gridOf(table: Table): Grid {
  const grid: (readonly string[])[] = [];
  let width = 0;
  let room = (MAX_ITEMS + MARGIN.rows) ** 2;
  for (const row of table.rows()) {
    const { line, place = line } = row;
    room -= row.cells.length;
    if (place > MAX_ITEMS + MARGIN.rows || room < 0) break;
    // Blanks to the right of all that came before are no part of a block.
    const cells = row.cells.slice(0, MAX_ITEMS + MARGIN.columns);
    width = Math.max(width, extentOf({ line, cells }));
    grid[place - 1] = cells.slice(0, width);
  }
  return Array.from(grid, (cells) => cells ?? []);
}

/** A row of column names, a column of row names, and how many rows below its column's number a name's row lies. */
interface Alignment {
  readonly header: number;
  readonly label: number;
  readonly shift: number;
  /** The columns whose name some row has, on whichever diagonal. */
  readonly partnered: ReadonlySet<number>;
  readonly votes: number;
}

/** The diagonal along which most rows meet a column of their name. */
function bestAlignment(grid: Grid): Alignment | undefined {
  const labels = Array.from({ length: MARGIN.columns }, (_, label) => grid.map((cells) => keysOf(cells[label])));
  let best: Alignment | undefined;
  for (const [header, heads] of grid.slice(0, MARGIN.rows).entries()) {
    const columns = new Map<string, number>();
    heads.forEach((head, column) => {
      for (const key of keysOf(head)) if (!columns.has(key) && !mayBeTotal(head)) columns.set(key, column);
    });
    for (const [label, names] of labels.entries()) {
      const tally = new Map<number, number>();
      const partnered = new Set<number>();
      for (let row = header + 1; row < grid.length; row++) {
        const column = names[row].map((key) => columns.get(key)).find((found = -1) => found > label);
        if (column === undefined) continue;
        partnered.add(column);
        const votes = (tally.get(row - column) ?? 0) + 1;
        tally.set(row - column, votes);
        if (votes > (best?.votes ?? 1)) best = { header, label, shift: row - column, partnered, votes };
      }
    }
  }
  return best;
}

/** The stretch of that diagonal where names agree best, without totals at its ends. */
function matchedRange(grid: Grid, { header, label, shift, partnered }: Alignment): Range | undefined {
  const heads = grid[header];
  const nameAt = (column: number): string => grid[column + shift]?.[label] ?? "";
  const isTotal = (column: number): boolean => mayBeTotal(heads[column]) || mayBeTotal(nameAt(column));
  const isSame = (column: number): boolean => keysOf(heads[column]).some((key) => keysOf(nameAt(column)).includes(key));
  const agrees = (column: number): boolean => isSame(column) || areLikeCodes(nameAt(column), heads[column]);
  const bestUpTo = (end: number): { left: number; right: number; score: number } => {
    let best = { left: 0, right: 0, score: 0 };
    for (let right = Math.max(label, header - shift) + 1, left = right, score = 0; right < end; right++) {
      score += agrees(right) && !isTotal(right) ? 1 : -MISMATCH;
      if (score <= 0) [left, score] = [right + 1, 0];
      else if (score > best.score) best = { left, right, score };
    }
    return best;
  };
  const whole = bestUpTo(heads.length);
  const rows = grid.slice(whole.left + shift, whole.right + shift).filter((_, at) => agrees(whole.left + at));
  const { left, right } = isGrossOutput(heads[whole.right], rows, whole.left, whole.right)
    ? bestUpTo(whole.right)
    : whole;
  // Names whose partners lie elsewhere show that rows and columns are not in one order. Past a total there are no sectors.
  const end = right + 1 < heads.length && isTotal(right + 1) ? right : heads.length;
  const strays = [...partnered].filter(
    (column) => column <= end && (column < left || column > right || !isSame(column)),
  );
  const inside = strays.some((column) => column > left && column < right);
  if (right <= left || inside || strays.length > Math.max(1, (right - left) / 10)) return undefined;
  return { top: left + shift, left, bottom: right + shift, right };
}

/** Where no names agree: the square in the top left corner of the first rows of numbers, up to any totals. */
function cornerRange(grid: Grid): Range | undefined {
  const startOf = (cells: readonly string[]): number =>
    cells.map((cell) => /\p{L}/u.test(cell) && !isMark(cell)).lastIndexOf(true) + 1;
  const holdsNumbers = (cells: readonly string[]): boolean => cells.slice(startOf(cells)).filter(isNumeric).length > 1;
  const top = grid.findIndex(holdsNumbers);
  if (top < 1 || startOf(grid[top]) === 0) return undefined;
  const left = startOf(grid[top]);
  const continues = (k: number): boolean =>
    grid[top + k]?.[left - 1] !== undefined &&
    [grid[top + k][left - 1], grid[top - 1][left + k]].every((name) => name && !mayBeTotal(name));
  let n = 0;
  while (continues(n)) n++;
  return n > 1 ? { top, left, bottom: top + n - 1, right: left + n - 1 } : undefined;
}

/** The marks in a range that would have to be zeros. Undefined if it holds other text. */
function marksIn(rows: Grid, { left, right }: Range, options: ReadOptions): string[] | undefined {
  const marks = new Set<string>();
  const known = zeroMarks(options);
  for (const [at, cells] of rows.entries()) {
    if (cells.length <= right) return undefined;
    for (let column = left; column <= right; column++) {
      const cell = cells[column];
      if (isAmount(cell) || known.includes(cell) || (column - left === at && PLACEHOLDER.test(cell))) continue;
      if (!isMark(cell) || marks.add(cell).size > MOST_MARKS) return undefined;
    }
  }
  return [...marks];
}

export interface RangeAdvice {
  readonly advice: Advice;
  readonly range: string;
  /** Whether the rows' and the columns' names agree, and the block is the table's first, as an economy's sectors are. */
  readonly isMatched: boolean;
}

/** The flags for the likely range, with its first and last names for the user to check. */
export function rangeAdvice(table: Table, options: ReadOptions): RangeAdvice | undefined {
  const grid = gridOf(table);
  const alignment = bestAlignment(grid);
  const matched = alignment && matchedRange(grid, alignment);
  const range = matched ?? cornerRange(grid);
  if (!range) return undefined;
  const { top, left, bottom, right } = range;
  const rows = grid.slice(top, bottom + 1);
  // Names that agree, but not along a diagonal, must not be paired by position.
  if (!matched && alignment && alignment.partnered.size > rows.length / 2) return undefined;
  const marks = marksIn(rows, range, options);
  const names = rowNames(rows, range);
  if (!marks || !names) return undefined;
  const header = matched && alignment ? alignment.header : top - 1;
  const heads = grid[header].slice(left, right + 1);
  const span = (all: readonly string[]): string => `${quote(all[0])} to ${quote(all.at(-1))}`;
  const flags = [`--range ${rangeName(range)}`, ...marks.map((mark) => `--zero ${shellWord(mark)}`)].join(" ");
  const zeros = marks.length > 0 ? `, and ${listOf(marks.map(quote))} ${marks.length > 1 ? "are" : "is"} zero` : "";
  const when = `if the ${rows.length} rows ${span(names)} are the columns ${span(heads)}${zeros}`;
  const followsData = top - 1 > header && mostly(grid[top - 1].slice(left, right + 1), isNumeric);
  return { advice: [flags, when], range: rangeName(range), isMatched: matched !== undefined && !followsData };
}
