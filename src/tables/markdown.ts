import { checkOptions } from "../core/notices.js";
import { isResultOf } from "../core/results.js";
import { alignedRows, type TableFormat, textColumns } from "./cells.js";
import type { Tabular } from "./tabulate.js";
import { tableToWrite } from "./tabulate.js";

/** Text that Markdown shows as it is, on one line. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*_[\]|~$#]/g, "\\$&")
    .replace(/[&<>]/g, (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] as string)
    .replace(/\s*[\r\n]\s*/g, " ");
}

/** A table in GitHub's Markdown, with numbers aligned to the right. */
export function toMarkdown(data: Tabular, format: TableFormat = {}): string {
  checkOptions("toMarkdown", format, ["digits"]);
  if (isResultOf("familyTable", data)) return `${(data as { source: string }).source}\n`;
  const columns = textColumns(tableToWrite(data), format);
  const [header, ...rows] = alignedRows(columns, escapeMarkdown);
  const rule = header.map((name, index) => "-".repeat(name.length - 1) + (columns[index].numeric ? ":" : "-"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}
