import { readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import * as core from "../../src/api/core.js";
import * as main from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { platform as node } from "../../src/platform/node.js";
import { platform as web } from "../../src/platform/web.js";

/** What a source file imports at run time, with its own files as paths. */
function importsOf(path) {
  const found = readFileSync(path, "utf8").matchAll(/^(?:import|export) (?!type )(?:[^;"]* from )?"([^"]+)";/gm);
  return [...found].map(([, name]) => (name[0] === "." ? join(dirname(path), name.replace(/js$/, "ts")) : name));
}

const isOurs = (name) => name.endsWith(".ts");

function closureOf(entry) {
  const all = new Set([packagePath("src", entry)]);
  for (const path of all) if (isOurs(path)) for (const name of importsOf(path)) all.add(name);
  const files = [...all].filter(isOurs).map((path) => relative(packagePath("src"), path));
  return { files: files.sort(), packages: [...all].filter((name) => !isOurs(name)).sort() };
}

test("the core imports these files and packages, and no others", () => {
  const { files, packages } = closureOf("api/core.ts");
  const folders = [...new Set(files.map(dirname))].map(
    (folder) =>
      `${folder}: ${files.flatMap((file) => (dirname(file) === folder ? file.slice(folder.length + 1, -3) : [])).join(" ")}`,
  );
  expect([...packages, ...folders]).toMatchInlineSnapshot(`
    [
      "#kernel-binaries",
      "#platform",
      "pure-rand/distribution/uniformFloat64",
      "pure-rand/distribution/uniformInt",
      "pure-rand/generator/xoroshiro128plus",
      "api: core-lop core",
      "core: black-box budget built-in climber context disjoint-sets errors isolation landscape limits math measure morph notices order platform problem random results run search shapes sum task validation walsh weights",
      "instrument: barrier-tree combine descriptions jobs live probe-results probes probing replay snapshot-at snapshots step-table trace worker-pool",
      "landscape: autocorrelation descriptor dispersion distribution epistasis estimates fitness-distance goal information local-optima mean-distance measure-landscape meter neighbors neutral-path reference-search sampling spectrum ties walks",
      "landscape/barriers: exact-path flooding merging options packed-route path-search path peak-graph peak-search plain-walkers route sampled-tree tree-search tree-task tree",
      "landscape/exact: census enumeration exhaustive global-optima",
      "landscape/networks: full-network kicked-run network sampled-network",
      "morph: choices fast-steps gap history initial intervener loop preparations schedule state step transformation",
      "problems/lop: choices closed-forms construct cycles exact firmness generate heuristic-order instance landscape objective pair-walk planted problem rounding slide statistics walkers",
      "problems/lop/kernel: climber module precision smoothest steps views",
      "problems/lop/proof: branch-and-cut objective pairs relaxation triangles",
      "problems: value",
      "run: algorithms exact intervention optimizer options preparation recorder setup solve steps",
      "search: annealed-ils best-solution ils memetic multi-start population proof starts tabu",
      "spaces: bits enumerable landscape-from pair-numbers permutation-moves permutations tours",
      "stats: intervals",
      "tables: arquero cells",
    ]
  `);
});

test.each(["api/core.ts", "problems/lop/proof/sparse/prover.ts", "api/plots.ts", "platform/web.ts"])(
  "%s imports nothing from Node",
  (entry) => {
    const isNodes = (name) => name.startsWith("node:") || builtinModules.includes(name);
    expect(closureOf(entry).packages.filter(isNodes)).toEqual([]);
    expect(closureOf("index.ts").packages.some(isNodes)).toBe(true);
  },
);

test("no file imports itself by way of others", { tags: "slow" }, () => {
  const circles = closureOf("index.ts").files.filter((file) =>
    importsOf(packagePath("src", file))
      .filter(isOurs)
      .some((next) => closureOf(relative(packagePath("src"), next)).files.includes(file)),
  );
  expect(circles).toEqual([]);
});

test("smorph re-exports the core, and adds files to its lop", () => {
  const { lop, ...rest } = core;
  const { from, ...shared } = lop;
  expect(main).toMatchObject({ ...rest, lop: shared });
  const rows = [
    [0, 2],
    [1, 0],
  ];
  expect(from(rows, { labels: ["a", "b"] })).toEqual(main.lop.from(rows, { labels: ["a", "b"] }));
  expect(() => from({})).toThrow("the matrix must be a list");
});

test.each(["", '[1,"search"]', "é😀\ud800".repeat(40)])("both platforms hash %j alike", (text) => {
  expect([...web.sha256(text)]).toEqual([...node.sha256(text)]);
});
