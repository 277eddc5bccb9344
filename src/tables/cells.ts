import type { ColumnTable } from "arquero";
import { checkInteger, isKind } from "../core/errors.js";

export interface TableFormat {
  /** Significant digits of a fraction, from 1 to 17. Its whole part is never rounded away. Default: 6. */
  digits?: number;
}

/** A column as people read it. */
export interface TextColumn {
  name: string;
  numeric: boolean;
  cells: string[];
}

export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, member) => (typeof member === "bigint" ? String(member) : member));
}

/** A value as people read it. A missing one is empty. */
export function formatValue(value: unknown, digits = 6): string {
  if (value === null || value === undefined) return "";
  if (isKind(value, "Date")) return value.toJSON() ?? "";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return Array.from(value as unknown[], (item) => formatValue(item, digits)).join(", ");
  }
  if (typeof value === "object") return toJson(value);
  if (typeof value !== "number" || Number.isInteger(value)) return String(value);
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A table's columns as text, in the table's own order and with its filter applied. */
export function textColumns(table: ColumnTable, { digits = 6 }: TableFormat = {}): TextColumn[] {
  checkInteger("digits", digits, 1, 17);
  return table.columnNames().map((name) => {
    const values = Array.from(table.array(name) as ArrayLike<unknown>);
    const numeric = values.every((value) => value == null || typeof value === "number" || typeof value === "bigint");
    return { name, numeric, cells: values.map((value) => formatValue(value, digits)) };
  });
}

/** The header and then each row, with cells padded so that columns line up. */
export function alignedRows(columns: TextColumn[], encode: (text: string, column: TextColumn) => string): string[][] {
  const padded = columns.map((column) => {
    const texts = [
      encode(column.name, { ...column, numeric: false }),
      ...column.cells.map((cell) => encode(cell, column)),
    ];
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), 3);
    return texts.map((text) => (column.numeric ? text.padStart(width) : text.padEnd(width)));
  });
  return (padded[0] ?? [""]).map((_, row) => padded.map((texts) => texts[row]));
}
