import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { exactOptimum, lop, readInstance } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { scratchFolder, smorph } from "../support.js";
import { adviceIn, arcsOf, fileReader, optionsOf, refusalOf } from "./reading.js";

const fixture = (name) => packagePath("test", "fixtures", "inputs", "published", name);
const examples = Object.entries(JSON.parse(readFileSync(fixture("expected.json"), "utf8")));
const table = (text) => text.replaceAll(" / ", "\n");

describe("the examples", () => {
  async function check(name, options, { value, first, results }) {
    let summary = "";
    const instance = readInstance(fixture(name), { ...options, onNotice() {}, onRead: (line) => (summary = line) });
    const optimum = await exactOptimum(instance);
    expect(optimum.value).toBe(value);
    if (first) expect(instance.labels[optimum.solutions[0][0]]).toBe(first);
    if (results) expect(summary).toContain(`${results} results`);
  }

  test.for(examples.filter(([, { flags }]) => flags))("%s gives its value with its flags", ([name, example]) =>
    check(name, optionsOf(example.flags), example),
  );

  const attempts = examples.flatMap(([name, example]) =>
    example.flags?.length > 0 && !example.withoutFlags
      ? [[], ...(example.rightOrRefused ? [example.rightOrRefused] : [])].map((flags) => [name, flags, example])
      : [],
  );
  test.for(attempts)("%s with %j gives its value, by the first advice of each refusal", ([name, flags, example]) => {
    const options = optionsOf(flags);
    for (let refusals = 0; refusals < 3; refusals++) {
      const refusal = refusalOf(() => readInstance(fixture(name), { ...options, onNotice() {} }));
      if (refusal) Object.assign(options, adviceIn(refusal)[0]);
    }
    return check(name, options, example);
  });

  test("truncated ballots keep their reading, with a notice", async () => {
    const ballots = fileReader()(readFileSync(fixture("bullet-votes.soi")));
    expect((await exactOptimum(ballots)).value).toBe(26);
    expect(ballots.notices).toMatch(/90 of 100 ballots .* --unranked last/);
  });

  test("a job shop is refused by name, unless it is called a QAP", () => {
    expect(() => readInstance(fixture("job-shop-4x4.txt"))).toThrow("a job shop or flow shop");
    expect(readInstance(fixture("job-shop-4x4.txt"), { format: "qaplib" }).problem.name).toBe("qap");
  });

  test("a refusal shows the likely range's first and last names", () => {
    expect(() => readInstance(fixture("ons-layout.csv"))).toThrow(
      '--range C5:F8  # if the 4 rows "CPA_A01 Farms products" to "CPA_D35 Trade products" are the columns "A01" to "D35"',
    );
  });
});

const FLOWS = "from,to,year,kind,value / A,B,2019,x,1 / A,B,2020,x,2 / B,C,2020,y,4 / C,A,2021,,8";

