import { quote } from "../../../core/errors.js";
import { isNumeric, isScore, numberReader } from "../../text/numbers.js";
import type { ReadOptions } from "../../text/source.js";
import type { Row } from "../../text/table.js";
import { exactKey } from "../labels.js";
import { type ColumnPair, cellsOf, type Sheet, titleOf } from "./sheet.js";
import { isDrawWord, isMissing, termsOf } from "./vocabulary.js";

/** Finds how a game ended, from some cells of its row. */
export interface OutcomeParser {
  readonly columns: readonly number[];
  /**
   * The option that names such columns. With "scores", the lead is a margin. Unset for a column that only marks draws.
   */
  readonly option?: "scores" | "winner";
  /** What the cells should be, for messages. */
  readonly expects: string;
  /** The first item's lead: 0 for a draw, undefined for a game not played, and NaN for cells that mean nothing. */
  lead(row: Row): number | undefined;
}

const UNPLAYED = /^([-–—*?]|v|vs\.?|p|pp|tbd|postponed|cancell?ed|abandoned|no result)$/i;
const DRAW_CODE = /^(d|x|t|=|both[ _]?bad)$/i;
const YES = /^(true|t|yes|y|wahr|vrai|verdadero|vero|1(\.0)?)$/i;
const NO = /^(false|f|no|n|falsch|faux|falso|0(\.0)?)$/i;

function isUnplayed(cell: string): boolean {
  return isMissing(cell) || UNPLAYED.test(cell);
}

/** The lead in a score such as 2-1, 0:3 or ½-½. */
function leadIn(cell: string): number {
  if (/^(½|1\/2)\s*[-–:]\s*(½|1\/2)$/.test(cell)) return 0;
  const [, first, second] = /^(\d{1,9})\s*[-–—:]\s*(\d{1,9})(?: \(?[a-z.]+\)?)?$/i.exec(cell) ?? [];
  return Number(first) - Number(second);
}

/** Parses two columns of scores, or one column that holds both. */
export function byScores(sheet: Sheet, options: ReadOptions, columns: readonly number[]): OutcomeParser {
  const cells = function* (): Generator<string> {
    for (const row of sheet.table.rows()) for (const column of columns) yield row.cells[column] ?? "";
  };
  const read = numberReader(sheet.table, options, { cells, delimiter: sheet.table.delimiter });
  return {
    columns,
    option: "scores",
    expects: columns.length === 1 ? "a score such as 2-1" : "two scores",
    lead(row) {
      const scores = columns.map((column) => row.cells[column] ?? "");
      if (scores.every(isUnplayed)) return undefined;
      if (scores.length === 1) return leadIn(scores[0]);
      return scores.every(isNumeric) ? read(scores[0], row.line) - read(scores[1], row.line) : Number.NaN;
    },
  };
}

/** For each side, the words that tell its header from the other's, and their initials: "home" and "h". */
export function sideWords({ terms }: Sheet, items: ColumnPair): string[][] {
  const apart = (lists: string[][]): string[][] =>
    lists.map((own, side) => own.filter((word) => word && !lists[1 - side].includes(word)));
  const words = apart(items.map((column) => terms[column].split(" ")));
  return apart(words.map((own) => [...own, ...own.map((word) => word[0])]));
}

/**
 * Parses a column that holds the winner's name, or its side: "model_b", "away" or "A". Codes such as 1 and 2, W and L,
 * or a score depend on whose view the table takes. They are accepted only if the user has named the column (`told`).
 */
export function byWinner(sheet: Sheet, items: ColumnPair, column: number, told: boolean): OutcomeParser {
  const signOf = (sides: boolean[]): number => (sides[0] === sides[1] ? Number.NaN : sides[0] ? 1 : -1);
  const byName = ({ cells }: Row): number =>
    signOf(items.map((item) => exactKey(cells[item] ?? "") === exactKey(cells[column] ?? "")));

  const words = sideWords(sheet, items);
  // A column such as away_won speaks of one side, and only there is it plain what 0 means.
  const subject = signOf(words.map((own) => sheet.terms[column].split(" ").some((word) => own.includes(word))));
  function bySide({ cells }: Row): number {
    const cell = cells[column] ?? "";
    if (subject) return told && (YES.test(cell) || NO.test(cell)) ? subject * (YES.test(cell) ? 1 : -1) : Number.NaN;
    const term = termsOf(cell).replace(/ (wins?|won|team)$/, "");
    const side = signOf(items.map((item, at) => term === sheet.terms[item] || words[at].includes(term)));
    if (side || !told) return side;
    return (
      signOf([/^(1|w|win|won|true|yes)$/i.test(cell), /^(2|l|loss|lost|false|no)$/i.test(cell)]) ||
      Math.sign(leadIn(cell))
    );
  }

  const leadBy = (decide: (row: Row) => number) => (row: Row) => {
    const cell = row.cells[column] ?? "";
    const lead = cell === "" ? Number.NaN : decide(row);
    if (!Number.isNaN(lead)) return lead;
    if (isUnplayed(cell)) return undefined;
    return isDrawWord(cell) || DRAW_CODE.test(cell) ? 0 : Number.NaN;
  };
  // A column holds either names or sides, never both, so that an item called 2 is never taken for the second side.
  const [names, sides] = [leadBy(byName), leadBy(bySide)];
  const misses = (lead: OutcomeParser["lead"]): number => sheet.sample.filter((row) => Number.isNaN(lead(row))).length;
  const example = quote(`${sheet.first.cells[items[0]]}_won`);
  const hint = cellsOf(sheet, column).includes("0")
    ? `; 1 and 0 need a header that names a side, such as ${example}`
    : "";
  const expects = `a draw, or the name or the side of column ${items.map((item) => titleOf(sheet, item)).join(" or ")}${hint}`;
  return { columns: [column], option: "winner", expects, lead: misses(sides) < misses(names) ? sides : names };
}

/** Parses a column that marks draws: with true or false if `isFlag`, and otherwise with a word such as "draw" or a level score. */
export function byDraws(column: number, isFlag: boolean): OutcomeParser {
  return {
    columns: [column],
    expects: "true or false",
    lead({ cells }) {
      const cell = cells[column] ?? "";
      if (isDrawWord(cell) || (isFlag ? YES.test(cell) || /^[xd]$/i.test(cell) : /^d$/i.test(cell))) return 0;
      if (!isFlag && isScore(cell) && leadIn(cell) === 0) return 0;
      return !isFlag || isMissing(cell) || NO.test(cell) ? 1 : Number.NaN;
    },
  };
}

/** Whether a parser makes sense of every row in the sample. */
export function parsesAll({ sample }: Sheet, { lead }: OutcomeParser): boolean {
  return sample.every((row) => !Number.isNaN(lead(row)));
}

/** Whether a parser finds a winner in any row of the sample. */
export function findsWinner({ sample }: Sheet, { lead }: OutcomeParser): boolean {
  return sample.some((row) => lead(row));
}
