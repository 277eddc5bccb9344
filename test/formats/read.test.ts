import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SmorphError } from "../../src/core/errors.js";
import { bestKnown, exactOptimum, lop, readInstance } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { hasPublicData, publicData, scratchFolder } from "../support.js";
import { fileReader } from "./reading.js";

const fixture = (name) => packagePath("test", "fixtures", "inputs", name);
const expected = JSON.parse(readFileSync(fixture("expected.json"), "utf8"));
const optimumOf = async (path) => (await exactOptimum(readInstance(path, { onNotice() {} }))).value;

test.for(Object.entries(expected))("%s gives %s", async ([name, optimum]) => {
  if (optimum !== null) return expect(await optimumOf(fixture(name))).toBe(optimum);
  expect(() => readInstance(fixture(name))).toThrow(SmorphError);
  expect(() => readInstance(fixture(name))).toThrow(`${name}, line `);
});

describe.skipIf(!hasPublicData)("public files", () => {
  test("the sushi ballots give 148052", async () => {
    expect(await optimumOf(publicData("preflib", "00014-00000001.soc"))).toBe(148052);
  });

  test("all 220 LOLIB instances load, each with a best-known value between half and all of its weight", {
    tags: "slow",
  }, () => {
    const files = ["IO", "RandB", "xLOLIB", "xLOLIB2"].flatMap((set) =>
      readdirSync(publicData("lolib", set)).map((name) => publicData("lolib", set, name)),
    );
    expect(files).toHaveLength(220);
    for (const file of files) {
      const instance = lop.read(file);
      const order = [...Array(instance.n).keys()];
      const total = lop.value(instance, order) + lop.value(instance, order.reverse());
      expect(bestKnown(instance.name)).toBeGreaterThan(total / 2);
      expect(bestKnown(instance.name)).toBeLessThanOrEqual(total);
    }
  });
});

test("an instance that is no benchmark has no best-known value", () => {
  expect([bestKnown("N-be75eec"), bestKnown("instance")]).toEqual([236464, undefined]);
});

const ROWS = [
  [0, 1, 2],
  [3, 0, 4],
  [5, 6, 0],
];
const ABC = ["a", "b", "c"];
const BODY = "a,0,1,2\nb,3,0,4\nc,5,6,0\n";
const LABELLED = `,a,b,c\n${BODY}`;
const PAIRS = "a,b,1\na,c,2\nb,a,3\nb,c,4\nc,a,5\nc,b,6\n";

// What it is, its content, its labels, and what the notice says; with no such text, there must be no notice.
test.for([
  ["a LOLIB file on one line", "3 0 1 2 3 0 4 5 6 0"],
  ["a LOLIB file whose name line is a year", "1975\n3\n0 1 2 3 0 4 5 6 0", undefined, "for a name"],
  ["a header above numbers with spaces between", "a b c\n0 1 2\n3 0 4\n5 6 0", ABC, "--format pairs"],
  [
    "a LOLIB file with commas in its name line and tabs in its rows",
    "Belgium, 1975\n3\n0\t1\t2\n3\t0\t4\n5\t6\t0\n\x1a",
  ],
  ["a LOLIB file saved by a spreadsheet", "3,,\n0,1,2\n3,0,4\n5,6,0", undefined, "left out line 1"],
  ["numpy's matrix under a comment", "# flows\n0.0e+00 1.0e+00 2.0e+00\n3 0 4\n5 6 0"],
  ["numpy's header", "# a,b,c\n0,1,2\n3,0,4\n5,6,0", ABC, "--format pairs"],
  ["pandas' default names", ",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0", ["0", "1", "2"]],
  ["pandas' default header without an index", "0,1,2\n0,1,2\n3,0,4\n5,6,0", ["0", "1", "2"]],
  ["R's default names", '"","V1","V2","V3"\n"1",0,1,2\n"2",3,0,4\n"3",5,6,0', ["1", "2", "3"]],
  ["R's write.table", '"a" "b b" "c"\n"a" 0 1 2\n"b b" 3 0 4\n"c" 5 6 0', ["a", "b b", "c"]],
  [
    "names that R has mended",
    ",X01,b.b,c\n01,0,1,2\nb b,3,0,4\nc,5,6,0",
    ["01", "b b", "c"],
    'row "01" with column "X01"',
  ],
  ["numeric codes in another order", ",30,10,20\n10,2,0,1\n20,4,3,0\n30,0,5,6", ["10", "20", "30"], "--headers none"],
  ["a cross table", "X,1,2\n3,X,4\n5,6,X"],
  ["NA and dashes on the diagonal", ",a,b,c\na,NA,1,2\nb,3,-,4\nc,5,6,NaN", ABC],
  ["Excel's sep line", `sep=;\n${LABELLED.replaceAll(",", ";")}`, ABC],
  ["a table away from the sheet's corner", ",,,,,\n,,a,b,c,\n,a,0,1,2,\n,,,,,\n,b,3,0,4,\n,c,5,6,0,", ABC],
  ["a table between a title and a footnote", `Year:,2020,,\n${LABELLED}Source: survey,,,`, ABC, "left out line 6"],
  ["descriptions beside the codes", "code,name,a,b,c\na,Oil,0,1,2\nb,Gas,3,0,4\nc,Tin,5,6,0", ABC, 'text "name"'],
  ["names in the last column", "a,b,c,sector\n0,1,2,a\n3,0,4,b\n5,6,0,c", ABC],
  ["a totals row alone", `${LABELLED}Sum,8,7,6`, ABC, 'totals row "Sum"'],
  [
    "totals that come first",
    ",All,a,b,c\nAll,21,8,7,6\na,3,0,1,2\nb,7,3,0,4\nc,11,5,6,0",
    ABC,
    "totals row and column",
  ],
  ["totals known only by their sums", ",a,b,c,Yht\na,0,1,2,3\nb,3,0,4,7\nc,5,6,0,11\nYht,8,7,6,", ABC, '"Yht"'],
  ["pairs without a header", PAIRS, ABC, "first item should come before"],
  ["pairs with a total and a repeated header", `from,to,n\n${PAIRS}from,to,n\nTotal,,21`, ABC, "left out line 9"],
  ["flows in a column of their own name", `From sector,To sector,tonnes\n${PAIRS}`, ABC, '"tonnes" for the weights'],
  [
    "pairs from R's write.table",
    `from to n\n${PAIRS.trim()
      .split("\n")
      .map((row, at) => `${at + 1} ${row.replaceAll(",", " ")}`)
      .join("\n")}`,
    ABC,
  ],
])("%s is read", ([, content, labels, notice]) => {
  const instance = fileReader()(content);
  expect({ rows: instance.rows, labels: instance.labels }).toEqual({ rows: ROWS, labels });
  if (notice) expect(instance.notices).toContain(notice);
  else expect(instance.notices).toBe("");
});

