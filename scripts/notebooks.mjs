// Runs the repository's notebooks and saves them with their outputs: npm run notebooks [name…]
import { readdirSync, statSync } from "node:fs";
import { basename } from "node:path";
import { notebookOf, readNotebook, writeNotebook } from "../dist/display/nbformat.js";
import { withStaticFigures } from "../dist/display/static.js";
import { executeNotebook } from "../dist/jupyter/execute.js";
import { packagePath } from "../dist/platform/files.js";

const MAX_BYTES = 1_500_000;
const folder = packagePath("notebooks");
const asked = process.argv.slice(2);
const files = asked.length > 0 ? asked : readdirSync(folder).filter((file) => file.endsWith(".ipynb"));

for (const name of files.map((file) => basename(file, ".ipynb"))) {
  const path = packagePath("notebooks", `${name}.ipynb`);
  const began = performance.now();
  try {
    // Jupyter may have saved it in a later format, whose cell ids 4.4 does not allow.
    const cells = readNotebook(path).cells.map(({ id, ...cell }) => cell);
    writeNotebook(path, withStaticFigures(await executeNotebook(notebookOf(cells), { folder })));
    const { size } = statSync(path);
    if (size > MAX_BYTES) throw new Error(`it takes ${size} bytes, over the limit of ${MAX_BYTES}`);
    console.log(`${name}: ${Math.round(size / 1000)} kB, ${Math.round((performance.now() - began) / 1000)} s`);
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