// The rows, the options, and the weights off the diagonal.
test.for([
  ["1,2,9 / 3,4,9", { range: "$b$2:a1" }, "0>1 2, 1>0 3"],
  ['sep=; / "two\nlines";; /  / a;0;1,5 / b;2;0', { range: "B3:C4" }, "a>b 1.5, b>a 2"],
  [",a,Total / a,X,1 / Total,2,X", { range: "B2:C3" }, "Total>a 2, a>Total 1"],
  ["a,9,9,0,1 / b,9,9,2,0", { range: "D1:E2" }, "a>b 1, b>a 2"],
  ["N,x,0,1,0 / ,y,0,0,2 / S,y,0,0,0 / ,x,0,0,0", { range: "C1:E3" }, "N x>y 1, y>S y 2"],
  ["N,x,0,1,0,0 / ,y,0,0,2,0 / S,x,0,0,0,3 / ,y,0,0,0,0", { range: "C1:F4" }, "N x>N y 1, N y>S x 2, S x>S y 3"],
  ["a,0,1 / a,2,0", { range: "B1:C2" }, "a (row 2)>a 2, a>a (row 2) 1"],
  [",a,b,c / a,0,:,1 / b,NA,0,2 / c,3,-9,0", { zero: [":", "NA", "-9"] }, "a>c 1, b>c 2, c>a 3"],
  ["from,to,value / NA,B,NA / B,NA,2", { zero: "NA" }, "B>NA 2"],
  ["--,--,--,1 / --,--,2,-- / --,3,--,-- / 4,--,--,--", {}, "0>3 1, 1>2 2, 2>1 3, 3>0 4"],
  [",N x,N homes,S x / N x,0,9,1 / N wages,9,9,9 / S x,2,9,0", { unmatched: "drop" }, "N x>S x 1, S x>N x 2"],
  ["from,to / A,B", { transpose: true }, "B>A 1"],
  ["To/From,a,b / a,0,1 / b,2,0", { transpose: false }, "a>b 1, b>a 2"],
  [FLOWS, { where: { year: 2020 } }, "A>B 2, B>C 4"],
  [FLOWS, { where: { year: [2019, 2021], kind: { not: "" } } }, "A>B 1"],
  [FLOWS, { where: ["year=2019", "3=2021"] }, "A>B 1, C>A 8"],
  [FLOWS, { where: ["kind!=x", "kind!=y"] }, "C>A 8"],
  ["1 2 7 / 2 3 8 / 3 1 7", { format: "pairs", where: "3=7", weight: "none" }, "1>2 1, 3>1 1"],
  ["year,s,a,b / 1,a,0,9 / 1,b,9,0 / 2,a,0,1 / 2,b,2,0", { where: "year=2", unmatched: "drop" }, "a>b 1, b>a 2"],
  ["from;to;trade / A;B;1.200,5 € / B;A;-3 €", {}, "A>B 1200.5, B>A -3"],
  ["from\tto\tvalue / A\tB\t$2,000 / B\tC\t$800,000", { decimal: "." }, "A>B 2000, B>C 800000"],
  ["X,from,to / 1,A,B / 2,B,C", {}, "A>B 1, B>C 1"],
  ["winner,loser,prize / A,B,$500", {}, "A>B 1"],
  ["from,to,value / A,B,1100000000", {}, "A>B 1100000000"],
  ["winner,loser,score / A,B,1-1 ret. / B,C,2:2 / C,A,3-0", {}, "A>B 1, C>A 1"],
  ["3 / 1,A / 2,B / 3,C / 3,3,2 / 2,{1,2} / 1,3", { unranked: "last" }, "A>C 2, B>C 2, C>A 1, C>B 1"],
  ["%%MatrixMarket matrix coordinate pattern general / % a note / 3 3 3 / 1 2 / 3 1 / 1 2", {}, "0>1 2, 2>0 1"],
  ["%%MatrixMarket matrix coordinate real symmetric / 3 3 2 / 2 1 .5 / 3 3 1", {}, "0>1 0.5, 1>0 0.5"],
  ["%%MatrixMarket matrix array integer general / 2 2 / 0 / 1 / 2 / 0", {}, "0>1 2, 1>0 1"],
  ["%%MatrixMarket matrix array real skew-symmetric / 3 3 / 1 / 0 / 2", {}, "0>1 -1, 1>0 1, 1>2 -2, 2>1 2"],
])("%j is read with %j", ([rows, options, arcs]) => {
  expect(arcsOf(fileReader()(table(rows), options))).toBe(arcs);
});

const SEXES = ["A,B", "B,C", "C,A"].map((pair) => `${pair},F,1 / ${pair},M,2 / ${pair},_T,3`).join(" / ");
const OUTPUT = ",a,b,c,HH,Z / a,1,2,3,4,10 / b,2,2,2,2,8 / c,1,1,5,1,8 / VA,6,3,-2,, / Z,10,8,8,,";