test.for([
  ["1,234", "0,5", 1.234],
  ["1,234", "0.5", 1234],
  ["1.234", "1.000.000", 1234],
  ["1\u202f234,5", "1", 1234.5],
  ["−1'234.5", "1", -1234.5],
  ["1,5E+3", "1", 1500],
])("%s beside %s is %d", ([text, other, number]) => {
  expect(fileReader()(`;a;b\na;0;${text}\nb;${other};0`).rows[0][1]).toBe(number);
});

// The content, what the refusal says, an option that settles it, and the weights then.
test.for([
  [";a;b\na;0;1,234\nb;5;0", 'line 2: "1,234" is ambiguous', { decimal: "," }, [0, 1.234, 5, 0]],
  [',a,b\na,0,"1,234"\nb,5,0', '--decimal "."  # if it is 1234', { decimal: "." }, [0, 1234, 5, 0]],
  ["\ta\tb\na\t0\t1.234\nb\t5\t0", '--decimal ","  # if it is 1234', { decimal: "," }, [0, 1234, 5, 0]],
  [",a,b,Total\na,0,1,9\nb,2,0,9\nTotal,9,9,9", "--totals drop", { totals: "drop" }, [0, 1, 2, 0]],
  [",a,Total\na,0,1\nTotal,2,0", "--totals keep", { totals: "keep" }, [0, 1, 2, 0]],
  ["winner,loser,crowd\na,b,900\nb,a,5", "--weight crowd", { weight: "Crowd" }, [0, 900, 5, 0]],
  ["winner,loser,crowd\na,b,900\na,b,5", "--weight none", { weight: "none" }, [0, 2, 0, 0]],
  ["home,away,goals\na,b,2\nb,a,1", "which side won", { format: "pairs" }, [0, 2, 1, 0]],
  ["1,2,5\n2,1,3\n1,2,1\n1,2,1", "--format pairs", { format: "pairs" }, [0, 7, 3, 0]],
  ["Sieger,Verlierer\na,b\na,b", "--headers top", { headers: "top" }, [0, 2, 0, 0]],
  [",7,9\n4,1,2\n8,3,4", "--headers none", { headers: "none" }, [0, 7, 9, 4, 1, 2, 8, 3, 4]],
])("%j is refused with %j, and read with %j", ([content, message, options, weights]) => {
  const read = fileReader();
  expect(() => read(content)).toThrow(message);
  expect(read(content, options).rows.flat()).toEqual(weights);
});

const BALLOTS = "# DATA TYPE: soc\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 2\n";

