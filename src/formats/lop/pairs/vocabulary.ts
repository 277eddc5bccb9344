// The words by which the columns of a table of pairs are known.

/** What two columns of items are to each other: the ends of a flow, a winner and a loser, or two sides of a game. */
export type Kind = "flow" | "contest" | "sides";

/** The two ends of a pair: opposite words that head the column of the first item and that of the second. */
export const ENDS: readonly [first: string, second: string, kind: Kind][] = [
  ["winner", "loser", "contest"],
  ["better", "worse", "flow"],
  ["from", "to", "flow"],
  ["source", "target", "flow"],
  ["source", "destination", "flow"],
  ["origin", "destination", "flow"],
  ["exporter", "importer", "flow"],
  ["supplier", "buyer", "flow"],
  ["seller", "buyer", "flow"],
  ["home", "away", "sides"],
  ["white", "black", "sides"],
  ["left", "right", "sides"],
  ["a", "b", "sides"],
  ["1", "2", "sides"],
];

const SYNONYMS: readonly [RegExp, string][] = [
  [/\b(winners|winning|w(?= ?team))\b|\bw(?=team)/g, " winner "],
  [/\b(losers|losing|l(?= ?team))\b|\bl(?=team)/g, " loser "],
  [/\b(visitors?|visiting|road|guest)\b|\baway(?=team|score|goals)/g, " away "],
  [/\bhome(?=team|score|goals)/g, " home "],
  [/^(fthg|hg)$/, "home goals"],
  [/^(ftag|ag)$/, "away goals"],
  [/^(ftr|res)$/, "result"],
  [/\bsrc\b/g, "source"],
  [/\b(dst|dest)\b/g, "destination"],
];

/** What may stand beside the word of an end, as "name" does in winner_name, from the surest sign of an item down. */
export const ITEM_WORDS = [/^(|neutral|tie)$/, /^name$/, /^(team|club|player|model|item|node)( name)?$/];
/** The same for a column that says something about an item, such as from_year. */
export const MEASURE =
  /\b(year|date|time|month|day|season|scores?|goals?|points|pts|runs|seed|rank|age|rating|elo|odds|price|lat|lon|lng)$/;
/** These may name the items too, but beside others they may only describe them. */
export const PLACE = /^(sector|industry|country|region|state|city|zone|station|airport)( name)?$/;
export const IDENTIFIER = / ?\b(id|code)$/;

/** What stands beside the word of a side in a column of its scores. */
export const SCORE =
  /^((ft|full time|final) )?(scores?|goals?|points|pts|runs|winner|won|wins?)( (ft|full time|final))?$/;
/** A column that may say who won, by name, by side or by a score such as 2-1. */
export const RESULT =
  /^((match|game|ft|full time|final) )?(winner|won by|result|outcome|score|ft)( (team|name|id|side))?$/;
/** A column that is true for draws, and one that may hold the word. */
export const DRAW_FLAG = /^(is |was )?(draw|drawn|tie|tied)$/;
export const DRAW_NOTE = /\b(result|outcome|decision|method|status)\b/;

export const WEIGHT = /^(weights?|value|count|flow|amount|n|freq|frequency|votes|wins)$/;
/** A column that begins with such a word, as "Value in USD" does. */
export const WEIGHT_FIRST =
  /^(weights?|value|count|flow|amount|freq|frequency|votes|wins) |^n (wins|votes|games|matches|times)$/;
/** Numbers that may count how often, or by how much, a winner won. */
export const TALLY = /\b(times|games|matches|meetings|margin|total|wins|count)\b/;
/** Numbers that are plainly no weights, the unnamed index of R and pandas among them. */
export const NO_WEIGHT =
  /^(|x|unnamed.*|index|.*\b(id|code)|no|row|date|time|year|season|month|week|day|round|match|game)$/;

export function wordsOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A header's words in one spelling: "HomeTeam", "home_team" and "hometeam" all give "home team". */
export function termsOf(name: string): string {
  const words = wordsOf(name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)/gu, " "));
  return wordsOf(SYNONYMS.reduce((text, [spelling, word]) => text.replace(spelling, word), words));
}

/** A blank, or what R and SQL write for one. */
export function isMissing(cell: string): boolean {
  return /^(|na|nan|n\/a|#n\/a|null)$/i.test(cell);
}

export function isDrawWord(cell: string): boolean {
  return /^(draw|drawn|tie|tied)( \(.*\))?$/i.test(cell);
}

/** A year or a date. */
export function isDate(cell: string): boolean {
  return /^((19|20)\d\d([01]\d[0-3]\d)?$|(19|20)\d\d[-/]\d|\d\d?[-/.]\d\d?[-/.](\d\d){1,2}\b)/.test(cell);
}
