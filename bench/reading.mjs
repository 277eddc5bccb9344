// CPU time to read each format, at three sizes: node bench/reading.mjs
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { lop } from "../dist/index.js";

const items = (n) => Array.from({ length: n }, (_, item) => `item ${item}`);
const rowsOf = ({ n, weights }) => items(n).map((_, a) => [...weights.subarray(a * n, (a + 1) * n)]);

function workbook(rows, names, bookType) {
  const sheet = utils.aoa_to_sheet([["Title"], [null, ...names], ...rows.map((row, a) => [names[a], ...row])], {
    dense: true,
  });
  return write(utils.book_new(sheet), { type: "buffer", bookType, compression: true });
}

const FORMS = {
  lolib: (rows) => [rows.length, ...rows.map((row) => row.join(" "))],
  matrix: (rows, names) => [`,${names}`, ...rows.map((row, a) => `${names[a]},${row}`)],
  pairs: (rows, names) => [
    "from,to,weight",
    ...rows.flatMap((row, a) => row.map((weight, b) => `${names[a]},${names[b]},${weight}`)),
  ],
  xlsx: (rows, names) => workbook(rows, names, "xlsx"),
  ods: (rows, names) => workbook(rows, names, "ods"),
};

const folder = mkdtempSync(join(tmpdir(), "smorph-"));
const results = [];
for (const [format, lines] of Object.entries(FORMS)) {
  for (const n of [250, 500, 1000]) {
    const form = lines(rowsOf(lop.generate({ n })), items(n));
    const content = Array.isArray(form) ? form.join("\n") : form;
    const options = Array.isArray(form) ? {} : { range: `B3:${utils.encode_col(n)}${n + 2}` };
    writeFileSync(join(folder, format), content);
    const before = process.cpuUsage();
    lop.read(join(folder, format), options);
    const { user, system } = process.cpuUsage(before);
    const [MB, seconds, perCell] = [content.length / 1e6, (user + system) / 1e6, (user + system) / n ** 2].map(
      (value) => +value.toFixed(2),
    );
    results.push({ format, n, MB, seconds, "µs a cell": perCell });
  }
}
rmSync(folder, { recursive: true });
console.table(results);
