import { quote } from "../../../core/errors.js";
import { MAX_ITEMS } from "../../../core/limits.js";
import { numberReader } from "../../text/numbers.js";
import { type Advice, ambiguityAt, faultAt, type ReadOptions, sumAt } from "../../text/source.js";
import {
  extentOf,
  filledCells,
  filledDown,
  isNote,
  labelAt,
  leaveOutRow,
  lengthFault,
  mergeAt,
  noticeMergedNumber,
  quoteRow,
  type Row,
} from "../../text/table.js";
import { exactKey } from "../labels.js";
import { isTotalName } from "../totals.js";
import { isComment } from "./header.js";
import type { OutcomeParser } from "./outcome-parsers.js";
import { type ColumnRoles, usedColumns } from "./roles.js";
import { flagFor, type Sheet, titleOf } from "./sheet.js";
import { isDrawWord, isMissing } from "./vocabulary.js";
import { whereFlag } from "./where.js";

const MOST_REPEATED = 200;

/** The columns whose numbers count: weights and scores. */
function countedColumns({ weight, parsers }: ColumnRoles): number[] {
  const scores = parsers.flatMap(({ option, columns }) => (option === "scores" ? columns : []));
  return typeof weight === "number" ? [weight, ...scores] : scores;
}

/** A row with its merged labels in each of their cells. Its numbers stay in their first. */
function unmerged(row: Row, roles: ColumnRoles): Row {
  if (!row.merges) return row;
  const counted = countedColumns(roles);
  const cells = [...filledDown(row, counted).cells];
  for (const column of usedColumns(roles)) if (!counted.includes(column)) cells[column] = labelAt(row, column);
  return { ...row, cells };
}

/** The rows of data, with their lengths checked. */
export function* dataRows(sheet: Sheet, roles: ColumnRoles, onSkip?: (row: Row) => void): Generator<Row> {
  const { table, first, hasHeader, sizes, terms } = sheet;
  const needed = usedColumns({ ...roles, parsers: roles.parsers.filter(({ option }) => option) });
  const [least, most] = [Math.max(...needed) + 1, hasHeader ? terms.length : Math.max(3, terms.length)];
  for (const stored of table.rows()) {
    const row = unmerged(stored, roles);
    const { line, cells } = row;
    if (extentOf(row) === 0 || (hasHeader && line === first.line) || line === sizes?.line) continue;
    // Items may be called as their columns are, "a" and "b" say, but hardly "from" and "to".
    const titled = roles.kind === "flow" || roles.kind === "contest" ? roles.columns : needed;
    const isHeader = hasHeader && titled.every((column) => cells[column] === first.cells[column]);
    const incomplete = roles.columns.some((column) => !cells[column]);
    // One text across both items is a heading or a subtotal.
    const across = mergeAt(row, roles.columns[0]);
    const isAcross = across !== undefined && across === mergeAt(row, roles.columns[1]);
    const isRemark = isAcross || (incomplete && (isNote(stored) || isTotalName(filledCells(stored)[0])));
    // Below a header, a full row is data however it begins.
    const isAside = isComment(row) && (!hasHeader || table.delimiter === " " || incomplete);
    if (line < first.line || isHeader || isRemark || isAside) onSkip?.(stored);
    else if (cells.length < least || extentOf(row) > most) throw lengthFault(table, row, first);
    else yield row;
  }
}

function checkedLead(sheet: Sheet, { columns, lead, expects }: OutcomeParser, row: Row): number | undefined {
  const found = lead(row);
  if (!Number.isNaN(found)) return found;
  const cells = columns.map((column) => `${quote(row.cells[column] ?? "")} in column ${titleOf(sheet, column)}`);
  throw faultAt(sheet.table, row.line, `${cells.join(" and ")} should be ${expects}`);
}

