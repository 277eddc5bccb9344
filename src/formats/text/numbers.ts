import { quote } from "../../core/errors.js";
import { shellWord } from "./shell.js";
import { ambiguityAt, faultAt, numberAt, type Origin, type Place, type ReadOptions, zeroMarks } from "./source.js";

type Mark = "." | ",";

const GAP = "[ \u00a0\u2009\u202f'’]";

function spelling(mark: string, separator: string): RegExp {
  const grouped = (by: string): string => `[1-9]\\d{0,2}(?:${by}\\d{3}){1,16}`;
  const whole = `(?:\\d+|${grouped(separator)}|${grouped(GAP)})`;
  return new RegExp(`^[+\\-−]?(?:${whole}(?:${mark}\\d*)?|${mark}\\d+)(?:e[+\\-−]?\\d+)?$`, "i");
}

const SPELLINGS: Record<Mark, RegExp> = { ".": spelling("\\.", ","), ",": spelling(",", "\\.") };
const NOT_PLAIN: Record<Mark, RegExp> = { ".": /[^\d.e+-]/gi, ",": /[^\d,e+-]/gi };
/** Zero, in printed tables and in Excel's accounting format. */
const DASH = /^[-–—]$/;
export const DASHES = /^[-–—−]+$/;
/** A currency's sign before or after a number, as in -$5, US$ 5 and 5 €. */
const CURRENCY = /(?<=^[+\-−]?)[A-Z]{0,2}\p{Sc}\s?|\s?\p{Sc}$/u;
const WHOLE = /^\d{1,15}$/;

/** What people put on the diagonal of a matrix in place of a number. */
export const PLACEHOLDER = /^(na|nan|n\/a|#n\/a|null|none|x+|×|\*+|\\|\/|\.+)$/i;

/** Whether this is a number with either decimal mark. */
export function isNumeric(text: string): boolean {
  return SPELLINGS["."].test(text) || SPELLINGS[","].test(text) || DASH.test(text);
}

/** Whether this is neither blank nor a number. */
export function isText(text: string): boolean {
  return text !== "" && !isNumeric(text);
}

/** A bare score. In "1-1 ret." or "1-1 (pens)" there is a winner. */
export function isScore(cell: string): boolean {
  return /^\d+\s*[-–:]\s*\d+$/.test(cell);
}

/** Whether this is a sum of money, such as $1,200. */
export function isMoney(text: string): boolean {
  return CURRENCY.test(text) && isNumeric(text.replace(CURRENCY, "").trim());
}

/** Whether `numberReader` can make a number of this. */
export function isAmount(text: string): boolean {
  return !isText(text) || DASHES.test(text) || isMoney(text);
}

/** Whether this may be what an office prints in place of a number, such as "...", ":" or "[c]". */
export function isMark(text: string): boolean {
  return PLACEHOLDER.test(text) || /^([^\p{L}\p{N}\p{Cc}]{1,5}|[[(]\p{L}{1,3}[)\]]|n\.[a-z]\.?)$/iu.test(text);
}

/** The error for text where a number should be. */
export function notANumber(origin: Origin, line: Place, text: string): Error {
  if (origin.bad?.has(text)) return origin.bad.refusal(text, line);
  const fault = `${quote(text)} is not a number`;
  if (!isMark(text)) return faultAt(origin, line, fault);
  return ambiguityAt(origin, line, fault, [
    [`--zero ${shellWord(text)}`, "if it stands for zero, and not for unknown"],
  ]);
}

/** The decimal mark that this number must have: "," for 0,5 or 1.234.567, but none for 12 or 1,234. */
function markOf(text: string): Mark | undefined {
  const point = SPELLINGS["."].test(text);
  if (point === SPELLINGS[","].test(text)) return undefined;
  return point ? "." : ",";
}

/** What helps to tell a file's decimal mark. */
export interface NumberContext {
  /** All the cells that hold numbers. They are looked at only if one needs the others to be understood. */
  cells(): Iterable<string>;
  /**
   * What separates cells. If it is a comma or a space, the point in 1.234 is a decimal mark and groups no thousands.
   */
  delimiter: string;
}

/** Reads the numbers of one file, which share one decimal mark. Blanks, dashes and the marks of `zero` are zero. */
export function numberReader(
  origin: Origin,
  options: ReadOptions,
  { cells, delimiter }: NumberContext,
): (text: string, line: Place) => number {
  const zeros = zeroMarks(options);
  let currency: string | undefined;
  let mark = options.decimal;
  let reason = "as --decimal says";

  function settle(text: string, line: Place): Mark {
    for (const cell of markOf(text) ? [text] : cells()) {
      const found = !origin.isStored?.(cell) && markOf(cell.replace(CURRENCY, "").trim());
      if (!found) continue;
      reason = `as in ${quote(cell)}`;
      return found;
    }
    reason = `as in ${quote(text)}`;
    if (text.includes(".") && ", ".includes(delimiter)) return ".";
    const [own, other] = text.includes(".") ? ".," : ",.";
    throw ambiguityAt(origin, line, `${quote(text)} is ambiguous`, [
      [`--decimal "${other}"`, `if it is ${text.replace(own, "")}`],
      [`--decimal "${own}"`, `if it is ${text.replace(own, ".")}`],
    ]);
  }

  function withoutCurrency(text: string, line: Place): string {
    if (!isMoney(text)) throw notANumber(origin, line, text);
    const sign = CURRENCY.exec(text)?.[0].trim();
    currency ??= sign;
    if (sign === currency) return text.replace(CURRENCY, "").trim();
    throw faultAt(origin, line, `${quote(text)} is in another currency than the ${currency} before it`);
  }

  return (cell, line) => {
    if (zeros.includes(cell)) return 0;
    if (cell === "" || WHOLE.test(cell)) return Number(cell);
    if (origin.isStored?.(cell)) return numberAt(origin, line, cell);
    const text = isNumeric(cell) || DASHES.test(cell) ? cell : withoutCurrency(cell, line);
    if (DASHES.test(text)) return 0;
    if (/[.,]/.test(text)) mark ??= settle(text, line);
    const used = mark ?? ".";
    if (!SPELLINGS[used].test(text)) {
      throw faultAt(origin, line, `${quote(text)} is not a number where the decimal mark is "${used}", ${reason}`);
    }
    // Adding zero turns −0 into 0.
    return numberAt(origin, line, text.replaceAll("−", "-").replace(NOT_PLAIN[used], "").replace(",", ".")) + 0;
  };
}
