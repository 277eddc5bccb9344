import { libraryDocComments, ts, type Untyped } from "./compiler.js";

/** The doc comment of a library's symbol. compiler.ts has replaced it in the source by an index. */
function skippedDoc(symbol: Untyped): string | undefined {
  for (const declaration of symbol?.declarations ?? []) {
    const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const trivia: string = node.getSourceFile().text.slice(node.pos, node.getStart());
    const number = /.*\/\*doc (\d+)/s.exec(trivia)?.[1];
    if (number) return libraryDocComments[Number(number)].replace(/^[ \t]*\* ?/gm, "").trim();
  }
  return undefined;
}

const { getQuickInfoAtPosition } = ts;
ts.getQuickInfoAtPosition = (file: Untyped, checker: Untyped, token: Untyped, position: number): Untyped => {
  const info = getQuickInfoAtPosition(file, checker, token, position);
  if (!info || info.documentation?.length) return info;
  const symbol = checker.getSymbolAtLocation(ts.getTouchingPropertyName(file, position));
  const text = skippedDoc(symbol && ts.skipAlias(symbol, checker));
  return text ? { ...info, documentation: [{ text }] } : info;
};

/** The position of the function's name, in the innermost call whose brackets enclose `position`. */
export function calleeAround(code: string, position: number): number | undefined {
  let callee: number | undefined;
  const visit = (node: Untyped): void => {
    if (ts.isCallOrNewExpression(node) && node.arguments && node.arguments.pos <= position) {
      const isClosed = node.end > node.arguments.end && code[node.end - 1] === ")";
      // The parser ends an unclosed call before any trailing spaces, but a cursor there is still inside it.
      const isInside = isClosed ? position < node.end : code.slice(node.end, position).trim() === "";
      if (isInside) callee = node.expression.end - 1;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest));
  return callee;
}
