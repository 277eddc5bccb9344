import { expect, test } from "vitest";
import { filtered, sorted } from "../../src/tables/query.js";

const rows = [
  ["run 10", "9"],
  ["Run 2", ""],
  ["a > b", "-1e+21"],
  ["run 1", "Infinity"],
  ["other", "10"],
];
const table = { names: ["name", "Best value"], numeric: [false, true], rows };
const places = (some) => some.map((row) => rows.indexOf(row));

test.each([
  ["", [0, 1, 2, 3, 4]],
  ["10 RUN", [0]],
  ["best value >= 9", [0, 3, 4]],
  ["best value!=9, name < p", [2, 4]],
  ["name == run 2", [1]],
  ["best value >", [0, 1, 2, 3, 4]],
  ["a > b", [2]],
])("the filter %j keeps the rows %j", (filter, kept) => {
  expect(places(filtered(table, filter))).toEqual(kept);
});

test("numbers sort as numbers, also within text, and missing ones come last", () => {
  expect(places(sorted(rows, 1, true, 1))).toEqual([2, 0, 4, 3, 1]);
  expect(places(sorted(rows, 1, true, -1))).toEqual([3, 4, 0, 2, 1]);
  expect(places(sorted(rows, 0, false, 1))).toEqual([2, 4, 3, 1, 0]);
});
