import { quote } from "../../core/errors.js";
import { faultAt, numberAt, type Origin, type ReadOptions } from "./source.js";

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

/** Reads the numbers of one file, which share one decimal mark. A blank or a dash is zero. */
export function numberReader(
  origin: Origin,
  options: ReadOptions,
  { cells, delimiter }: NumberContext,
): (text: string, line: number) => number {
  let mark = options.decimal;
  let reason = "as --decimal says";

  function settle(text: string, line: number): Mark {
    for (const cell of markOf(text) ? [text] : cells()) {
      const found = markOf(cell);
      if (!found) continue;
      reason = `as in ${quote(cell)}`;
      return found;
    }
    reason = `as in ${quote(text)}`;
    if (text.includes(".") && ", ".includes(delimiter)) return ".";
    const [own, other] = text.includes(".") ? ".," : ",.";
    const meanings = `${text.replace(own, ".")} (pass --decimal "${own}") or ${text.replace(own, "")}`;
    throw faultAt(origin, line, `${quote(text)} is ambiguous: it could be ${meanings} (pass --decimal "${other}")`);
  }

  return (text, line) => {
    if (text === "" || WHOLE.test(text)) return Number(text);
    if (DASH.test(text)) return 0;
    if (!isNumeric(text)) throw faultAt(origin, line, `${quote(text)} is not a number`);
    if (/[.,]/.test(text)) mark ??= settle(text, line);
    const used = mark ?? ".";
    if (!SPELLINGS[used].test(text)) {
      throw faultAt(origin, line, `${quote(text)} is not a number where the decimal mark is "${used}", ${reason}`);
    }
    // Adding zero turns −0 into 0.
    return numberAt(origin, line, text.replaceAll("−", "-").replace(NOT_PLAIN[used], "").replace(",", ".")) + 0;
  };
}
