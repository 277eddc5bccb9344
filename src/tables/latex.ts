import { checkOptions, type Notices, notice } from "../core/notices.js";
import { isResultOf } from "../core/results.js";
import { alignedRows, type TableFormat, type TextColumn, textColumns } from "./cells.js";
import { latexSymbol, unicodeAdvice } from "./latex-symbols.js";
import type { Tabular } from "./tabulate.js";
import { tableToWrite } from "./tabulate.js";

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\textasciigrave{}",
  // After the \\ that ends a row, these two would be read as its options.
  "[": "{[}",
  "*": "{*}",
};

function latexCell(text: string, { numeric }: TextColumn): string {
  if (numeric && /\d|Infinity/.test(text)) {
    return `$${text.replace(/e\+?(-?\d+)/, " \\times 10^{$1}").replace("Infinity", "\\infty")}$`;
  }
  return latexText(text);
}

/** Text that LaTeX sets as it is, on one line. */
export function latexText(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\\~^<>|"`[*&%$#_{}]/g, (mark) => COMMANDS[mark] ?? `\\${mark}`)
    .replace(/-(?=-)/g, "-{}")
    .replace(/\s*[\r\n]\s*/g, " ")
    .replace(/\P{ASCII}/gu, latexSymbol);
}

/**
 * A table as a LaTeX `tabular` with the rules of the booktabs package. Greek letters and mathematical signs become
 * commands. A character that pdflatex cannot set stays as it is, with a notice.
 */
export function toLatex(data: Tabular, format: TableFormat & Notices = {}): string {
  checkOptions("toLatex", format, ["digits"]);
  if (isResultOf("familyTable", data)) return (data as { latex: string }).latex;
  const columns = textColumns(tableToWrite(data), format);
  const [header, ...rows] = alignedRows(columns, latexCell).map((cells) => `${cells.join(" & ")} \\\\`);
  const alignment = columns.map(({ numeric }) => (numeric ? "r" : "l")).join("");
  const lines = [`\\begin{tabular}{${alignment}}`, "\\toprule", header, "\\midrule", ...rows, "\\bottomrule"];
  const advice = unicodeAdvice(lines.join("\n"));
  if (advice) notice(format, advice);
  return `${lines.join("\n")}\n\\end{tabular}\n`;
}
