// The types of all that earlier cells declared. Each new cell is checked against them, as against a .d.ts file.
import { type TS, ts } from "./compiler.js";

/** One name's declaration. A name can mean a value and a type at once, and each can be declared anew alone. */
export interface Declaration {
  name: string;
  isValue: boolean;
  isType: boolean;
  text: string;
}

type Meaning = Pick<Declaration, "isValue" | "isType">;

export function meaningOf(node: TS.Node): Meaning {
  const isOnlyType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  const isOnlyValue = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isFunctionDeclaration(node);
  return { isValue: !isOnlyType, isType: !isOnlyValue };
}

export const overlap = (a: Meaning, b: Meaning): boolean => (a.isValue && b.isValue) || (a.isType && b.isType);

function splitImport({ importClause, moduleSpecifier }: TS.ImportDeclaration): [name: string, text: string][] {
  const from = moduleSpecifier.getText();
  if (!importClause) return [[from, `import ${from};`]];
  const { name, namedBindings: named, isTypeOnly } = importClause;
  const parts = name ? [[name.text, name.text]] : [];
  if (named && ts.isNamespaceImport(named)) parts.push([named.name.text, named.getText()]);
  else if (named) parts.push(...named.elements.map((each) => [each.name.text, `{ ${each.getText()} }`]));
  return parts.map(([name, clause]) => [name, `import ${isTypeOnly ? "type " : ""}${clause} from ${from};`]);
}

/** Splits the .d.ts file of a cell by name. */
export function declarationsIn(text: string, meaningOfImport: (name: string) => Meaning): Declaration[] {
  const file = ts.createSourceFile("cell.d.ts", text, ts.ScriptTarget.Latest, true);
  return file.statements.flatMap((statement): Declaration[] => {
    if (ts.isImportDeclaration(statement)) {
      return splitImport(statement).map(([name, text]) => ({ name, text, ...meaningOfImport(name) }));
    }
    const comment = text.slice(statement.pos, statement.getStart());
    if (ts.isVariableStatement(statement)) {
      const { declarations, flags } = statement.declarationList;
      const word = flags & ts.NodeFlags.Const ? "const" : "let";
      return declarations.map((each) => ({
        name: each.name.getText(),
        text: `${comment}declare ${word} ${each.getText()};`,
        ...meaningOf(each),
      }));
    }
    const name = ts.getNameOfDeclaration(statement as TS.DeclarationStatement)?.getText();
    if (!name || ts.isExportAssignment(statement)) return [];
    const own = statement.getText().replace(/^export (default )?/, "");
    // Each `declare global` or `declare module` adds to the earlier ones.
    return [{ name: ts.isAmbientModule(statement) ? own : name, text: comment + own, ...meaningOf(statement) }];
  });
}

export class Declarations {
  private all: Declaration[] = [];

  get text(): string {
    return this.all.map(({ text }) => text).join("\n");
  }

  /** Whether this declaration would replace an earlier one. */
  has(declaration: Declaration): boolean {
    return this.all.some((each) => each.name === declaration.name && overlap(each, declaration));
  }

  add(added: Declaration[]): void {
    const kept = this.all.flatMap((old) => {
      const { name } = old;
      const rivals = added.filter((each) => each.name === name && overlap(each, old));
      if (rivals.length === 0) return old;
      // A class that gives way to a type of its name is still there as a value.
      const staysValue = old.isValue && !added.some((each) => each.name === name && each.isValue);
      return staysValue ? { name, isValue: true, isType: false, text: `declare let ${name}: any;` } : [];
    });
    this.all = [...added, ...kept];
  }
}
