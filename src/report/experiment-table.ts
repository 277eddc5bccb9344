import { checkInteger } from "../core/errors.js";
import { checkOptions, notice } from "../core/notices.js";
import type { Table } from "../core/table.js";
import { markdown, type Prose } from "../display/prose.js";
import { type FamilyTableOptions, familyMeans } from "../experiment/family-means.js";
import type { FamilyRow, RunRow } from "../experiment/rows.js";
import { largest } from "../experiment/samples.js";
import { arquero } from "../tables/arquero.js";
import { latexText } from "../tables/latex.js";
import { unicodeAdvice } from "../tables/latex-symbols.js";
import { asTable, type Tabular } from "../tables/tabulate.js";
import { paragraph } from "./words.js";

/** Families by algorithms, as papers print them. `show` sets it as a table, and its `source` is Markdown. */
export interface FamilyTable extends Prose {
  /** A `tabular` for the booktabs package, after the caption as a comment. */
  readonly latex: string;
  /** What the numbers and marks mean. */
  readonly caption: string;
  /** The numbers in full: a row for each family and algorithm. */
  readonly rows: Table<FamilyRow>;
}

/** A cell as text. `pad` is how many digits its deviation lacks of the longest in its column. */
interface Cell {
  mean: string;
  deviation: string;
  pad: number;
  best: boolean;
  mark: string;
}

interface Layout {
  header: string[];
  lines: { family: string; instances: number; cells: Cell[] }[];
  hasTotal: boolean;
  caption: string;
}

const MARKS = { "signed-rank": "†", "mann-whitney": "‡" };
const MEANINGS = {
  rpd: "rpd (%), the shortfall from the best value found",
  gap: "gap (%), the shortfall from the best value known",
  value: "value",
};
const MOST_DECIMALS = 6;

/** The fewest with which no other mean of a row prints as its best does. */
function decimalsFor(families: FamilyRow[][], least: number): number {
  const hidesBest = (row: FamilyRow[], decimals: number): boolean => {
    const printed = row.find(({ best }) => best)?.mean.toFixed(decimals);
    return row.some(({ best, mean }) => !best && mean.toFixed(decimals) === printed);
  };
  let decimals = least;
  while (decimals < MOST_DECIMALS && families.some((row) => hidesBest(row, decimals))) decimals++;
  return decimals;
}

function captionOf(rows: FamilyRow[], { value = "rpd", alpha = 0.05 }: FamilyTableOptions, overspent: boolean): string {
  const uses = (test: FamilyRow["test"]): boolean => rows.some((row) => row.test === test && row.p !== null);
  return paragraph(
    `Mean ± standard deviation of the runs' ${MEANINGS[value]}. The best mean of a row is in bold.`,
    uses("signed-rank") && "†\u00a0Worse than the best across the row's instances, by Wilcoxon's signed-rank test.",
    uses("mann-whitney") &&
      "‡\u00a0Worse than the best on every instance, by Mann-Whitney tests; for rows with too few instances to test across them.",
    rows.some(({ p }) => p !== null) && `Tests are at ${alpha}, with Holm's correction over all pairs in a row.`,
    overspent && "*\u00a0Overspent its budget in some runs.",
  );
}

function toMarkdownTable({ header, lines, caption }: Layout): string {
  // A figure space is as wide as a digit. The word joiner keeps Markdown from trimming one.
  const [digit, joiner] = ["\u2007", "\u2060"];
  const text = (words: string): string => markdown`${words}`.source;
  const cell = ({ mean, deviation, pad, best, mark }: Cell): string => {
    const spread = deviation && `\u00a0±\u00a0${digit.repeat(pad)}${deviation}`;
    return `${best ? `**${mean}**` : mean}${spread}${mark || digit + joiner}`.replace("-", "−");
  };
  const rows = [
    header.map(text),
    header.map((_, column) => (column === 0 ? "---" : "--:")),
    ...lines.map(({ family, instances, cells }) => [text(family), instances, ...cells.map(cell)]),
  ];
  return `${rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("")}\n${text(caption)}`;
}

function toLatexTable({ header, lines, hasTotal, caption }: Layout): string {
  const cell = ({ mean, deviation, pad, best, mark }: Cell): string => {
    const number = mean.replace("-", "$-$$");
    const spread = deviation && `\\,$\\pm$\\,${pad > 0 ? `\\phantom{${"0".repeat(pad)}}` : ""}${deviation}`;
    // Unlike \textbf, this bold is no wider than the other digits.
    return `${best ? `{\\fontseries{b}\\selectfont ${number}}` : number} & ${spread}${mark && `$^\\${mark === "†" ? "" : "d"}dagger$`}`;
  };
  const [labels, algorithms] = [header.slice(0, 2).map(latexText), header.slice(2).map(latexText)];
  const row = (cells: (string | number)[]): string => `${cells.join(" & ")} \\\\`;
  const body = lines.map(({ family, instances, cells }) => row([latexText(family), instances, ...cells.map(cell)]));
  if (hasTotal) body.splice(-1, 0, "\\midrule");
  return [
    `% ${latexText(caption)}`,
    `\\begin{tabular}{lr${"r@{}l".repeat(algorithms.length)}}`,
    "\\toprule",
    row([...labels, ...algorithms.map((name) => `\\multicolumn{2}{c}{${name}}`)]),
    "\\midrule",
    ...body,
    "\\bottomrule",
    "\\end{tabular}\n",
  ].join("\n");
}

/**
 * The usual table of a race: a row for each family of instances and a column for each algorithm, the winner first. A
 * cell has the mean ± the standard deviation, in bold if it is the best, and marked if it is significantly worse.
 *
 * @example
 * const table = familyTable(runs);
 * await show(table);
 * writeFileSync("table.tex", table.latex);
 */
export function familyTable(data: Tabular, options: FamilyTableOptions = {}): FamilyTable {
  checkOptions("familyTable", options, ["by", "value", "alpha", "decimals"]);
  const runs = asTable(data);
  const families = familyMeans(runs, options);
  const isValue = options.value === "value";
  const decimals = checkInteger("decimals", options.decimals ?? decimalsFor(families, isValue ? 1 : 3), 0, 12);
  const spread = ({ deviation }: FamilyRow): string => deviation?.toFixed(decimals) ?? "";
  const cellOf = (row: FamilyRow, column: number): Cell => ({
    mean: row.mean.toFixed(decimals),
    deviation: spread(row),
    pad: largest(families.map((cells) => spread(cells[column]).length)) - spread(row).length,
    best: row.best,
    mark: row.worse ? MARKS[row.test] : "",
  });
  const spenders = new Set((runs.objects() as RunRow[]).filter((run) => run.overspent).map((run) => run.algorithm));
  const rows = families.flat();
  const caption = captionOf(rows, options, spenders.size > 0);
  const names = families[0].map(({ algorithm }) => `${algorithm}${spenders.has(algorithm) ? "*" : ""}`);
  const layout = {
    header: [[options.by ?? "family"].flat().join(", "), "instances", ...names],
    lines: families.map((cells) => ({ ...cells[0], cells: cells.map(cellOf) })),
    hasTotal: families.length > 1 && !isValue,
    caption,
  };
  const latex = toLatexTable(layout);
  const advice = unicodeAdvice(latex);
  if (advice) notice(options, advice);
  return { kind: "markdown", source: toMarkdownTable(layout), latex, caption, rows: arquero().from(rows) };
}
