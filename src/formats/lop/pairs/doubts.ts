// Checks on the weights of a table of pairs. They never change a reading: they refuse it, or give a notice.

import { quote } from "../../../core/errors.js";
import { conditionsOf } from "../../text/conditions.js";
import { type Advice, ambiguityAt, notify, type ReadOptions } from "../../text/source.js";
import { listOf } from "../../text/words.js";
import { isTotalName } from "../totals.js";
import { type ColumnRoles, usedColumns } from "./roles.js";
import { ambiguousColumns, cellsOf, columnOf, columnsBeside, flagFor, type Sheet, titleOf } from "./sheet.js";
import { dataRows, pairKey, type Tally } from "./tally.js";
import { WEIGHT, WEIGHT_FIRST } from "./vocabulary.js";
import { whereFlag } from "./where.js";

/** The years 1989 to 2039, in seconds. */
const UNIX_TIMES = { from: 6e8, to: 2.2e9 };
const MOST_ROWS = 20_000;
const SHOWN_VALUES = 4;
/** The relative error allowed in a total, whose parts may be rounded. */
const ROUNDING = 0.01;

function isUnixTime(cell: string): boolean {
  const inSeconds = [1, 1e3, 1e6, 1e9].map((unit) => Number(cell) / unit);
  return inSeconds.some((time) => time >= UNIX_TIMES.from && time <= UNIX_TIMES.to);
}

/** Refuses Unix times as weights, and the column that picks the rows, unless the options or the header say so. */
export function checkWeights(sheet: Sheet, options: ReadOptions, { weight }: ColumnRoles): void {
  if (typeof weight !== "number" || options.weight) return;
  const cells = cellsOf(sheet, weight);
  const isNamed = [WEIGHT, WEIGHT_FIRST].some((words) => words.test(sheet.terms[weight]));
  const picksRows = conditionsOf(options).some(
    ({ column, operator }) => operator !== "!=" && columnOf(sheet, column) === weight,
  );
  if (isNamed || cells.length === 0 || !(picksRows || cells.every(isUnixTime))) return;
  const doubt = picksRows ? "pick the rows" : "look like Unix times";
  throw ambiguousColumns(sheet, `the numbers in column ${titleOf(sheet, weight)} ${doubt}`, [
    ["--weight none", "if each row counts once"],
    [flagFor(sheet, "weight", [weight]), "if they are weights"],
  ]);
}

type Group = (readonly string[])[];

/** The rows of some pairs that repeat, pair by pair. */
function groupsOf(sheet: Sheet, roles: ColumnRoles, { repeated }: Tally): Group[] {
  const groups = new Map([...repeated].map((pair): [string, Group] => [pair, []]));
  let count = 0;
  for (const { cells } of dataRows(sheet, roles)) {
    if (groups.get(pairKey(cells, roles))?.push(cells) && ++count === MOST_ROWS) break;
  }
  return [...groups.values()];
}

/** Whether the rows with this value in a column hold the sum of the others, in each of several pairs. */
function holdsSums(groups: readonly Group[], column: number, value: string, weight: number): boolean {
  const sumOf = (rows: Group): number => rows.reduce((sum, cells) => sum + Number(cells[weight].replace(",", ".")), 0);
  const shares = groups.flatMap((rows) => {
    const own = rows.filter((cells) => cells[column] === value);
    return own.length > 0 && rows.length > own.length + 1 ? sumOf(own) / sumOf(rows) : [];
  });
  return shares.length >= 3 && shares.every((share) => Math.abs(2 * share - 1) <= ROUNDING);
}

/** Says which unused column tells repeated pairs apart. Refuses to add totals to their parts, or imports to exports. */
export function checkRepeats(sheet: Sheet, options: ReadOptions, roles: ColumnRoles, tally: Tally): void {
  const { weight } = roles;
  if (typeof weight !== "number" || tally.repeated.size === 0 || options.totals === "keep") return;
  const groups = groupsOf(sheet, roles, tally);
  const splits = columnsBeside(sheet, usedColumns(roles))
    .filter((column) => groups.some((rows) => rows.some((cells) => cells[column] !== rows[0][column])))
    .map((column) => ({ column, values: [...new Set(groups.flat().map((cells) => cells[column] ?? ""))] }))
    .sort((a, b) => a.values.length - b.values.length);
  if (splits.length === 0) return;
  const doubtOn = (column: number): string => `pairs repeat, and column ${titleOf(sheet, column)} tells them apart`;
  const all: Advice = ["--totals keep", "to add up all the rows"];
  for (const { column, values } of splits) {
    const only = (value: string): Advice => [
      whereFlag(sheet, column, value),
      `to use only the rows with ${quote(value)}`,
    ];
    const [exports, imports] = [/^(exports?|exp|x)$/i, /^(imports?|imp|m)$/i].map((words) =>
      values.find((value) => words.test(value)),
    );
    if (exports && imports && (exports.length > 1 || /\bflow\b/.test(sheet.terms[column]))) {
      const doubt = `${doubtOn(column)}: imports would be added to exports`;
      throw ambiguityAt(sheet.table, undefined, doubt, [only(exports), only(imports), all]);
    }
    const total =
      values.find(isTotalName) ?? values.slice(0, 100).find((value) => holdsSums(groups, column, value, weight));
    if (total === undefined) continue;
    const parts: Advice = [whereFlag(sheet, column, total, "!="), "to add up the others"];
    const doubt = `${doubtOn(column)}: ${quote(total)} would be added to its parts`;
    throw ambiguityAt(sheet.table, undefined, doubt, [only(total), parts, all]);
  }
  const [{ column, values }] = splits;
  const added = `the rows with ${listOf(values.map(quote), SHOWN_VALUES)} are added up`;
  notify(
    sheet.table,
    options,
    `${doubtOn(column)}; ${added}, unless you pass such as ${whereFlag(sheet, column, values[0])}`,
  );
}
