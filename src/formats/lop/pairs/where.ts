import { quote } from "../../../core/errors.js";
import { conditionsOf } from "../../text/conditions.js";
import { shellWord } from "../../text/shell.js";
import { faultAt, leaveOut, notify, type ReadOptions } from "../../text/source.js";
import { isFilled, type Row, type Table } from "../../text/table.js";
import { counted, listOf } from "../../text/words.js";
import { exactKey } from "../labels.js";
import { sheetOf } from "./header.js";
import { columnOf, flagNameOf, type Sheet, titleOf } from "./sheet.js";

const SHOWN_VALUES = 12;

/** The flag that keeps the rows with this value, or with `!=` the others. */
export function whereFlag(sheet: Sheet, column: number, value: string, relation: "=" | "!=" = "="): string {
  return `--where ${shellWord(`${flagNameOf(sheet, column)}${relation}${value.replace(/\p{Cc}+/gu, " ")}`)}`;
}

/** A line break in a cell can be typed as a space. */
const keyOf = (cell = ""): string => exactKey(cell).replace(/\p{Cc}+/gu, " ");

/** The table without the rows that the option `where` excludes. Several values for one column are alternatives. */
export function withRowsWhere(table: Table, options: ReadOptions): Table {
  const given = conditionsOf(options);
  if (given.length === 0) return table;
  const sheet = sheetOf(table, options);
  const conditions = given.map((each) => ({ ...each, column: columnOf(sheet, each.column), value: keyOf(each.value) }));
  const tests = [...new Set(conditions.map(({ column }) => column))].map((column) => {
    const valuesOf = (isNegated: boolean): string[] =>
      conditions.flatMap((each) => (each.column === column && each.isNegated === isNegated ? each.value : []));
    return { column, wanted: valuesOf(false), unwanted: valuesOf(true), met: new Set<string>() };
  });
  const isData = (row: Row): boolean => row.line >= sheet.first.line + Number(sheet.hasHeader) && isFilled(row);
  const passes = ({ cells }: Row): boolean =>
    tests.every(({ column, wanted, unwanted }) => {
      const cell = keyOf(cells[column]);
      return (wanted.length === 0 || wanted.includes(cell)) && !unwanted.includes(cell);
    });

  const counts = { kept: 0, excluded: 0 };
  for (const row of table.rows()) {
    if (!isData(row)) continue;
    counts[passes(row) ? "kept" : "excluded"]++;
    for (const { column, met } of tests) met.add(keyOf(row.cells[column]));
  }
  if (counts.kept + counts.excluded === 0) return table;
  for (const { column, wanted, unwanted, met } of tests) {
    for (const value of [...wanted, ...unwanted].filter((each) => !met.has(each))) {
      const fault = `no row has ${quote(value)} in column ${titleOf(sheet, column)}, only ${listOf([...met].map(quote), SHOWN_VALUES)}`;
      if (wanted.includes(value)) throw faultAt(table, undefined, fault);
      notify(table, options, fault);
    }
  }
  if (counts.kept === 0) throw faultAt(table, undefined, "no row meets all the conditions of --where");
  if (counts.excluded > 0) leaveOut(table, options, `${counted(counts.excluded, "row")} by --where`);
  return {
    ...table,
    *rows() {
      for (const row of table.rows()) if (!isData(row) || passes(row)) yield row;
    },
  };
}
