import { MAX_ITEMS } from "../../core/limits.js";

/** For a line that stands for several blank ones, how many more they are. */
export type Gaps = ReadonlyMap<number, number>;

const LONG_BLANK = /[\r\n][\t\n\r ,;|]{255,}/g;
const SEPARATOR = /[\t,;|]/;
/** Rows of empty cells may be the zeros of a matrix. Beyond this many, they are a spreadsheet's padding. */
const MOST_EMPTY_ROWS = 2 * MAX_ITEMS;

/** The number of line breaks, of which CRLF is one. */
function breaksIn(text: string): number {
  let breaks = 0;
  for (let at = 0, before = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 13 || (code === 10 && before !== 13)) breaks++;
    before = code;
  }
  return breaks;
}

/**
 * Joins the pieces of a text, with "\n" for every line break. A long run of blank lines becomes one, so that it costs
 * the readers nothing, and `gaps` keeps the lines' numbers right.
 */
export function joinedLines(pieces: Iterable<string>): { text: string; gaps: Gaps } {
  const parts: string[] = [];
  const gaps = new Map<number, number>();
  // Lines are counted only up to a gap, which most files never have.
  let [line, counted, emptyRows] = [1, 0, 0];
  const keep = (text: string): number => parts.push(text.replace(/\r\n?/g, "\n"));
  let endsInReturn = false;
  for (const whole of pieces) {
    const piece: string = endsInReturn && whole.startsWith("\n") ? whole.slice(1) : whole;
    if (whole) endsInReturn = whole.endsWith("\r");
    let start = 0;
    for (const { 0: blank, index } of piece.matchAll(LONG_BLANK)) {
      const hidden = breaksIn(blank) - 2;
      if (hidden <= 0) continue;
      const mayBeZeros = emptyRows < MOST_EMPTY_ROWS && SEPARATOR.test(blank);
      emptyRows += hidden;
      if (mayBeZeros) continue;
      keep(piece.slice(start, index));
      while (counted < parts.length) line += breaksIn(parts[counted++]);
      gaps.set(line + 1, hidden);
      line += hidden;
      keep(`\n\n${afterLastBreak(blank)}`);
      start = index + blank.length;
    }
    keep(piece.slice(start));
  }
  return { text: parts.join(""), gaps };
}

function afterLastBreak(text: string): string {
  let start = text.length;
  while (!"\r\n".includes(text[start - 1])) start--;
  return text.slice(start);
}

/** The number in the file of the line after this one. */
export function nextLine(line: number, gaps: Gaps | undefined): number {
  return line + 1 + (gaps?.get(line) ?? 0);
}
