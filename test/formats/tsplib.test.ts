import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SmorphError } from "../../src/core/errors.js";
import { landscapeOf } from "../../src/core/problem.js";
import { tsplib } from "../../src/formats/tsp/tsplib.js";
import { maxTsp, tsp } from "../../src/index.js";
import { hasPublicData, publicData, scratchFolder } from "../support.js";

const parse = (text, options = {}) => tsplib.parse({ path: "a.tsp", name: "a", text }, options);
const explicit = (layout, numbers) =>
  `NAME: a\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}\nEOF\n`;
const located = (type, points) =>
  `DIMENSION : 4\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n${points.map((point, k) => `${k + 1} ${point}`).join("\n")}\n`;
const square = located("EUC_2D", ["0 0", "0 1", "1 1", "1 0"]);

const rows = [
  [0, 12, 13, 14],
  [12, 0, 23, 24],
  [13, 23, 0, 34],
  [14, 24, 34, 0],
];

test.each([
  ["FULL_MATRIX", "9 12 13 14\n12 9 23 24 13 23\n9 34 14 24 34 9"],
  ["UPPER_ROW", "12 13 14 23 24 34"],
  ["LOWER_ROW", "12 13 23 14 24 34"],
  ["UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"],
  ["LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"],
  ["UPPER_COL", "12 13 23 14 24 34"],
  ["LOWER_COL", "12 13 14 23 24 34"],
  ["UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"],
  ["LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"],
])("the layout %s gives the matrix", (layout, numbers) => {
  expect(parse(explicit(layout, numbers)).weights).toEqual(tsp.from(rows).weights);
});

test.each([
  ["EUC_2D", ["0 0", "1.5 2", "1 1", "3e0 4"], [3, 1, 5]],
  ["CEIL_2D", ["0 0", "1.5 2", "1 1", "3 4"], [3, 2, 5]],
  ["ATT", ["0 0", "3 1", "3 2", "30 10"], [1, 2, 10]],
  ["MAN_2D", ["0 0", "1.2 -1.3", "1 1", "3 4"], [3, 2, 7]],
  ["MAX_3D", ["0 0 0", "1 -2.6 2", "1 1 1", "3 4 9"], [3, 1, 9]],
  ["EUC_3D", ["0 0 0", "1 2 2", "1 1 1", "2 3 6"], [3, 2, 7]],
  // A degree of a great circle is 111.3 km, and 0.30 is half a degree, also south of the equator.
  ["GEO", ["0 0", "0 1", "-0.30 0", "1.50 0"], [112, 56, 205]],
])("%s distances are rounded as TSPLIB defines them", (type, points, fromFirst) => {
  expect([...parse(located(type, points)).weights.slice(1, 4)]).toEqual(fromFirst);
});

test("a file is a TSP unless MAX-TSP is asked for", () => {
  expect(landscapeOf(parse(square)).sense).toBe("min");
  expect(landscapeOf(parse(square, { problem: "max-tsp" })).sense).toBe("max");
  expect(() => parse(square, { problem: "qubo" })).toThrow("choose from tsp, max-tsp");
});

