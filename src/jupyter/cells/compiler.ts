// Loads the TypeScript compiler that tslab uses, and patches it. tslab then finds our copy in the module cache.
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import type * as TS from "@tslab/typescript-for-tslab";
import { compilerPath } from "../../platform/assets.js";
import { requireCached } from "../../platform/code-cache.js";
import type { Diagnostic } from "../traceback.js";
import { isUsersFile, versionOf } from "./file-changes.js";
import { newerMethods } from "./newer-methods.js";
import { packageFolder, supplyPackages } from "./packages.js";

export type { TS };

/** A value from the compiler's internals, for which there are no type declarations. */
export type Untyped = ReturnType<NodeJS.Require>;

const path = compilerPath();
const { exports: original, save } = requireCached<Untyped>(path);
export const ts: typeof TS & Record<string, Untyped> = { ...original };
export const saveCompiledCode = save;
createRequire(path).cache[path] = Object.assign(new Module(path), { exports: ts, loaded: true });

export const suppliedPackages = supplyPackages(original.sys);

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

// A watcher tells of an edit some time after it, which may be after the next cell. So we look before each cell instead.
const watched = new Map<string, { version: string | undefined; tell: TS.FileWatcherCallback }>();
ts.sys.watchDirectory = () => ({ close() {} });
ts.sys.watchFile = (file, tell) => {
  if (isUsersFile(file)) watched.set(file, { version: versionOf(file), tell });
  return { close: () => watched.get(file)?.tell === tell && watched.delete(file) };
};

/** Tells the compiler which of the user's files have changed. */
export function noticeEdits(): void {
  const { Created, Changed, Deleted } = ts.FileWatcherEventKind;
  for (const [file, watcher] of [...watched]) {
    const [before, now] = [watcher.version, versionOf(file)];
    watcher.version = now;
    if (now !== before) watcher.tell(file, now ? (before ? Changed : Created) : Deleted);
  }
}

/** Unlike tslab's builder, it does not work out which files a change affects. Completion needs the checker to exist. */
function plainBuilder(...args: unknown[]): TS.BuilderProgram {
  const builder = original.createAbstractBuilder(...args);
  builder.getProgram().getTypeChecker();
  return builder;
}

ts.createWatchCompilerHost = (files: Untyped, given: Untyped, system: Untyped, _: unknown, ...rest: unknown[]) => {
  const lib = given.lib.map((name: string) => name.replace("es2022", "es2023"));
  // tslab falls back on its own copy of @types/node, which an installed smorph lacks. We point it to ours.
  const beside = given.typeRoots.filter((root: string) => !root.endsWith("/tslab/node_modules/@types"));
  const typeRoots = [...beside, dirname(packageFolder("@types/node") ?? "")];
  const types = [...new Set(["node", ...original.getAutomaticTypeDirectiveNames(given, ts.sys)])];
  const asInScripts = { allowImportingTsExtensions: true, rootDir: undefined, disableTopLevelAwait: false };
  const options = { ...given, ...asInScripts, lib, typeRoots, types, sourceMap: true };
  const host = original.createWatchCompilerHost(files, options, system, plainBuilder, ...rest);
  // What the user's files import is looked up anew for each cell, since it may have been written or installed meanwhile.
  const cache = ts.createModuleResolutionCache(process.cwd(), (name) => name, options);
  host.hasInvalidatedResolutions = isUsersFile;
  host.resolveModuleNameLiterals = (literals: TS.StringLiteralLike[], file: string) =>
    literals.map(({ text }) =>
      ts.resolveModuleName(text, file, options, system, isUsersFile(file) ? undefined : cache),
    );
  return host;
};

/** The program of the converter that tslab made last. tslab keeps its own hold on it private. */
export let latestWatch: Untyped;
ts.createWatchProgram = (host: unknown): Untyped => {
  latestWatch = original.createWatchProgram(host);
  return latestWatch;
};

/** One of the compiler's errors, in a file whose `text` begins `addedLines` into what was compiled. */
export function diagnosticOf(error: TS.Diagnostic, name: string, text: string, addedLines = 0): Diagnostic {
  const { line, character } = (error.file as TS.SourceFile).getLineAndCharacterOfPosition(error.start ?? 0);
  const message = ts.flattenDiagnosticMessageText(error.messageText, "\n");
  return { name, text, line: Math.max(1, line + 1 - addedLines), column: character + 1, message };
}
