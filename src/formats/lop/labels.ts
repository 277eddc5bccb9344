import { quote } from "../../core/errors.js";
import { faultAt, type Origin } from "../text/source.js";

/** Equal for labels that look the same, however their accents are encoded. */
export function exactKey(label: string): string {
  return label.normalize("NFC");
}

/** Equal also across letter case and what R does to column names: "Real estate" to "Real.estate", "01" to "X01". */
export function looseKey(label: string): string {
  return label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "")
    .replace(/^x(?=\d)/, "");
}

const PREFIXES = [/^\p{L}+_/u, /^\D+(?=\d)/];
/** Keys that are equal for codes that differ in their prefix: CPA_F and F, then TTL_01 and D01. */
export const CODE_KEYS = PREFIXES.map((prefix) => (label: string) => looseKey(label.replace(prefix, "")));

/** The spellings under which a row and a column may share a name. A workbook may hold the code 0101 as 101. */
export function keysOf(name = ""): string[] {
  const keys = [looseKey, ...CODE_KEYS].map((key) => key(name).replace(/^0+/, ""));
  return [...new Set(keys)].filter(Boolean);
}

/** Whether these are the numbers that R and pandas write where there are no names: 0, 1, … or 1, 2, … or V1, V2, … */
export function isCounter(labels: readonly string[]): boolean {
  const counts = (prefix: string, first: number): boolean =>
    labels.every((text, k) => text === `${prefix}${first + k}`);
  return counts("", 0) || counts("", 1) || counts("V", 1) || counts("X", 1);
}

/** Each row or column needs a name of its own. One whose name is undefined is passed over. */
export function checkLabels(
  origin: Origin,
  kind: "row" | "column",
  labels: readonly (string | undefined)[],
  lineOf: (at: number) => number | undefined,
): void {
  const seen = new Set<string>();
  for (const [at, text] of labels.entries()) {
    if (text === undefined) continue;
    if (text === "") throw faultAt(origin, lineOf(at), `a ${kind} has numbers but no name`);
    if (seen.has(exactKey(text))) throw faultAt(origin, lineOf(at), `two ${kind}s are named ${quote(text)}`);
    seen.add(exactKey(text));
  }
}

/**
 * The top left cell of a matrix from `lop.write`. Only in such a matrix is a leading apostrophe taken for an escape.
 */
export const WRITTEN_CORNER = "item";
