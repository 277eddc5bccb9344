import { from, table } from "arquero";
import { parse } from "csv-parse/sync";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { lop, neutrality, solve } from "../../src/index.js";
import { formatValue } from "../../src/tables/cells.js";
import { toCsv } from "../../src/tables/csv.js";
import { toLatex } from "../../src/tables/latex.js";
import { toMarkdown } from "../../src/tables/markdown.js";
import { AWKWARD } from "../jupyter/support.js";

const results = table({ name: ["b", "a", "c"], gap: [1 / 3, -2.5e-9, null] });

test("rounding keeps the whole part of a number", () => {
  expect([16777217.5, 3482828, 1 / 3, 0.1 + 0.2].map((x) => formatValue(x))).toEqual([
    "16777218",
    "3482828",
    "0.333333",
    "0.3",
  ]);
});

test("CSV keeps full precision and the table's order and filter", () => {
  const view = results.filter((row) => row.name !== "c").orderby("name");
  expect(toCsv(view)).toBe("name,gap\na,-2.5e-9\nb,0.3333333333333333\n");
  expect(toCsv(view, { digits: 2 })).toBe("name,gap\na,-2.5e-9\nb,0.33\n");
});

test("CSV reads back as the same text, with formulas disarmed", () => {
  const labels = parse(toCsv(table({ label: [...AWKWARD, "a,b\nc"] }))).flat();
  expect(labels).toEqual(["label", ...AWKWARD.slice(0, -1), "'=SUM(A1)", "a,b\nc"]);
});

test("Markdown aligns numbers to the right", () => {
  expect(toMarkdown(results, { digits: 2 })).toBe(
    "| name |     gap |\n| ---- | ------: |\n| b    |    0.33 |\n| a    | -2.5e-9 |\n| c    |         |\n",
  );
});

test("Markdown renders awkward labels as the text that they are", () => {
  const labels = [...AWKWARD, "a|b", "[x](y)", "&amp;", "~~z~~"];
  const parser = new MarkdownIt({ html: true });
  const cells = [...parser.render(toMarkdown(table({ labels }))).matchAll(/<td>(.*)<\/td>/g)];
  expect(cells.map(([, html]) => html)).toEqual(labels.map(parser.utils.escapeHtml));
});

test("LaTeX sets numbers as maths and escapes text", () => {
  const latex = toLatex(table({ a_b: ["50%_$", "[<b>&\\input{x}"], gap: [-2.5e-9, Number.POSITIVE_INFINITY] }));
  expect(latex.replace(/ +/g, " ").split("\n")).toEqual([
    String.raw`\begin{tabular}{lr}`,
    String.raw`\toprule`,
    String.raw`a\_b & gap \\`,
    String.raw`\midrule`,
    String.raw`50\%\_\$ & $-2.5 \times 10^{-9}$ \\`,
    String.raw`{[}\textless{}b\textgreater{}\&\textbackslash{}input\{x\} & $\infty$ \\`,
    String.raw`\bottomrule`,
    String.raw`\end{tabular}`,
    "",
  ]);
});

test("digits out of range are refused", () => {
  expect(() => toLatex(results, { digits: 0 })).toThrow("digits must be a whole number from 1 to 17, not 0");
});

test("records are written whole: nested measures, bigints and dates", () => {
  const rho = { value: 0.5, low: 0.25, high: 0.75, method: "sampled" };
  const records = [{ big: -(2n ** 64n), at: new Date(0), rho, more: { list: [{ a: 1n }] } }];
  const expected = [
    ["big", "at", "rho", "rho.low", "rho.high", "rho.method", "more.list"],
    ["-18446744073709551616", "1970-01-01T00:00:00.000Z", "0.5", "0.25", "0.75", "sampled", '{"a":"1"}'],
  ];
  for (const data of [records, records[0], from(records)]) expect(parse(toCsv(data))).toEqual(expected);
});

test("the writers take all that show takes, and round or cut nothing", async () => {
  const labels = Array.from({ length: 20 }, (_, item) => `s${item}`);
  const instance = { ...lop.generate({ n: 20 }), labels };
  const run = await solve(instance);
  const measured = await neutrality(instance);
  const cases = [
    [instance, "labels", labels.join()],
    [run, "seconds", String(run.seconds)],
    [[{ ...run, set: "mine" }], "set", "mine"],
    [run, "ranking", run.ranking.join()],
    [measured, "measure", "neutrality"],
    [measured.measures, "95% low", String(measured.measures.neutrality.low)],
    [measured.measures.neutrality, "method", "sampled"],
    [[{ ...measured.measures.neutrality, n: 20 }], "n", "20"],
    [{ $isSeries: false, columns: ["a"], index: [0], values: [[7]] }, "a", "7"],
    [Float64Array.of(1.5), "value", "1.5"],
    ["=text", "value", "'=text"],
  ];
  for (const [data, column, cell] of cases) {
    expect(parse(toCsv(data), { columns: true })).toMatchObject([{ [column]: cell }]);
    for (const write of [toMarkdown, toLatex]) expect(write(data)).toContain(column.replace("95% ", ""));
  }
  expect(toCsv([])).toBe("\n");
  expect(() => toCsv(solve(instance))).toThrow("await it");
  expect(() => toLatex({ data: [], layout: {} })).toThrow("a figure is no table");
});
