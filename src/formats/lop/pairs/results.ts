import { isScore } from "../../text/numbers.js";
import { type Advice, columnList, faultAt, type ReadOptions } from "../../text/source.js";
import type { Items } from "./items.js";
import {
  byDraws,
  byScores,
  byWinner,
  findsWinner,
  type OutcomeParser,
  parsesAll,
  sideWords,
} from "./outcome-parsers.js";
import { type ColumnPair, columnOf, columnsBeside, flagFor, holdsNumbers, type Sheet, titleOf } from "./sheet.js";
import { DRAW_FLAG, DRAW_NOTE, NO_WEIGHT, RESULT, SCORE } from "./vocabulary.js";

/** Two columns that say the same of the two items, as home_goals and away_goals do. Their topic is then "goals". */
export function detailsOf(sheet: Sheet, { columns: items }: Items): { columns: ColumnPair; topic: string }[] {
  const [firsts, seconds] = sideWords(sheet, items).map((own, side) => {
    const known = [...own, ...sheet.terms[items[side]].split(" ")];
    return columnsBeside(sheet, items).flatMap((column) => {
      const words = sheet.terms[column].split(" ");
      const topic = words.filter((word) => !known.includes(word)).join(" ");
      return topic && words.some((word) => own.includes(word)) ? { column, topic } : [];
    });
  });
  return firsts.flatMap(({ column, topic }) =>
    seconds.flatMap((other) =>
      other.topic === topic && other.column !== column ? { columns: [column, other.column] as const, topic } : [],
    ),
  );
}

/** Parsers for columns of scores: those named like home_goals, or a "score" column right after each item's column. */
export function namedScores(sheet: Sheet, options: ReadOptions, items: Items): OutcomeParser[] {
  const next = items.columns.map((column) => column + 1);
  const [topic, again] = next.map((column) => sheet.terms[column] ?? "");
  const details = [...detailsOf(sheet, items), ...(topic === again ? [{ columns: next, topic }] : [])];
  const parsers = details
    .filter(({ topic }) => SCORE.test(topic))
    .map(({ columns }) => byScores(sheet, options, columns));
  // Points that put a loser ahead are something else, such as ranking points.
  return parsers.filter(({ lead }) => items.kind !== "contest" || sheet.sample.every((row) => (lead(row) ?? 0) >= 0));
}

function columnsLike(sheet: Sheet, items: Items, words: RegExp): number[] {
  return columnsBeside(sheet, items.columns).filter((column) => words.test(sheet.terms[column]));
}

/** The columns that mark draws. In a network a "tie" is an arc, and a "draw" may hold odds or a tournament's part. */
function drawMarks(sheet: Sheet, items: Items): OutcomeParser[] {
  if (items.kind === "flow") return [];
  const marksDraws = (parser: OutcomeParser): boolean =>
    parsesAll(sheet, parser) ||
    (!holdsNumbers(sheet, parser.columns[0]) && sheet.sample.some((row) => parser.lead(row) === 0));
  const flags = columnsLike(sheet, items, DRAW_FLAG).filter((column) => items.kind || sheet.terms[column] !== "tie");
  const scores = columnsLike(sheet, items, RESULT).filter((at) => sheet.sample.some(({ cells }) => isScore(cells[at])));
  const notes = items.kind === "contest" ? [...new Set([...columnsLike(sheet, items, DRAW_NOTE), ...scores])] : [];
  return [
    ...flags.map((column) => byDraws(column, true)).filter(marksDraws),
    ...notes.map((column) => byDraws(column, false)),
  ];
}

function parsersForSides(sheet: Sheet, options: ReadOptions, items: Items): OutcomeParser[] {
  const named = columnsLike(sheet, items, RESULT);
  // In "2-1" the first score is the first side's only if its column comes first, too.
  const inOrder = items.columns[0] < items.columns[1];
  const parsers = [
    ...namedScores(sheet, options, items),
    ...(inOrder ? named.map((column) => byScores(sheet, options, [column])) : []),
    ...named
      .filter((column) => !/score|ft$/.test(sheet.terms[column]))
      .map((column) => byWinner(sheet, items.columns, column, false)),
  ];
  const sound = parsers.filter((parser) => parsesAll(sheet, parser));
  const decisive = sound.filter((parser) => parser.columns.length > 1 || findsWinner(sheet, parser));
  if (sound.length > 0) return decisive.length > 0 ? decisive : sound;
  // Keep a column that fails on only some cells, so that the error points to the bad cell.
  const isDamaged = (parser: OutcomeParser): boolean =>
    parser.option === "winner" && sheet.terms[parser.columns[0]] === "winner"
      ? !parsesAll(sheet, byWinner(sheet, items.columns, parser.columns[0], true))
      : findsWinner(sheet, parser);
  return parsers.filter(isDamaged).slice(0, 1);
}

