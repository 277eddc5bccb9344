// Writes data/workbooks/economy.xlsx, synthetic tables in the layout of a statistical office.
import { writeFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import { lop } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";

const SECTORS = "Farms Mining Food Textiles Chemicals Metals Machinery Power Building Trade Transport Finance".split(
  " ",
);
const n = SECTORS.length;
const codes = SECTORS.map((_, sector) => `S${String(sector + 1).padStart(2, "0")}`);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function sheetOf(year) {
  const { weights } = lop.generate({ n, seed: year });
  const flows = SECTORS.map((_, a) => [...weights.subarray(a * n, (a + 1) * n)]);
  const inputs = SECTORS.map((_, b) => sum(flows.map((row) => row[b])));
  const output = flows.map((row, a) => 2 * Math.max(sum(row), inputs[a]));
  return utils.aoa_to_sheet([
    [`Use of products by industries, ${year} (synthetic)`],
    [],
    [null, null, ...codes],
    ["Code", "Product", ...SECTORS, "Total intermediate", "Households", "Total output"],
    ...flows.map((row, a) => [
      codes[a],
      SECTORS[a],
      ...row.map((flow) => flow || "..."),
      sum(row),
      output[a] - sum(row),
      output[a],
    ]),
    [null, "Total intermediate", ...inputs],
    [null, "Value added", ...output.map((total, b) => total - inputs[b])],
    [null, "Total output", ...output],
  ]);
}

const book = utils.book_new();
utils.book_append_sheet(book, utils.aoa_to_sheet([["Invented numbers. Three dots stand for zero."]]), "Notes");
for (const year of [2023, 2024]) utils.book_append_sheet(book, sheetOf(year), String(year));
writeFileSync(packagePath("data", "workbooks", "economy.xlsx"), write(book, { type: "buffer", compression: true }));
