import { quote } from "../../../core/errors.js";
import { lopProblem } from "../../../problems/lop/problem.js";
import {
  ambiguityAt,
  faultAt,
  leaveOut,
  notify,
  type ParsedInstance,
  type ReadOptions,
  sizeAt,
} from "../../text/source.js";
import { filledCells, quoteRow, type Table } from "../../text/table.js";
import { counted, named } from "../../text/words.js";
import { isTotalName, mayBeTotal, withoutTotals } from "../totals.js";
import { checkRepeats, checkWeights } from "./doubts.js";
import { sheetOf } from "./header.js";
import { namedPairsOf } from "./items.js";
import { type ColumnRoles, rolesOf, usedColumns } from "./roles.js";
import { columnsBeside, flagFor, type Sheet, titleOf } from "./sheet.js";
import { dataRows, type Tally, tallyOf } from "./tally.js";
import { isMissing } from "./vocabulary.js";

/**
 * Checks a first line "n m" against the items and arcs found. It also refuses a first arc that could be such a line.
 */
function checkSizes({ table, first, hasHeader, sizes }: Sheet, options: ReadOptions, { labels, results }: Tally): void {
  if (sizes) {
    const [n, m] = filledCells(sizes).map(Number);
    const found = `${counted(results, "arc")} between ${labels.length} items follow`;
    if (m !== results || n < labels.length)
      throw faultAt(table, sizes.line, `${quoteRow(sizes)} should be "n m", but ${found}`);
    if (n > labels.length) leaveOut(table, options, `${counted(n - labels.length, "item")} without arcs`);
    return;
  }
  const [n, ...rest] = filledCells(first).map(Number);
  const m = rest.pop() ?? 0;
  const fits =
    m === results - 1 &&
    rest.every((size) => size === n) &&
    labels.every((label) => Number(label) <= n || Number(label) === m);
  if (hasHeader || options.headers || !fits || Math.min(n, m) < 2) return;
  throw ambiguityAt(table, first.line, `${quoteRow(first)} is ambiguous`, [
    ["--headers top", "if it gives the numbers of items and of arcs"],
    ["--headers none", "if it is an arc"],
  ]);
}

/** The items that remain without totals and, if so asked, without those that are met in one column alone. */
function keptItems(
  table: Table,
  options: ReadOptions,
  { weight }: ColumnRoles,
  { labels, sums, met }: Tally,
): readonly number[] {
  const isLone = (item: number): boolean => options.unmatched === "drop" && !met.every((side) => side.has(item));
  const lone = labels.filter((_, item) => isLone(item));
  if (lone.length > 0) leaveOut(table, options, named("unmatched item", lone.map(quote)));
  const axis = { places: [...labels.keys()].filter((item) => !isLone(item)), labels };
  // "World" may be a team, and only flows add up to it.
  const isSuspect = typeof weight === "number" || options.totals ? mayBeTotal : isTotalName;
  if (!axis.places.some((item) => isSuspect(labels[item]))) return axis.places;
  return withoutTotals(table, options, [axis, axis], (a, b) => sums[a][b])[0];
}

function noticeOddNames(table: Table, options: ReadOptions, labels: readonly string[]): void {
  const spellings = new Map<string, string>();
  for (const label of labels) {
    const key = label.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(/\.0*$/, "");
    const other = spellings.get(key);
    if (other) notify(table, options, `${quote(other)} and ${quote(label)} are ranked as two items`);
    // "NA" is also Namibia, so it earns a notice and no more.
    if (isMissing(label)) notify(table, options, `${quote(label)} is ranked as an item`);
    spellings.set(key, label);
  }
}

/** Two players may share a name, which only a column such as winner_id can tell. */
function noticeNamesakes(sheet: Sheet, options: ReadOptions, roles: ColumnRoles): void {
  const pair = namedPairsOf(sheet).find(
    ({ kind, rests }) => kind === roles.kind && rests.every((rest) => rest === "id"),
  );
  if (!pair || options.items !== undefined) return;
  const ids = new Map<string, string>();
  for (const { cells } of dataRows(sheet, roles)) {
    for (const side of [0, 1]) {
      const [name, id] = [cells[roles.columns[side]], cells[pair.columns[side]]];
      if (!id || id === (ids.get(name) ?? ids.set(name, id).get(name))) continue;
      const advice = `${flagFor(sheet, "items", pair.columns)} keeps them apart`;
      notify(sheet.table, options, `${quote(name)} has more than one id, but is ranked as one item; ${advice}`);
      return;
    }
  }
}

/** Reports what was left out, and returns the words for the summary of what was read. */
function describePairs(
  sheet: Sheet,
  options: ReadOptions,
  roles: ColumnRoles,
  { results, draws, unplayed, comments }: Tally,
): string {
  const { table, first, hasHeader } = sheet;
  const { kind, parsers, weight } = roles;
  const titles = (columns: readonly number[]): string =>
    named(
      "column",
      columns.map((column) => titleOf(sheet, column)),
    );
  if (!kind && parsers.length === 0 && options.items === undefined) {
    notify(table, options, "read each row as a pair whose first item should come before its second");
  }
  if (comments > 0) leaveOut(table, options, counted(comments, "comment"));
  if (draws > 0) leaveOut(table, options, counted(draws, "draw"));
  if (unplayed > 0) leaveOut(table, options, `${counted(unplayed, "game")} without a result`);
  const used = usedColumns(roles);
  const unused = columnsBeside(sheet, used).filter((column) => !hasHeader || first.cells[column]);
  if (unused.length > 0) leaveOut(table, options, titles(unused));
  const noun = kind === "contest" || parsers.length > 0 ? "result" : "pair";
  const worth = typeof weight === "number" ? `column ${titleOf(sheet, weight)}` : weight ? "its margin" : "1";
  return `and ${counted(results, noun)} from ${titles(used.filter((column) => column !== weight))}, each counting ${worth}`;
}

export function readPairs(table: Table, options: ReadOptions): ParsedInstance {
  const sheet = sheetOf(table, options);
  const roles = rolesOf(sheet, options);
  checkWeights(sheet, options, roles);
  const tally = tallyOf(sheet, roles, options);
  const { labels, sums, unplayed } = tally;
  if (labels.length === 0) {
    throw faultAt(
      table,
      sheet.first.line,
      unplayed > 0 ? "no game has a result" : "there are no pairs below the header",
    );
  }
  checkSizes(sheet, options, tally);
  checkRepeats(sheet, options, roles, tally);
  const kept = keptItems(table, options, roles, tally);
  const n = sizeAt(table, undefined, kept.length);
  const weights = new Float64Array(n * n).map((_, entry) => sums[kept[Math.floor(entry / n)]][kept[entry % n]]);
  noticeOddNames(table, options, labels);
  noticeNamesakes(sheet, options, roles);
  const description = describePairs(sheet, options, roles, tally);
  return { problem: lopProblem, name: table.name, n, weights, labels: kept.map((item) => labels[item]), description };
}
