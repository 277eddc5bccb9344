// Turns a cell, compiled as a module, into the body of a function whose declarations go to the shared scope:
//
//   const a = f(), { b } = a;   becomes   __cell.declare({ a: f() }); { const __value = a; { const { b } = __value; __cell.declare({ b }); } }
//   function g() {}             becomes   __cell.hoist({ g: function g() {} });   at the top
//
// `__cell` is a `CellProgress`. A declaration changes its variable only once it has finished. Code that uses a variable is left as it is.
import { type TS, ts } from "./compiler.js";
import { contains, type Draft, isTopLevelVariable, rename, replace, walk, wrap } from "./edits.js";
import { globalNameOf } from "./scope.js";

/** What the rewriting must know of the cell's source, and of the cells before it. */
export interface CellFacts {
  /** Whether this cell or an earlier one declares such a variable. */
  isVariable(name: string): boolean;
  /** Enums and namespaces, which the compiler writes as a `var` that it then fills. */
  filled: ReadonlySet<string>;
  endsInValue: boolean;
}

const quoted = JSON.stringify;
// Computed, since a plain key `__proto__` would set the prototype. A key also names the function that it holds.
const keyOf = (name: string): string => `[${quoted(name)}]: `;

function namesIn(name: TS.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
}

function importedNames({ importClause }: TS.ImportDeclaration): [string, string][] {
  const { name, namedBindings: named } = importClause ?? {};
  const names: [string, string][] = name ? [[name.text, "default"]] : [];
  if (!named) return names;
  if (ts.isNamespaceImport(named)) return [...names, [named.name.text, "*"]];
  return names.concat(named.elements.map(({ name, propertyName = name }) => [name.text, propertyName.text]));
}

function shareImport({ code }: Draft, statement: TS.ImportDeclaration): void {
  const names = importedNames(statement).map(([name, exported]) => keyOf(name) + quoted(exported));
  const call = `__cell.import(${statement.moduleSpecifier.getText()}, { ${names.join(", ")} });`;
  code.overwrite(statement.getStart(), statement.end, statement.importClause && names.length === 0 ? ";" : call);
}

function shareLetOrConst({ code }: Draft, { declarationList: { declarations }, end }: TS.VariableStatement): void {
  code.remove(declarations[0].parent.getStart(), declarations[0].getStart());
  for (const [index, declaration] of declarations.entries()) {
    const { name, initializer } = declaration;
    const [start, next] = [name.getStart(), declarations[index + 1]?.getStart() ?? end];
    let closing = " });";
    if (ts.isIdentifier(name)) {
      const opening = `__cell.declare({ ${keyOf(name.text)}${initializer ? "" : "undefined"}`;
      code.update(start, initializer?.getStart() ?? name.end, opening);
    } else if (initializer) {
      // The pattern comes after its value, where its own variables cannot hide the shared ones from that value.
      const values = namesIn(name).map((each) => keyOf(each) + globalNameOf(each));
      code.update(name.end, initializer.getStart(), "{ const __value = ");
      code.prependRight(start, "; { const ").move(start, name.end, declaration.end);
      closing = ` = __value; __cell.declare({ ${values.join(", ")} }); } }`;
    }
    code.update(declaration.end, next, closing);
  }
}

/** `var` reaches the top level from any block, and what is left without the word is an assignment. */
function shareVar({ code }: Draft, list: TS.VariableDeclarationList): void {
  const [opening, closing] = ts.isVariableStatement(list.parent) ? "()" : "  ";
  code.update(list.getStart(), list.getStart() + "var".length, opening).appendLeft(list.end, closing);
}

function hoistFunction(draft: Draft, statement: TS.FunctionDeclaration, name: TS.Identifier): void {
  let callsItself = false;
  walk(statement, (node) => {
    callsItself ||= ts.isIdentifier(node) && node.text === name.text && isTopLevelVariable(node);
  });
  // Without a name of its own, it calls whatever the shared name means by then.
  if (callsItself) replace(draft, name, "");
  wrap(draft, statement, `__cell.hoist({ ${keyOf(name.text)}`, " }); ");
  if (statement.getStart() > 0) draft.code.move(statement.getStart(), statement.end, 0);
}

/** Make this edit last, since it goes around whole statements. */
export function shareScope(draft: Draft, { isVariable, filled, endsInValue }: CellFacts): void {
  const { file, code } = draft;
  rename(draft, (name) => (isVariable(name) ? globalNameOf(name) : name));

  const isSharedVar = (node: TS.Node): node is TS.VariableDeclarationList =>
    ts.isVariableDeclarationList(node) &&
    !(node.flags & ts.NodeFlags.BlockScoped) &&
    // The compiler's own temporary variables stay with the cell.
    node.declarations.some(({ name }) => namesIn(name).some(isVariable));
  contains(file, (node) => {
    if (!isSharedVar(node) || ts.findAncestor(node, ts.isClassStaticBlockDeclaration)) return false;
    shareVar(draft, node);
    for (const name of node.declarations.flatMap((each) => namesIn(each.name))) {
      code.prepend(
        filled.has(name) ? `__cell.hoist({ ${keyOf(name)}undefined }); ` : `__cell.hoistVar(${quoted(name)}); `,
      );
    }
    return false;
  });

  const last = endsInValue ? file.statements.filter(ts.isExpressionStatement).at(-1) : undefined;
  for (const statement of file.statements) {
    const start = statement.getStart();
    // Whatever a cell declares is shared, so `export` adds nothing.
    const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
    for (const word of modifiers) if (word.kind !== ts.SyntaxKind.AsyncKeyword) replace(draft, word, "");
    const name = ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) ? statement.name : undefined;

    if (ts.isExportDeclaration(statement)) {
      code.overwrite(start, statement.end, "");
      continue;
    }
    if (ts.isFunctionDeclaration(statement) && name) {
      hoistFunction(draft, statement, name);
      continue;
    }
    if (name) wrap(draft, statement, `__cell.declare({ ${keyOf(name.text)}`, " });");
    else if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) wrap(draft, statement, "(", ");");
    else if (ts.isExportAssignment(statement)) code.update(start, statement.expression.getStart(), "void ");
    else if (ts.isImportDeclaration(statement)) shareImport(draft, statement);
    else if (ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.BlockScoped) {
      shareLetOrConst(draft, statement);
      // In an array, a promise is not awaited by the cell's own function.
    } else if (statement === last) wrap(draft, last.expression, "return [(", ")]");
    code.prependLeft(start, `__cell.reach(${start}); `);
  }
}
