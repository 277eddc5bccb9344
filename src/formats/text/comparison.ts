import { quote, SmorphError } from "../../core/errors.js";
import { COMPARISONS, type Condition } from "./conditions.js";
import { isAmount, numberReader } from "./numbers.js";
import { faultAt, PLAIN_NUMBER, type ReadOptions, zeroMarks } from "./source.js";
import { labelAt, type Row, type Table } from "./table.js";

/** Only dates of this form are in order as text. A workbook's come in it. */
const ISO_DATE = /^\d{4}-\d\d(-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?Z?)?)?$/;
const MIDNIGHT = "0000-01-01T00:00:00";

/** A date with as many parts as the value that it is compared with, so that a day includes its evening. */
function cutTo(value: string, date: string): string {
  const bare = date.replace(" ", "T").replace("Z", "");
  return (bare + MIDNIGHT.slice(bare.length)).slice(0, value.replace("Z", "").length);
}

/** The test of a condition such as year>=2019 on a column of numbers or dates. It refuses any other cell. */
export function comparisonOf(
  table: Table,
  options: ReadOptions,
  { column: name, operator, value }: Condition,
  column: number,
): (row: Row) => boolean {
  const holds = COMPARISONS[operator as keyof typeof COMPARISONS];
  const isNumber = PLAIN_NUMBER.test(value);
  const isDate = ISO_DATE.test(value) || /^\d{4}$/.test(value);
  if (!isNumber && !isDate) {
    const given = quote(name + operator + value);
    throw new SmorphError(`where compares with a number such as 1234.5 or a date such as 2019-12-31, unlike ${given}`);
  }
  const cells = function* (): Generator<string> {
    for (const row of table.rows()) yield labelAt(row, column);
  };
  const read = numberReader(table, options, { cells, delimiter: table.delimiter });
  const zeros = zeroMarks(options);
  return (row) => {
    const cell = labelAt(row, column);
    if (isDate && ISO_DATE.test(cell)) return holds(cutTo(value, cell), cutTo(value, value));
    if (isNumber && (isAmount(cell) || zeros.includes(cell))) return holds(read(cell, row.line), Number(value));
    const kinds = isNumber ? `a number${isDate ? " or a date such as 2019-12-31" : ""}` : "a date such as 2019-12-31";
    throw faultAt(table, row.line, `${quote(cell)} is not ${kinds}, so --where cannot compare it with ${value}`);
  };
}
