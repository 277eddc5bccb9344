import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/platform/files.js";
import { compile, readersFolder } from "./manual.js";

const program = packagePath("test", "fixtures", "types", "program.mts");

test("a strict script can use the names in results, tables and figures, and is told of wrong kinds", () => {
  const folder = readersFolder();
  copyFileSync(program, join(folder, "program.mts"));
  expect(compile(folder, ["program.mts"])).toMatchObject({ stdout: "", status: 0 });
});

// Each expression completes these names at its end, or at the bar.
const COMPLETIONS = {
  "measures.": ["autocorrelation", "ruggedness", "localRuggedness"],
  "(await core.exhaustive(instance)).measures.": ["globalBasin", "bestFunnelStrength"],
  "(await core.measureLandscape(instance)).measures.": ["optimaDistance", "dispersion"],
  "(await pace(instance)).measures.": ["finalGap", "heldShare"],
  "(await pace(instance)).steps.filter((d) => d.|)": ["gap", "held"],
  "run.steps.filter((d) => d.|)": ["hamming", "targetValue", "ruggedness"],
  "run.steps.orderby('moved').filter((d) => d.|)": ["hamming"],
  "steps.rollup({ most: (d) => d.| })": ["twice", "moved"],
  "run.steps.array('|')": ["iteration"],
  "run.measures.objects()[0].": ["measure", "low"],
  "scoreRuns(runs).filter((d) => d.|)": ["rpd", "algorithm"],
  "figure.layout.": ["yaxis", "showlegend", "height"],
  "figure.layout.yaxis.": ["type", "range"],
  "figure.layout.yaxis.type = '|'": ["log"],
  "figure.data[0].": ["line", "mode"],
};

test("the compiler of cells accepts the same, and completes the names", { tags: "slow" }, () => {
  const ts = createRequire(createRequire(import.meta.url).resolve("tslab"))("@tslab/typescript-for-tslab");
  const folder = readersFolder();
  const [start, end] = readFileSync(program, "utf8").split("  return ruggedness;");
  const marked = Object.keys(COMPLETIONS).map((code) =>
    (code.includes("|") ? code : `${code}|`).replace(/\.\|/, ".|x"),
  );
  const text = `${start}${marked.join(";\n")};${end}`;
  const [whole, open] = [join(folder, "whole.ts"), join(folder, "open.ts")];
  copyFileSync(program, whole);
  writeFileSync(open, start + text.slice(start.length).replaceAll("|", ""));
  const options = {
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    lib: ["lib.es2022.d.ts"],
  };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ ...options, types: ["node"], typeRoots: [packagePath("node_modules", "@types")] }),
    getScriptFileNames: () => [whole, open],
    getScriptVersion: () => "1",
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(readFileSync(file, "utf8")),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  expect(service.getSemanticDiagnostics(whole).map(({ messageText }) => messageText)).toEqual([]);
  const places = [...text.slice(start.length).matchAll(/\|/g)].map(({ index }, k) => start.length + index - k);
  for (const [k, [code, names]] of Object.entries(COMPLETIONS).entries()) {
    const offered = service.getCompletionsAtPosition(open, places[k], {})?.entries.map(({ name }) => name);
    expect(offered, code).toEqual(expect.arrayContaining(names));
  }
});
