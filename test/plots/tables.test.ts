import { from, table } from "arquero";
import { expect, test } from "vitest";
import { toSvg } from "../../src/api/notebook.js";
import { boxFigure, lineFigure } from "../../src/api/plots.js";
import { ticksIn } from "./support.js";

test("a box has R's quartiles, whiskers within 1.5 ranges, and the rest as outliers", () => {
  const value = [40, 1, 2, 3, null, 4, 5, 6, 7, 8, 9];
  const [box, outliers] = boxFigure(table({ group: value.map(() => "a"), value }), {
    group: "group",
    value: "value",
  }).data;
  expect(box).toMatchObject({ q1: [3.25], median: [5.5], q3: [7.75], lowerfence: [1], upperfence: [9] });
  expect(outliers.x).toEqual([40]);
});

test.each([
  [
    [1, 20],
    ["1", "2", "5", "10", "2"],
  ],
  [
    [1, 1e5],
    ["1", "10", "100", "1000", "10,000", "100k"],
  ],
])("a log axis over %j has few labels", { tags: "slow" }, async (v, labels) => {
  const svg = await toSvg(lineFigure(table({ v }), { x: "v", y: "v", logX: true, logY: true }));
  for (const axis of ["x", "y"]) expect(ticksIn(svg, axis)).toEqual(labels);
});

test("names that look like numbers stay names, in order of appearance", () => {
  const { layout } = boxFigure(table({ id: ["007", "7", "1e3"], v: [1, 2, 3] }), { group: "id", value: "v" });
  expect(layout.yaxis).toMatchObject({ tickvals: [0, 1, 2], ticktext: ["007", "7", "1e3"] });
});

const rows = from([
  { set: "A", name: "p", x: 2, y: 20 },
  { set: "A", name: "p", x: 1, y: 10 },
  { set: "A", name: "q", x: 1, y: 30 },
  { set: "B", name: "q", x: 1, y: 40 },
]);
const options = { x: "x", y: "y", color: "name", facet: "set" };

test("lines are sorted, and a group has one colour and one legend entry across facets", () => {
  const { data } = lineFigure(rows, options);
  expect(data.map(({ y, yaxis, showlegend }) => [y, yaxis, showlegend])).toEqual([
    [[10, 20], "y", true],
    [[30], "y", true],
    [[40], "y2", false],
  ]);
  expect(data[2].line.color).toBe(data[1].line.color);
  expect(data[0].line.color).not.toBe(data[1].line.color);
});

test("a filtered table is drawn as filtered", () => {
  const { data } = lineFigure(
    rows.filter((d) => d.y > 25),
    options,
  );
  expect(data.map(({ y }) => y)).toEqual([[30], [40]]);
});

test("facets sit side by side, and under one another on a phone", () => {
  const { layout, narrow } = lineFigure(rows, options);
  expect(layout.xaxis2.domain[0]).toBeGreaterThan(layout.xaxis.domain[1]);
  expect(narrow.xaxis2.domain).toEqual([0, 1]);
  expect(narrow.yaxis2.domain[1]).toBeLessThan(narrow.yaxis.domain[0]);
});

test("a table that cannot be drawn is refused with the cause", () => {
  const many = table({ x: Array.from({ length: 40 }, (_, k) => k) });
  expect(() => lineFigure(rows, { x: "x", y: "z" })).toThrow('no column "z"; it has set, name, x, y');
  expect(() => lineFigure(rows, { x: "x", y: "name" })).toThrow('column "name", row 0: "p" is not a number');
  expect(() => lineFigure(rows, { x: "x", y: "y", low: "y" })).toThrow("both low and high");
  expect(() => lineFigure(rows.slice(0, 0), options)).toThrow("no rows");
  expect(() => lineFigure(many, { x: "x", y: "x", facet: "x" })).toThrow("40 different values");
});

test("small counts get whole ticks, but not on a scale shared with larger values", () => {
  const counts = table({ x: [0, 1, 0, 1], y: [0, 2, 0, 900], set: ["A", "A", "B", "B"] });
  const tick = (sharedScale) => lineFigure(counts, { x: "x", y: "y", facet: "set", sharedScale }).layout.yaxis.dtick;
  expect([tick(false), tick(true)]).toEqual([1, undefined]);
});
