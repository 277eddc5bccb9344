import { expect, test } from "vitest";
import { arcsOf, fileReader } from "./reading.js";

const FLOWS = `from,to,value,year,day,age>65,Share %,kind
A,B,1,999,2018-12-31,no,5,<5
A,B,2,2019,2019-01-01 18:30,yes,5,x
A,B,4,2019.5,2019-06-30,no,7,x
A,B,8,,2020-01-01,no,7,x`;
const read = (where) => fileReader()(FLOWS, { where });

// Each sum tells which rows were kept.
test.for([
  ["year<2019", 1],
  ["year<=2019", 3],
  ["year>2019", 4],
  ["year >= 2019", 6],
  ["4>-1e3", 7],
  [["year>999", "year<2019.5"], 2],
  [["year=999", "year=2019", "year>1000"], 2],
  ["day<=2019-01-01", 3],
  ["day>2019-01-01T19:00", 12],
  ["day<=2019", 7],
  ["age>65=yes", 2],
  ["Share %=7", 12],
  ["Share %<7", 3],
  ["kind=<5", 1],
])("%j keeps rows that add up to %i", ([where, sum]) => {
  expect(arcsOf(read(where))).toBe(`A>B ${sum}`);
});

test("a condition tells of the blanks that it leaves out, unless it names them", () => {
  for (const where of ["year>0", "year=2019"]) expect(read(where).notices).toContain("1 row with no value to compare");
  expect(read(["year=2019", "year!="]).notices).not.toContain("no value");
});

test.for(["~=", "^=", "$=", "*=", "|=", "==", "!==", "=~", "<>", ">>", ">>=", "≥", " ~= "])(
  "the operator %j is refused",
  (operator) => {
    expect(() => read(`year${operator}2019`)).toThrow("where must be COLUMN=VALUE");
  },
);

test.for([
  ["year=>2019", 'no row has ">2019"'],
  [{ "year>": 2019 }, "where must be COLUMN=VALUE"],
  ["year>=soon", "compares with a number"],
  ["kind>3", 'line 2: "<5" is not a number'],
  ["year>3000", "no row meets"],
])("%j is refused with %j", ([where, message]) => {
  expect(() => read(where)).toThrow(message);
});