test.each([
  [`TYPE: ATSP\n${square}`, 'line 1: TYPE "ATSP" is asymmetric'],
  [`TYPE: CVRP\n${square}`, 'line 1: TYPE "CVRP" is another problem'],
  [
    explicit("FULL_MATRIX", "0 1 1 1\n2 0 1 1"),
    "line 8: the matrix is asymmetric: from city 2 to 1 is 2, but back is 1",
  ],
  [explicit("UPPER_ROW", "1 2 3\n4"), "line 8: the weights stop in row 2 of 4"],
  [explicit("UPPER_ROW", "1 2 3 4 5 6 7"), 'line 7: "7" comes after the last weight'],
  [explicit("UPPER_ROW", "1 2 3\nx 5 6"), 'line 8: "x" is not a number'],
  [explicit("FUNCTION", ""), 'line 5: EDGE_WEIGHT_FORMAT "FUNCTION" is not one of FULL_MATRIX'],
  [square.replace(": 4", ": 4000000000"), "line 1: 4000000000 items are more than the limit"],
  [square.replace(": 4", ": 3"), "line 1: an instance needs at least 4 cities"],
  [square.replace(": 4", ": 5"), "line 7: city 5 of 5 has no coordinates"],
  [square.replace("DIMENSION : 4\n", ""), "a.tsp: DIMENSION is missing"],
  [square.replace("EUC_2D", "XRAY1"), 'line 2: EDGE_WEIGHT_TYPE "XRAY1" is not one of EUC_2D'],
  [square.replace("4 1 0", "2 1 0"), "line 7: city 2 appears twice"],
  [square.replace("1 0 0", "0 0 0"), 'line 4: "0" is not a city from 1 to 4'],
  [square.replace("1 0 0", "1 0"), 'line 4: "1 0" is not a city\'s number and 2 coordinates'],
  [square.replace("1 0 0", "1 0 1e200"), 'line 4: "1e200" is beyond the limit'],
  [`${square}FIXED_EDGES_SECTION\n1 2\n-1`, "line 8: FIXED_EDGES_SECTION restricts the tours"],
  [`${square}EOF\n5 2 2`, 'line 9: "5 2 2" comes after EOF'],
  [`1 2\n${square}`, 'line 1: "1 2" is neither a keyword'],
])("a faulty file is refused with its line and text (%#)", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("a mangled file gives finite weights or our own error", () => {
  const files = fc.constantFrom(square, explicit("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"));
  const scraps = fc.constantFrom("", "\n", " ", ":", "-", "9", ".", "e999", "EOF", "_SECTION", "__proto__");
  const mangles = fc.property(files, fc.nat(140), fc.nat(6), scraps, (text, at, cut, scrap) => {
    try {
      return parse(text.slice(0, at) + scrap + text.slice(at + cut)).weights.every(Number.isFinite);
    } catch (error) {
      return error instanceof SmorphError;
    }
  });
  fc.assert(mangles, { seed: 1, numRuns: 1000 });
});

test("a tour file gives its cities from 0, or says what is wrong", () => {
  const path = join(scratchFolder(), "a.tour");
  const read = (cities) => {
    writeFileSync(path, `TYPE : TOUR\r\nDIMENSION : 4\r\nTOUR_SECTION\r\n${cities}\r\nEOF\r\n`);
    return tsp.readTour(path);
  };
  expect(read("2 4\n1\n3\n-1")).toEqual([1, 3, 0, 2]);
  expect(() => read("2 4\n1 2 -1")).toThrow("line 5: city 2 appears twice");
  expect(() => read("2 4 1 -1")).toThrow("line 4: the tour misses city 3");
  expect(() => read("2 4 1 3 -1\n1 2 3 4 -1")).toThrow('line 5: "1" begins a second tour');
  expect(() => tsp.read(path)).toThrow('TYPE "TOUR" holds a tour, not an instance');
});

test("a matrix must be symmetric and have four cities", () => {
  expect(() => maxTsp.from(rows.with(3, [14, 24, 43, 0]))).toThrow("row 2, column 3 is 34 and row 3, column 2 is 43");
  expect(() => tsp.from(rows.slice(1).map((row) => row.slice(1)))).toThrow("at least 4 cities");
});

test("weights that only add a toll at each city make a flat landscape, though they round", () => {
  const tolls = [0.1, 0.7, 1.3, 2.9, 0.3, 5.1];
  expect(landscapeOf(tsp.from(tolls.map((a) => tolls.map((b) => a + b)))).closedForms().variance).toBe(0);
});

describe.skipIf(!hasPublicData)("TSPLIB's own files", () => {
  const file = (name) => publicData("tsplib", name);

  test.each(
    Object.entries({
      gr24: 1272,
      bayg29: 1610,
      bays29: 2020,
      att48: 10628,
      berlin52: 7542,
      kroA100: 21282,
      pcb442: 50778,
    }),
  )("the optimal tour of %s has its published length", (name, length) => {
    expect(tsp.value(tsp.read(file(`${name}.tsp`)), tsp.readTour(file(`${name}.opt.tour`)))).toBe(length);
  });

  test("br17 is refused as asymmetric", () => {
    expect(() => tsp.read(file("br17.atsp"))).toThrow("is asymmetric");
  });
});
