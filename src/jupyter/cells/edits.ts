// The means to edit compiled JavaScript while keeping track of where each part came from.
import MagicString from "magic-string";
import { type TS, ts, type Untyped } from "./compiler.js";

/** A module's text under edit, and the syntax tree of that text as it was. */
export interface Draft {
  file: TS.SourceFile;
  code: MagicString;
}

/** A syntax tree whose nodes know their parents, and whose scopes know their names. */
export function parse(name: string, text: string): TS.SourceFile {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  ts.bindSourceFile(file, { target: ts.ScriptTarget.Latest });
  return file;
}

export function draftOf(javascript: string): Draft {
  return { file: parse("module.mjs", javascript), code: new MagicString(javascript) };
}

/** Visits children before their parent, so that a later `wrap` goes around the earlier ones. */
export function walk(node: TS.Node, visit: (node: TS.Node) => void): void {
  ts.forEachChild(node, (child) => walk(child, visit));
  visit(node);
}

/** Whether a part of the node passes the test. It does not look inside functions, whose code runs at another time. */
export function contains(node: TS.Node, test: (node: TS.Node) => boolean): boolean {
  return Boolean(ts.forEachChild(node, (child) => test(child) || (!ts.isFunctionLike(child) && contains(child, test))));
}

export const isForAwait = (node: TS.Node): node is TS.ForOfStatement =>
  ts.isForOfStatement(node) && node.awaitModifier !== undefined;

export const awaits = (node: TS.Node): boolean =>
  contains(node, (part) => ts.isAwaitExpression(part) || isForAwait(part));

export function wrap({ code }: Draft, node: TS.Node, before: string, after: string): void {
  code.prependRight(node.getStart(), before).appendLeft(node.end, after);
}

export function replace({ code }: Draft, node: TS.Node, text: string): void {
  code.update(node.getStart(), node.end, text);
}

/** What a scope declares, by name. */
export function localsOf(scope: TS.Node): Map<string, TS.Symbol> {
  const locals: Iterable<TS.Symbol> = (scope as Untyped).locals?.values() ?? [];
  return new Map(Array.from(locals, (symbol) => [symbol.name, symbol]));
}

/** Whether an identifier stands for a variable, and no function or block around it declares one of that name. */
export function isTopLevelVariable(node: TS.Identifier): boolean {
  const { parent } = node as Untyped;
  const isVariable =
    ts.isShorthandPropertyAssignment(parent) || ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)
      ? (parent as TS.BindingElement).propertyName !== node
      : ![parent.name, parent.propertyName, parent.label].includes(node);
  const declares = (scope: Untyped): boolean =>
    (ts.isClassLike(scope) || ts.isFunctionExpression(scope)) && scope.name?.text === node.text
      ? true
      : !ts.isSourceFile(scope) && Boolean(scope.locals?.has(node.escapedText));
  return isVariable && !ts.findAncestor(node, declares);
}

/** Gives top-level variables other names. */
export function rename(draft: Draft, newNameOf: (name: string) => string): void {
  walk(draft.file, (node) => {
    if (!ts.isIdentifier(node) || newNameOf(node.text) === node.text || !isTopLevelVariable(node)) return;
    const { parent } = node;
    const isShorthand = ts.isBindingElement(parent)
      ? ts.isObjectBindingPattern(parent.parent) &&
        parent.name === node &&
        !parent.propertyName &&
        !parent.dotDotDotToken
      : ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    replace(draft, node, `${isShorthand ? `${node.text}: ` : ""}${newNameOf(node.text)}`);
  });
}

/** `import()` and `import.meta` need a real module, so they go to variables that modules.ts supplies. */
export function redirectImports(draft: Draft): void {
  walk(draft.file, (node) => {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) replace(draft, node, "__meta");
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      replace(draft, node.expression, "__import");
    }
  });
}
