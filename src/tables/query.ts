// Sorting and filtering the text of a table. It runs in the reader's page.

/** A table as text. Of a very long one, `rows` are only the first of `total`. */
export interface TextTable {
  names: string[];
  numeric: boolean[];
  rows: string[][];
  total: number;
  pageSize: number;
}

const COMPARISONS: Record<string, (order: number) => boolean> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
};

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "accent" });

/** It is 0 for two equal infinities too. */
const difference = (a: number, b: number): number => (a === b ? 0 : a - b);

function compare(a: string, b: string, numeric: boolean): number {
  return numeric ? difference(Number(a), Number(b)) : collator.compare(a, b);
}

/** Letters that Unicode does not take apart into a plain letter and an accent, and signs that a keyboard lacks. */
const PLAIN: Record<string, string> = {
  ...{ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" },
  ...{ "−": "-", "≤": "<=", "≥": ">=", "≠": "!=" },
};

/** Text without its case and accents, so that "koln" finds "Köln". */
function folded(text: string): string {
  const plain = text.toLowerCase().replace(/[^ -~]/g, (mark) => PLAIN[mark] ?? mark);
  return plain.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
}

/** "100,000", "100 000" and "100_000" as "100000". Any other text stays. */
function ungrouped(text: string): string {
  return /^[-+]?[1-9]\d{0,2}([,_\s]\d{3})+(\.\d*)?$/.test(text) ? text.replace(/[,_\s]/g, "") : text;
}

const numberIn = (text: string): number => Number(ungrouped(text).replace("infinity", "Infinity"));

/** A comma between two digits belongs to a number. */
const SEPARATOR = /((?<!\d),|,(?!\d)|&&|\|\||\s(?:and|or)(?=\s|$))/;

/** Part of a filter. It tests rows that have been folded. */
interface Term {
  test(row: string[]): boolean;
  /** Why it keeps no rows, if it keeps none. */
  fault?: string;
}

function comparisonIn(term: string, names: string[]): { name?: string; column: number; sign: string; wanted: string } {
  const [, name, sign, wanted] = /^(.+?)\s*([<>!]=|[<>=])=*\s*(.*)$/.exec(term.trim()) ?? [];
  return { name, column: names.indexOf(name), sign, wanted: wanted?.replace(/^(["'])(.*)\1$/, "$2") };
}

function termOf(term: string, { names, numeric }: TextTable): Term {
  const { name, column, sign, wanted } = comparisonIn(term, names);
  if (column < 0) {
    const words = term.split(/\s+/).map((word) => [word, ungrouped(word), word.replaceAll(",", ", ")]);
    return {
      test: (row) => words.every((forms) => row.some((cell) => forms.some((form) => cell.includes(form)))),
      fault: name && `No column is named "${name}"`,
    };
  }
  // A comparison that is still being typed hides nothing.
  if (/^[-+.]?$/.test(wanted) && (numeric[column] || !wanted)) return { test: () => true };
  const holds = COMPARISONS[sign];
  if (!numeric[column]) return { test: ({ [column]: cell }) => cell !== "" && holds(collator.compare(cell, wanted)) };
  if (wanted === "nan") return { test: ({ [column]: cell }) => cell !== "" && holds(cell === "nan" ? 0 : Number.NaN) };
  const number = numberIn(wanted);
  if (Number.isNaN(number)) return { test: () => false, fault: `"${wanted}" is not a number such as 1.5 or 100,000` };
  return { test: ({ [column]: cell }) => cell !== "" && holds(difference(numberIn(cell), number)) };
}

/** Alternatives, each a list of terms that must all hold. A separator within a column's name or a cell's text parts nothing. */
function alternativesOf(filter: string, table: TextTable): Term[][] {
  const parts = filter.split(SEPARATOR);
  const alternatives: Term[][] = [[]];
  for (let from = 0; from < parts.length; ) {
    const upTo = (last: number): string => parts.slice(from, last + 1).join("");
    let to = from;
    for (let last = from + 2; last < parts.length; last += 2) {
      const { column, wanted } = comparisonIn(upTo(last), table.names);
      if (column < 0) continue;
      const endsName = comparisonIn(upTo(to), table.names).column < 0;
      if (endsName || table.rows.some((row) => row[column] === wanted)) to = last;
    }
    if (upTo(to).trim()) alternatives.at(-1)?.push(termOf(upTo(to).trim(), table));
    if (/or|\|/.test(parts[to + 1] ?? "")) alternatives.push([]);
    from = to + 2;
  }
  return alternatives.filter((terms) => terms.length > 0);
}

/** Folding takes too long to repeat at each key. */
const foldedTables = new WeakMap<TextTable, TextTable>();

/**
 * The rows that meet a filter. Its terms are words to find, or comparisons such as "moved > 0", joined by commas, "and" or
 * "or". `fault` says what could not be understood.
 */
export function filtered(table: TextTable, filter: string): { rows: string[][]; fault?: string } {
  const plain = foldedTables.get(table) ?? {
    ...table,
    names: table.names.map(folded),
    rows: table.rows.map((row) => row.map(folded)),
  };
  foldedTables.set(table, plain);
  const alternatives = alternativesOf(folded(filter), plain);
  if (alternatives.length === 0) return { rows: table.rows };
  const fault = alternatives.flat().find(({ fault, test }) => fault && !plain.rows.some(test))?.fault;
  const meets = (row: string[]): boolean => alternatives.some((terms) => terms.every(({ test }) => test(row)));
  return { rows: table.rows.filter((_, k) => meets(plain.rows[k])), fault };
}

/** Sorts by a column, upward for a `direction` of 1 and downward for −1. Missing values come last either way. */
export function sorted(rows: string[][], column: number, numeric: boolean, direction: number): string[][] {
  const isMissing = (cell: string): number => Number(cell === "" || (numeric && cell === "NaN"));
  return [...rows].sort(
    ({ [column]: a }, { [column]: b }) => isMissing(a) - isMissing(b) || direction * compare(a, b, numeric),
  );
}