/** The columns that say who won: as the options say, or else as the header does. */
function winnerParsers(sheet: Sheet, options: ReadOptions, items: Items): OutcomeParser[] {
  const { scores, winner, weight } = options;
  if (scores === undefined && winner === undefined) {
    if (items.kind === "flow") return [];
    if (items.kind !== "contest") return parsersForSides(sheet, options, items);
    return weight === "margin" && !sheet.terms.includes("margin") ? namedScores(sheet, options, items) : [];
  }
  const columns = (scores === undefined ? [String(winner)] : columnList(scores)).map((name) => columnOf(sheet, name));
  const twice = columns.find((column, at) => items.columns.includes(column) || columns.indexOf(column) < at);
  if (twice !== undefined) {
    throw faultAt(sheet.table, sheet.first.line, `column ${titleOf(sheet, twice)} cannot serve twice`);
  }
  return [scores === undefined ? byWinner(sheet, items.columns, columns[0], true) : byScores(sheet, options, columns)];
}

/** The parsers of each game's outcome. Scores show draws by themselves, so they need no column that marks draws. */
export function outcomeParsersOf(sheet: Sheet, options: ReadOptions, items: Items): OutcomeParser[] {
  const parsers = winnerParsers(sheet, options, items);
  return parsers.some(({ option }) => option === "scores") ? parsers : [...parsers, ...drawMarks(sheet, items)];
}

/** Advice on a column that is not known by its name, if its cells could say who won. */
function adviceOn(sheet: Sheet, options: ReadOptions, { columns: items }: Items, column: number): Advice[] {
  const [first, second] = items.map((item) => `column ${titleOf(sheet, item)}`);
  const fits = (parser: OutcomeParser): boolean => parsesAll(sheet, parser) && findsWinner(sheet, parser);
  if (fits(byScores(sheet, options, [column]))) {
    const scores = flagFor(sheet, "scores", [column]);
    const turned = `${flagFor(sheet, "items", [items[1], items[0]])} ${scores}`;
    const advice: Advice[] = [[scores, `if its first score is that of ${first}`]];
    return items[0] < items[1] ? advice : [...advice, [turned, `if its first score is that of ${second}`]];
  }
  const winner = flagFor(sheet, "winner", [column]);
  if (fits(byWinner(sheet, items, column, false))) return [[winner, "if it says who won"]];
  const mayBeWeights = holdsNumbers(sheet, column) && !/\b(win|won|result|outcome)/.test(sheet.terms[column]);
  if (mayBeWeights || !fits(byWinner(sheet, items, column, true))) return [];
  return [[winner, `if it says who won, as seen from ${first}`]];
}

export function scoresAdvice(sheet: Sheet, items: Items, columns?: readonly number[]): Advice {
  const [first, second] = items.columns.map((item) => `column ${titleOf(sheet, item)}`);
  const flag = columns ? flagFor(sheet, "scores", columns) : "--scores X,Y";
  return [flag, `if these are the scores of ${first} and ${second}, in that order`];
}

/** Advice on the columns that look like results, though no word that we know names them so. */
export function resultAdvice(sheet: Sheet, options: ReadOptions, items: Items, spare: readonly number[]): Advice[] {
  const singles = spare.flatMap((column) => adviceOn(sheet, options, items, column));
  const scores = detailsOf(sheet, items).filter(
    ({ columns, topic }) => !NO_WEIGHT.test(topic) && columns.every((at) => holdsNumbers(sheet, at)),
  );
  return [...singles, ...scores.slice(0, 3).map(({ columns }) => scoresAdvice(sheet, items, columns))];
}
