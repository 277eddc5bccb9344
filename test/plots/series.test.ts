import fc from "fast-check";
import { expect, test } from "vitest";
import { inWords } from "../../src/instrument/descriptions.js";
import { forestOf } from "../../src/plots/forest.js";
import { band, line } from "../../src/plots/marks.js";
import { seriesOf, thin } from "../../src/plots/series.js";
import { plain, shorten, wrap } from "../../src/plots/text.js";

const seeded = { seed: 1, numRuns: 50 };

test("thinning keeps the ends, the extremes and a gap, in order", () => {
  const series = fc.array(fc.option(fc.integer(), { freq: 50 }), { minLength: 1, maxLength: 300, size: "max" });
  fc.assert(
    fc.property(series, (values) => {
      const kept = thin(values, 10);
      const numbers = values.filter((value) => value !== null);
      const extremes = numbers.length > 0 ? [Math.min(...numbers), Math.max(...numbers)] : [];
      expect(kept.length).toBeLessThanOrEqual(32);
      expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      expect([kept[0], kept.at(-1)]).toEqual([0, values.length - 1]);
      expect(kept.map((k) => values[k])).toEqual(expect.arrayContaining(extremes));
      expect(kept.some((k) => values[k] === null)).toBe(values.includes(null));
    }),
    seeded,
  );
});

test("a single spike survives in a line of 200,000 points", () => {
  const y = new Float64Array(200_000);
  y[123_457] = 9;
  const mark = line(
    y.map((_, k) => k),
    y,
  );
  expect(mark.y.length).toBeLessThan(700);
  expect(mark.x[mark.y.indexOf(9)]).toBe(123_457);
});

test("a series keeps large whole numbers, drops rounding error and turns the rest into gaps", () => {
  expect(seriesOf([2 ** 53 - 1, 0.1 + 0.2, true, Number.NaN, Infinity, undefined])).toEqual([
    2 ** 53 - 1,
    0.3,
    1,
    null,
    null,
    null,
  ]);
});

test("a band breaks where an interval is missing", () => {
  const { x, y } = band([0, 1, 2, 3], [1, 2, null, 4], [5, 6, 7, 8]);
  expect(x).toEqual([0, 1, 1, 0, null, 3, 3, null]);
  expect(y).toEqual([1, 2, 6, 5, null, 4, 8, null]);
});

test("a value between two gaps gets a marker", () => {
  const y = Array.from({ length: 20 }, (_, k) => (k === 4 || k === 6 ? null : 1));
  expect(line([...y.keys()], y).marker.size.flatMap((size, k) => (size > 0 ? k : []))).toEqual([5]);
});

test("escaped text holds nothing that Plotly would parse, and decodes to the original", () => {
  const text = fc.string({ unit: fc.constantFrom(..."<>&$%{}b;#6 ") });
  fc.assert(
    fc.property(text, (original) => {
      expect(plain(original)).not.toMatch(/[<>$]|%\{|&(?!#\d+;)/);
      expect(plain(original).replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(original);
    }),
    seeded,
  );
});

test("long text is wrapped, and cut in the middle without splitting a character", () => {
  expect(wrap("one two three four five", 9, 2)).toEqual(["one two", "three…ive"]);
  expect(shorten("🍣".repeat(9), 6)).toBe("🍣🍣🍣…🍣🍣");
});

test("our names become words, and a user's stay as typed", () => {
  expect(["localNeutrality", "pH of 007"].map(inWords)).toEqual(["Local neutrality", "pH of 007"]);
});

test("a forest puts a parent between its children, and trees apart", () => {
  const edges = [
    [1, 0],
    [2, 0],
    [4, 3],
    [0, 1],
  ].map(([from, to]) => ({ from, to, weight: 1 }));
  const { places, branches } = forestOf([0, 3, 1, 2, 4], edges);
  expect(places.get(0)).toBe((places.get(1) + places.get(2)) / 2);
  expect(places.get(1)).not.toBe(places.get(2));
  expect(places.get(3)).toBeGreaterThan(Math.max(places.get(1), places.get(2)));
  expect([...branches]).toEqual(edges.slice(0, 3));
});
