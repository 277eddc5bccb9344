import { quote } from "../../core/errors.js";
import { MAX_ITEMS } from "../../core/limits.js";
import { lopProblem } from "../../problems/lop/problem.js";
import { MATRIX_PROBLEMS } from "../as-problem.js";
import { delimiterOf } from "../text/delimited.js";
import { isNumeric, numberReader } from "../text/numbers.js";
import {
  ambiguityAt,
  type Format,
  faultAt,
  headOf,
  type Line,
  leaveOut,
  linesOf,
  notify,
  type ReadOptions,
  type Source,
  sizeAt,
} from "../text/source.js";
import { ARCS, checkNotArcs } from "./arcs.js";

const SIZE = /^\d+(\.0*)?$/;

/** The first words of a line, which are enough to tell what it is. */
function firstWords({ text }: Line): string[] {
  return text.trim().split(/\s+/, 50);
}

function isNumbers(line: Line): boolean {
  return firstWords(line).every(isNumeric);
}

/** Whether a line is a table's header or a damaged row, rather than a title, for the row of numbers below it. */
function belongsAbove(line: Line | undefined, row: Line): boolean {
  const words = line ? firstWords(line) : [];
  const numbers = words.filter(isNumeric).length;
  return words.length === firstWords(row).length && (numbers === 0 || numbers > words.length / 2);
}

/** The words from line `first` on, comments aside. */
function* wordsOf(source: Source, first: number): Generator<Line> {
  for (const { line, text } of linesOf(source)) {
    if (line < first || text.startsWith("#")) continue;
    for (const [word] of text.matchAll(/\S+/g)) yield { line, text: word };
  }
}

/** Where the numbers begin, how many items there are, and whether the first number says so. */
function layoutOf(source: Source, options: ReadOptions): { first: number; n: number; sized: boolean } {
  const head = headOf(linesOf(source));
  const at = head.findIndex(isNumbers);
  if (at < 0) throw faultAt(source, head[0].line, `expected the number of items, not ${quote(head[0].text)}`);
  const { line: first, text } = head[at];
  const lengths = new Map<number, number>();
  let count = 0;
  let width = 0;
  for (const { line } of wordsOf(source, first)) {
    count++;
    if (line === first) width++;
    if (lengths.size <= MAX_ITEMS + 1) lengths.set(line, (lengths.get(line) ?? 0) + 1);
  }

  const [word] = firstWords(head[at]);
  const fits = (size: string, numbers: number): boolean => SIZE.test(size) && Number(size) ** 2 === numbers;
  if (fits(word, count - 1)) return { first, n: sizeAt(source, first, Number(word)), sized: true };
  if (width === 1) {
    // A name line may be just a year.
    const next = head[at + 1];
    if (next && fits(next.text, count - 2) && /^(19|20)\d\d$/.test(word)) {
      notify(source, options, `took ${quote(text)} on line ${first} for a name`);
      return { first: next.line, n: sizeAt(source, next.line, Number(next.text)), sized: true };
    }
    if (!SIZE.test(word)) throw faultAt(source, first, `expected the number of items, not ${quote(text)}`);
    return { first, n: sizeAt(source, first, Number(word)), sized: true };
  }
  for (const [line, length] of [...lengths].slice(0, width)) {
    if (length !== width) throw faultAt(source, line, `${length} numbers, but line ${first} has ${width}`);
  }
  return { first, n: sizeAt(source, first, width), sized: false };
}

/** The number of words on each line from `first` on, if that is always 2 or always 3, as in a list of arcs. */
function arcWidth(source: Source, first: number): number | undefined {
  const widths = new Set<number>();
  for (const line of linesOf(source)) {
    if (line.line >= first && !/^[#%]/.test(line.text) && widths.add(firstWords(line).length).size > 1)
      return undefined;
  }
  return [2, 3].find((width) => widths.has(width));
}

/** An optional name line, the number of items, and the matrix row by row; or the bare matrix, a row a line. */
export const lolib: Format = {
  problems: MATRIX_PROBLEMS,
  detect(source) {
    const head = headOf(linesOf(source, { trim: false })).filter(({ text }) => !text.startsWith("#"));
    const at = head.findIndex(isNumbers);
    if (at < 0) return false;
    const [first, ...rest] = head.slice(at);
    if (rest.length > 0 && !rest.some(isNumbers)) return false;
    // Tabs beside the first number stand for the blank cells of a table.
    const sized = SIZE.test(first.text.trim()) && !first.text.includes("\t") && isNumbers(rest[0] ?? first);
    return sized || (delimiterOf(source) === " " && !belongsAbove(head[at - 1], first));
  },
  parse(source, options) {
    const { first, n, sized } = layoutOf(source, options);
    const cells = function* (): Generator<string> {
      for (const { text } of wordsOf(source, first)) yield text;
    };
    const read = numberReader(source, options, { cells, delimiter: " " });
    // A short file cannot make us allocate the large matrix that it announces.
    const weights = new Float64Array(Math.min(n * n, source.text.length));
    const shape = `${n} items need ${n * n} numbers`;
    const width = arcWidth(source, sized ? first + 1 : first);
    const misfit = (line: number, fault: string): Error =>
      width
        ? ambiguityAt(source, line, `${shape}, but ${fault}`, [ARCS])
        : faultAt(source, line, `${shape}, but ${fault}`);
    let entry = sized ? -1 : 0;
    let last = first;
    for (const { line, text: word } of wordsOf(source, first)) {
      if (entry === n * n) throw misfit(line, `the file goes on with ${quote(word)}`);
      if (entry >= 0) weights[entry] = read(word, line);
      entry++;
      last = line;
    }
    if (entry < n * n) throw misfit(last, `the file ends after ${entry}`);
    if (width && !options.format) checkNotArcs(source, options, { n, weights, width, sized }, "lolib");

    // Only a file that states its size has a name line.
    const above = headOf(linesOf(source)).filter(({ line, text }) => line < first && !text.startsWith("#"));
    for (const { line, text } of above.slice(sized ? 1 : 0)) leaveOut(source, options, `line ${line}, ${quote(text)}`);
    const description = sized ? "from a LOLIB file" : "from a matrix";
    return { problem: lopProblem, name: source.name, n, weights, description, plain: !sized };
  },
};
