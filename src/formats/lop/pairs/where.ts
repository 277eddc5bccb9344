import { quote } from "../../../core/errors.js";
import { comparisonOf } from "../../text/comparison.js";
import { conditionsOf, type Operator, operatorFault, underHeader } from "../../text/conditions.js";
import { shellWord } from "../../text/shell.js";
import { faultAt, leaveOut, notify, type ReadOptions } from "../../text/source.js";
import { isFilled, isNote, labelAt, type Row, type Table } from "../../text/table.js";
import { counted, listOf } from "../../text/words.js";
import { exactKey } from "../labels.js";
import { sheetOf } from "./header.js";
import { columnOf, flagNameOf, type Sheet, titleOf } from "./sheet.js";
import { isMissing } from "./vocabulary.js";

const SHOWN_VALUES = 12;

/** The flag that keeps the rows with this value, or with `!=` the others. */
export function whereFlag(sheet: Sheet, column: number, value: string, relation: "=" | "!=" = "="): string {
  return `--where ${shellWord(`${flagNameOf(sheet, column)}${relation}${value.replace(/\p{Cc}+/gu, " ")}`)}`;
}

/** A line break in a cell can be typed as a space. */
const keyOf = (cell = ""): string => exactKey(cell).replace(/\p{Cc}+/gu, " ");

/** All the conditions on one column. */
interface Test {
  readonly column: number;
  /** Alternatives. */
  readonly wanted: string[];
  readonly unwanted: string[];
  readonly comparisons: ((row: Row) => boolean)[];
  /** The values that the column holds. */
  readonly met: Set<string>;
}

function testsOf(sheet: Sheet, options: ReadOptions): Test[] {
  const conditions = conditionsOf(options).map((each) => {
    const at = columnOf(sheet, each.column);
    return { ...underHeader(each, sheet.first.cells[at] ?? ""), at };
  });
  return [...new Set(conditions.map(({ at }) => at))].map((column) => {
    const own = conditions.filter(({ at }) => at === column);
    const valuesOf = (wanted: Operator): string[] =>
      own.flatMap(({ operator, value }) => (operator === wanted ? keyOf(value) : []));
    const comparisons = own
      .filter(({ operator }) => /[<>]/.test(operator))
      .map((each) => comparisonOf(sheet.table, options, each, column));
    return { column, wanted: valuesOf("="), unwanted: valuesOf("!="), comparisons, met: new Set() };
  });
}

/** Whether a row is "kept" or "excluded", or has a "blank" to compare. Only a row that is otherwise kept is refused. */
function fateOf({ table, first, hasHeader }: Sheet, tests: readonly Test[], row: Row): "kept" | "excluded" | "blank" {
  let bad: string | undefined;
  let isBlank = false;
  for (const { column, wanted, unwanted } of tests) {
    const cell = keyOf(labelAt(row, column));
    if (unwanted.includes(cell)) return "excluded";
    if (table.bad?.has(cell) && !isMissing(cell) && !wanted.includes(cell)) bad = cell;
    else if (wanted.length === 0 || wanted.includes(cell)) continue;
    else if (cell !== "" || isNote(row)) return "excluded";
    else isBlank = true;
  }
  if (isBlank) return "blank";
  if (bad) throw table.bad?.refusal(bad, row.line);
  for (const { column, comparisons } of tests) {
    if (comparisons.length === 0) continue;
    const cell = labelAt(row, column);
    if (isNote(row) || (hasHeader && cell === first.cells[column])) return "excluded";
    if (isMissing(cell)) return "blank";
    if (!comparisons.every((holds) => holds(row))) return "excluded";
  }
  return "kept";
}

/** The table without the rows that the option `where` excludes. */
export function withRowsWhere(table: Table, options: ReadOptions): Table {
  if (conditionsOf(options).length === 0) return table;
  const sheet = sheetOf(table, options);
  const tests = testsOf(sheet, options);
  const isData = (row: Row): boolean => row.line >= sheet.first.line + Number(sheet.hasHeader) && isFilled(row);
  const counts = { kept: 0, excluded: 0, blank: 0 };
  for (const row of table.rows()) {
    if (!isData(row)) continue;
    counts[fateOf(sheet, tests, row)]++;
    for (const { column, met } of tests) met.add(keyOf(labelAt(row, column)));
  }
  const excluded = counts.excluded + counts.blank;
  if (counts.kept + excluded === 0) return table;
  for (const { column, wanted, unwanted, met } of tests) {
    for (const value of [...wanted, ...unwanted].filter((each) => !met.has(each))) {
      // As in year==2019 or year!==2019, the value began with the rest of an operator.
      if (/^[=~]/.test(value))
        throw operatorFault(`${flagNameOf(sheet, column)}${wanted.includes(value) ? "" : "!"}=${value}`);
      const fault = `no row has ${quote(value)} in column ${titleOf(sheet, column)}, only ${listOf([...met].map(quote), SHOWN_VALUES)}`;
      if (wanted.includes(value)) throw faultAt(table, undefined, fault);
      notify(table, options, fault);
    }
  }
  if (counts.kept === 0) throw faultAt(table, undefined, "no row meets all the conditions of --where");
  if (counts.blank > 0) {
    // Merged cells that were saved as CSV leave such blanks.
    const mend = "if a blank stands for the value above it, fill it in";
    notify(table, options, `--where leaves out ${counted(counts.blank, "row")} with no value to compare; ${mend}`);
  }
  if (excluded > 0) leaveOut(table, options, `${counted(excluded, "row")} by --where`);
  return {
    ...table,
    *rows() {
      for (const row of table.rows()) if (!isData(row) || fateOf(sheet, tests, row) === "kept") yield row;
    },
  };
}
