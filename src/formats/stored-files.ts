// The CSV and JSON files of a stored trace, which must come back exactly as they were.
import { readFileSync } from "node:fs";
import type { ColumnTable } from "arquero";
import { parse } from "csv-parse/sync";
import { quote, SmorphError } from "../core/errors.js";
import { fileError } from "../platform/files.js";
import { arquero } from "../tables/arquero.js";
import { column } from "../tables/columns.js";
import { toCsv } from "../tables/csv.js";
import { escapeFormula, unescapeFormula } from "./text/formulas.js";

/** A table's columns that are not numbers. */
export type CellKinds = Record<string, "boolean" | "text">;

export function tableText(table: ColumnTable, kinds: CellKinds = {}): string {
  const texts = table.columnNames().filter((name) => kinds[name] === "text");
  const escaped = (name: string): unknown[] =>
    column(table, name).map((text) => (typeof text === "string" ? escapeFormula(text) : text));
  if (texts.length === 0) return toCsv(table);
  return toCsv(table.reify().assign(Object.fromEntries(texts.map((name) => [name, escaped(name)]))));
}

interface Expected {
  rows: number | undefined;
  needed: string[];
  kinds?: CellKinds;
}

export function readTable(path: string, { rows: expected, needed, kinds = {} }: Expected): ColumnTable {
  let records: string[][];
  try {
    records = parse(readFileSync(path), { bom: true, skip_empty_lines: true });
  } catch (error) {
    throw fileError("read", path, error);
  }
  const [header = [], ...rows] = records;
  const absent = needed.find((each) => !header.includes(each));
  if (absent) throw new SmorphError(`${path} has no column ${quote(absent)}`);
  if (rows.length !== expected)
    throw new SmorphError(`${path} has ${rows.length} rows, but trace.json says ${expected}`);
  const columns = header.map((title, at) => {
    const cells = rows.map(({ [at]: text }, row) => {
      if (text === "") return null;
      if (kinds[title] === "text") return unescapeFormula(text);
      if (kinds[title] === "boolean" && /^(true|false)$/i.test(text)) return /^t/i.test(text);
      if (!Number.isNaN(Number(text)) || text === "NaN") return Number(text);
      throw new SmorphError(
        `${path}, row ${row + 1}: ${quote(text)} in the column ${quote(title)} is not a ${kinds[title] ?? "number"}`,
      );
    });
    return [title, cells];
  });
  return arquero().table(Object.fromEntries(columns));
}

/** Refuses what JSON would silently turn into something else, such as a Map, a typed array or NaN. */
function checkJson(value: unknown, path: string): void {
  if (value == null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
  // By name, since a notebook's cell has classes of its own.
  const kind = typeof value === "object" ? (Object.getPrototypeOf(value)?.constructor.name ?? "Object") : undefined;
  if (kind !== "Object" && kind !== "Array")
    throw new SmorphError(`${path} cannot be stored: it is ${kind ? `a ${kind}` : quote(value)}, and not plain JSON`);
  for (const [key, member] of Object.entries(value)) checkJson(member, `${path}.${key}`);
}

export function jsonText(value: object, name: string): string {
  checkJson(value, name);
  return `${JSON.stringify(value)}\n`;
}

export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw fileError("read", path, error);
  }
}
