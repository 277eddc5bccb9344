import type { CompiledCell } from "./compile-cell.js";
import type { Declaration, Declarations } from "./declarations.js";
import type { Binding, Imported, Scope } from "./scope.js";

export type Importer = (specifier: string) => Pick<Imported, "module" | "path">;

/** Takes a running cell's declarations into the scope. If the cell fails, it knows which of them had finished. */
export class CellProgress {
  private position = 0;
  private readonly declared = new Set<string>();
  private readonly undoHoisting = new Map<string, () => void>();
  private readonly varsBefore = new Map<string, unknown>();

  constructor(
    private readonly cell: CompiledCell,
    private readonly scope: Scope,
    private readonly importer: Importer,
  ) {}

  /** All statements before this position in the compiled code have finished. */
  reach(position: number): void {
    this.position = position;
  }

  declare(values: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(values)) {
      this.scope.declare(name, { value });
      this.declared.add(name);
    }
  }

  /** Declares what exists from the start of the cell, though its statement has yet to be reached. */
  hoist(values: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(values)) {
      if (!this.undoHoisting.has(name)) this.undoHoisting.set(name, this.scope.remember(name));
      this.scope.declare(name, { value });
    }
  }

  /** A `var` keeps its value until the cell assigns to it. */
  hoistVar(name: string): void {
    const value = this.scope.get(name);
    this.varsBefore.set(name, value);
    this.scope.declare(name, { value });
  }

  /** `names` maps each variable to an export, or to "*" for the whole module. */
  import(specifier: string, names: Record<string, string>): void {
    const source = this.importer(specifier);
    for (const [name, exported] of Object.entries(names)) {
      const isMutable = this.cell.isMutable(name);
      const bindingIn = (version: object): Binding => {
        const get = (): unknown => (exported === "*" ? version : Reflect.get(version, exported));
        return isMutable ? { get } : { value: get() };
      };
      this.scope.declareImport(name, { ...source, bindingIn });
      this.declared.add(name);
    }
  }

  /** After a failure: gives back their old values to the functions that were not reached, and lists what had finished. */
  settle(earlier: Declarations): Declaration[] {
    const { cell, scope, declared, varsBefore } = this;
    return cell.declarations.filter((declaration) => {
      const { name, isValue } = declaration;
      if (cell.precedes(declaration, this.position)) return true;
      // What did finish may be of a type that is written further down.
      if (!isValue) return !earlier.has(declaration);
      if (declared.has(name) || (varsBefore.has(name) && !Object.is(varsBefore.get(name), scope.get(name))))
        return true;
      this.undoHoisting.get(name)?.();
      return false;
    });
  }
}
