import { checkFunction, quote, SmorphError } from "../../core/errors.js";
import { MAX_WEIGHT, sizeFault } from "../../core/limits.js";
import type { Instance } from "../../core/problem.js";
import { type Gaps, nextLine } from "./blank-lines.js";
import { conditionsOf } from "./conditions.js";
import { parseRange } from "./ranges.js";

/** Where an instance comes from. */
export interface Origin {
  /** The file as messages name it. */
  readonly path: string;
  /** The name of the instance in it. */
  readonly name: string;
  /** What messages count in. Default: "line". */
  readonly unit?: "line" | "row";
  /** Whether this text is a number as a workbook stores it, to which no decimal mark applies. */
  isStored?(text: string): boolean;
  /** The texts that stand for a workbook's errors and uncomputed formulas, and the refusal that names such a cell. */
  readonly bad?: { has(text: string): boolean; refusal(text: string, line: Place): Error };
}

/** A file's text, decoded, with "\n" for every line break. */
export interface Source extends Origin {
  readonly text: string;
  readonly gaps?: Gaps;
}

/** What a column must hold: a value, or any of a list. */
export type CellValues = string | number | boolean | readonly (string | number | boolean)[];

/** How to read an instance. Whatever is left out is inferred from the content. */
export interface ReadOptions {
  /** "lop", "tsp", "max-tsp", "qubo", "maxcut" or "qap". Default: from the file, else "lop". */
  problem?: string;
  /** "lolib", "matrix", "pairs", "preflib", "mtx", "tsplib", "edges" or "qaplib". Default: from the content. */
  format?: string;
  /** A label such as "windows-1250" or "shift_jis". Default: UTF-8 or UTF-16, else Windows-1252. */
  encoding?: string;
  /** The decimal mark, "." or ",". Default: from the file, which is refused if it could be either. */
  decimal?: "." | ",";
  /** The sheet of a workbook, by its name or its number from 1. Default: the only one that is not empty. */
  sheet?: string | number;
  /** The square block of numbers, such as "C8:BU78". Rows pair with columns by position, and are named by the cells to their left. */
  range?: string;
  /** A mark that stands for zero, such as "...", or several. Blanks and dashes always do. */
  zero?: string | readonly string[];
  /** Whether the rows are the destinations, so that the weight in row a and column b is earned when b comes first. */
  transpose?: boolean;
  /** Which rows to use: `{ flow: "Export", year: [2019, 2020], partner: { not: "" } }`, or texts such as "flow=Export", "partner!=" and "year>=2019". */
  where?: string | readonly string[] | Readonly<Record<string, CellValues | { not: CellValues }>>;
  /** With "last", a candidate that a ballot ranks beats those that it does not. Default: such a pair counts for neither. */
  unranked?: "last";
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

/** A line of a file, counted from 1, or a function that names a place such as a cell. */
export type Place = number | (() => string);

/** An error at a place in the file, or in the file as a whole. */
export function faultAt({ path, unit = "line" }: Origin, line: Place | undefined, message: string): SmorphError {
  const place = typeof line === "number" ? `${unit} ${line}` : line?.();
  return new SmorphError(`${path}${place === undefined ? "" : `, ${place}`}: ${message}`);
}

export function notify({ path }: Origin, options: ReadOptions, message: string): void {
  (options.onNotice ?? console.warn)(`${path}: ${message}`);
}

/** Flags that would resolve an ambiguity, and the case in which they are right. */
export type Advice = readonly [flags: string, when: string];

/** Advice is set in two columns, unless long flags would push every comment off the screen. */
const WIDEST_FLAGS = 60;

/** The error for input that can be read in several ways. It lists the flags for each way, safe to paste into a shell. */
export class Ambiguity extends SmorphError {
  readonly #parts: { doubt: string; advice: readonly Advice[] };

