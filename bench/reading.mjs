// CPU time to read each format, and files that are mostly blank: node bench/reading.mjs [FOLDER]
// FOLDER is another build of smorph, which then reads each ordinary file in turn with this one.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { utils, write } from "@e965/xlsx";
import { lop } from "../dist/index.js";
import { report } from "./timing.mjs";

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

const ours = fileURLToPath(new URL("..", import.meta.url));
const [other] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "smorph-"));

/** Reads a file in a new process. Gives the CPU seconds of the reading and of the whole process, and its peak memory. */
function costOf(build, path, options = {}) {
  const program = `import { lop, SmorphError } from ${JSON.stringify(pathToFileURL(resolve(build, "dist", "index.js")))};
    const now = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
    const began = now();
    let outcome;
    try {
      outcome = lop.read(${JSON.stringify(path)}, ${JSON.stringify(options)}).n + " items";
    } catch (error) {
      if (!(error instanceof SmorphError)) throw error;
      outcome = "refused";
    }
    console.log(JSON.stringify({ outcome, seconds: now() - began, whole: now(), MB: process.resourceUsage().maxRSS / 1024 }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program]));
}

/** A gzip of a text and 200 MB of blanks. Another process makes it, since children inherit our peak memory. */
function padded(name, text, blank) {
  const bytes = `Buffer.concat([Buffer.from(${JSON.stringify(text)}), Buffer.alloc(2e8, ${JSON.stringify(blank)})])`;
  execFileSync(process.execPath, ["-e", `fs.writeFileSync("${name}", zlib.gzipSync(${bytes}))`], { cwd: folder });
  return join(folder, name);
}

const MOSTLY_BLANK = {
  "16,000 rows with a cell in columns A and XFD": join(ours, "test", "fixtures", "inputs", "sheets", "tall.xlsx"),
  "a gzip of 200 MB of blank lines": padded("blank.gz", "", "\n"),
  "the same after a table": padded("after.gz", "from,to\nA,B\n", "\n"),
  "the same with rows of empty cells": padded("cells.gz", "from,to\nA,B\n", ",,,\n"),
};
for (const [name, path] of Object.entries(MOSTLY_BLANK)) {
  const costs = [1, 2, 3].map(() => costOf(ours, path));
  const all = (key) => costs.map((cost) => cost[key]);
  // The first rows of empty cells are parsed, since they may be the zeros of a matrix.
  report(`${name} (${costs[0].outcome})`, all("whole"), "s", path.endsWith("cells.gz") ? 4 : 2);
  report("  memory", all("MB"), "MB", 400);
}

for (const [format, lines] of Object.entries(FORMS)) {
  for (const n of other ? [500] : [500, 1000]) {
    const form = lines(rowsOf(lop.generate({ n })), items(n));
    const path = join(folder, format);
    writeFileSync(path, Array.isArray(form) ? form.join("\n") : form);
    const options = Array.isArray(form) ? {} : { range: `B3:${utils.encode_col(n)}${n + 2}` };
    function secondsOf(build) {
      const { outcome, seconds } = costOf(build, path, options);
      if (outcome !== `${n} items`) throw new Error(`${format}: ${outcome}`);
      return seconds;
    }
    if (other) {
      const ratios = [1, 2, 3, 4, 5].map(() => secondsOf(ours) / secondsOf(other));
      report(`${format}, n = ${n}`, ratios, "times the other's time", 1.1);
    } else console.log(`${format}, n = ${n}: ${secondsOf(ours).toFixed(2)} s`);
  }
}
rmSync(folder, { recursive: true });
