// @module-tag slow
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SmorphError } from "../../src/core/errors.js";
import { packagePath } from "../../src/platform/files.js";
import { fileReader } from "./reading.js";

const settings = { seed: 7, numRuns: 60 };

const NAMES = [
  "Énergie",
  "007",
  "Oil, gas",
  'The "Reds"',
  "a;b",
  "Œuvre",
  "NA",
  "1e3",
  "#1",
  "TO",
  "x",
  "two\nlines",
  "12",
];
const whole = fc.oneof(fc.constant(0), fc.integer({ min: -50, max: 9999 }), fc.integer({ min: 1, max: 2 ** 31 - 1 }));
const weight = fc.oneof(
  whole,
  whole.map((number) => number / 16),
);

const matrices = fc.integer({ min: 2, max: 7 }).chain((n) =>
  fc.record({
    rows: fc.array(fc.array(weight, { minLength: n, maxLength: n }), { minLength: n, maxLength: n }),
    labels: fc.shuffledSubarray(NAMES, { minLength: n, maxLength: n }),
    order: fc.shuffledSubarray([...Array(n).keys()], { minLength: n }),
  }),
);

const ENCODINGS = {
  plain: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  utf16: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  unmarkedBigEndian: (text) => Buffer.from(text, "utf16le").swap16(),
  windows: (text) => Buffer.from(text.replaceAll("Œ", "\x8c"), "latin1"),
};

const styles = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  delimiter: fc.constantFrom(",", ";", "\t"),
  scientific: fc.boolean(),
  blankZeros: fc.boolean(),
  quoteAll: fc.boolean(),
  title: fc.boolean(),
  gap: fc.boolean(),
});

function saved(lines, { encoding, lineEnd, title, gap }) {
  const all = [
    ...(title ? ["Flows of 1975"] : []),
    ...lines.flatMap((line, at) => (gap && at === 1 ? ["", line] : [line])),
  ];
  return ENCODINGS[encoding](all.map((line) => line + lineEnd).join(""));
}

function spelt(number, { scientific, delimiter }) {
  // Four decimals never look like a group of thousands.
  const text = scientific ? number.toExponential(17) : Number.isInteger(number) ? String(number) : number.toFixed(4);
  return delimiter === ";" ? text.replace(".", ",") : text;
}