  constructor(doubt: string, advice: readonly Advice[]) {
    const width = Math.min(WIDEST_FLAGS, Math.max(...advice.map(([flags]) => flags.length)));
    super(`${doubt}. Pass${advice.map(([flags, when]) => `\n  ${flags.padEnd(width)}  # ${when}`).join("")}`);
    this.#parts = { doubt, advice };
  }

  /** Any refusal, taken apart. */
  static partsOf(error: SmorphError): { doubt: string; advice: readonly Advice[] } {
    return error instanceof Ambiguity ? error.#parts : { doubt: error.message, advice: [] };
  }
}

export function ambiguityAt(
  origin: Origin,
  line: Place | undefined,
  doubt: string,
  advice: readonly Advice[],
): SmorphError {
  return new Ambiguity(faultAt(origin, line, doubt).message, advice);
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
export function* linesOf({ text, gaps }: Source, { trim = true } = {}): Generator<Line, undefined, void> {
  for (let start = 0, line = 1; start < text.length; line = nextLine(line, gaps)) {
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
export function numberAt(source: Origin, line: Place, text: string): number {
  if (!PLAIN_NUMBER.test(text)) throw faultAt(source, line, `${quote(text)} is not a number`);
  const value = Number(text);
  if (Math.abs(value) > MAX_WEIGHT) throw faultAt(source, line, `${quote(text)} is beyond the limit of ±${MAX_WEIGHT}`);
  return value;
}

/** The sum of the weights of a pair that repeats, if it is within the limit. */
export function sumAt(source: Origin, line: number, sum: number): number {
  if (Math.abs(sum) <= MAX_WEIGHT) return sum;
  throw faultAt(source, line, `with this one, a pair's weights add up to ${sum}, beyond the limit of ±${MAX_WEIGHT}`);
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
  "zero",
  "transpose",
  "where",
  "onRead",
] as const;
export const READ_OPTIONS = ["problem", "encoding", "sense", "sheet", "range", "unranked", ...TABLE_OPTIONS] as const;

const CHOICES = {
  decimal: [".", ","],
  headers: ["top", "left", "both", "none"],
  totals: ["drop", "keep"],
  unmatched: ["drop", "keep", "position"],
  sense: ["min", "max"],
  unranked: ["last"],
  transpose: [true, false],
};

export function zeroMarks({ zero = [] }: ReadOptions): string[] {
  return [zero].flat().map((mark) => String(mark).trim());
}

/** The columns that an option such as `items` lists. */
export function columnList(option: ReadOptions["items"] | number): string[] {
  if (option === undefined) return [];
  return (Array.isArray(option) ? option : String(option).split(",")).map((column) => String(column).trim());
}

/** The column names that the options mention. Column numbers are left out. */
export function columnsIn(options: ReadOptions): string[] {
  const { items, scores, winner, weight } = options;
  const single = [winner, weight === "none" || weight === "margin" ? undefined : weight].flatMap((name) => name ?? []);
  const tested = conditionsOf(options).map(({ column }) => column);
  return [...columnList(items), ...columnList(scores), ...single.map(String), ...tested].filter(
    (name) => !/^\d+$/.test(name),
  );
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
    if (choice === undefined || choices.some((each) => each === choice)) continue;
    throw new SmorphError(`${name} must be one of ${choices.map(quote).join(", ")}, not ${quote(choice)}`);
  }
  if (items !== undefined && columnList(items).length !== 2)
    throw new SmorphError(`items must name two columns, such as home,away or 1,2, not ${quote(String(items))}`);
  if (scores !== undefined && ![1, 2].includes(columnList(scores).length))
    throw new SmorphError(`scores must name two columns, or one of scores such as 2-1, not ${quote(String(scores))}`);
  if (scores !== undefined && winner !== undefined)
    throw new SmorphError("scores and winner each say who won, so give only one of them");
  const hasConditions = conditionsOf(options).length > 0;
  if (options.range !== undefined) {
    parseRange(options.range);
    if (asksForPairs(options) || hasConditions || (options.format ?? "matrix") !== "matrix")
      throw new SmorphError("range is a whole matrix, so it goes with no items, scores, winner, where or other format");
  }
  if (asksForPairs(options) && format !== "pairs")
    throw new SmorphError(`items, scores and winner are for the pairs format, not ${quote(format)}`);
}
