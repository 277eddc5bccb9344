import { isMoney } from "../../text/numbers.js";
import { type Advice, notify, type ReadOptions } from "../../text/source.js";
import { type Items, namedPairsOf } from "./items.js";
import type { OutcomeParser } from "./outcome-parsers.js";
import { detailsOf, namedScores, resultAdvice, scoresAdvice } from "./results.js";
import {
  ambiguousColumns,
  cellsOf,
  columnOf,
  columnsBeside,
  flagFor,
  holdsNumbers,
  type Sheet,
  titleOf,
} from "./sheet.js";
import { isDate, NO_WEIGHT, TALLY, WEIGHT, WEIGHT_FIRST } from "./vocabulary.js";

/** A column, or the margin that the scores give. Without one, each row counts 1. */
export type Weight = number | "margin" | undefined;

const SHOWN_WEIGHTS = 5;
const UNCLEAR = "it is not clear what each row counts";

/** The columns that are not yet in use. */
interface Spare {
  readonly all: readonly number[];
  /** Those that are named as weights. */
  readonly named: readonly number[];
  /** Those whose numbers could be weights. */
  readonly numeric: readonly number[];
}

function spareColumns(sheet: Sheet, items: Items, parsers: readonly OutcomeParser[]): Spare {
  const { terms, hasHeader } = sheet;
  const all = columnsBeside(sheet, [...items.columns, ...parsers.flatMap(({ columns }) => columns)]);
  const exact = all.filter((column) => WEIGHT.test(terms[column]));
  const hasDigits = (column: number): boolean => cellsOf(sheet, column).some((cell) => /^\W*\d/.test(cell));
  const named =
    exact.length > 0 ? exact : all.filter((column) => WEIGHT_FIRST.test(terms[column]) && hasDigits(column));
  const ignoredPairs = namedPairsOf(sheet).filter(({ rests }) => rests.every((rest) => rest && NO_WEIGHT.test(rest)));
  const isIgnored = (column: number): boolean =>
    (hasHeader && NO_WEIGHT.test(terms[column])) || ignoredPairs.some(({ columns }) => columns.includes(column));
  const plain = all.filter((column) => !isIgnored(column) && holdsNumbers(sheet, column));
  // R calls its index X, which comes first, and what it aggregates x.
  const sums = all.filter(
    (column) => terms[column] === "x" && column > items.columns[0] && holdsNumbers(sheet, column),
  );
  const money = items.kind === "contest" ? [] : all.filter((column) => cellsOf(sheet, column).some(isMoney));
  // Formulas that failed may be the weights, and must not be left out as text.
  const isBad = (column: number): boolean => cellsOf(sheet, column).some((cell) => sheet.table.bad?.has(cell));
  const bad = all.filter((column) => !isIgnored(column) && isBad(column));
  return { all, named, numeric: plain.length > 0 ? plain : [...sums, ...money, ...bad] };
}

function weightAdvice(sheet: Sheet, columns: readonly number[]): Advice[] {
  const isNamed = (column: number): number => Number(WEIGHT.test(sheet.terms[column]));
  const shown = [...columns].sort((a, b) => isNamed(b) - isNamed(a)).slice(0, SHOWN_WEIGHTS);
  return shown.map((column) => [
    flagFor(sheet, "weight", [column]),
    `if column ${titleOf(sheet, column)} holds the weights`,
  ]);
}

function onceAdvice(sheet: Sheet, { columns }: Items): Advice {
  return ["--weight none", `if each row counts once, for column ${titleOf(sheet, columns[0])}`];
}

/** Two columns of numbers may be scores, in the order of the items' columns. */
function numbersAsScores(sheet: Sheet, items: Items, [x, y, ...more]: readonly number[]): Advice[] {
  if (y === undefined) return [];
  const [a, b] = items.columns;
  return [more.length > 0 ? scoresAdvice(sheet, items) : scoresAdvice(sheet, items, a < b ? [x, y] : [y, x])];
}

function chosenWeight(sheet: Sheet, name: string, parsers: readonly OutcomeParser[]): Weight {
  if (name === "none") return undefined;
  if (name === "margin" && parsers.some(({ option }) => option === "scores")) return name;
  if (name !== "margin" || sheet.terms.includes(name)) return columnOf(sheet, name);
  throw ambiguousColumns(sheet, "a margin needs scores", [["--scores X,Y", "with the two columns of scores"]]);
}

/** A game counts once. A column such as "value" may or may not be meant to change that. */
function weightOfGames(sheet: Sheet, { named }: Spare): undefined {
  const doubtful = named.filter((column) => holdsNumbers(sheet, column));
  if (doubtful.length === 0) return undefined;
  throw ambiguousColumns(sheet, UNCLEAR, [
    ...weightAdvice(sheet, doubtful),
    ["--weight none", "if each game counts once"],
  ]);
}

