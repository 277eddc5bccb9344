import fc from "fast-check";
import { expect, test } from "vitest";
import { SmorphError } from "../../src/core/errors.js";
import { edges } from "../../src/formats/qubo/edges.js";
import { maxcut, qubo } from "../../src/index.js";

const source = (text, path = "a.txt") => ({ path, name: "a", text });
const triangle = "# a comment\n3 3\n1 2 5\n3 1 -2\n2 3 0.5\n";
const withDiagonal = "2 2\n1 1 -3\n1 2 4\n";

test("in a QUBO file an entry off the diagonal counts twice", () => {
  const instance = edges.parse(source(withDiagonal), { problem: "qubo" });
  expect([qubo.value(instance, [1, 0]), qubo.value(instance, [1, 1])]).toEqual([-3, 5]);
});

test("in a graph an edge counts once, whichever end comes first", () => {
  expect(maxcut.value(edges.parse(source(triangle), { problem: "maxcut" }), [1, 0, 0])).toBe(3);
});

test("a matrix Q need not be symmetric", () => {
  const rows = [
    [1, 10],
    [100, 1000],
  ];
  expect(qubo.value(qubo.from(rows), [1, 1])).toBe(1111);
});

test.each([
  [source(triangle), undefined, "maxcut", ["for a QUBO use --problem qubo"]],
  [source(triangle, "a.sparse"), undefined, "qubo", ["for a graph use --problem maxcut"]],
  [source(triangle, "a.sparse.mc"), undefined, "maxcut", ["for a QUBO use --problem qubo"]],
  [source(withDiagonal), undefined, "qubo", ["line 2 is on the diagonal"]],
  [source(triangle), "qubo", "qubo", []],
])("the problem is named or guessed, and a guess is announced (%#)", (file, problem, expected, notices) => {
  const heard = [];
  expect(edges.parse(file, { problem, onNotice: (notice) => heard.push(notice) }).problem.name).toBe(expected);
  expect(heard).toEqual(notices.map((notice) => expect.stringContaining(notice)));
});

test("lists of edges are told from matrices", () => {
  expect([triangle, "3 1\n1 2 x", "3 0"].map((text) => edges.detect(source(text)))).toEqual([true, true, true]);
  expect(["0 1\n2 0", "3\n0 1 2\n", ""].map((text) => edges.detect(source(text)))).toEqual([false, false, false]);
});

test.each([
  ["", "a.txt: the file is empty"],
  ["3\n1 2 1", 'line 1: "3" is not "n m"'],
  ["900000 1\n1 2 1", "line 1: 900000 items are more than the limit"],
  ["3 2\n1 2 1", 'line 1: "3 2" promises 2 entries, but 1 follow'],
  ["3 1\n1 2 1\n\n2 3 1", 'line 4: "2 3 1" comes after the 1 entries'],
  ["3 1\n1 2", 'line 2: "1 2" is not "i j weight"'],
  ["3 1\n0 2 1", 'line 2: "0" is not a whole number from 1 to 3'],
  ["3 1\n1 2 1,5", 'line 2: "1,5" is not a number'],
  ["3 2\n1 2 1\n2 1 1", 'line 3: "2 1 1" repeats a pair'],
  ["3 1\n2 2 1", 'line 2: "2 2 1" joins a vertex to itself; for a QUBO use --problem qubo'],
  ["2 1\n1 2 1", "at least 3 vertices"],
])("the faulty file %j is refused with its line and text", (text, message) => {
  expect(() => edges.parse(source(text), { problem: "maxcut" })).toThrow(message);
});

test("a mangled file gives finite weights or our own error", () => {
  const scraps = fc.constantFrom("", "\n", " ", "#", "-", "9", ".", "e999", "x");
  const mangles = fc.property(fc.nat(triangle.length), fc.nat(4), scraps, (at, cut, scrap) => {
    const text = triangle.slice(0, at) + scrap + triangle.slice(at + cut);
    try {
      return edges.parse(source(text), { onNotice() {} }).weights.every(Number.isFinite);
    } catch (error) {
      return error instanceof SmorphError;
    }
  });
  fc.assert(mangles, { seed: 1, numRuns: 500 });
});
