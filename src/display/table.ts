import type { ColumnTable } from "arquero";
import { checkInteger } from "../core/errors.js";
import { alignedRows, type TableFormat, type TextColumn, textColumns } from "../tables/cells.js";
import { escapeHtml, jsonForScript } from "../tables/html.js";
import type { TextTable } from "../tables/query.js";
import type { Bundle } from "./nbformat.js";
import { wrapOutput } from "./script.js";

/** How `show` lays out a table. */
export interface ShowOptions extends TableFormat {
  /** The most rows of a table to show at a time, from 2 to Infinity. Default: all of up to 60 rows, and 12 of more. */
  rows?: number;
  /** Whether all rows go into the output, to be sorted, filtered and paged. Default: only the first 1 MB of text. */
  whole?: boolean;
}

/** In characters. It holds every step of a morph of 150 items. */
const MOST_TEXT = 1_000_000;
/** Rows are turned into text so many at a time, so that a huge table costs no more than the part that is kept. */
const BATCH = 500;

/** The rows for the page to sort, filter and page. */
function textTable(table: ColumnTable, pageSize: number, options: ShowOptions): TextTable {
  const total = table.numRows();
  const names = table.columnNames();
  const text: TextTable = { names, numeric: names.map(() => true), rows: [], total, pageSize };
  const flat = table.reify();
  for (let size = 0; text.rows.length < total && (options.whole || size < MOST_TEXT); ) {
    const from = text.rows.length;
    const columns = textColumns(
      flat.reify(Array.from({ length: Math.min(BATCH, total - from) }, (_, k) => from + k)),
      options,
    );
    const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]));
    text.numeric = columns.map(({ numeric }, k) => numeric && text.numeric[k]);
    text.rows.push(...rows);
    size += JSON.stringify(rows).length;
  }
  return text;
}

/** The first and last rows, with a row of dots for those between. */
function headAndTail(table: ColumnTable, rows: number, format: TableFormat): TextColumn[] {
  const head = Math.ceil(rows / 2);
  const columns = textColumns(table.slice(0, head).concat(table.slice(head - rows)), format);
  for (const { cells } of columns) cells.splice(head, 0, "⋮");
  return columns;
}

/** The same table in the few tags that a sanitised export keeps. */
function standInFor(columns: TextColumn[], footnote: string): string {
  const row = (cells: string[]): string => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>`;
  const header = row(columns.map(({ name }) => `<b>${escapeHtml(name)}</b>`));
  const rows = (columns[0]?.cells ?? []).map((_, k) => row(columns.map(({ cells }) => escapeHtml(cells[k]))));
  return `<table>${header}${rows.join("")}</table>${footnote}`;
}

function html(columns: TextColumn[], footnote: string, all?: TextTable): string {
  const cell = (tag: string, { numeric }: TextColumn, text: string): string =>
    `<${tag} style="text-align:${numeric ? "right" : "left"}">${escapeHtml(text)}</${tag}>`;
  const header = columns.map((column) => cell("th", column, column.name)).join("");
  const rows = (columns[0]?.cells ?? []).map(
    (_, row) => `<tr>${columns.map((column) => cell("td", column, column.cells[row])).join("")}</tr>`,
  );
  const table = `<table><thead><tr>${header}</tr></thead><tbody>${rows.join("\n")}</tbody></table>`;
  const standIn = standInFor(columns, footnote);
  if (rows.length < 2) return wrapOutput(table, { standIn });
  const rest = all ? `<small>${footnote}</small><script type="application/json">${jsonForScript(all)}</script>` : "";
  return wrapOutput(`<smorph-table>${table}${rest}</smorph-table>`, { script: "table", standIn });
}

export function tableBundle(grouped: ColumnTable, options: ShowOptions): Bundle {
  const table = grouped.ungroup();
  const total = table.numRows();
  const { rows = total <= 60 ? 60 : 12 } = options;
  if (rows !== Number.POSITIVE_INFINITY) checkInteger("rows", rows, 2);
  const columns = total > rows ? headAndTail(table, rows, options) : textColumns(table, options);
  const footnote = total > rows ? `${rows} of ${total.toLocaleString("en")} rows` : "";
  const lines = alignedRows(columns, (text) => text).map((cells) => cells.join("  ").trimEnd());
  const all = total > rows && columns.length > 0 ? textTable(table, rows, options) : undefined;
  return { "text/html": html(columns, footnote, all), "text/plain": [...lines, footnote].join("\n").trimEnd() };
}