test.for([
  ["1,2,3 / 4,5,6", { range: "A1:C2" }, "it has 2 rows and 3 columns"],
  ["1,2 / 4,5", { range: "A2:B3" }, "has no cell B3"],
  ["1,2 / 4", { range: "A1:B2" }, "has no cell B2"],
  ["a,, / b,,", { range: "B1:C2" }, "the range B1:C2 is empty"],
  ["1,two / 4,5", { range: "A1:B2" }, 'cell B1: "two" is not a number'],
  ["1,.. / 4,5", { range: "A1:B2" }, "--zero .."],
  [",a,b / a,0,1 / b,2,0", { range: "A1:B2" }, "--range B2:C3"],
  ["1,2", { range: "A1:ZZZ18278" }, "more than the limit of 5000"],
  ["1,2", { range: "A1" }, "range must name two corner cells"],
  ["1,2", { range: "A1:B2", where: "a=b" }, "range is a whole matrix"],
  ["1,2", { where: "year" }, "COLUMN=VALUE"],
  ["1,2", { where: { year: null } }, 'the column "year" a value'],
  ["1,2", { transpose: "yes" }, "transpose must be one of true, false"],
  ["1,2", { unranked: "first" }, 'unranked must be one of "last"'],
  [FLOWS, { where: "yaer=2020" }, 'there is no column "yaer"'],
  [FLOWS, { where: "year=2022" }, 'no row has "2022" in column "year", only "2019", "2020" and "2021"'],
  [FLOWS, { where: ["year=2019", "kind=y"] }, "no row meets all the conditions"],
  ["2 / 0 1 / 2 0", { where: "1=0" }, "--where is for tables"],
  ["from,to,layer / A,B,2 / B,C,3", { where: "layer=2" }, "--weight none"],
  ["from,to,value / A,B,$5 / B,C,€5", {}, "another currency"],
  ["from,to,when / A,B,1700000000000", {}, "Unix times"],
  [`from,to,sex,value / ${SEXES}`, {}, "--where sex=_T"],
  [OUTPUT, { unmatched: "drop" }, '"Z" looks like gross output, which is no sector. Pass\n  --range B2:D4'],
  [",a,Oil & gas,c / a,0,1,2 / Oil and gas,3,0,4 / c,5,6,0", { unmatched: "drop" }, "--range B2:D4"],
  ["Title /  / ,,Eins,Zwei,Total / ,,1st,2nd, / x,One,0,1,1 / y,Two,2,0,2", {}, "--range C5:D6"],
  ["2 2 / 0 5 1 7 / 0 6 1 8", {}, "flow shop"],
  ["4 4 / 9 9 9 9 / 8 8 8 8 / 7 7 7 7 / 6 6 6 6 / 1 2 3 4 / 2 1 4 3 / 4 3 2 1 / 3 1 2 4", {}, "job shop"],
  ["%%MatrixMarket matrix coordinate complex general / 2 2 0", {}, "real, integer or pattern"],
  ["%%MatrixMarket matrix coordinate real general / 2 3 0", {}, "it is 2 by 3"],
  ["%%MatrixMarket matrix coordinate real general / 2 2 2 / 1 2 5", {}, "2 entries are promised, but 1 follow"],
  ["%%MatrixMarket matrix coordinate real general / 2 2 1 / 0 1 5", {}, 'line 3: "0" is not a row from 1 to 2'],
  ["%%MatrixMarket matrix coordinate real symmetric / 2 2 2 / 2 1 5 / 1 2 5", {}, "lists one triangle"],
])("%j with %j is refused with %j", ([rows, options, message]) => {
  expect(() => fileReader()(table(rows), options)).toThrow(message);
});

