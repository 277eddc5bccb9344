import type { ColumnTable } from "arquero";
import { checkInteger } from "../core/errors.js";
import { alignedRows, type TableFormat, type TextColumn, textColumns } from "../tables/cells.js";
import { escapeHtml, NO_MATHS } from "../tables/html.js";
import type { Bundle } from "./nbformat.js";

/** How `show` lays out a table. */
export interface ShowOptions extends TableFormat {
  /** The most rows of a table to show, from 2 to Infinity. Default: all of up to 60 rows, and 12 of more. */
  rows?: number;
}

/** The first and last rows, with a row of dots for those between. */
function headAndTail(table: ColumnTable, rows: number, format: TableFormat): TextColumn[] {
  const head = Math.ceil(rows / 2);
  const columns = textColumns(table.slice(0, head).concat(table.slice(head - rows)), format);
  for (const { cells } of columns) cells.splice(head, 0, "⋮");
  return columns;
}

function html(columns: TextColumn[], footnote: string): string {
  const cell = (tag: string, { numeric }: TextColumn, text: string): string =>
    `<${tag} style="text-align:${numeric ? "right" : "left"}">${escapeHtml(text)}</${tag}>`;
  const header = columns.map((column) => cell("th", column, column.name)).join("");
  const rows = (columns[0]?.cells ?? []).map(
    (_, row) => `<tr>${columns.map((column) => cell("td", column, column.cells[row])).join("")}</tr>`,
  );
  const table = `<table><thead><tr>${header}</tr></thead><tbody>${rows.join("\n")}</tbody></table>`;
  return `<div class="${NO_MATHS}">${table}${footnote && `<small>${footnote}</small>`}</div>`;
}

export function tableBundle(grouped: ColumnTable, options: ShowOptions): Bundle {
  const table = grouped.ungroup();
  const total = table.numRows();
  const { rows = total <= 60 ? 60 : 12 } = options;
  if (rows !== Number.POSITIVE_INFINITY) checkInteger("rows", rows, 2);
  const columns = total > rows ? headAndTail(table, rows, options) : textColumns(table, options);
  const footnote = total > rows ? `${rows} of ${total.toLocaleString("en")} rows` : "";
  const lines = alignedRows(columns, (text) => text).map((cells) => cells.join("  ").trimEnd());
  return { "text/html": html(columns, footnote), "text/plain": [...lines, footnote].join("\n").trimEnd() };
}
