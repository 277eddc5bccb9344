import { checkInteger, isKind, isList, isRecord } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import type { TableFormat } from "./cells.js";
import { formatValue, toJson } from "./cells.js";
import type { Tabular } from "./tabulate.js";
import { tableToWrite } from "./tabulate.js";

function textOf(value: unknown): string {
  if (isKind(value, "Date")) return value.toJSON() ?? "";
  if (isList(value)) return Array.from(value, (item) => textOf(item ?? "")).join();
  return isRecord(value) ? toJson(value) : String(value);
}

function csvCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") return String(value);
  // The apostrophe stops a spreadsheet from running text as a formula.
  const text = textOf(value).replace(/^[=+\-@\t\r]/, "'$&");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line break. */
export function csvLine(values: readonly unknown[]): string {
  return `${values.map(csvCell).join(",")}\n`;
}

/** A table, or anything that `show` takes, as CSV, at full precision unless `digits` is given. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(data: Tabular, format: TableFormat = {}): string {
  checkOptions("toCsv", format, ["digits"]);
  const digits = format.digits === undefined ? undefined : checkInteger("digits", format.digits, 1, 17);
  const rounded = (value: unknown): unknown =>
    digits && typeof value === "number" ? Number(formatValue(value, digits)) : value;
  const table = tableToWrite(data);
  const names = table.columnNames();
  const columns = names.map((name) => table.array(name) as ArrayLike<unknown>);
  const rows = Array.from({ length: table.numRows() }, (_, row) =>
    csvLine(columns.map((column) => rounded(column[row]))),
  );
  return csvLine(names) + rows.join("");
}
