// Workbooks as other programs write them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { exactOptimum } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { arcsOf, fileReader, optionsOf } from "./reading.js";
import { edited, workbook } from "./workbooks.js";

const fixture = (...path) => readFileSync(packagePath("test", "fixtures", "inputs", ...path));
const cellOf = (text) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text));
const sheet = (text) => ({ s: text.split(" / ").map((row) => row.split(",").map(cellOf)) });

for (const [name, example] of Object.entries(JSON.parse(fixture("sheets", "expected.json")))) {
  test(`${name} gives its answer`, { tags: name === "tall.xlsx" ? ["slow"] : [] }, async () => {
    const read = () => fileReader()(fixture("sheets", name), optionsOf(example.flags ?? []));
    if ("refusal" in example) expect(read).toThrow(example.refusal || "larger than the limit");
    else if (example.notice) expect(read().notices).toContain(example.notice);
    else expect((await exactOptimum(read())).value).toBe(example.value);
  });
}

describe.each(["xlsx", "xls", "ods"])("in %s", (type) => {
  const read = (rows, merged, options) => fileReader()(workbook(sheet(rows), type, merged.split(" ")), options);
  const YEARS = "year,from,to,value / 1,A,B,1 / ,,C,2 / 2,B,C,4 / ,C,A,8";
  const LEVELS = "region,,N, / ,sector,x,y / N,w,9,9 / ,x,0,1 / ,y,2,0";

  test.for([
    [YEARS, "A2:A3 B2:B3 A4:A5", { where: "year=1" }, "A>B 1, A>C 2"],
    [YEARS, "A2:A3 B2:B3 A4:A5", { where: "year!=1" }, "B>C 4, C>A 8"],
    [YEARS, "A2:A3 B2:B3 A4:A5", { where: "year>1" }, "B>C 4, C>A 8"],
    ["winner,loser / A,B / ,C", "A2:A3", {}, "A>B 1, A>C 1"],
    ["from,to,value / North,, / A,B,1 / Subtotal,,1", "A2:C2 A4:B4", {}, "A>B 1"],
    ["Title,, / ,a,b / a,0,1 / b,2,0", "A1:C1", {}, "a>b 1, b>a 2"],
    [LEVELS, "C1:D1 A3:A5", { where: "2!=w" }, "N x>N y 1, N y>N x 2"],
    ["N,x,0,1 / ,y,2,0", "A1:A2", { range: "C1:D2" }, "N x>N y 1, N y>N x 2"],
  ])("the merged labels of %j hold for each of their cells: %j, %j", ([rows, merged, options, arcs]) => {
    expect(arcsOf(read(rows, merged, options))).toBe(arcs);
  });

  test.for([
    ["from,to,value / A,B,5 / B,C, / C,A,1", "C2:C3", {}, "A>B 5, C>A 1"],
    [",a,b,c / a,0,5, / b,1,0,0 / c,0,0,0", "C2:D2", {}, "a>b 5, b>a 1"],
    ["0,5,0 / 1,0,0 / 0,0,0", "B1:C1", { range: "A1:C3" }, "0>1 5, 1>0 1"],
  ])("the merged number of %j counts once, with a notice", ([rows, merged, options, arcs]) => {
    const instance = read(rows, merged, options);
    expect([arcsOf(instance), instance.notices]).toEqual([arcs, expect.stringContaining("the merged number 5")]);
  });

  test("empty sheets need no flag, wherever they stand", () => {
    const bytes = workbook({ first: [], ...sheet(",a,b / a,0,1 / b,2,0"), last: [[""]] }, type);
    expect(arcsOf(fileReader()(bytes))).toBe("a>b 1, b>a 2");
  });
});

test("a number that a merge hides does not count", () => {
  const bytes = workbook(sheet("from,to,value / A,B,5 / B,C,5"), "xlsx", ["C2:C3"]);
  expect(arcsOf(fileReader()(bytes))).toBe("A>B 5");
});

/** A workbook in which the cell that holds 77 is written as `cell`. */
function withCell(type, rows, cell) {
  const bytes = workbook(sheet(rows), type);
  const ODS = /<table:table-cell[^>]*"77".*?<\/table:table-cell>/s;
  if (type === "fods") return String(bytes).replace(ODS, `<table:table-cell ${cell}</table:table-cell>`);
  if (type === "xlml") return String(bytes).replace(/<Cell[^>]*><Data[^>]*>77<\/Data>/, `<Cell ${cell}`);
  return type === "ods"
    ? edited(bytes, "content.xml", (xml) => xml.replace(ODS, `<table:table-cell ${cell}</table:table-cell>`))
    : edited(bytes, "xl/worksheets/sheet1.xml", (xml) => xml.replace("><v>77</v>", ` ${cell}`));
}

