import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath } from "./files.js";

/** The path of a file in one of our dependencies. */
export function dependencyPath(specifier: string): string {
  return createRequire(import.meta.url).resolve(specifier);
}

export function plotlyPath(): string {
  return dependencyPath("plotly.js-dist");
}

/** The TypeScript that tslab compiles cells with, or a file of its package. */
export function compilerPath(file = "lib/typescript.js"): string {
  return createRequire(dependencyPath("tslab")).resolve(`@tslab/typescript-for-tslab/${file}`);
}

export function versionAt(manifest: string): string {
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}

export function styleSheet(name: string): string {
  return readFileSync(packagePath("assets", `${name}.css`), "utf8");
}

const scripts = new Map<string, string>();

/** The bundle of src/browser/NAME.ts, to go inside a script element. scripts/bundle-browser.mjs lists the names. */
export function browserScript(name: string): string {
  const script = scripts.get(name) ?? readFileSync(packagePath("dist", "browser", `${name}.js`), "utf8");
  scripts.set(name, script);
  // In a string or a pattern, these would change where HTML ends the element. Arquero's parser has one.
  return script.replace(/<(?=!--|\/script)/gi, "\\x3C");
}
