import { SourceMap } from "node:module";
import type { Origin } from "../traceback.js";
import { type TS, ts, type Untyped } from "./compiler.js";
import { type Declaration, declarationsIn, meaningOf, overlap } from "./declarations.js";
import { awaits, draftOf, localsOf, redirectImports } from "./edits.js";
import { makeInterruptible } from "./interruptible.js";
import type { Scope } from "./scope.js";
import { shareScope } from "./shared-scope.js";
import { ADDED_LINES, type Checked } from "./tslab.js";

export interface CompiledCell {
  /** A function of `__cell` and the given variables. It returns the last value in a list, or a promise of that. */
  code: string;
  origin: Origin;
  declarations: Declaration[];
  /** What its import statements name, in order. */
  specifiers: string[];
  /** Whether the module of an imported variable can assign to it. */
  isMutable(name: string): boolean;
  /** Whether a declaration's statement had finished when the compiled code reached this position. */
  precedes(declaration: Declaration, position: number): boolean;
}

const isType = (node: TS.Node): boolean => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
const isAmbient = (node: TS.Node): boolean => Boolean(node.flags & (ts.NodeFlags as Untyped).Ambient);

export function compileCell(
  checked: Checked,
  name: string,
  text: string,
  scope: Scope,
  variables: string[],
): CompiledCell {
  const { file, checker, javascript, sourceMap, types } = checked;
  const locals = localsOf(file);
  const nodesOf = (name: string): TS.Declaration[] => locals.get(name)?.declarations ?? [];
  const targetOf = (name: string): TS.Symbol | undefined =>
    locals.has(name) ? ts.skipAlias(locals.get(name), checker) : undefined;
  const isValue = (name: string): boolean =>
    Boolean((targetOf(name)?.flags ?? 0) & (ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue));
  const declarations = declarationsIn(types, (name) => ({
    isValue: isValue(name),
    isType: !isValue(name) || Boolean((targetOf(name)?.flags ?? 0) & (ts.SymbolFlags.Type | ts.SymbolFlags.Namespace)),
  }));

  const last = checked.statements.filter((each) => !isType(each) && !ts.isExportDeclaration(each)).at(-1);
  const draft = draftOf(javascript);
  const isAsync = awaits(draft.file);
  redirectImports(draft);
  makeInterruptible(draft, isAsync);
  shareScope(draft, {
    isVariable: (name) => scope.has(name) || (isValue(name) && !nodesOf(name).every(isAmbient)),
    filled: new Set(
      [...locals.keys()].filter((name) =>
        nodesOf(name).some((node) => ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node)),
      ),
    ),
    endsInValue: last !== undefined && ts.isExpressionStatement(last),
  });
  // An async function is slower in a hot loop, so only a cell that awaits is one.
  draft.code
    .prepend(`(${isAsync ? "async " : ""}function (__cell, ${variables.join(", ")}) { "use strict"; `)
    .append("\n})");

  function sourcePositionOf(position: number): number {
    const { line, character } = draft.file.getLineAndCharacterOfPosition(position);
    const { originalLine = 0, originalColumn = 0 } = new SourceMap(JSON.parse(sourceMap)).findEntry(
      line,
      character,
    ) as Untyped;
    return file.getPositionOfLineAndCharacter(originalLine, originalColumn);
  }
  const sourceMaps = (): string[] => [String(draft.code.generateMap({ hires: true })), sourceMap];
  return {
    code: draft.code.toString(),
    origin: { name, text, addedLines: ADDED_LINES, sourceMaps },
    declarations,
    specifiers: draft.file.statements
      .filter(ts.isImportDeclaration)
      .map((each) => (each.moduleSpecifier as TS.StringLiteral).text),
    isMutable(name) {
      const node = targetOf(name)?.valueDeclaration;
      return (
        node !== undefined && ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const)
      );
    },
    precedes(declaration, position) {
      const nodes = nodesOf(declaration.name).filter((node) => overlap(meaningOf(node), declaration));
      const reached = sourcePositionOf(position);
      const unfinished = checked.statements.find(({ end }) => end > reached);
      return nodes.every(({ end }) => end <= (unfinished?.pos ?? file.end));
    },
  };
}