test.for([
  ["", "the file is empty"],
  ["PK\x03\x04xl/workbook.xml", "save it as CSV"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "save it as CSV"],
  [Buffer.concat([Buffer.from(",é,è,ê\né,0,1,2\n"), Buffer.from([0xff])]), "line 3: this is not valid utf-8"],
  ["2\n0 1\n2 0\n7", 'line 4: 2 items need 4 numbers, but the file goes on with "7"'],
  ["2\n0 1\n0x10 0", 'line 3: "0x10" is not a number'],
  ["2\n0 one\n2 0", 'line 2: "one" is not a number'],
  ["2\n0 1e300\n2 0", '"1e300" is beyond the limit'],
  ["1\n5", "line 1: an instance needs a whole number of items, at least 2"],
  ["-3\n1 2 3", 'line 1: expected the number of items, not "-3"'],
  ["5001\n1 2 3", "5001 items are more than the limit of 5000"],
  ["0 1 2\n3 0\n5 6 0", "line 2: 2 numbers, but line 1 has 3"],
  ["0 1 two\n3 0 4\n5 6 0", 'line 1: "two" is not a number'],
  ["0,1,two\n3,0,4\n5,6,0", 'line 1: "two" is not a number'],
  [",a,b,c\na,0,1,2\nb,3,0,4\nc,5", "line 4: 2 cells, but line 1 has 4"],
  [",a,b,c\na,0,1,2\nb,3,0,4", 'line 1: found no partner of the same name for the column "c"'],
  ["code,1,2,3\n1,0,1,2\n2,3,0,4", 'line 1: found no partner of the same name for the column "3"'],
  [`,a,b,d\n${BODY}`, 'the row "c" and the column "d"'],
  [`,a,b,b\n${BODY}`, 'two columns are named "b"'],
  [",a,b\na,0,NA\nb,1,0", 'line 2: "NA" is not a number'],
  [',"a\na",b\n\n"a\na",0,1\nb,?,0', 'line 6: "?" is not a number'],
  [',a,b\na,0,1\n"b,1,0', "line 3: a quotation mark is out of place or never closed"],
  [";a;b\na;0;0,5\nb;0.5;0", 'line 3: "0.5" is not a number where the decimal mark is ",", as in "0,5"'],
  ["from,to,weight\na,b,1,5\nb,a,2", "line 2: 4 cells, but line 1 has 3"],
  ["winner,loser\na,b\n,c", "line 3: a pair needs two names"],
  [`${BALLOTS}1: 1,2,3`, "line 3: 2 voters are announced, but the ballots add up to 1"],
  [`${BALLOTS}2: 1,2`, "ranks 2 of 3"],
  [`${BALLOTS}2: 1,2,2`, 'line 4: the ballot ranks "2" twice'],
  [`${BALLOTS}2: 1,2,4`, '"4" is not one of the 3 alternatives'],
  [`${BALLOTS}2: 1,{2,3`, "never closed"],
])("%j is refused with %j", ([content, message]) => {
  expect(() => fileReader()(content)).toThrow(message);
});

test("three pairs of numbered items are not taken for a bare matrix", () => {
  expect(fileReader()("from to weight\n1 2 5\n2 1 3\n1 2 1").rows.flat()).toEqual([0, 6, 3, 0]);
});

test("another code page is read when it is named", () => {
  const bytes = Buffer.from("from,to\n\xe8,b\n", "latin1");
  expect(fileReader()(bytes)).toMatchObject({ labels: ["è", "b"], notices: expect.stringContaining("--encoding") });
  expect(fileReader()(bytes, { encoding: "windows-1250" })).toMatchObject({ labels: ["č", "b"], notices: "" });
});

test("names that differ only in case stay apart, with a notice", () => {
  expect(fileReader()("winner,loser\nAnn,Bo\nBo,ann").notices).toContain('"Ann" and "ann" are ranked as two items');
});

test("lines keep their numbers far down a long table", () => {
  const rows = Array.from({ length: 3000 }, (_, at) => `"a\n${at % 9}",b,1\n\n`).join("");
  expect(() => fileReader()(`from,to,weight\n${rows}a,b,?`)).toThrow('line 9002: "?" is not a number');
});

test("too many items and too large a file are refused", () => {
  const pairs = Array.from({ length: 5000 }, (_, at) => `a,b${at}\n`).join("");
  expect(() => fileReader()(`from,to\n${pairs}`)).toThrow('line 5001: "b4999" is past the limit of 5000 items');
  expect(() => fileReader()(`${"1,".repeat(6000)}\n`.repeat(2))).toThrow("larger than the limit of 5000 items");
  const path = join(scratchFolder(), "huge");
  writeFileSync(path, "");
  truncateSync(path, 2 ** 28 + 1);
  expect(() => readInstance(path)).toThrow("larger than the limit of 256 MB");
});

test("a format that cannot hold the problem, and unknown option values, are refused", () => {
  const read = fileReader();
  expect(() => read(PAIRS, { problem: "tsp" })).toThrow("the pairs format holds lop, not tsp");
  expect(() => read(LABELLED, { format: "xls" })).toThrow('unknown format "xls"');
  expect(() => read(LABELLED, { encoding: "x" })).toThrow('unknown encoding "x"');
  expect(() => read(LABELLED, { decimal: ";" })).toThrow('decimal must be one of ".", ","');
});
