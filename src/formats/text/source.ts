import { checkFunction, quote, SmorphError } from "../../core/errors.js";
import { MAX_WEIGHT, sizeFault } from "../../core/limits.js";
import type { Instance } from "../../core/problem.js";

/** Where an instance comes from. */
export interface Origin {
  /** The file as messages name it. */
  readonly path: string;
  /** The name of the instance in it. */
  readonly name: string;
  /** What messages count in. Default: "line". */
  readonly unit?: "line" | "row";
}

/** A file's text, decoded, with "\n" for every line break. */
export interface Source extends Origin {
  readonly text: string;
}

/** How to read an instance. Whatever is left out is inferred from the content. */
export interface ReadOptions {
  /** "lop", "tsp", "max-tsp", "qubo", "maxcut" or "qap". Default: from the file, else "lop". */
  problem?: string;
  /** "lolib", "matrix", "pairs", "preflib", "tsplib", "edges" or "qaplib". Default: from the content. */
  format?: string;
  /** A label such as "windows-1250" or "shift_jis". Default: UTF-8 or UTF-16, else Windows-1252. */
  encoding?: string;
  /** The decimal mark, "." or ",". Default: from the file, which is refused if it could be either. */
  decimal?: "." | ",";
  /** Which edges of a table hold names: "top", "left", "both" or "none". Default: from the content. */
  headers?: "top" | "left" | "both" | "none";
  /** Whether to "drop" a totals row and column or "keep" them as an item. Default: from their names and sums. */
  totals?: "drop" | "keep";
  /** What to do with rows and columns that have no partner: "drop", "keep" or pair by "position". Default: refuse. */
  unmatched?: "drop" | "keep" | "position";
  /** The two columns of names, as "A,B" or a list, each by its header or its number from 1. Default: from the header. */
  items?: string | readonly (string | number)[];
  /** The two items' columns of scores, or one column of scores such as 2-1. The higher wins. Default: from the header. */
  scores?: string | readonly (string | number)[];
  /** The column that says which of the two items won. Default: from the header. */
  winner?: string | number;
  /** The column of weights in a table of pairs, "none" to count rows, or the scores' "margin". Default: from the header. */
  weight?: string;
  /** Whether a QUBO is to be minimised or maximised: "min" or "max". Default: "min". */
  sense?: "min" | "max";
  /** Told in one line what was understood and what was left out. Without it, what is left out comes as notices. */
  onRead?: (summary: string) => void;
  /** Told what the reader assumed or left out. Default: `console.warn`. */
  onNotice?: (message: string) => void;
}

/** An instance as a parser gives it, with what the summary needs. */
export interface ParsedInstance extends Instance {
  /** What the summary says after the number of items, such as "from a matrix". */
  readonly description: string;
  /** Set for a matrix in a file that does not say which problem it holds. */
  readonly plain?: boolean;
}

/** The options as readers get them: with a list that gathers what is left out, if there is to be a summary. */
export interface ReaderOptions extends ReadOptions {
  readonly leftOut?: string[];
}

/** One kind of file. */
export interface Format {
  /** The problems that it can hold. */
  readonly problems: readonly string[];
  /** Whether the text looks like this format, even a damaged file of it. Never throws. */
  detect(source: Source): boolean;
  parse(source: Source, options: ReadOptions): ParsedInstance;
}

/** An error at a line of the file, counted from 1, or in the file as a whole. */
export function faultAt({ path, unit = "line" }: Origin, line: number | undefined, message: string): SmorphError {
  return new SmorphError(`${path}${line === undefined ? "" : `, ${unit} ${line}`}: ${message}`);
}

export function notify({ path }: Origin, options: ReadOptions, message: string): void {
  (options.onNotice ?? console.warn)(`${path}: ${message}`);
}

/** Flags that would resolve an ambiguity, and the case in which they are right. */
export type Advice = readonly [flags: string, when: string];

/**
 * The error for input that can be read in several ways. It lists the flags for each way, safe to paste into a shell.
 */
