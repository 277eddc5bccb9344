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
  expect(places(filtered(table, filter).rows)).toEqual(kept);
});

const cities = {
  names: ["city", "value", "Gain, in % and rounded"],
  numeric: [false, true, true],
  rows: [
    ["Köln", "100001", "1"],
    ["Łódź", "100000", "-2"],
    ["Trinidad and Tobago", "150", "3"],
    ["Gießen, Hesse", "2500000.5", "NaN"],
  ],
};

test.each([
  ["value > 100,000", [0, 3]],
  ["value > 100 000, value<2,500,000.25", [0]],
  ["value ≥ 1e5 AND city != köln", [1, 3]],
  ["value > 100,000 && koln", [0]],
  ["value < 200 or koln and value > 0", [0, 2]],
  ["100,000", [1]],
  ["koln", [0]],
  ["KO\u0308LN", [0]],
  ["city = 'lodz'", [1]],
  ["giessen", [3]],
  ["city = Trinidad and Tobago", [2]],
  ["city = giessen, hesse, value > 0", [3]],
  ["gain, in % and rounded < −1", [1]],
  ["value > 200 and gain, in % and rounded > 0", [0]],
  ["gain, in % and rounded = NaN", [3]],
  ["value > 200 and", [0, 1, 3]],
  ["koln or", [0]],
  ["value > -", [0, 1, 2, 3]],
])("among cities, the filter %j keeps the rows %j", (filter, kept) => {
  expect(filtered(cities, filter)).toEqual({ rows: kept.map((k) => cities.rows[k]) });
});

test.each([
  ["value > 1,5", '"1,5" is not a number'],
  ["value > 0,100", '"0,100" is not a number'],
  ["value != many", '"many" is not a number'],
  ["valeu > 3", 'No column is named "valeu"'],
])("the filter %j is not guessed at", (filter, fault) => {
  expect(filtered(cities, filter)).toEqual({ rows: [], fault: expect.stringContaining(fault) });
});

test("numbers sort as numbers, also within text, and missing ones come last", () => {
  expect(places(sorted(rows, 1, true, 1))).toEqual([2, 0, 4, 3, 1]);
  expect(places(sorted(rows, 1, true, -1))).toEqual([3, 4, 0, 2, 1]);
  expect(places(sorted(rows, 0, false, 1))).toEqual([2, 4, 3, 1, 0]);
});
