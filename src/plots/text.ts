import { extent, type Series } from "./series.js";

/** Text that Plotly shows as it is. Unescaped, it would read tags, entities, `$…$` as TeX and `%{…}` as a template. */
export function plain(text: unknown): string {
  return String(text).replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The text cut to `length` characters. The middle goes, since names that are alike tend to differ at the end. */
export function shorten(text: string, length: number): string {
  const characters = Array.from(text);
  if (characters.length <= length) return text;
  const tail = Math.floor(length / 3);
  return `${characters.slice(0, length - tail - 1).join("")}…${characters.slice(-tail).join("")}`;
}

/** A name that `shorten` would confuse with others. What goes is the start that they share, and then the end. */
function shortenAmong(name: string, others: string[], length: number): string {
  const characters = Array.from(name);
  const differsAt = (other: string): number => {
    const theirs = Array.from(other);
    return [...characters, undefined].findIndex((character, k) => character !== theirs[k]);
  };
  const at = Math.min(characters.length - 1, Math.max(...others.map(differsAt)));
  const word = characters.lastIndexOf(" ", at - 1) + 1;
  const from = at - word < length / 3 ? word : at - 1;
  const head = Math.min(from, Math.max(Math.floor(length / 3), length - 1 - (characters.length - from)));
  const joined = [...characters.slice(0, head), ...(head < from ? ["…"] : []), ...characters.slice(from)];
  return joined.length > length ? `${joined.slice(0, length - 1).join("")}…` : joined.join("");
}

/** The names cut to `length` characters, so that those that differ still do. As a last resort they are numbered. */
export function shortNames(names: readonly string[], length: number): string[] {
  const distinct = [...new Set(names)];
  const short = new Map(distinct.map((name) => [name, shorten(name, length)]));
  const clashes = (): string[][] => {
    const groups = new Map<string, string[]>();
    for (const [name, text] of short) groups.set(text, [...(groups.get(text) ?? []), name]);
    return [...groups.values()].filter((group) => group.length > 1);
  };
  for (const group of clashes()) {
    for (const name of group) {
      const others = group.filter((other) => other !== name);
      short.set(name, shortenAmong(name, others, length));
    }
  }
  for (const name of clashes().flat()) {
    const number = ` #${distinct.indexOf(name) + 1}`;
    short.set(name, shorten(name, length - number.length) + number);
  }
  return names.map((name) => short.get(name) as string);
}

/** A line cut to `length` characters by leaving out whole words before its last, where that is possible. */
function withoutWords(line: string, length: number): string {
  if (line.length <= length) return line;
  const words = line.split(" ");
  for (let kept = words.length - 2; kept > 0; kept--) {
    const cut = `${words.slice(0, kept).join(" ")} … ${words.at(-1)}`;
    if (cut.length <= length) return cut;
  }
  return shorten(line, length);
}

/** The text as at most `most` escaped lines of at most `length` characters. */
export function wrap(text: string, length: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && (lines.length === most || lines[last].length + word.length < length)) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => plain(withoutWords(line, length)));
}

/** The text that `plain` was given. */
export function unescaped(text: string): string {
  return text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
}

/** Says that only so many of something are drawn, or says nothing if all are. */
export function sampleNote(drawn: number, all: number, things: string): string[] {
  const [some, total] = [drawn, all].map((count) => count.toLocaleString("en"));
  return drawn < all ? [`Only a sample is drawn: ${some} of ${total} ${things}.`] : [];
}

/** Text that `wrap` has made, in lines of another length. Text with markup of the user's stays as it is. */
export function rewrap(wrapped: string, length: number, most: number): string {
  const joined = wrapped.replaceAll("<br>", " ");
  if (/[<$]|&(?!#\d+;)/.test(joined)) return wrapped;
  return wrap(unescaped(joined), length, most).join("<br>");
}

/** A number at a glance: 0.0125, 340, 12k, 3.4M. */
export function brief(value: number): string {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(3)).toExponential();
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 }).replace("K", "k");
}

/** Values that differ by less than this share of their size fill an axis misleadingly. */
const NARROW_SPAN = 0.05;

/** "varies by only 0.4%", or nothing. */
export function narrowSpanText(values: Series): string {
  const [low, high] = extent(values);
  const span = (high - low) / Math.max(Math.abs(low), Math.abs(high));
  return span > 1e-9 && span < NARROW_SPAN ? `varies by only ${Number((100 * span).toPrecision(2))}%` : "";
}
