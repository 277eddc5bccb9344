import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test, vi } from "vitest";
import { packagePath } from "../../src/platform/files.js";
import { node } from "../manual.js";
import { scratchFolder, smorph } from "../support.js";
import { adviceIn, arcsOf, fileReader, optionsOf, refusalOf } from "./reading.js";
import { edited, workbook } from "./workbooks.js";

const square = (there, back = 2) => [
  ["", "a", "b"],
  ["a", 0, there],
  ["b", back, 0],
];
const PUBLISHED = [
  ["Use table"],
  [],
  [null, null, "0101", "0102", null],
  [null, null, "Farms", "Mines", "Total"],
  [{ t: "n", v: 101, z: "0000" }, "Farms", 5, 1.234, 6.234],
  [{ t: "n", v: 102, z: "0000" }, "Mines", "..", 3, 3],
];

describe.each(["xlsx", "xls", "ods"])("a workbook in %s", (type) => {
  test("with one sheet needs no flag", () => {
    expect(arcsOf(fileReader()(workbook({ Flows: square(1) }, type)))).toBe("a>b 1, b>a 2");
  });

  test("with several lists them, each with flags that read it", () => {
    const bytes = workbook({ Notes: [["About"]], "Table 5": PUBLISHED, 2020: square(7) }, type);
    const read = (options) => fileReader()(bytes, options);
    const [year, notes, published] = adviceIn(refusalOf(read));
    expect([year, notes]).toEqual([{ sheet: "2020" }, { sheet: "Notes" }]);
    expect(published).toEqual({ sheet: "Table 5", range: "C5:D6", zero: [".."] });
    expect(read(published).rows.flat()).toEqual([5, 1.234, 0, 3]);
    for (const sheet of [2020, 1])
      expect(read({ sheet })).toMatchObject({
        name: "input-2020",
        rows: [
          [0, 7],
          [2, 0],
        ],
      });
    expect(() => read({ sheet: "table 5" })).toThrow('sheet "Table 5", row');
    expect(() => read({ sheet: "Table 6" })).toThrow('no sheet "Table 6", only "2020", "Notes" and "Table 5"');
  });

  test("may hold pairs, whose dates are no weights", () => {
    const rows = [
      ["from", "to", "when"],
      ["A", "B", new Date(2024, 2, 1)],
    ];
    expect(arcsOf(fileReader()(workbook({ rows }, type)))).toBe("A>B 1");
  });
});

test("a cell gives its stored value, whatever its format and the decimal mark of text beside it", () => {
  const read = (there, back, options) => arcsOf(fileReader()(workbook({ s: square(there, back) }), options));
  expect(read({ t: "n", v: 1 / 3, z: "0.0" }, { t: "n", v: 3, f: "1+2" })).toBe(`a>b ${1 / 3}, b>a 3`);
  expect(read(1.234, "0,5")).toBe("a>b 1.234, b>a 0.5");
  expect(read(1.234, "1.234,5", { decimal: "," })).toBe("a>b 1.234, b>a 1234.5");
  expect(() => read(0.5, "1,234")).toThrow("ambiguous");
  expect(() => read({ t: "e", v: 7 })).toThrow('"#DIV/0!" is not a number');
  const uncomputed = edited(workbook({ s: square(77) }), "xl/worksheets/sheet1.xml", (xml) =>
    xml.replace("<v>77</v>", "<f>1+2</f><v/>"),
  );
  expect(() => fileReader()(uncomputed)).toThrow("a formula with no stored value");
  const { labels } = fileReader()(workbook({ PUBLISHED }), { range: "C5:D6", zero: ".." });
  expect(labels).toEqual(["0101 Farms", "0102 Mines"]);
});

test("advice on sheets and rows reaches a program unchanged through a shell", () => {
  const wordsOf = (refusal) =>
    spawnSync("sh", ["-c", `printf '%s\\n' ${refusal.split("\n")[1]}`], { encoding: "utf8" })
      .stdout.trim()
      .split("\n");
  for (const name of ["$(exit 1)", "`a`;b", "it's $HOME", '"a"', "-y", "a  b!", "a\nb #"]) {
    const sheets = workbook({ [name]: square(1), other: square(9) });
    const rows = [
      ["from", "to", "part", "value"],
      ["a", "b", `Total ${name}`, 3],
      ["a", "b", "some", 1],
    ];
    for (const [bytes, arcs] of [
      [sheets, "a>b 1, b>a 2"],
      [workbook({ rows }), "a>b 3"],
    ]) {
      const read = (options) => fileReader()(bytes, options);
      expect(arcsOf(read(optionsOf(wordsOf(refusalOf(read)))))).toBe(arcs);
    }
  }
});

test("a damaged or empty workbook is refused, and the console is left as it was", () => {
  const read = fileReader();
  const complain = vi.spyOn(console, "error");
  const bytes = workbook({ s: square(1) });
  expect(() => read(bytes.subarray(0, bytes.length / 2))).toThrow("damaged");
  // The first entry's checksum.
  expect(() => read(Buffer.from(bytes).fill(0, 14, 18))).toThrow("damaged");
  expect(() => read(zipSync({ "a.csv": strToU8("a,b") }))).toThrow("unpack it");
  expect(() => read(workbook({ s: [] }))).toThrow("the sheet is empty");
  expect(console.error).toBe(complain);
  complain.mockRestore();
});

test("a small workbook that stands for a huge one is refused", { tags: "slow" }, () => {
  const read = fileReader();
  const limit = "unpacked, it is larger than the limit of 256 MB";
  const part = new Uint8Array(2 ** 27 + 1);
  expect(() => read(zipSync({ "xl/a.xml": part, "xl/b.xml": part }, { level: 1 }))).toThrow(limit);
  const repeat = (xml) =>
    xml
      .replace("<table:table-row", '$& table:number-rows-repeated="1000000"')
      .replace(/<table:table-cell(?= [^>]*value-type)/, '$& table:number-columns-repeated="1000"');
  expect(() => read(edited(workbook({ s: [[1, 2]] }, "ods"), "content.xml", repeat))).toThrow(limit);
  const far = (xml) => xml.replace("</sheetData>", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>$&');
  expect(() => read(edited(workbook({ s: square(1) }), "xl/worksheets/sheet1.xml", far))).toThrow("too large");
});

test("the bundled workbook goes to a report, whose notebook reads it in the same way", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const { stderr, status } = smorph("analyze economy.xlsx --sheet 2024 --range C5:N16 --zero ...".split(" "), { cwd });
  expect(status, stderr).toBe(0);
  const notebook = JSON.parse(readFileSync(join(cwd, "economy-report.ipynb"), "utf8"));
  expect(notebook.cells.flatMap(({ source }) => source).join("")).toContain(
    'readInstance("economy.xlsx", { sheet: "2024", range: "C5:N16", zero: ["..."], onRead() {} })',
  );
  expect(readFileSync(join(cwd, "economy-report.html"), "utf8")).toContain("economy-2024");
});

test("the spreadsheet library is loaded only for a workbook", () => {
  const program = `import { createRequire } from "node:module";
    import { lop } from "smorph";
    for (const type of ["csv", "xlsx"]) {
      lop.read("test/fixtures/inputs/published/bea-layout." + type, { range: "C6:J13", zero: "..." });
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes("xlsx")));
    }`;
  expect(node(packagePath(), "--input-type=module", "-e", program).stdout).toBe("false\ntrue\n");
});
