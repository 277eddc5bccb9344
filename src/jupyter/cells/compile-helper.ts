import { CompileError, type Origin } from "../traceback.js";
import { diagnosticOf, type TS, ts, type Untyped } from "./compiler.js";
import { awaits, draftOf, localsOf, redirectImports, rename, walk } from "./edits.js";
import { makeInterruptible } from "./interruptible.js";

function transpile(fileName: string, text: string, module: TS.ModuleKind): { code: string; map: string } {
  const compilerOptions = {
    module,
    target: ts.ScriptTarget.ES2022,
    jsx: ts.JsxEmit.React,
    ...{ esModuleInterop: true, experimentalDecorators: true, sourceMap: true },
  };
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
    fileName,
    compilerOptions,
    reportDiagnostics: true,
  });
  const errors = diagnostics?.filter(({ file }) => file) ?? [];
  if (errors.length > 0) throw new CompileError(errors.map((error) => diagnosticOf(error, fileName, text)));
  return { code: outputText.replace(/\/\/# sourceMappingURL=\S*$/, ""), map: sourceMapText ?? "" };
}

/** What a module needs before it can run, whether it imports that or requires it. */
function specifiersIn(file: TS.SourceFile): string[] {
  const specifiers: string[] = [];
  walk(file, (node: Untyped) => {
    const isRequired = ts.isRequireCall(node, true) && !ts.findAncestor(node, ts.isFunctionLike);
    const specifier = isRequired ? node.arguments[0] : node.moduleSpecifier;
    if (specifier) specifiers.push(specifier.text);
  });
  return specifiers;
}

/** One of the user's files as a function of these variables, to be run as CommonJS. The function's head is line 0. */
export function compileHelper(
  name: string,
  text: string,
  variables: string[],
): { code: string; origin: Origin; specifiers: string[] } {
  // A script's first line may be "#!/usr/bin/env node".
  const plain = transpile(name, text.replace(/^#!/, "//"), ts.ModuleKind.ESNext);
  const draft = draftOf(plain.code);
  // An ES module may make a `require` of its own, which must not catch the compiler's calls.
  const locals = localsOf(draft.file);
  rename(draft, (each) => (["require", "exports"].includes(each) && locals.has(each) ? `__own_${each}` : each));
  redirectImports(draft);
  makeInterruptible(draft);
  const common = transpile("helper.js", draft.code.toString(), ts.ModuleKind.CommonJS);
  const sourceMaps = (): string[] => [common.map, String(draft.code.generateMap({ hires: true })), plain.map];
  const inner = `${awaits(draft.file) ? "async " : ""}() => {\n${common.code}\n}`;
  return {
    code: `(function (${variables.join(", ")}) { return (${inner})(); })`,
    origin: { name, text, addedLines: 0, sourceMaps },
    specifiers: specifiersIn(draft.file),
  };
}
