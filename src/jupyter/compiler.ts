// Loads the TypeScript compiler that tslab uses, and patches it. tslab then finds our copy in the module cache.
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { compilerPath } from "../platform/assets.js";
import { requireCached } from "../platform/code-cache.js";
import { newerMethods } from "./newer-methods.js";
import { packageFolder, supplyPackages } from "./packages.js";

/** A value from the compiler's internals, for which there are no type declarations. */
export type Untyped = ReturnType<NodeJS.Require>;

const path = compilerPath();
const { exports: original, save } = requireCached<Untyped>(path);
export const ts = { ...original };
export const saveCompiledCode = save;
createRequire(path).cache[path] = Object.assign(new Module(path), { exports: ts, loaded: true });

export const suppliedPackages = supplyPackages(ts.sys);

/**
 * The doc comments of the .d.ts files in node_modules. Parsing them would take a fifth of the kernel's start-up time.
 * So each is replaced by its index in this list, and inspect.ts looks it up when the user asks.
 */
export const libraryDocComments: string[] = [];
const numbered = (_: string, doc: string): string => `/*doc ${libraryDocComments.push(doc) - 1}*/`;

const { readFile } = ts.sys;
ts.sys.readFile = (file: string): string | undefined => {
  const text: string | undefined = readFile(file);
  if (!/node_modules.*\.d\.ts$/.test(file)) return text;
  const added = file.endsWith("/lib.es2023.d.ts") ? newerMethods() : "";
  return text?.replace(/^[ \t]*\/\*\*(?!\/)(.*?)\*\//gms, numbered).concat(added);
};

ts.createWatchCompilerHost = (files: string[], options: Untyped, ...rest: unknown[]): unknown => {
  const lib = options.lib.map((name: string) => name.replace("es2022", "es2023"));
  // tslab falls back on its own copy of @types/node, which an installed smorph lacks. We point it to ours.
  const beside = options.typeRoots.filter((root: string) => !root.endsWith("/tslab/node_modules/@types"));
  const typeRoots = [...beside, dirname(packageFolder("@types/node") ?? "")];
  const types = [...new Set(["node", ...original.getAutomaticTypeDirectiveNames(options, ts.sys)])];
  return original.createWatchCompilerHost(files, { ...options, lib, typeRoots, types, inlineSourceMap: true }, ...rest);
};

/** The source maps of each piece of compiled code, by its text. */
export const sourceMaps = new Map<string, string[]>();

// tslab compiles twice: TypeScript to a module, and here that module to CommonJS.
ts.transpileModule = (module: string, options: Untyped): { outputText: string } => {
  const [code, inline = ""] = module.split(/^\/\/# sourceMappingURL=data:application\/json;base64,(?=\S*$)/m);
  const compilerOptions = { ...options.compilerOptions, sourceMap: true };
  const compiled = original.transpileModule(code, { ...options, compilerOptions });
  const outputText = compiled.outputText.replace(/\/\/# sourceMappingURL=\S*$/, "");
  sourceMaps.set(outputText, [compiled.sourceMapText, Buffer.from(inline, "base64").toString()].filter(Boolean));
  return { outputText };
};
