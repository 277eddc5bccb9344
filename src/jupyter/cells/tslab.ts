// tslab's converter checks a cell against the earlier ones, and answers an editor. This file uses tslab's internals, so
// its version is pinned.
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import type { Display } from "../../display/kernel.js";
import { CompileError, type Diagnostic } from "../traceback.js";
import { diagnosticOf, latestWatch, noticeEdits, suppliedPackages, type TS, ts, type Untyped } from "./compiler.js";
import { localsOf, parse } from "./edits.js";
import { isUsersFile } from "./file-changes.js";
import { calleeAround } from "./inspect.js";

const require = createRequire(import.meta.url);
const { createConverter } = require("tslab/dist/converter.js");

/** tslab puts this before each cell, to make it a module. */
const PREFIX = `export {};${ts.sys.newLine}`;
export const ADDED_LINES = 1;

/** What a cell's first doc comment may say: `@module name` makes it a file, and `@browser` is for tslab's bundler. */
export function tagsOf(code: string): { module?: string; mode?: string; jsx?: boolean } {
  return require("tslab/dist/metadata.js").getCodeMetadata(code);
}

/** A cell that has passed the type checker, and what the compiler made of it. */
export interface Checked {
  file: TS.SourceFile;
  /** Those that the user wrote. */
  statements: TS.Statement[];
  checker: TS.TypeChecker;
  /** An ES module. */
  javascript: string;
  sourceMap: string;
  /** The text of its .d.ts file. */
  types: string;
}

/** Exports all that a cell declares, so that the compiler keeps it and writes down its type. */
function suffixFor(cell: TS.SourceFile, earlier: string): string {
  const names = [...localsOf(cell)].filter(([, symbol]) => !(symbol as Untyped).exportSymbol).map(([name]) => name);
  const uses = (name: string): boolean => (earlier + cell.text).includes(name);
  const statements = [
    `export { ${names.join(", ")} };`,
    // The compiler can name the type of `const { steps } = run` only if the type's package has been imported.
    uses("smorph") && 'import {} from "arquero";',
    uses("smorph/danfo") && suppliedPackages.includes("danfojs-node") && 'import {} from "danfojs-node";',
  ];
  return `\n${statements.filter(Boolean).join(" ")}`;
}

/** The user's TypeScript files that a cell imports, directly or not. As in a script, their JavaScript is not checked. */
function typedHelpersOf(program: TS.Program, cell: TS.SourceFile): TS.SourceFile[] {
  const files = new Set([cell]);
  for (const file of files) {
    (file as Untyped).resolvedModules?.forEach(({ resolvedModule }: TS.ResolvedModuleWithFailedLookupLocations) => {
      const imported = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
      if (imported && !imported.isDeclarationFile && isUsersFile(imported.fileName)) files.add(imported);
    });
  }
  return [...files].filter((file) => file !== cell && /\.[mc]?tsx?$/.test(file.fileName));
}

export class Converter {
  private readonly converter: Untyped;
  private readonly watch: Untyped;
  private readonly extension: string;
  private browserConverter: Untyped;

  constructor(private readonly javascript: boolean) {
    this.converter = createConverter({ isJS: javascript });
    this.watch = latestWatch;
    this.extension = javascript ? ".js" : ".ts";
  }

  /** Throws a CompileError if the cell, or a helper that it imports, has an error. */
  check(earlier: string, code: string, name: string): Checked {
    const fail = (errors: Diagnostic[]): void => {
      if (errors.length > 0) throw new CompileError(errors);
    };
    const inCell = (error: TS.Diagnostic): Diagnostic => diagnosticOf(error, name, code, ADDED_LINES);
    const path = resolve(`__tslab__${this.extension}`);
    // Parsed alone first, since an unclosed bracket would swallow the suffix.
    const alone = parse(path, PREFIX + code);
    fail((alone as Untyped).parseDiagnostics.map(inCell));

    noticeEdits();
    // This is the cheapest of tslab's calls that load a cell into its program.
    this.converter.inspect(earlier, code + suffixFor(alone, earlier), 0);
    const program: TS.Program = this.watch.getCurrentProgram().getProgram();
    const file = program.getSourceFile(path) as TS.SourceFile;
    const errorsIn = (each: TS.SourceFile): TS.Diagnostic[] => [
      ...ts.sortAndDeduplicateDiagnostics([
        ...program.getSyntacticDiagnostics(each),
        ...program.getSemanticDiagnostics(each),
      ]),
    ];
    const inHelper = (helper: TS.SourceFile): Diagnostic[] =>
      errorsIn(helper).map((error) => diagnosticOf(error, relative("", helper.fileName), helper.text));
    const own = errorsIn(file).filter(({ start = 0 }) => start <= alone.end);
    fail([...typedHelpersOf(program, file).flatMap(inHelper), ...own.map(inCell)]);

    const written: Record<string, string> = {};
    const write = (output: string, text: string): void =>
      void Object.assign(written, { [output.split(".").at(-1) as string]: text });
    const emit: Untyped = program.emit;
    emit(file, write, undefined, ts.EmitOnly.Js);
    // Forced, so that a type that cannot be written down, such as a private class's, does not stop a valid cell.
    emit(file, write, undefined, ts.EmitOnly.Dts, undefined, true);
    const javascript = written.js.replace(/\/\/# sourceMappingURL=\S*$/, "");
    const statements = file.statements.filter(({ end }) => end <= alone.end);
    return {
      file,
      statements,
      checker: program.getTypeChecker(),
      javascript,
      sourceMap: written.map,
      types: written.ts,
    };
  }

  /** Makes a cell with the tag `@module` a file that others can import, errors or not. Gives its path and its errors. */
  addModule(code: string, name: string): { path: string; errors: Diagnostic[] } {
    const tags = tagsOf(code);
    const errors = this.converterFor(code)
      .addModule(tags.module, code, tags)
      .map(({ start, messageText }: Untyped) => ({
        ...{ name, text: code, message: messageText },
        ...{ line: start.line + 1, column: start.character + 1 },
      }));
    return { path: resolve(`${tags.module}${this.extension}${tags.jsx ? "x" : ""}`), errors };
  }

  complete(earlier: string, code: string, position: number): { start: number; end: number; candidates: string[] } {
    noticeEdits();
    return this.converterFor(code).complete(earlier, code, position);
  }

  /** The type and the doc of the name at a position, and of the call around it. */
  inspect(earlier: string, code: string, position: number): string {
    noticeEdits();
    const places = [position, calleeAround(code, position)].filter((place) => place !== undefined);
    const found = places.map((place) => this.converterFor(code).inspect(earlier, code, place)).filter(Boolean);
    return [...new Set(found.map(require("tslab/dist/inspect.js").printQuickInfo))].filter(Boolean).join("\n\n");
  }

  private converterFor(code: string): Untyped {
    if (tagsOf(code).mode !== "browser") return this.converter;
    this.browserConverter ??= createConverter({ isJS: this.javascript, isBrowser: true });
    return this.browserConverter;
  }
}

/** Sends all that is displayed, by `show` or by `tslab.display`, to this function. */
export function displayThrough(
  write: (content: object, update: boolean) => void,
  services: Omit<Display, "write">,
): void {
  require("tslab/dist/jupyter.js").lastWriteDisplayData = Object.assign(write, services);
}
