import { lopProblem } from "../../problems/lop/problem.js";
import { unescapeFormula } from "../text/formulas.js";
import { notANumber, numberReader, PLACEHOLDER } from "../text/numbers.js";
import {
  type Advice,
  ambiguityAt,
  leaveOut,
  notify,
  type ParsedInstance,
  type ReadOptions,
  sizeAt,
  zeroMarks,
} from "../text/source.js";
import { labelAt, noticeMergedNumber, numberedCells, type Row, type Table } from "../text/table.js";
import { ARCS, checkNotArcs } from "./arcs.js";
import { checkDirection, checkDropped } from "./doubts.js";
import { checkLabels, isCounter, WRITTEN_CORNER } from "./labels.js";
import { type Layout, layoutOf } from "./layout.js";
import { type Item, itemsOf, loneNames, partnersOf } from "./partners.js";
import { isTotalName, withoutTotals } from "./totals.js";

/** The numbers, with NaN for a placeholder. */
function numbersOf(table: Table, options: ReadOptions, { rows, columns }: Layout): Float64Array[] {
  const cells = function* (): Generator<string> {
    for (const row of rows) for (const column of columns) yield row.cells[column] ?? "";
  };
  const read = numberReader(table, options, { cells, delimiter: table.delimiter });
  const zeros = zeroMarks(options);
  return rows.map((row) =>
    Float64Array.from(columns, (column) => {
      const text = row.cells[column] ?? "";
      return PLACEHOLDER.test(text) && !zeros.includes(text) ? Number.NaN : read(text, row.line);
    }),
  );
}

function namesOf({ header, labelColumn, rows, columns }: Layout): { left?: string[]; top?: string[] } {
  const nameIn = (cell: string): string => (header?.cells[0] === WRITTEN_CORNER ? unescapeFormula(cell) : cell);
  return {
    left: labelColumn === undefined ? undefined : rows.map((row) => nameIn(labelAt(row, labelColumn))),
    // numpy begins its header with "# ".
    top: header && columns.map((column) => nameIn(labelAt(header, column)).replace(column ? /^$/ : /^# /, "")),
  };
}

/**
 * Keeps the rows that have a column of the same name, and those columns. Totals are dropped, since they include the
 * rest.
 */
function withoutUnmatched(table: Table, options: ReadOptions, layout: Layout): Layout {
  const { left, top } = namesOf(layout);
  if (!left || !top) return layout;
  // Two rows or columns with the same name would match nothing and be dropped in silence, so refuse them first.
  const [inLeft, inTop] = [left, top].map((names) => new Set(names.filter(Boolean)));
  const shared = (name: string): string | undefined => (inLeft.has(name) && inTop.has(name) ? name : undefined);
  checkLabels(table, "row", left.map(shared), (row) => layout.rows[row].line);
  checkLabels(table, "column", top.map(shared), () => layout.header?.line);

  const found = partnersOf({ left, top });
  const partners = found.map((column, row) => (options.totals !== "keep" && isTotalName(left[row]) ? -1 : column));
  const rows = layout.rows.filter((_, row) => partners[row] >= 0);
  if (rows.length < 2 || (left.length === top.length && !found.includes(-1))) return layout;
  checkDropped(table, options, layout, { left, top }, partners);
  leaveOut(table, options, loneNames({ left, top }, partners));
  const taken = new Set(partners);
  return { ...layout, rows, columns: layout.columns.filter((_, column) => taken.has(column)) };
}

function asPairs(header: Row): Advice {
  return ["--items A,B", `if each row is a pair, with two of the columns ${numberedCells(header)}`];
}

/** The items, each with its places among the rows and columns that are kept. */
function itemsIn(table: Table, options: ReadOptions, layout: Layout, kept: readonly (readonly number[])[]): Item[] {
  const { header, rows, labelColumn = 0, remarks = [] } = layout;
  const [keptRows, keptColumns] = kept;
  const names = namesOf(layout);
  const [left, top] = [names.left, names.top].map((all, axis) => all && kept[axis].map((at) => all[at]));
  checkLabels(table, "row", left ?? [], (at) => rows[keptRows[at]].line);
  checkLabels(table, "column", top ?? [], () => header?.line);
  if (left && top && header) {
    // Two columns of text may be the sides of a game.
    const otherwise = remarks.length + Number(!isCounter(left)) > 1 ? asPairs(header) : undefined;
    return itemsOf(table, options, { left, top, corner: header.cells[labelColumn], otherwise }, header.line);
  }
  if (options.unmatched) notify(table, options, "--unmatched has no effect, since it needs names on both edges");
  if (keptRows.length === keptColumns.length) {
    return keptRows.map((_, at) => ({ label: (left ?? top)?.[at] ?? "", row: at, column: at }));
  }
  const shape = `the matrix is not square: it has ${keptRows.length} rows of ${keptColumns.length} numbers`;
  const advice = [keptColumns.length <= 3 && !left ? ARCS : asPairs(header ?? rows[0])];
  if (!header && keptRows.length === keptColumns.length + 1)
    advice.push([`--headers ${left ? "both" : "top"}`, "if the first row holds names"]);
  if (!left && keptColumns.length === keptRows.length + 1)
    advice.push([`--headers ${top ? "both" : "left"}`, "if the first column holds names"]);
  throw ambiguityAt(table, rows[rows.length - 1].line, shape, advice);
}

export function readMatrix(table: Table, options: ReadOptions): ParsedInstance {
  const whole = layoutOf(table, options);
  const layout = options.unmatched === "drop" ? withoutUnmatched(table, options, whole) : whole;
  const { rows, columns } = layout;
  const numbers = numbersOf(table, options, layout);
  const { left, top } = namesOf(layout);
  const [keptRows, keptColumns] = withoutTotals(
    table,
    // If the totals were dropped above as unmatched, "drop" must not now remove the last item.
    layout !== whole && options.totals === "drop" ? { ...options, totals: undefined } : options,
    [
      { places: [...rows.keys()], labels: left },
      { places: [...columns.keys()], labels: top },
    ],
    (row, column) => numbers[row][column] || 0,
  );
  const items = itemsIn(table, options, layout, [keptRows, keptColumns]);

  const n = sizeAt(table, undefined, items.length);
  const weights = new Float64Array(n * n);
  items.forEach((from, a) => {
    items.forEach((to, b) => {
      if (from.row < 0 || to.column < 0) return;
      const [row, column] = [keptRows[from.row], keptColumns[to.column]];
      if (!Number.isNaN(numbers[row][column])) weights[a * n + b] = numbers[row][column];
      else if (a !== b) throw notANumber(table, rows[row].line, rows[row].cells[columns[column]]);
    });
  });
  checkDirection(table, options, layout);
  noticeMergedNumber(
    table,
    options,
    keptRows.map((at) => rows[at]),
    keptColumns.map((at) => columns[at]),
  );
  if (!left && !options.format) checkNotArcs(table, options, { n, weights, width: columns.length }, "matrix");
  const labels = (left ?? top) && items.map(({ label }) => label);
  const description = `from a matrix${labels ? " with names" : ""}`;
  return { problem: lopProblem, name: table.name, n, weights, ...(labels && { labels }), description, plain: true };
}
