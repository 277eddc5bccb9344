// Packed files, padded files, and sums past the limit.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { joinedLines } from "../../src/formats/text/blank-lines.js";
import { arcsOf, fileReader } from "./reading.js";

// The first bytes of such files.
test.for([
  ["bzip2", "425a6839314159265359"],
  ["xz", "fd377a585a000004e6d6"],
  ["Zstandard", "28b52ffd240a51000032"],
])("a file that is packed with %s is refused for that", ([name, start]) => {
  expect(() => fileReader()(Buffer.from(`${start}0000`, "hex"))).toThrow(`packed with ${name}`);
});

test.for([
  ["%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 9e49\n1 2 9e49", "line 4"],
  ["from,to,value\nA,B,-9e49\nA,B,-9e49", "line 3"],
])("the repeats in %j may not add up past the limit", ([text, line]) => {
  expect(() => fileReader()(text)).toThrow(new RegExp(`${line}: .* beyond the limit`));
});

const BLANKS = ["\n", "\r\n", "\r", "  \n", ",,\r\n"];

test.for([...BLANKS, "\t\t\n"])("a long run of %j is not kept", (blank) => {
  const { text } = joinedLines(["a\n", ...Array(100).fill(blank.repeat(10_000)), "b"]);
  expect(text.length).toBeLessThan(100_000);
});

test.for(BLANKS)("lines keep their numbers after runs of %j", { tags: ["slow"] }, (blank) => {
  const rows = (last) => ["from,to,value\r\nA,B,1\r\n", "B,C,2\r\n", last].join(blank.repeat(70_001));
  expect(arcsOf(fileReader()(gzipSync(rows("C,A,4"))))).toBe("A>B 1, B>C 2, C>A 4");
  expect(() => fileReader()(rows("C,A,four"))).toThrow("line 140006:");
  expect(() => fileReader()(rows("C,A,\0"))).toThrow("line 140006:");
});

test("a range counts blank lines, and takes rows of empty cells for zeros", () => {
  const text = `${"\n".repeat(1000)}0,1${",".repeat(28)}\n${`${",".repeat(29)}\n`.repeat(28)}2${",".repeat(29)}`;
  expect(arcsOf(fileReader()(text, { range: "A1001:AD1030" }))).toBe("0>1 1, 29>0 2");
});
