import { CsvError, parse } from "csv-parse/sync";
import { quote } from "../../core/errors.js";
import { nextLine } from "./blank-lines.js";
import { isMoney, isNumeric } from "./numbers.js";
import { faultAt, headOf, linesOf, type Source } from "./source.js";
import type { Row, Table } from "./table.js";

/** In order of preference, since the later ones turn up inside the cells of files that use the earlier ones. */
const DELIMITERS = ["\t", ";", "|", ","];
const BLOCK_LENGTH = 2 ** 14;
const MAX_ROW_LENGTH = 2 ** 20;

/**
 * Scores a delimiter: the lines that it cuts into equally many cells, plus the characters in cells that are then
 * numbers.
 */
function scoreOf(lines: readonly string[], delimiter: string): number {
  const rows = lines.map((text) => text.split(delimiter, 100)).filter((cells) => cells.length > 1);
  if (rows.length <= lines.length / 4) return 0;
  const alike = Math.max(...rows.map((row) => rows.filter(({ length }) => length === row.length).length));
  return (
    alike +
    rows.flat().reduce((sum, cell) => sum + (isNumeric(cell.trim()) || isMoney(cell.trim()) ? cell.length : 0), 0)
  );
}

/** What separates the cells: what Excel's "sep=" line says, else the delimiter that scores best, else spaces. */
export function delimiterOf(source: Source): string {
  const head = headOf(linesOf(source, { trim: false })).map(({ text }) => text.slice(0, MAX_ROW_LENGTH));
  const stated = /^"?sep=(.)"?$/i.exec(head[0] ?? "");
  if (stated && DELIMITERS.includes(stated[1])) return stated[1];
  const uncommented = head.filter((text) => !/^[#%]+ /.test(text));
  const lines = (uncommented.length > 0 ? uncommented : head)
    .join("\n")
    .replace(/"[^"]*"/g, "q")
    .split("\n");
  const scores = DELIMITERS.map((delimiter) => scoreOf(lines, delimiter));
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : " ";
}

const hasOpenQuote = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;

/** Whole rows, a few at a time, so that neither looking at the top of a file nor reading all of it takes much memory. */
function* blocksOf(source: Source): Generator<{ numbers: number[]; lines: string[] }> {
  const { text, gaps } = source;
  let block = { numbers: [] as number[], lines: [] as string[] };
  for (let start = 0, line = 1, length = 0, quoted = false; start < text.length; line = nextLine(line, gaps)) {
    const next = text.indexOf("\n", start);
    const content = text.slice(start, next < 0 ? text.length : next);
    if (content.length > MAX_ROW_LENGTH) throw faultAt(source, line, "the row is longer than the limit of 1 MB");
    block.numbers.push(line);
    block.lines.push(content.trim() || content.includes("\t") ? content : "");
    start += content.length + 1;
    length += content.length + 1;
    if (hasOpenQuote(content)) quoted = !quoted;
    if (length < (quoted ? MAX_ROW_LENGTH : BLOCK_LENGTH)) continue;
    yield block;
    block = { numbers: [], lines: [] };
    length = 0;
    quoted = false;
  }
  yield block;
}

function* rowsOf(source: Source, delimiter: string): Generator<Row> {
  let hiddenLines = 0;
  for (const { numbers, lines } of blocksOf(source)) {
    let at = 0;
    let records: string[][];
    try {
      const leniently = {
        relax_column_count: true,
        relax_quotes: true,
        skip_empty_lines: true,
        ltrim: delimiter !== "\t",
      };
      records = parse(lines.join("\n"), { delimiter, record_delimiter: "\n", ...leniently });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      at = Math.max(0, lines.findIndex(hasOpenQuote));
      throw faultAt(source, numbers[at], `a quotation mark is out of place or never closed: ${quote(lines[at])}`);
    }
    for (const record of records) {
      while (lines[at] === "") at++;
      const cells = record.map((cell) => cell.trim());
      const line = numbers[at];
      if (/^sep=/i.test(cells[0])) hiddenLines++;
      else yield { line, place: line - hiddenLines, cells: delimiter === " " ? cells.filter(Boolean) : cells };
      const breaks = record.reduce((sum, cell) => sum + (cell.includes("\n") ? cell.split("\n").length - 1 : 0), 0);
      at += 1 + breaks;
      hiddenLines += breaks;
    }
  }
}

/** A file as CSV, TSV or the like. */
export function tableOf(source: Source): Table {
  const delimiter = delimiterOf(source);
  return { path: source.path, name: source.name, delimiter, rows: () => rowsOf(source, delimiter) };
}
