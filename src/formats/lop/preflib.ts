import { quote } from "../../core/errors.js";
import { sizeFault } from "../../core/limits.js";
import { lopProblem } from "../../problems/lop/problem.js";
import { type Format, faultAt, headOf, type Line, linesOf, notify, type Source, sizeAt } from "../text/source.js";
import { counted } from "../text/words.js";

const FIELD = /^#([^:]*):(.*)$/;
const BALLOT = /^(\d{1,15})\s*([:,])([\d\s,{}]*)$/;

/** The "# KEY: value" lines. */
function fieldsOf(source: Source): Map<string, Line> {
  const fields = new Map<string, Line>();
  for (const { line, text } of linesOf(source)) {
    const [, key, value] = FIELD.exec(text) ?? [];
    if (key) fields.set(key.trim().toUpperCase().replace(/\s+/g, " "), { line, text: value.trim() });
  }
  return fields;
}

function countIn(source: Source, field: Line): number {
  if (!/^\d+$/.test(field.text)) throw faultAt(source, field.line, `${quote(field.text)} is not a whole number`);
  return Number(field.text);
}

/** The items of "3,{1,4},2" from best to worst, each with the place at which those below it begin. */
function rankingOf(source: Source, line: number, text: string, itemOf: Map<string, number>): [number[], number[]] {
  const items: number[] = [];
  const below: number[] = [];
  const seen = new Set<number>();
  let tied = false;
  for (const part of text.trim() ? text.split(",", itemOf.size + 1) : []) {
    const [, open, id, close] = /^(\{?)\s*(\d+)\s*(\}?)$/.exec(part.trim()) ?? [];
    const item = itemOf.get(id);
    if (!id || (open && tied) || (close && !open && !tied)) {
      throw faultAt(source, line, `${quote(part)} is out of place in the ballot`);
    }
    if (item === undefined) throw faultAt(source, line, `${quote(id)} is not one of the ${itemOf.size} alternatives`);
    if (seen.has(item)) throw faultAt(source, line, `the ballot ranks ${quote(id)} twice`);
    seen.add(item);
    items.push(item);
    tied = (tied || open !== "") && !close;
    while (!tied && below.length < items.length) below.push(items.length);
  }
  if (tied) throw faultAt(source, line, `a "{" is never closed in ${quote(text.trim())}`);
  return [items, below];
}

/** What stands above the ballots. */
interface Preamble {
  /** The alternatives' names, by the numbers that ballots give them. */
  readonly names: ReadonlyMap<string, string>;
  /** soc, soi, toc or toi. */
  readonly kind?: string;
  readonly voters?: Line;
  /** The line after which ballots begin, and what follows a ballot's count. */
  readonly end: number;
  readonly separator: ":" | ",";
}

function preambleOf(source: Source): Preamble {
  const fields = fieldsOf(source);
  const kind = fields.get("DATA TYPE");
  if (kind && !/^[st]o[ci]$/i.test(kind.text)) {
    throw faultAt(source, kind.line, `data type ${quote(kind.text)} is not one of soc, soi, toc and toi`);
  }
  const size = fields.get("NUMBER ALTERNATIVES");
  if (!size) throw faultAt(source, undefined, 'there is no line "# NUMBER ALTERNATIVES: …"');
  const n = sizeAt(source, size.line, countIn(source, size));
  const firstId = fields.has("ALTERNATIVE NAME 0") ? 0 : 1;
  const ids = Array.from({ length: n }, (_, item) => String(item + firstId));
  const names = new Map(ids.map((id) => [id, fields.get(`ALTERNATIVE NAME ${id}`)?.text || id]));
  return { names, kind: kind?.text, voters: fields.get("NUMBER VOTERS"), end: 0, separator: ":" };
}

/** The layout from before 2022: n, then n lines "number,name", then "voters,sum of counts,distinct ballots". */
function oldPreambleOf(source: Source): Preamble | undefined {
  const lines = linesOf(source);
  const n = Number(lines.next().value?.text);
  if (sizeFault(n)) return undefined;
  const names = new Map<string, string>();
  while (names.size < n) {
    const [, id, name] = /^(\d+)\s*,(.*)$/.exec(lines.next().value?.text ?? "") ?? [];
    if (!id || Number(id) !== names.size + (id === "0" || names.has("0") ? 0 : 1)) return undefined;
    names.set(id, name.trim().replace(/^"(.*)"$/, "$1") || id);
  }
  const { line = 0, text = "" } = lines.next().value ?? {};
  const [, sum] = /^\d+\s*,\s*(\d+)\s*,\s*\d+$/.exec(text) ?? [];
  // These lines could also be a matrix and its totals.
  if (!sum || (lines.next().done && [...names.values()].every((name) => !/\p{L}/u.test(name)))) return undefined;
  const kind = /\.([st]o[ci])(\.gz)?$/i.exec(source.path)?.[1];
  return { names, kind, voters: { line, text: sum }, end: line, separator: "," };
}

/** Ballots. The weight from a to b is the number of voters who rank a strictly above b. */
export const preflib: Format = {
  problems: ["lop"],
  detect: (source) =>
    headOf(linesOf(source)).some(({ text }) => /^#\s*(number alternatives|alternative name \d+)\s*:/i.test(text)) ||
    oldPreambleOf(source) !== undefined,
  parse(source, options) {
    const { names, kind = "", voters: stated, end, separator } = oldPreambleOf(source) ?? preambleOf(source);
    const n = names.size;
    const itemOf = new Map([...names.keys()].map((id, item) => [id, item]));
    const complete = /c$/i.test(kind);

    const weights = new Float64Array(n * n);
    let voters = 0;
    let truncated = 0;
    for (const { line, text } of linesOf(source)) {
      if (line <= end || text.startsWith("#")) continue;
      const [, times, mark, ballot] = BALLOT.exec(text) ?? [];
      if (mark !== separator) {
        throw faultAt(source, line, `expected a ballot such as "2${separator} 3,{1,4},2", not ${quote(text)}`);
      }
      const [items, below] = rankingOf(source, line, ballot, itemOf);
      if (complete && items.length < n) {
        throw faultAt(source, line, `${quote(text)} ranks ${items.length} of ${n}, but ${kind} ballots rank all`);
      }
      const count = Number(times);
      items.forEach((item, place) => {
        for (let later = below[place]; later < items.length; later++) weights[item * n + items[later]] += count;
      });
      if (items.length < n && options.unranked) {
        const ranked = new Set(items);
        const unranked = [...itemOf.values()].filter((item) => !ranked.has(item));
        for (const item of items) for (const other of unranked) weights[item * n + other] += count;
      }
      if (items.length < n) truncated += count;
      voters += count;
    }
    if (stated && countIn(source, stated) !== voters) {
      throw faultAt(source, stated.line, `${stated.text} voters are announced, but the ballots add up to ${voters}`);
    }
    if (voters === 0) throw faultAt(source, undefined, "there are no ballots");
    if (truncated > 0 && !options.unranked) {
      const rule = "who neither win nor lose there; with --unranked last they lose to the ranked";
      notify(source, options, `${truncated} of ${voters} ballots leave out candidates, ${rule}`);
    }
    const description = `from ${counted(voters, "ballot")} in PrefLib's layout${options.unranked ? ", with the unranked last" : ""}`;
    return { problem: lopProblem, name: source.name, n, weights, labels: [...names.values()], description };
  },
};
