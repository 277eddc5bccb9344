import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/platform/files.js";

const FLOORS = [
  ["core"],
  ["morph", "search", "spaces", "stats", "tables", "platform"],
  ["run", "landscape", "problems", "contracts"],
  ["instrument"],
  ["formats"],
  ["experiment"],
  ["plots"],
  ["images"],
  ["display"],
  ["jupyter"],
  ["report"],
  ["cli", "api"],
  ["browser"],
];

const folderOf = (path) => path.split(sep)[0];
const floorOf = (folder) => FLOORS.findIndex((floor) => floor.includes(folder));

/** The files that this one may not import. src/index.ts is on no floor, so no folder may import it. */
function forbiddenImports(file, source) {
  const imported = [...source.matchAll(/(?:from|import)\s*\(?"(\.[^"]*)"/g)].map(([, path]) =>
    join(dirname(file), path),
  );
  const isLower = (folder) => floorOf(folder) >= 0 && floorOf(folder) < floorOf(folderOf(file));
  return imported.filter((path) => folderOf(path) !== folderOf(file) && !isLower(folderOf(path)));
}

const sources = readdirSync(packagePath("src"), { recursive: true }).filter((file) => /[\\/].*\.ts$/.test(file));

test("every folder is on a floor", () => {
  expect([...new Set(sources.map(folderOf))].sort()).toEqual(FLOORS.flat().sort());
});

test("a folder imports only from lower floors", () => {
  const offences = sources.flatMap((file) =>
    forbiddenImports(file, readFileSync(packagePath("src", file), "utf8")).map((path) => `${file} imports ${path}`),
  );
  expect(offences).toEqual([]);
});

test("no file in problems/ handles text or files", () => {
  const handlesText = /node:fs|csv-parse|\.(split|match|matchAll|exec|trim)\(|parse(Int|Float)/;
  const handlers = sources.filter((file) => handlesText.test(readFileSync(packagePath("src", file), "utf8")));
  expect(handlers.filter((file) => folderOf(file) === "problems")).toEqual([]);
  expect(handlers.map(folderOf)).toContain("formats");
});

test("the check catches imports from the same floor, a higher one and the entry", () => {
  const source = `import type { A } from "../search/a.js"; await import("../cli/b.js"); export * from "../index.js";
    import "../core/fine.js"; import { C } from "./fine.js";`;
  expect(forbiddenImports(join("morph", "x.ts"), source).map(folderOf)).toEqual(["search", "cli", "index.js"]);
});
