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

/** The text as at most `most` escaped lines of at most `length` characters. */
export function wrap(text: string, length: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && (lines.length === most || lines[last].length + word.length < length)) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => plain(shorten(line, length)));
}

/** Text that `wrap` has made, in lines of another length. Text with markup of the user's stays as it is. */
export function rewrap(wrapped: string, length: number, most: number): string {
  const joined = wrapped.replaceAll("<br>", " ");
  if (/[<$]|&(?!#\d+;)/.test(joined)) return wrapped;
  const text = joined.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return wrap(text, length, most).join("<br>");
}

/** "localAutocorrelation" as "Local autocorrelation". Any other kind of name is the user's, and stays as typed. */
export function inWords(name: string): string {
  if (!/^[a-z]+([A-Z][a-z]+)*$/.test(name)) return name;
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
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