const LAYOUTS = [
  [",a,b / a,0,77 / b,2,0", {}],
  [",a,b / a,0,77 / b,2,0", { range: "B2:C3" }],
  ["from,to,value / a,b,77 / b,a,2", {}],
];
const ODS_FORMULA = 'table:formula="of:=1/0"';
const ODS_ZERO = `${ODS_FORMULA} office:value-type="float" office:value="0"`;

test.for([
  ["xlsx", "><f>1+2</f>", "no stored value"],
  ["xlsx", "><f>1+2</f><v></v>", "no stored value"],
  ["xlsx", 't="str"><f>1+2</f>', "no stored value"],
  ["xlsx", 't="e"><f>1/0</f><v>#DIV/0!</v>', "#DIV/0!"],
  ["xlsx", 't="e"><f>1/0</f><v>0</v>', "#ERROR"],
  ["xlml", 'ss:Formula="=1+2">', "no stored value"],
  ["ods", `${ODS_FORMULA}>`, "no stored value"],
  ["fods", `${ODS_FORMULA}>`, "no stored value"],
  ["ods", `${ODS_FORMULA} office:value-type="float">`, "no stored value"],
  ["ods", `${ODS_ZERO}><text:p>#DIV/0!</text:p>`, "#DIV/0!"],
  ["ods", `${ODS_ZERO}><text:p>Err:502</text:p>`, "Err:502"],
  ["ods", `${ODS_ZERO} calcext:value-type="error"><text:p>#WERT!</text:p>`, "#WERT!"],
])("in %s, the cell %j is refused by its name", ([type, cell, fault]) => {
  for (const [rows, options] of LAYOUTS) {
    expect(() => fileReader()(withCell(type, rows, cell), options)).toThrow(new RegExp(`cell C2: .*${fault}`));
  }
});

test.for([
  ["ods", 'office:value-type="float" office:value="1.5">'],
  ["fods", 'office:value-type="percentage" office:value="1.5"><text:p/>'],
  ["ods", 'office:value-type="currency" office:value="1.5"><text:p>###</text:p>'],
  ["ods", `${ODS_FORMULA} office:value-type="float" office:value="1.5">`],
  ["xlsx", "><f>3/2</f><v>1.5</v>"],
])("in %s, the cell %j gives its value", ([type, cell]) => {
  for (const [rows, options] of LAYOUTS) {
    const instance = fileReader()(withCell(type, rows, cell), options);
    expect([arcsOf(instance), instance.notices]).toEqual(["a>b 1.5, b>a 2", ""]);
  }
});

test("a formula without a value is refused as a name or a condition, and is harmless outside the range", () => {
  const read = (rows, options) => fileReader()(withCell("xlsx", rows, "><f>1+2</f>"), options);
  expect(() => read("from,to,value / a,77,1 / b,a,2")).toThrow("cell B2: a name is a formula");
  expect(() => read("from,to,year / a,b,77 / b,a,2", { where: "year=2" })).toThrow("cell C2");
  expect(arcsOf(read("0,1,77 / 2,0,2", { range: "A1:B2" }))).toBe("0>1 1, 1>0 2");
});

test.for(["xlsx", "ods"])("in %s, formulas earn a notice only if all of them store 0", (type) => {
  const formula = (v) => ({ t: "n", f: "1+2", v });
  const rows = (back) => [
    [0, formula(0)],
    [formula(back), 0],
  ];
  const notices = (back) => fileReader()(workbook({ s: rows(back) }, type), { format: "matrix" }).notices;
  expect(notices(0)).toMatch(/every formula stores 0 .*cells B1 and A2.* open the workbook in Excel and save it/);
  expect(notices(3)).not.toContain("formula");
});

test.for(["xlsx", "csv"])("in %s, a range that is a little off earns a notice with the right one", (type) => {
  const notices = (range) => fileReader()(fixture("published", `bea-layout.${type}`), { range, zero: "..." }).notices;
  expect(notices("C6:J13")).toBe("");
  for (const range of ["C7:J14", "D6:K13"]) expect(notices(range)).toContain("the names agree in --range C6:J13");
});

test("so does one over sectors that repeat for each region", () => {
  const names = ["N,x", "N,y", "N,z", "S,x", "S,y", "S,z"];
  const rows = [",,N,N,N,S,S,S", ",,x,y,z,x,y,z", ...[...names, ",Wages"].map((name, a) => `${name},1,2,3,4,5,${a}`)];
  const notices = (range) => fileReader()(rows.join("\n"), { range }).notices;
  expect(notices("C3:H8")).toBe("");
  expect(notices("C4:H9")).toContain("the names agree in --range C3:H8");
});
