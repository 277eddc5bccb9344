// Copies a finished run of the paper's experiment into data/replication: node scripts/export-replication.mjs FOLDER
// With --repeat, the folder is the shorter experiment with a second seed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { escape as closure, fromCSV } from "arquero";
import { readExperiment, toCsv } from "../dist/index.js";
import { packagePath, writeWhole } from "../dist/platform/files.js";

const folder = process.argv[2];
const out = packagePath("data", "replication");
if (!folder) throw new Error("usage: node scripts/export-replication.mjs FOLDER");
const { runs, missing } = readExperiment(folder);
if (missing > 0) throw new Error(`${missing} runs have yet to finish`);

if (process.argv.includes("--repeat")) {
  writeWhole(join(out, "second-seed.csv"), toCsv(runs.select("instance", "algorithm", "run", "value")));
  process.exit();
}

const known = fromCSV(readFileSync(packagePath("data", "best-known.csv"), "utf8")).objects();
const setOf = new Map(known.map(({ instance, set, n }) => [instance, set === "xLOLIB" ? `${set}_${n}` : set]));
for (const set of ["IO", "RandB", "xLOLIB_150", "xLOLIB_250"]) {
  const table = runs
    .filter(closure(({ instance }) => setOf.get(instance) === set))
    .derive({ seconds: closure(({ seconds }) => Number(seconds.toPrecision(3))) })
    .select("instance", "algorithm", "run", "seed", "value", "evaluations", "seconds", "budget");
  writeWhole(join(out, `${set}.csv`), toCsv(table));
  console.log(`${set}: ${table.numRows()} runs`);
}
writeWhole(join(out, "experiment.json"), readFileSync(join(folder, "experiment.json")));