function table(cells, style) {
  const { delimiter, blankZeros, quoteAll } = style;
  const cellOf = (cell) => {
    const text = typeof cell === "string" ? cell : blankZeros && cell === 0 ? "" : spelt(cell, style);
    const special = text.includes(delimiter) || /["\n]/.test(text);
    return quoteAll || special ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return saved(
    cells.map((row) => row.map(cellOf).join(delimiter)),
    style,
  );
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const LABELLED = {
  "as Excel and pandas write it": ({ rows, labels, order }) => [
    ["", ...order.map((b) => labels[b])],
    ...rows.map((row, a) => [labels[a], ...order.map((b) => row[b])]),
  ],
  "with a named corner": ({ rows, labels }) => [["from\\to", ...labels], ...rows.map((row, a) => [labels[a], ...row])],
  "with no corner, as R writes it": ({ rows, labels }) => [labels, ...rows.map((row, a) => [labels[a], ...row])],
  "with totals": ({ rows, labels }) => {
    const wide = rows.map((row) => [...row, sum(row)]);
    const totals = wide[0].map((_, b) => sum(wide.map((row) => row[b])));
    return [["", ...labels, "TOTAL"], ...wide.map((row, a) => [labels[a], ...row]), ["Total", ...totals]];
  },
  "with a header alone": ({ rows, labels }) => [labels, ...rows],
  "with row names alone": ({ rows, labels }) => rows.map((row, a) => [labels[a], ...row]),
  "with named columns and numbered rows": ({ rows, labels }) => [
    ["", ...labels],
    ...rows.map((row, a) => [`${a}`, ...row]),
  ],
};

test.for(Object.keys(LABELLED))("a matrix %s reads back equal", (form) => {
  const read = fileReader();
  const property = fc.property(matrices, styles, (matrix, style) => {
    fc.pre(matrix.rows.flat().some(Boolean) || !style.blankZeros);
    const { rows, labels } = read(table(LABELLED[form](matrix), style));
    expect({ rows, labels }).toEqual({ rows: matrix.rows, labels: matrix.labels });
  });
  fc.assert(property, settings);
});

test("a matrix without names reads back equal", () => {
  const read = fileReader();
  const property = fc.property(matrices, styles, ({ rows }, style) => {
    // A blank corner above whole numbers may be refused as ambiguous.
    fc.pre(rows[0][0] !== 0 || !style.blankZeros);
    expect(read(table(rows, style)).rows).toEqual(rows);
  });
  fc.assert(property, settings);
});

test("a LOLIB file reads back equal however its rows are wrapped, and so does a bare matrix", () => {
  const read = fileReader();
  const property = fc.property(matrices, styles, fc.integer({ min: 1, max: 12 }), ({ rows }, style, width) => {
    const words = rows.flat().map((number) => spelt(number, { scientific: style.scientific }));
    const wrapped = (by) =>
      Array.from({ length: Math.ceil(words.length / by) }, (_, k) => words.slice(k * by, (k + 1) * by).join("  "));
    expect(read(saved([`${rows.length}`, ...wrapped(width)], style)).rows).toEqual(rows);
    expect(read(saved(wrapped(rows.length), style)).rows).toEqual(rows);
  });
  fc.assert(property, settings);
});

test("a table of pairs reads back equal, with its columns in any order and its weights split over rows", () => {
  const read = fileReader();
  const headers = fc.constantFrom(["from", "to", "weight"], ["Winner", "LOSER", "Count"]);
  const property = fc.property(
    matrices,
    styles,
    headers,
    fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    (matrix, style, header, columns) => {
      const { labels } = matrix;
      const pairs = matrix.rows.flatMap((row, a) =>
        row.flatMap((number, b) => [
          [labels[a], labels[b], number - 1],
          [labels[a], labels[b], 1],
        ]),
      );
      const instance = read(
        table(
          [header, ...pairs].map((row) => columns.map((column) => row[column])),
          style,
        ),
      );
      expect({ rows: instance.rows, labels: instance.labels }).toEqual({ rows: matrix.rows, labels });
    },
  );
  fc.assert(property, settings);
});

test("ballots give, for each pair, the number of voters who rank both and the first strictly higher", () => {
  const read = fileReader();
  const n = 5;
  const ballot = fc.record({
    count: fc.integer({ min: 1, max: 9 }),
    ranks: fc.array(fc.option(fc.nat(3)), { minLength: n, maxLength: n }),
  });
  const property = fc.property(fc.array(ballot, { minLength: 1 }), styles, (ballots, style) => {
    const items = [...Array(n).keys()];
    const lines = ballots.map(({ count, ranks }) => {
      const tiers = [0, 1, 2, 3].map((rank) => items.filter((item) => ranks[item] === rank).map((item) => item + 1));
      return `${count}: ${tiers.flatMap((tier) => (tier.length > 1 ? [`{${tier}}`] : tier))}`;
    });
    const above = (a, b) =>
      ballots.filter(({ ranks }) => ranks[a] !== null && ranks[b] !== null && ranks[a] < ranks[b]);
    const file = saved(["# DATA TYPE: toi", `# NUMBER ALTERNATIVES: ${n}`, ...lines], { ...style, title: false });
    expect(read(file).rows).toEqual(items.map((a) => items.map((b) => sum(above(a, b).map(({ count }) => count)))));
  });
  fc.assert(property, settings);
});

test("a mangled file gives a sound instance or our own error, whatever the options", () => {
  const read = fileReader();
  const folder = packagePath("test", "fixtures", "inputs");
  const samples = [
    ...readdirSync(folder, { recursive: true })
      .filter((name) => !["tables", "published"].includes(name) && !name.startsWith("sheets"))
      .map((name) => readFileSync(`${folder}/${name}`, "latin1")),
    "# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 1: a\n2: 1,{2,3}\n1: 3,1\n",
    "NAME: t\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 5\n3 4 4\n4 9 0\nEOF\n",
    "3 3\n1 1 -4\n1 2 7\n2 3 1\n",
    "a,b\nb,c\nc,a\n",
    ",0,1\n0,1,2\n1,3,4\n",
  ];
  const scraps = fc.constantFrom(
    "",
    ...'"\n,;\t {}:#-.0\0\xff',
    "1e999",
    "99999999999",
    "Total",
    "__proto__",
    "\n\n",
    ",,,",
  );
  const edits = fc.array(fc.tuple(fc.nat(999), fc.oneof(fc.nat(3), fc.nat(300)), scraps), {
    minLength: 1,
    maxLength: 5,
  });
  const choices = {
    format: fc.constantFrom("lolib", "matrix", "pairs", "preflib", "tsplib", "edges"),
    headers: fc.constantFrom("top", "left", "both", "none"),
    totals: fc.constantFrom("drop", "keep"),
    decimal: fc.constantFrom(".", ","),
    weight: fc.constantFrom("none", "weight"),
  };
  const options = fc.oneof(fc.constant({}), fc.record(choices, { requiredKeys: [] }));
  const property = fc.property(fc.constantFrom(...samples), edits, options, (sample, changes, chosen) => {
    const text = changes.reduce((old, [place, length, scrap]) => {
      const at = place % (old.length + 1);
      return old.slice(0, at) + scrap + old.slice(at + length);
    }, sample);
    try {
      const { n, weights, labels } = read(Buffer.from(text, "latin1"), chosen);
      return (
        n >= 2 &&
        weights.length === n * n &&
        weights.every(Number.isFinite) &&
        (!labels || labels.filter(Boolean).length === n)
      );
    } catch (error) {
      if (error instanceof SmorphError)
        return error.message.includes("input.csv") && !error.message.includes("undefined");
      throw error;
    }
  });
  fc.assert(property, { ...settings, numRuns: 15 * settings.numRuns });
});
