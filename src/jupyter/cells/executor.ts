import { relative, resolve } from "node:path";
import { runInThisContext } from "node:vm";
import { CompileError, failureOf, type Origin } from "../traceback.js";
import { CellProgress, type Importer } from "./cell-progress.js";
import { compileCell } from "./compile-cell.js";
import { saveCompiledCode } from "./compiler.js";
import { Declarations } from "./declarations.js";
import { breakOnSigint, checkInterrupt } from "./execution.js";
import { Modules } from "./modules.js";
import { Scope } from "./scope.js";
import { Converter, tagsOf } from "./tslab.js";

/** Compiles and runs cells in one scope, and answers an editor's questions about their code. */
export class Executor {
  /** Where compiled code came from, by the name that it has in a stack. */
  readonly origins = new Map<string, Origin>();
  /** Cells import as a file of this name would. */
  private readonly path = resolve("notebook");
  private readonly scope = new Scope();
  private readonly declarations = new Declarations();
  private readonly modules = new Modules(this.origins);
  private readonly converter: Converter;
  private unfinished?: CellProgress;

  constructor(javascript: boolean) {
    this.converter = new Converter(javascript);
  }

  /** Gives the cell's last value, awaited. Call `settle` if it fails, or is interrupted and so may never end. */
  async execute(code: string, name: string): Promise<unknown> {
    const { module, mode } = tagsOf(code);
    if (module) return this.addModule(code, name);
    if (mode === "browser") return undefined;

    const variables = this.modules.variablesFor(this.path);
    const checked = this.converter.check(this.declarations.text, code, name);
    const cell = compileCell(checked, name, code, this.scope, Object.keys(variables));
    const body = runInThisContext(cell.code, { filename: name });
    this.origins.set(name, cell.origin);

    const importer = await this.loadHelpers(cell.specifiers);
    const progress = new CellProgress(cell, this.scope, importer);
    this.unfinished = progress;
    const running = breakOnSigint(() => body(progress, ...Object.values(variables)));
    const [value] = (await running) ?? [];
    this.declarations.add(cell.declarations);
    this.unfinished = undefined;
    saveCompiledCode();
    return value;
  }

  /** Keeps what a cell that was cut short had finished. */
  settle(): void {
    if (this.unfinished) this.declarations.add(this.unfinished.settle(this.declarations));
    this.unfinished = undefined;
  }

  complete(code: string, position: number): { start: number; end: number; candidates: string[] } {
    return this.converter.complete(this.declarations.text, code, position);
  }

  inspect(code: string, position: number): string {
    return this.converter.inspect(this.declarations.text, code, position);
  }

  /** Loads smorph and its types, so that the first cell that imports it starts sooner. */
  warmUp(): void {
    const entries = ["arquero", "smorph", "smorph/plots", "smorph/notebook"];
    const code = entries.map((entry, k) => `import * as m${k} from "${entry}"; const v${k} = await m${k};`).join("\n");
    compileCell(this.converter.check("", code, ""), "", code, this.scope, []);
    for (const entry of entries) this.modules.package(entry, this.path);
  }

  private addModule(code: string, name: string): void {
    const { path, errors } = this.converter.addModule(code, name);
    this.modules.cellModules.set(path, code);
    if (errors.length > 0) throw new CompileError(errors);
  }

  /**
   * Loads the helpers that a cell imports, and the edited ones that earlier cells did. They run before the cell, as
   * they would before a script. An error in the cell's own waits for its import statement.
   */
  private async loadHelpers(specifiers: string[]): Promise<Importer> {
    const { modules } = this;
    const own = specifiers.flatMap((specifier) => modules.helperFor(specifier, this.path) ?? []);
    for (const path of modules.forgetEdited()) {
      if (own.includes(path) || !this.scope.importsFrom(path)) continue;
      await modules.load(path).catch((error) => {
        const { traceback } = failureOf(error, this.origins);
        console.warn(
          "%s",
          `smorph: ${relative("", path)} has changed but does not load, so cells keep its last version:`,
        );
        console.warn("%s", traceback.join("\n"));
      });
    }
    const failures = new Map<string, unknown>();
    for (const path of own)
      if (failures.size === 0) await modules.load(path).catch((error) => failures.set(path, error));
    checkInterrupt();
    this.scope.refreshImports((path) => modules.loaded(path));

    return (specifier) => {
      const path = modules.helperFor(specifier, this.path);
      if (path && failures.has(path)) throw failures.get(path);
      return { path, module: (path && modules.loaded(path)) || modules.package(specifier, this.path) };
    };
  }
}
