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

function compare(a: string, b: string, numeric: boolean): number {
  if (!numeric) return collator.compare(a, b);
  return Number(a) === Number(b) ? 0 : Number(a) - Number(b);
}

function testOf(term: string, { names, numeric }: TextTable): (row: string[]) => boolean {
  const [, name, sign, wanted] = /^(.+?)\s*([<>!]=|[<>=])=?\s*(.*)$/.exec(term) ?? [];
  const column = names.findIndex((each) => each.toLowerCase() === name);
  if (column < 0)
    return (row) => term.split(/\s+/).every((word) => row.some((cell) => cell.toLowerCase().includes(word)));
  // A comparison that is still being typed hides nothing.
  if (wanted === "") return () => true;
  return ({ [column]: cell }) => cell !== "" && COMPARISONS[sign](compare(cell, wanted, numeric[column]));
}

/** The rows that meet every term of a filter. Commas part the terms: words to find, or comparisons such as "moved > 0". */
export function filtered(table: TextTable, filter: string): string[][] {
  const tests = filter
    .toLowerCase()
    .split(",")
    .map((term) => testOf(term.trim(), table));
  return table.rows.filter((row) => tests.every((test) => test(row)));
}

/** Sorts by a column, upward for a `direction` of 1 and downward for −1. Missing values come last either way. */
export function sorted(rows: string[][], column: number, numeric: boolean, direction: number): string[][] {
  const isMissing = (cell: string): number => Number(cell === "" || (numeric && cell === "NaN"));
  return [...rows].sort(
    ({ [column]: a }, { [column]: b }) => isMissing(a) - isMissing(b) || direction * compare(a, b, numeric),
  );
}
