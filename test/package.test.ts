import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { expect, test } from "vitest";
import { browserScript } from "../src/platform/assets.js";
import { packagePath } from "../src/platform/files.js";

const { resolve } = createRequire(import.meta.url);
const requireFromTslab = createRequire(resolve("tslab"));
const locked = (folder) => JSON.parse(readFileSync(packagePath(folder, "package-lock.json"), "utf8")).packages;

test.each(["20.19.0", "22.12.0", "24.0.0"])("every locked package that users get runs on Node %s", (version) => {
  const { satisfies } = requireFromTslab("semver");
  const needed = Object.entries(locked(".")).filter(([, { dev }]) => !dev || version === "20.19.0");
  expect(needed.filter(([, { engines }]) => !satisfies(version, engines?.node ?? "*")).map(([name]) => name)).toEqual(
    [],
  );
});

test.each([".", "test/e2e/tools"])("the packages locked in %s come from whichever registry the user has", (folder) => {
  expect(Object.values(locked(folder)).filter(({ resolved }) => resolved)).toEqual([]);
});

test("every package that the source imports or requires is declared", () => {
  const { name, dependencies, peerDependencies } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const loading =
    /(?:\b(?:from|import) "|(?:\bimport|\brequire|dependencyPath|\))\(["`])((?:@[\w-]+\/)?\w[\w.-]*)["`/]/g;
  // The types of tslab's compiler are needed only to build.
  const sourceOf = (file) => readFileSync(packagePath("src", file), "utf8").replace(/^import type \* as TS .*/m, "");
  const used = readdirSync(packagePath("src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [...sourceOf(file).matchAll(loading)].map((found) => found[1]));
  expect(used).toEqual(expect.arrayContaining(["arquero", "piscina", "fontkit", "@expo-google-fonts/arimo"]));
  expect(used.filter((each) => each !== name && !(each in { ...dependencies, ...peerDependencies }))).toEqual([]);
});

// The widget's model is a module, which anywidget imports.
const inlined = readdirSync(packagePath("dist", "browser")).filter((file) => file !== "widget-model.js");

test.each(inlined)("the bundle %s can stand inside a script element", (file) => {
  const script = browserScript(file.replace(/\.js$/, ""));
  expect(() => new Script(script)).not.toThrow();
  expect(script).not.toMatch(/<\/script|<!--/i);
});

test("tslab's older compiler understands all our built types, so none silently becomes any", { tags: "slow" }, () => {
  const ts = requireFromTslab("@tslab/typescript-for-tslab");
  const entries = ["index", "api/plots", "api/notebook"].map((name) => packagePath("dist", `${name}.d.ts`));
  const program = ts.createProgram(entries, {
    lib: ["lib.es2022.d.ts"],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    types: ["node"],
  });
  const ours = program.getSourceFiles().filter(({ fileName }) => !fileName.includes("node_modules"));
  const faults = ours.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ours.length).toBeGreaterThan(entries.length);
  expect(faults.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
});
