// Checks on a matrix whose layout was inferred. They never change a reading: they refuse it, or give a notice.

import { quote } from "../../core/errors.js";
import { ambiguityAt, faultAt, headOf, notify, type ReadOptions } from "../text/source.js";
import { filledCells, isFilled, type Table } from "../text/table.js";
import { CODE_KEYS } from "./labels.js";
import type { Layout } from "./layout.js";
import { ENDS, termsOf, WEIGHT } from "./pairs/vocabulary.js";
import type { Edges } from "./partners.js";
import { mayBeTotal } from "./totals.js";

const [withoutPrefix] = CODE_KEYS;

/** Whether two codes begin alike, as CPA_C10.1-2 and C10_2 do. */
export function areLikeCodes(one: string, other: string): boolean {
  const [a, b] = [one, other].map((name) => /^\p{L}\d\d|^\d{3}/u.exec(withoutPrefix(name))?.[0]);
  return a !== undefined && a === b;
}

/** Whether two names have one initial, after any words that they share with the name before them, such as a region's. */
function beginAlike(one: string, other: string, before = ""): boolean {
  const region = before.split(" ");
  const [a, b] = [one, other].map((name) => name.split(" ").find((word, at) => word !== region[at]) ?? "");
  return withoutPrefix(a)[0] === withoutPrefix(b)[0];
}

/** Whether a column holds each row's gross output: by its name, or as the sum of the row from the column `first` on. */
export function isGrossOutput(
  name: string,
  rows: readonly (readonly string[])[],
  first: number,
  column: number,
): boolean {
  if (/^(gross[ _])?out(put)?$/i.test(name)) return true;
  const numbers = rows.map((cells) =>
    cells.slice(first, column + 1).map((cell) => Number(cell.replace(",", ".")) || 0),
  );
  const sums = numbers.filter((terms) => terms.filter(Boolean).length > 2);
  const addsUp = (terms: number[]): boolean =>
    Math.abs(terms.reduce((sum, term) => sum + term) / (terms.at(-1) as number) - 2) < 1e-3;
  return sums.length >= 3 && sums.every(addsUp);
}

/** A row and a column without partners that lie in the same place may be one sector, spelt in two ways. */
function checkSpellings(table: Table, options: ReadOptions, { left, top }: Edges, partners: readonly number[]): void {
  const taken = new Set(partners);
  const first = partners.findIndex((column) => column >= 0);
  for (let row = 0, shift = partners[first] - first; row < left.length; row++) {
    if (partners[row] >= 0) shift = partners[row] - row;
    const [name, head] = [left[row], top[row + shift]];
    if (partners[row] >= 0 || !name || !head || taken.has(row + shift) || [name, head].some(mayBeTotal)) continue;
    const next = partners.findIndex((column, later) => later > row && column >= 0);
    const isAmongItems = next >= 0 && partners[next] - next === shift;
    const doubt = `the row ${quote(name)} and the column ${quote(head)} may be one item, spelt in two ways`;
    if (areLikeCodes(name, head) || (isAmongItems && beginAlike(name, head, left[row - 1]))) {
      throw faultAt(table, undefined, `${doubt}, so --unmatched drop cannot be trusted`);
    }
    if (isAmongItems) notify(table, options, `${doubt}; if so, give the numbers' --range`);
  }
}

/** Refuses `--unmatched drop` where it would keep gross output, or drop a sector. */
export function checkDropped(
  table: Table,
  options: ReadOptions,
  layout: Layout,
  edges: Edges,
  partners: readonly number[],
): void {
  const last = partners.map((column) => column >= 0).lastIndexOf(true);
  const others = layout.rows.filter((_, row) => partners[row] >= 0 && row !== last).map(({ cells }) => cells);
  const name = edges.left[last];
  const followsDropped = partners[last - 1] < 0 && !partners.includes(partners[last] - 1);
  const isOutput = isGrossOutput(name, followsDropped ? others : [], layout.columns[0], layout.columns[partners[last]]);
  if (isOutput && options.totals !== "keep") {
    throw ambiguityAt(table, layout.rows[last].line, `${quote(name)} looks like gross output, which is no sector`, [
      ["--totals keep", "if it is an item"],
    ]);
  }
  checkSpellings(table, options, edges, partners);
}

/** A corner such as "destination \ origin" names the rows and then the columns. */
export function checkDirection(table: Table, options: ReadOptions, { header, labelColumn }: Layout): void {
  if (!header || labelColumn === undefined || options.transpose !== undefined) return;
  const corner = header.cells[labelColumn];
  const words = termsOf(corner)
    .split(" ")
    .map((word) => word.replace(/s$/, ""));
  const ends = ENDS.filter(([, , kind]) => kind !== "sides" && (options.problem ?? "lop") === "lop");
  const doubt = `the corner ${quote(corner)} suggests that the columns should come before the rows`;
  const isReversed = ends.some(([from, to]) => words.includes(to) && words.indexOf(from) > words.indexOf(to));
  if (isReversed && /[\\/|]/.test(corner) && !/[←-↓]|\brows?\b/i.test(corner)) {
    throw ambiguityAt(table, header.line, doubt, [
      ["--transpose", "if the rows are the destinations"],
      ["--no-transpose", "if the rows are the origins"],
    ]);
  }
  if (isReversed || ends.some(([, to]) => words.join() === to))
    notify(table, options, `${doubt}; if so, pass --transpose`);
}

/** Three rows of three whole numbers under three names are a matrix, and also three arcs with weights. */
export function noticeThreeRows(table: Table, options: ReadOptions, format: string): void {
  const [names, ...rows] = headOf(table.rows()).filter(isFilled).map(filledCells);
  const areWhole = (cells: string[]): boolean => cells.length === 3 && cells.every((cell) => /^-?\d+$/.test(cell));
  if (names?.length !== 3 || areWhole(names) || rows.length !== 3 || !rows.every(areWhole)) return;
  if (format === "matrix") notify(table, options, "read as a matrix; if the three rows are arcs, pass --format pairs");
  else if (!WEIGHT.test(termsOf(names[2]))) {
    notify(table, options, "read as arcs; if the three rows are a matrix, pass --format matrix");
  }
}
