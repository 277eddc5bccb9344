import { quote } from "../../../core/errors.js";
import { type Advice, columnList, faultAt, type ReadOptions } from "../../text/source.js";
import { mostly } from "../../text/table.js";
import { listOf } from "../../text/words.js";
import {
  ambiguousColumns,
  type ColumnPair,
  cellsOf,
  columnOf,
  columnsBeside,
  flagFor,
  holdsText,
  type Sheet,
  titleOf,
} from "./sheet.js";
import { ENDS, IDENTIFIER, ITEM_WORDS, isDate, type Kind, MEASURE, PLACE, WEIGHT } from "./vocabulary.js";

const UNSURE = ITEM_WORDS.length;
const SHOWN_PAIRS = 4;
/** How many columns of text are compared, each with each. */
const COMPARED_COLUMNS = 40;

/** The two columns that hold the items' names. Their kind is known only if the header tells it. */
export interface Items {
  readonly columns: ColumnPair;
  readonly kind?: Kind;
}

/** Two columns whose headers have opposite words from `ENDS`, as winner_name and loser_name do. */
export interface NamedPair extends Items {
  /** The opposite words: here "winner loser". */
  readonly ends: string;
  /** The rest of each header: here "name". */
  readonly rests: readonly [string, string];
}

/** All column pairs with opposite words in their headers. They may hold the items, or only facts about them. */
export function namedPairsOf({ terms }: Sheet): NamedPair[] {
  const split = terms.map((term) => term.split(" "));
  const columnsWith = (end: string): { column: number; rest: string; leads: boolean }[] =>
    split.flatMap((words, column) =>
      words.includes(end)
        ? { column, rest: words.filter((word) => word !== end).join(" "), leads: words[0] === end }
        : [],
    );
  return ENDS.flatMap(([first, second, kind]) => {
    const seconds = columnsWith(second);
    return columnsWith(first).flatMap((a) =>
      seconds
        .filter((b) => a.column !== b.column && (a.rest === b.rest || (a.leads && b.leads && kind !== "sides")))
        .map(
          (b): NamedPair => ({
            columns: [a.column, b.column],
            kind,
            ends: `${first} ${second}`,
            rests: [a.rest, b.rest],
          }),
        ),
    );
  });
}

/** How far the headers are from plainly naming items: 0 for winner, 1 for winner_name, and `UNSURE` for winner_hand. */
function vaguenessOf({ rests }: NamedPair): number {
  const ranks = rests.map((rest) => ITEM_WORDS.findIndex((words) => words.test(rest)));
  return (ranks.includes(-1) ? UNSURE : Math.max(...ranks)) + (rests[0] === rests[1] ? 0 : 0.5);
}

/** Whether a name occurs in both columns. */
function overlap(sheet: Sheet, [a, b]: ColumnPair): boolean {
  const names = new Set(cellsOf(sheet, a));
  return cellsOf(sheet, b).some((name) => names.has(name));
}

function holdsNames(sheet: Sheet, column: number): boolean {
  return holdsText(sheet, column) && !mostly(cellsOf(sheet, column), isDate);
}

/** Columns of text that share names but differ in nearly every row, as two columns of items do. */
export function likeItems(sheet: Sheet): ColumnPair[] {
  const texts = [...sheet.terms.keys()].filter((column) => holdsNames(sheet, column)).slice(0, COMPARED_COLUMNS);
  const differ = ([a, b]: ColumnPair): boolean =>
    sheet.sample.filter(({ cells }) => cells[a] && cells[a] === cells[b]).length <= sheet.sample.length / 3;
  const all = texts.flatMap((a, at) => texts.slice(at + 1).map((b): ColumnPair => [a, b]));
  return all.filter((columns) => differ(columns) && overlap(sheet, columns));
}

/**
 * Whether the columns only describe the items, as from_year and to_year do. Years are items only if nothing else can
 * be.
 */
function areDetails(sheet: Sheet, pair: NamedPair): boolean {
  const { columns, rests, kind } = pair;
  // The words for sides are common, so a header with other words, such as "odds 1" or "home stadium", names no item.
  if (kind === "sides" && vaguenessOf(pair) >= UNSURE && !/^(team |player )?id$/.test(rests[0])) return true;
  const areMeasures =
    rests.some((rest) => MEASURE.test(rest)) || columns.every((column) => mostly(cellsOf(sheet, column), isDate));
  return areMeasures && columnsBeside(sheet, columns).filter((column) => !WEIGHT.test(sheet.terms[column])).length >= 2;
}

