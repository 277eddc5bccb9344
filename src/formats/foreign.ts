import { faultAt, type Source } from "./text/source.js";

/** How much of a file's beginning is searched. A Pajek file lists all its vertices before its arcs. */
const HEAD_LENGTH = 2 ** 20;

const AS_PAIRS = "as a file of their own, and pass --format pairs";
const AS_TABLE = "save its arcs or results as CSV, with a row for each";

/** Formats that are not read, and whose numbers might by chance fit one that is. */
const FOREIGN: readonly [signature: RegExp, name: string, way: string][] = [
  [
    /^\*vertices[ \t]+\d.*^\*(arcs|edges)/ims,
    "a Pajek network",
    `save the lines "from to weight" below *Arcs ${AS_PAIRS}`,
  ],
  [
    /^p[ \t]+qubo[ \t]/m,
    "a qbsolv QUBO",
    "save it as a square matrix with each entry once, in its row and column, and pass --problem qubo",
  ],
  [/^p[ \t]+w?cnf[ \t]+\d+[ \t]+\d/m, "a DIMACS formula", "satisfiability is not among the built-in problems"],
  [
    /^p[ \t]+(sp|edges?|col|max|min|asn)[ \t]+\d+[ \t]+\d+[ \t]*$/m,
    "a DIMACS graph",
    `save the lines "from to weight", without their first letter, ${AS_PAIRS}`,
  ],
  [/^\s*(<\?xml|<graphml|<gexf|<!doctype|<html)/i, "XML or HTML", AS_TABLE],
  [/^graph\s{0,80}\[\s/m, "a GML graph", AS_TABLE],
  [/^(strict )?(di)?graph\b[^\n{,;]{0,80}\{/m, "a Graphviz graph", AS_TABLE],
  [/^\s*\[Event "/, "a PGN file of games", AS_TABLE],
  [/^\s*(\{\s*"|\[\s*[[{])/, "JSON", "save it as CSV, or in code give the parsed rows to lop.from"],
];

/** Detects OR-Library's layout: the number of instances, then each as "n m" and m lines "i j weight". */
function isOrLibrary(head: string): boolean {
  const [top, count, size] = /^\s*(\d+)[ \t]*\n\s*\d+[ \t]+(\d+)[ \t]*\n/.exec(head) ?? [];
  if (!top) return false;
  const lines = head.slice(top.length).trim().split(/\n\s*/);
  const widths = lines.map((text) => text.trim().split(/\s+/, 4).length);
  const entries = widths.slice(0, Math.min(Number(size), head.length < HEAD_LENGTH ? lines.length : lines.length - 1));
  // A LOLIB file may be wrapped in the same way.
  const isSquare = widths.reduce((sum, width) => sum + width, 2) === Number(count) ** 2;
  return entries.length > 0 && entries.every((width) => width === 3) && !isSquare;
}

/**
 * Detects a job shop or flow shop: "jobs machines", then for each job its machines and times, in turns or as two
 * matrices. A square one has as many numbers as a QAP.
 */
function isShop(head: string): boolean {
  const [, jobs, machines, rest] = /^\s*(?:#.*\n\s*)*(\d+)[ \t]+(\d+).*\n([\d\s]+)$/.exec(head) ?? [];
  const numbers = rest?.trim().split(/\s+/).map(Number) ?? [];
  const [n, m] = [Number(jobs), Number(machines)];
  if (m < 2 || numbers.length !== 2 * n * m) return false;
  const visitsAll = (route: number[]): boolean =>
    new Set(route).size === m && Math.max(...route) <= m && Math.max(...route) - Math.min(...route) === m - 1;
  const areRoutes = (all: number[]): boolean =>
    Array.from({ length: n }, (_, job) => all.slice(job * m, job * m + m)).every(visitsAll);
  // Lines of two or three numbers may be arcs.
  const isWide = /^.*?(\d+[ \t]+){3}\d/.test(rest.trim());
  return isWide && (areRoutes(numbers.filter((_, at) => at % 2 === 0)) || areRoutes(numbers.slice(n * m)));
}

/** Refuses, by its name, a format that we know but do not read. */
export function refuseForeign(source: Source): void {
  const head = source.text.slice(0, HEAD_LENGTH);
  const refuse = (name: string, way: string): Error =>
    faultAt(source, undefined, `this is ${name}, which is not read; ${way}`);
  for (const [signature, name, way] of FOREIGN) if (signature.test(head)) throw refuse(name, way);
  if (isShop(head)) {
    throw refuse(
      "a job shop or flow shop",
      "scheduling is not among the built-in problems, and for a QAP pass --format qaplib",
    );
  }
  if (!isOrLibrary(head)) return;
  const way = 'save one of them, from its line "n m" on, as a file of its own, and pass --problem qubo --sense max';
  throw refuse("an OR-Library collection of QUBOs", way);
}