/** The first item's lead in a row, on which all parsers must agree: 0 for a draw, and undefined for no game. */
function leadOf(sheet: Sheet, { parsers, weight }: ColumnRoles, row: Row): number | undefined {
  if (parsers.some((parser) => !parser.option && checkedLead(sheet, parser, row) === 0)) return 0;
  const deciding = parsers.filter(({ option }) => option);
  if (deciding.length === 0) return 1;
  const leads = deciding.map((parser) => checkedLead(sheet, parser, row));
  const margins = leads.filter((_, at) => weight === "margin" && deciding[at].option === "scores");
  const agree = new Set(leads.map((lead) => Math.sign(lead ?? 0))).size === 1 && new Set(margins).size <= 1;
  if (agree) return margins[0] ?? leads.find((lead) => lead !== undefined);
  const advice = deciding.map(
    ({ option = "", columns }): Advice => [
      flagFor(sheet, option, columns),
      option === "scores" ? "to go by these scores" : "to go by that column",
    ],
  );
  throw ambiguityAt(sheet.table, row.line, `the columns disagree on the result of ${quoteRow(row)}`, advice);
}

export function pairKey(cells: readonly string[], { columns }: ColumnRoles): string {
  return `${cells[columns[0]]}\0${cells[columns[1]]}`;
}

/** The summed weights of a table of pairs, and the number of rows of each kind. */
export interface Tally {
  readonly labels: string[];
  /** For each item, its weights toward the others. */
  readonly sums: Float64Array[];
  /** The items met in the first column, and in the second. */
  readonly met: readonly Set<number>[];
  /** The `pairKey` of the first few pairs that have weight in several rows. */
  readonly repeated: Set<string>;
  results: number;
  draws: number;
  unplayed: number;
  comments: number;
}

/** Adds up the rows. */
export function tallyOf(sheet: Sheet, roles: ColumnRoles, options: ReadOptions): Tally {
  const { table } = sheet;
  const { columns, weight, kind } = roles;
  const cells = function* (): Generator<string> {
    for (const row of dataRows(sheet, roles)) yield row.cells[weight as number];
  };
  const read = numberReader(table, options, { cells, delimiter: table.delimiter });
  const tally: Tally = {
    labels: [],
    sums: [],
    met: [new Set(), new Set()],
    repeated: new Set(),
    results: 0,
    draws: 0,
    unplayed: 0,
    comments: 0,
  };
  const { labels, sums, met, repeated } = tally;
  const items = new Map<string, number>();
  function itemOf(label: string, row: Row): number {
    const known = items.get(label) ?? items.get(exactKey(label));
    if (known !== undefined) return known;
    if (!label) {
      const blank = row.cells[columns[0]] ? columns[1] : columns[0];
      throw ambiguityAt(table, row.line, `a pair needs two names: ${quoteRow(row)}`, [
        [whereFlag(sheet, blank, "", "!="), "to leave out such rows"],
      ]);
    }
    if (labels.length === MAX_ITEMS)
      throw faultAt(table, row.line, `${quote(label)} is past the limit of ${MAX_ITEMS} items`);
    items.set(exactKey(label), labels.length);
    sums.push(new Float64Array(MAX_ITEMS));
    return labels.push(label) - 1;
  }
  function skip(row: Row): void {
    if (isComment(row)) tally.comments++;
    else leaveOutRow(table, options, row);
  }
  const merged: Row[] = [];
  for (const row of dataRows(sheet, roles, skip)) {
    if (row.merges) merged.push(row);
    const first = row.cells[columns[0]];
    const second = row.cells[columns[1]];
    const lead = leadOf(sheet, roles, row);
    if (lead === undefined) tally.unplayed++;
    else if (kind === "contest" && isDrawWord(first) && (isDrawWord(second) || isMissing(second))) tally.draws++;
    else {
      const a = itemOf(first, row);
      const b = itemOf(second, row);
      met[0].add(a);
      met[1].add(b);
      tally[lead === 0 ? "draws" : "results"]++;
      if (lead === 0) continue;
      const amount =
        weight === undefined ? 1 : weight === "margin" ? Math.abs(lead) : read(row.cells[weight], row.line);
      if (sums[a][b] !== 0 && repeated.size < MOST_REPEATED) repeated.add(pairKey(row.cells, roles));
      if (lead > 0) sums[a][b] = sumAt(table, row.line, sums[a][b] + amount);
      else sums[b][a] = sumAt(table, row.line, sums[b][a] + amount);
    }
  }
  noticeMergedNumber(table, options, merged, countedColumns(roles));
  return tally;
}
