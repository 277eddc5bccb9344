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

/** A script or style sheet for the browser. */
export function asset(name: string): string {
  return readFileSync(packagePath("assets", name), "utf8");
}