/** Whether one pair of columns is clearly more likely to hold the items than the other. */
function beats(sheet: Sheet, one: NamedPair, other: NamedPair): boolean {
  const [hasNames, otherHasNames] = [one, other].map(({ columns }) => holdsNames(sheet, columns[0]));
  if (other.kind === "sides" && hasNames !== otherHasNames) return hasNames;
  if (one.ends === other.ends) {
    const [name, id] = [one.rests[0], other.rests[0]];
    const isItsName = IDENTIFIER.test(id) && name.replace(/ ?\bname$/, "") === id.replace(IDENTIFIER, "");
    return isItsName || vaguenessOf(one) < vaguenessOf(other);
  }
  if (one.kind === "contest") {
    // A winner and a loser say more than the sides on which they played, or the way they travelled.
    if (other.kind === "sides") return other.columns.some((side) => overlap(sheet, [one.columns[0], side]));
    return vaguenessOf(one) < UNSURE && overlap(sheet, one.columns);
  }
  // Of "source" and "origin", only one shares names with "destination". Numbers are shared by chance.
  const haveOneEnd = one.columns.some((column) => other.columns.includes(column));
  const hasText = other.columns.some((column) => holdsNames(sheet, column));
  return haveOneEnd && hasText && overlap(sheet, one.columns) && !overlap(sheet, other.columns);
}

/** Columns that the header does not name as items, but that look as much like items as those it does. */
function rivalsOf(sheet: Sheet, chosen: NamedPair): ColumnPair[] {
  const isPlain = vaguenessOf(chosen) < UNSURE || [IDENTIFIER, PLACE].some((words) => words.test(chosen.rests[0]));
  // "From" and "source" have many meanings, so their two columns must also share names.
  const isVague = /^(from|source) /.test(chosen.ends) && !overlap(sheet, chosen.columns);
  if (isPlain && !isVague) return [];
  const ends = chosen.ends.split(" ");
  const isEnd = (column: number): boolean => sheet.terms[column].split(" ").some((word) => ends.includes(word));
  return likeItems(sheet).filter((columns) => !columns.every(isEnd));
}

/** The columns that most look like items, where no header names any. */
function likelyItems(sheet: Sheet): ColumnPair[] {
  const [a, b, ...more] = columnsBeside(sheet, []).filter((column) => holdsNames(sheet, column));
  if (b !== undefined && more.length === 0) return [[a, b]];
  return sheet.terms.length <= 3 || (a === undefined && !sheet.hasHeader) ? [[0, 1]] : likeItems(sheet);
}

function adviceFor(sheet: Sheet, named: readonly NamedPair[], unnamed: readonly ColumnPair[]): Advice[] {
  const byExample = ({ columns }: NamedPair): Advice => {
    const names = new Set(columns.flatMap((column) => cellsOf(sheet, column).slice(0, 2)));
    return [flagFor(sheet, "items", columns), `if the items are such as ${listOf([...names].map(quote))}`];
  };
  const byOrder = (a: number, b: number, more = ""): Advice => [
    flagFor(sheet, "items", [a, b]),
    `if column ${titleOf(sheet, a)} should come before column ${titleOf(sheet, b)}${more}`,
  ];
  const bothWays = ([a, b]: ColumnPair): Advice[] => [
    byOrder(a, b, ", or they are the sides of a game"),
    byOrder(b, a),
  ];
  const advice = [...named.slice(0, SHOWN_PAIRS).map(byExample), ...unnamed.slice(0, SHOWN_PAIRS).flatMap(bothWays)];
  return advice.length > 0 ? advice : [["--items A,B", "with the two columns of names, by header or by number"]];
}

/** The columns of names: as the options say, as the header says if that is unambiguous, or else the first two. */
export function itemsOf(sheet: Sheet, options: ReadOptions): Items {
  if (options.items !== undefined) {
    const [a, b] = columnList(options.items).map((name) => columnOf(sheet, name));
    if (a === b) throw faultAt(sheet.table, sheet.first.line, `--items names column ${titleOf(sheet, a)} twice`);
    const pair = namedPairsOf(sheet).find(({ columns }) => columns.includes(a) && columns.includes(b));
    return { columns: [a, b], kind: pair?.kind };
  }
  const all = namedPairsOf(sheet).filter((pair) => !areDetails(sheet, pair));
  const candidates = all.filter((pair) => !all.some((other) => other !== pair && beats(sheet, other, pair)));
  const rivals = candidates.length === 1 ? rivalsOf(sheet, candidates[0]) : [];
  if (candidates.length === 1 && rivals.length === 0) return candidates[0];
  if (all.length > 0) {
    throw ambiguousColumns(sheet, "more than two columns could hold the items", adviceFor(sheet, candidates, rivals));
  }
  if (sheet.terms.length <= 3 && (!sheet.hasHeader || options.format || options.headers)) return { columns: [0, 1] };
  throw ambiguousColumns(
    sheet,
    "no header says which item of a pair comes first",
    adviceFor(sheet, [], likelyItems(sheet)),
  );
}
