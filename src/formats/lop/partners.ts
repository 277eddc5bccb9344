import { quote } from "../../core/errors.js";
import { type Advice, ambiguityAt, faultAt, notify, type Origin, type ReadOptions } from "../text/source.js";
import { named } from "../text/words.js";
import { CODE_KEYS, exactKey, isCounter, looseKey } from "./labels.js";

/** An item of a matrix with names on both edges. One without a row, or without a column, has −1 for it. */
export interface Item {
  readonly label: string;
  readonly row: number;
  readonly column: number;
}

/** The names of the rows and of the columns. */
export interface Edges {
  readonly left: readonly string[];
  readonly top: readonly string[];
  readonly corner?: string;
  /** Given where the table may be no matrix at all: how to read it then. */
  readonly otherwise?: Advice;
}

/**
 * For each row its column, or −1. The keys are tried in turn on the names still unmatched. Only unique matches count.
 */
function matchBy({ left, top }: Edges, keys: readonly ((label: string) => string)[]): number[] {
  const partners = left.map(() => -1);
  for (const key of keys) {
    const placesOf = (labels: readonly string[], isFree: (at: number) => boolean): Map<string, number> => {
      const places = new Map<string, number>();
      for (const [at, label] of labels.entries())
        if (label && isFree(at)) places.set(key(label), places.has(key(label)) ? -1 : at);
      return places;
    };
    const taken = new Set(partners);
    const columns = placesOf(top, (column) => !taken.has(column));
    for (const [name, row] of placesOf(left, (at) => partners[at] < 0))
      if (row >= 0) partners[row] = columns.get(name) ?? -1;
  }
  return partners;
}

const byName = (edges: Edges): number[] => matchBy(edges, [exactKey, looseKey]);
const countOf = (partners: readonly number[]): number => partners.filter((column) => column >= 0).length;

/** For each row its column, or −1: by name, or by code where that pairs many more. */
export function partnersOf(edges: Edges): number[] {
  const [names, codes] = [byName(edges), matchBy(edges, [exactKey, looseKey, ...CODE_KEYS])];
  return countOf(codes) > Math.max(1, 2 * countOf(names)) ? codes : names;
}

/** The rows without a column of their name, and the columns without such a row, in words. */
export function loneNames({ left, top }: Edges, partners: readonly number[]): string {
  const taken = new Set(partners);
  const lone = { row: left.filter((_, row) => partners[row] < 0), column: top.filter((_, at) => !taken.has(at)) };
  return Object.entries(lone)
    .flatMap(([kind, names]) => (names.length > 0 ? named(kind, names.map(quote)) : []))
    .join(" and ");
}

function adviceFor(edges: Edges): Advice[] {
  const { left, top, corner, otherwise } = edges;
  const partners = partnersOf(edges);
  const shared = countOf(byName(edges));
  const example = (row: number, column: number): string => `row ${quote(left[row])} is column ${quote(top[column])}`;
  const position: Advice = ["--unmatched position", `if ${example(0, 0)}, and so on in order`];
  const keep: Advice = ["--unmatched keep", "if they are items, such as a team that never lost"];
  const drop: Advice = ["--unmatched drop", "if they are no items, such as final demand and value added"];
  const square = left.length === top.length;
  if (countOf(partners) > shared && !(otherwise && isCounter(left))) {
    if (square && partners.every((column, row) => column === row)) return [position];
    const row = partners.findIndex((column) => column >= 0);
    return [[drop[0], `if ${example(row, partners[row])}, and so on by code; the rest is left out`]];
  }
  // pandas names the corner of a cross table, but not that of an index that only counts.
  if (square && isCounter(left) && isCounter(top)) return corner ? [keep] : [keep, position];
  // Final demand and value added come last.
  if (shared >= 2)
    return partners.slice(0, shared).every((column, row) => column === row) ? [drop, keep] : [keep, drop];
  return [...(otherwise ? [otherwise] : []), ...(square ? [position] : []), ...(otherwise && square ? [] : [keep])];
}

/** Whether R or pandas has numbered one edge for want of names. */
function isNumbered({ left, top, otherwise }: Edges): boolean {
  const names = new Set(top.map(exactKey));
  const unrelated = !left.some((label) => names.has(exactKey(label)));
  return unrelated && left.length === top.length && (isCounter(top) || (isCounter(left) && !otherwise));
}

/** The items of a matrix whose header is on this line, each with its row and its column. */
export function itemsOf(origin: Origin, options: ReadOptions, edges: Edges, line: number): Item[] {
  const { left, top } = edges;
  const { unmatched } = options;
  const partners = unmatched === "drop" ? partnersOf(edges) : byName(edges);
  const whole = left.length === top.length && !partners.includes(-1);
  if (unmatched === "position" || (!whole && unmatched !== "keep" && isNumbered(edges))) {
    const shape = `${left.length} rows cannot be paired by position with ${top.length} columns`;
    if (left.length !== top.length) throw faultAt(origin, line, shape);
    if (!whole)
      return (isCounter(left) && !isCounter(top) ? top : left).map((label, at) => ({ label, row: at, column: at }));
  }
  if (!whole && unmatched !== "keep") {
    throw ambiguityAt(
      origin,
      line,
      `found no partner of the same name for ${loneNames(edges, partners)}`,
      adviceFor(edges),
    );
  }
  const inexact = partners.findIndex((column, row) => column >= 0 && exactKey(left[row]) !== exactKey(top[column]));
  if (inexact >= 0) {
    const example = `row ${quote(left[inexact])} with column ${quote(top[partners[inexact]])}`;
    notify(origin, options, `matched names that are spelt differently, such as ${example}`);
  }
  const taken = new Set(partners);
  return [
    ...left.map((label, row) => ({ label, row, column: partners[row] })),
    ...top.flatMap((label, column) => (taken.has(column) ? [] : { label, row: -1, column })),
  ];
}
