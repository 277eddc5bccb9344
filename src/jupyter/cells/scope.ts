// The one scope of all cells. Its variables are properties of the global object, as in Node's own REPL. So a function's
// text stays as it was written, which Arquero relies on, and V8 compiles a constant into the loops that use it.
import { timers } from "./execution.js";

/** Libraries look for these to learn what they run in. */
const SIGNS_OF_A_HOST =
  "window self document navigator location importScripts define require module exports __dirname __filename Deno Bun";
const RESERVED = new Set([
  ...SIGNS_OF_A_HOST.split(" "),
  ...Object.keys(timers),
  ...[globalThis, Object.prototype].flatMap((owner) => Object.getOwnPropertyNames(owner)),
]);

/** The global that holds a cell's variable. A cell that declares `process` or `window` must not change them for libraries. */
export const globalNameOf = (name: string): string => (RESERVED.has(name) ? `__cell_${name}` : name);

/** How a variable is held: as a value, or as a getter for an import that its module may assign to. */
export type Binding = { value: unknown } | { get(): unknown };

/** An imported variable. */
export interface Imported {
  module: object;
  /** Of the module, if it is one of the user's files. */
  path?: string;
  bindingIn(module: object): Binding;
}

export class Scope {
  private readonly names = new Set<string>();
  private readonly imports = new Map<string, Imported>();

  has(name: string): boolean {
    return this.names.has(name);
  }

  get(name: string): unknown {
    return Reflect.get(globalThis, globalNameOf(name));
  }

  declare(name: string, binding: Binding): void {
    // V8 takes a new property for a constant, and one that was overwritten for a variable.
    Reflect.deleteProperty(globalThis, globalNameOf(name));
    const access = { configurable: true, ...("value" in binding && { writable: true }) };
    Object.defineProperty(globalThis, globalNameOf(name), { ...binding, ...access });
    this.names.add(name);
    this.imports.delete(name);
  }

  declareImport(name: string, imported: Imported): void {
    this.declare(name, imported.bindingIn(imported.module));
    this.imports.set(name, imported);
  }

  importsFrom(path: string): boolean {
    return [...this.imports.values()].some((imported) => imported.path === path);
  }

  /** Points each import at the newest version of its module. */
  refreshImports(newest: (path: string) => object | undefined): void {
    for (const [name, imported] of [...this.imports]) {
      const module = imported.path && newest(imported.path);
      if (module && module !== imported.module) this.declareImport(name, { ...imported, module });
    }
  }

  /** Gives the function that puts a variable back as it is now. A variable that does not exist yet is left to be. */
  remember(name: string): () => void {
    const [imported, value, existed] = [this.imports.get(name), this.get(name), this.has(name)];
    return () => {
      if (imported) this.declareImport(name, imported);
      else if (existed) this.declare(name, { value });
    };
  }
}