test.for([
  [FLOWS, {}, 'column "year" tells them apart; the rows with "2019" and "2020" are added up'],
  [FLOWS, { where: "kind!=z" }, 'no row has "z"'],
  [FLOWS, { where: "year=2020" }, "left out 2 rows by --where"],
  [",b,a / a,1,0 / b,0,2", { range: "B2:C3" }, 'pairs the row "a" with the column "b"'],
  [",a,Exports,c / a,0,1,2 / Imports,3,0,4 / c,5,6,0", { unmatched: "drop" }, "may be one item"],
  ["loser,a,b / a,0,1 / b,2,0", {}, "--transpose"],
  ["u,v,w / 10,20,5 / 20,30,1 / 30,10,2", {}, "if the three rows are arcs, pass --format pairs"],
  ["Seller,Buyer,Bank / 1,2,5 / 2,3,1 / 3,1,2", {}, "if the three rows are a matrix, pass --format matrix"],
  ["0 1 / 2 0", { sheet: "1" }, "--sheet has no effect"],
  ["0 1 / 2 0", { unranked: "last" }, "--unranked has no effect"],
])("%j with %j earns the notice %j", ([rows, options, notice]) => {
  expect(fileReader()(table(rows), options).notices).toContain(notice);
});

test("no range is advised where rows and columns share names in another order", () => {
  const rows = table(
    ",,a,b,d,c / ,,Eins,Zwei,Vier,Drei / a,Ash,0,1,2,3 / b,Box,4,0,5,6 / c,Cob,7,8,9,0 / d,Dill,1,2,0,3",
  );
  expect(adviceIn(refusalOf(() => fileReader()(rows)))).toEqual([{ unmatched: "drop" }]);
  expect(arcsOf(fileReader()(rows, { unmatched: "drop" }))).toContain("d>c 3");
});

test("each line of advice on totals and their parts does what it says", () => {
  const read = (options) => fileReader()(table("from,to,sex,value / A,B,All,9 / A,B,F,4 / A,B,M,3"), options);
  expect(adviceIn(refusalOf(read)).map((options) => arcsOf(read(options)))).toEqual(["A>B 9", "A>B 7", "A>B 16"]);
});

test("lop.from takes where, zero and transpose", () => {
  const records = [
    { from: "A", to: "B", "Trade Flow": "Export", value: 5 },
    { from: "A", to: "B", "Trade Flow": "Import", value: 7 },
    { from: "B", to: "A", "Trade Flow": "Export", value: ":" },
  ];
  const options = { where: { "Trade Flow": "Export" }, zero: ":", transpose: true, onNotice() {} };
  expect(arcsOf(lop.from(records, options))).toBe("B>A 5");
});

describe("a gzipped file", () => {
  const TSP = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\nEOF\n";

  test("is read as its content, under its name", async () => {
    const path = join(scratchFolder(), "box.tsp.gz");
    writeFileSync(path, gzipSync(TSP));
    const instance = readInstance(path);
    expect([instance.name, (await exactOptimum(instance)).value]).toEqual(["box", 14]);
  });

  test("is refused if it is cut short, a tar archive, or too large", { tags: "slow" }, () => {
    const read = fileReader();
    expect(() => read(gzipSync(TSP).subarray(0, 40))).toThrow("damaged or cut short");
    expect(() => read(gzipSync(`${"a".padEnd(257, "\0")}ustar\0`))).toThrow("a tar archive");
    const megabyte = gzipSync(Buffer.alloc(2 ** 20, "1"));
    expect(() => read(Buffer.concat(Array(257).fill(megabyte)))).toThrow("larger than the limit of 256 MB");
  });
});

test("a Slurm script passes repeated and negated flags on", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "flows.csv"), table(FLOWS));
  const flags = "--where year!=2019 --where kind!= --no-transpose --runs 1 --sbatch 1 --out results".split(" ");
  expect(smorph(["experiment", "flows.csv", ...flags], { cwd }).status).toBe(0);
  const script = readFileSync(join(cwd, "results", "experiment.sbatch"), "utf8");
  for (const flag of ["--where=year!=2019", "--where=kind!=", "--no-transpose"]) expect(script).toContain(flag);
});