/** Flows have sizes, so a lone column of numbers holds them. */
function weightOfFlows(sheet: Sheet, options: ReadOptions, items: Items, { named, numeric }: Spare): Weight {
  if (numeric.length === 0) return undefined;
  if (numeric.length > 1 || named.length > 1) {
    throw ambiguousColumns(sheet, UNCLEAR, [...weightAdvice(sheet, numeric), onceAdvice(sheet, items)]);
  }
  const title = titleOf(sheet, numeric[0]);
  notify(sheet.table, options, `took the column ${title} for the weights; --weight none counts each row once`);
  return numeric[0];
}

/**
 * Each row counts 1. It throws if a column of numbers could be weights, unless that only describes a player, as an age
 * does.
 */
function weightOfContests(sheet: Sheet, options: ReadOptions, items: Items, { named, numeric }: Spare): undefined {
  const details = detailsOf(sheet, items).flatMap(({ columns }) => columns);
  const isTally = (column: number): boolean => named.includes(column) || TALLY.test(sheet.terms[column]);
  const doubtful =
    details.length === 0 ? numeric : numeric.filter((column) => isTally(column) && !details.includes(column));
  const scoring = namedScores(sheet, options, items).flatMap(({ columns }): Advice[] => [
    [flagFor(sheet, "scores", columns), "if each game counts once, and level scores are draws"],
    [`${flagFor(sheet, "scores", columns)} --weight margin`, "if each counts by its margin"],
  ]);
  if (doubtful.length === 0 && scoring.length === 0) return undefined;
  throw ambiguousColumns(sheet, UNCLEAR, [...scoring, ...weightAdvice(sheet, doubtful), onceAdvice(sheet, items)]);
}

/** Where no header helps, only the third of three columns is taken for weights. */
function weightOfUnknowns(sheet: Sheet, options: ReadOptions, items: Items, { all, numeric }: Spare): Weight {
  const [third, ...more] = all.filter((column) => cellsOf(sheet, column).length > 0);
  const inOrder = third !== undefined && more.length === 0 && (!sheet.hasHeader || options.items === undefined);
  if (inOrder && holdsNumbers(sheet, third) && !cellsOf(sheet, third).every(isDate)) return third;
  const results = resultAdvice(sheet, options, items, all);
  if (results.length > 0) throw ambiguousColumns(sheet, "it is not clear which side won", results);
  if (!inOrder && numeric.length === 0) return undefined;
  const advice = [...numbersAsScores(sheet, items, numeric), ...weightAdvice(sheet, numeric), onceAdvice(sheet, items)];
  throw ambiguousColumns(sheet, UNCLEAR, advice);
}

/** Refuses two sides, such as home and away, with no column that says who won, unless the options give their order. */
function checkSidesAreTold(sheet: Sheet, options: ReadOptions, items: Items, { all, numeric }: Spare): void {
  const inOrder = sheet.terms.length <= 3 && (options.format ?? options.headers);
  if (options.items === undefined ? inOrder : options.weight) return;
  const results = resultAdvice(sheet, options, items, all);
  const [first, second] = items.columns.map((column) => `column ${titleOf(sheet, column)}`);
  const weight = numeric.length === 1 ? flagFor(sheet, "weight", numeric) : "--weight none";
  const asFlows: Advice[] = [
    [`${flagFor(sheet, "items", items.columns)} ${weight}`, `if ${first} should always come before ${second}`],
    ["--winner COLUMN", "with a column that says who won"],
  ];
  const advice = [results, numbersAsScores(sheet, items, numeric)].find(({ length }) => length > 0) ?? asFlows;
  throw ambiguousColumns(sheet, "it is not clear which side won", advice);
}

/** What each row counts: as the options say, or else as the header says if that is unambiguous. */
export function weightOf(sheet: Sheet, options: ReadOptions, items: Items, parsers: readonly OutcomeParser[]): Weight {
  const spare = spareColumns(sheet, items, parsers);
  const hasOutcomes = parsers.some(({ option }) => option);
  if (items.kind === "sides" && !hasOutcomes) checkSidesAreTold(sheet, options, items, spare);
  if (options.weight) return chosenWeight(sheet, String(options.weight), parsers);
  if (hasOutcomes) return weightOfGames(sheet, spare);
  if (spare.named.length === 1) {
    const [column] = spare.named;
    if (holdsNumbers(sheet, column) || cellsOf(sheet, column).every(isMoney)) return column;
    const doubt = `column ${titleOf(sheet, column)} is named like weights, but holds no plain numbers`;
    throw ambiguousColumns(sheet, doubt, [...weightAdvice(sheet, spare.numeric), onceAdvice(sheet, items)]);
  }
  if (items.kind === "flow") return weightOfFlows(sheet, options, items, spare);
  return (items.kind === "contest" ? weightOfContests : weightOfUnknowns)(sheet, options, items, spare);
}