export function ambiguityAt(
  origin: Origin,
  line: number | undefined,
  doubt: string,
  advice: readonly Advice[],
): SmorphError {
  const width = Math.max(...advice.map(([flags]) => flags.length));
  const lines = advice.map(([flags, when]) => `\n  ${flags.padEnd(width)}  # ${when}`);
  return faultAt(origin, line, `${doubt}. Pass${lines.join("")}`);
}

export function leaveOut(origin: Origin, options: ReaderOptions, what: string): void {
  if (options.leftOut) options.leftOut.push(what);
  else notify(origin, options, `left out ${what}`);
}

/** A line of a file, or one word of it, with the line's number. */
export interface Line {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
}

/** The lines that are not blank. */
export function* linesOf({ text }: Source, { trim = true } = {}): Generator<Line, undefined, void> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf("\n", start);
    const end = next < 0 ? text.length : next;
    const content = text.slice(start, end);
    if (content.trim()) yield { line, text: trim ? content.trim() : content };
    start = end + 1;
  }
}

/** How many lines or rows are looked at to tell formats apart and to find a header. */
const HEAD_LENGTH = 40;

/** The first few of many, without producing the rest. */
export function headOf<T>(items: Iterable<T>): T[] {
  const head: T[] = [];
  for (const item of items) if (head.push(item) === HEAD_LENGTH) break;
  return head;
}

export const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A finite number as programs write it: 12, -0.5 or 1.2e+03. */
export function numberAt(source: Origin, line: number, text: string): number {
  if (!PLAIN_NUMBER.test(text)) throw faultAt(source, line, `${quote(text)} is not a number`);
  const value = Number(text);
  if (Math.abs(value) > MAX_WEIGHT) throw faultAt(source, line, `${quote(text)} is beyond the limit of ±${MAX_WEIGHT}`);
  return value;
}

/** A number of items that is within the limits. */
export function sizeAt(source: Origin, line: number | undefined, n: number): number {
  const fault = sizeFault(n);
  if (fault) throw faultAt(source, line, fault);
  return n;
}

export const TABLE_OPTIONS = [
  "format",
  "decimal",
  "headers",
  "totals",
  "unmatched",
  "items",
  "scores",
  "winner",
  "weight",
  "onRead",
] as const;
export const READ_OPTIONS = ["problem", "encoding", "sense", ...TABLE_OPTIONS] as const;

const CHOICES = {
  decimal: [".", ","],
  headers: ["top", "left", "both", "none"],
  totals: ["drop", "keep"],
  unmatched: ["drop", "keep", "position"],
  sense: ["min", "max"],
};

/** The columns that an option such as `items` lists. */
export function columnList(option: ReadOptions["items"] | number): string[] {
  if (option === undefined) return [];
  return (Array.isArray(option) ? option : String(option).split(",")).map((column) => String(column).trim());
}

/** Whether the options speak of columns that only a table of pairs has. */
export function asksForPairs({ items, scores, winner }: ReadOptions): boolean {
  return (items ?? scores ?? winner) !== undefined;
}

export function checkReadOptions(options: ReadOptions): void {
  const { items, scores, winner, format = "pairs" } = options;
  checkFunction("onRead", options.onRead);
  for (const [name, choices] of Object.entries(CHOICES)) {
    const choice = options[name as keyof typeof CHOICES];
    if (choice === undefined || choices.includes(choice)) continue;
    throw new SmorphError(`${name} must be one of ${choices.map(quote).join(", ")}, not ${quote(choice)}`);
  }
  if (items !== undefined && columnList(items).length !== 2)
    throw new SmorphError(`items must name two columns, such as home,away or 1,2, not ${quote(String(items))}`);
  if (scores !== undefined && ![1, 2].includes(columnList(scores).length))
    throw new SmorphError(`scores must name two columns, or one of scores such as 2-1, not ${quote(String(scores))}`);
  if (scores !== undefined && winner !== undefined)
    throw new SmorphError("scores and winner each say who won, so give only one of them");
  if (asksForPairs(options) && format !== "pairs")
    throw new SmorphError(`items, scores and winner are for the pairs format, not ${quote(format)}`);
}
