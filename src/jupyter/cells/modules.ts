// What cells import. Packages go to Node. The user's own files are compiled here, so that an edit can be loaded.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { runInThisContext } from "node:vm";
import type { Origin } from "../traceback.js";
import { compileHelper } from "./compile-helper.js";
import { breakOnSigint, checkInterrupt, Execution, timers } from "./execution.js";
import { isUsersFile, versionOf } from "./file-changes.js";

/** One of the user's files, as it was when it was loaded. */
interface Helper {
  version: string | undefined;
  module: { exports: object };
  /** The helpers that it imports. */
  imports: string[];
  loading?: Promise<void>;
  loadedBy?: Execution;
  state: "loading" | "loaded" | "failed";
}

/** The files that a specifier may mean, in the order in which Node, and then tsx, would try them. */
function candidatesFor(path: string): string[] {
  const endings = [".ts", ".tsx", ".js", ".jsx", ".json", "/index.ts", "/index.js"];
  return [path, path.replace(/\.([mc]?)js(x?)$/, ".$1ts$2"), ...endings.map((ending) => resolve(path + ending))];
}

/** A module as `import * as` gives it. CommonJS has its exports for a default. */
function namespaceOf(exports: object): object {
  if (types.isModuleNamespaceObject(exports) || Object(exports).__esModule) return exports;
  const namespace = { default: exports };
  for (const key of Object.getOwnPropertyNames(Object(exports))) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(exports, key);
    if (key !== "default") Object.defineProperty(namespace, key, { enumerable, get: () => Reflect.get(exports, key) });
  }
  return namespace;
}

export class Modules {
  private readonly helpers = new Map<string, Helper>();
  private readonly namespaces = new WeakMap<Helper, object>();
  /** The text of each cell that tslab's `@module` tag made into a file. */
  readonly cellModules = new Map<string, string>();

  constructor(private readonly origins: Map<string, Origin>) {}

  /** The helper that a specifier means in a file, if it means one. */
  helperFor(specifier: string, importer: string): string | undefined {
    if (!/^\.\.?(\/|$)/.test(specifier) && !isAbsolute(specifier)) return undefined;
    const path = candidatesFor(resolve(dirname(importer), specifier)).find((each) => this.versionOf(each));
    return path && isUsersFile(path) && /\.([mc]?[jt]s|[jt]sx|json)$/.test(path) ? path : undefined;
  }

  /** A helper's exports, if its present version has loaded. */
  loaded(path: string): object | undefined {
    const helper = this.helpers.get(path);
    if (helper?.state !== "loaded") return undefined;
    if (!this.namespaces.has(helper)) this.namespaces.set(helper, namespaceOf(helper.module.exports));
    return this.namespaces.get(helper);
  }

  package(specifier: string, importer: string): object {
    return namespaceOf(this.require(specifier, importer));
  }

  /** Runs a helper, after those that it imports, unless that has been done. */
  async load(path: string, importers: string[] = []): Promise<void> {
    if (importers.includes(path)) return;
    let helper = this.helpers.get(path);
    if (!helper || helper.state === "failed" || (helper.state === "loading" && helper.loadedBy?.isStopped)) {
      const [version, loadedBy] = [this.versionOf(path), Execution.current()];
      helper = { version, module: { exports: {} }, imports: [], state: "loading", loadedBy };
      this.helpers.set(path, helper);
      helper.loading = this.run(path, helper, importers);
    }
    await helper.loading;
  }

  /** Forgets the helpers that were edited, and those that import them. Gives their paths. */
  forgetEdited(): string[] {
    const edited = new Set(
      [...this.helpers.keys()].filter((path) => this.helpers.get(path)?.version !== this.versionOf(path)),
    );
    for (const path of edited) {
      this.helpers.delete(path);
      for (const [importer, { imports }] of this.helpers) if (imports.includes(path)) edited.add(importer);
    }
    return [...edited];
  }

  /** The variables that code in this file gets beside the globals. */
  variablesFor(file: string): Record<string, unknown> {
    const __import = async (specifier: string): Promise<object | undefined> => {
      const path = this.helperFor(specifier, file);
      if (!path) return this.package(specifier, file);
      await this.load(path);
      return this.loaded(path);
    };
    return {
      ...timers,
      __import,
      __meta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
      require: Object.assign((specifier: string) => this.require(specifier, file), createRequire(file)),
    };
  }

  private versionOf(path: string): string | undefined {
    return this.cellModules.get(path) ?? versionOf(path);
  }

  private require(specifier: string, importer: string): object {
    const helper = this.helpers.get(this.helperFor(specifier, importer) ?? "");
    // A helper that is still loading gives what it has so far, as two that import each other need.
    if (helper && helper.state !== "failed") return helper.module.exports;
    const exports = createRequire(specifier === "tslab" ? import.meta.url : importer)(specifier);
    return /^(node:)?timers$/.test(specifier) ? { ...exports, ...timers } : exports;
  }

  private async run(path: string, helper: Helper, importers: string[]): Promise<void> {
    const { module } = helper;
    try {
      const text = this.cellModules.get(path) ?? readFileSync(path, "utf8").replace(/^\uFEFF/, "");
      if (path.endsWith(".json")) module.exports = JSON.parse(text);
      else {
        const variables = { ...this.variablesFor(path), module, exports: module.exports };
        Object.assign(variables, { __filename: path, __dirname: dirname(path) });
        const { code, origin, specifiers } = compileHelper(relative("", path), text, Object.keys(variables));
        this.origins.set(path, origin);
        helper.imports = specifiers.flatMap((specifier) => this.helperFor(specifier, path) ?? []);
        for (const imported of helper.imports) await this.load(imported, [...importers, path]);
        checkInterrupt();
        const body = runInThisContext(code, { filename: path, lineOffset: -1 });
        await breakOnSigint(() => body.apply(module.exports, Object.values(variables)));
      }
      helper.state = "loaded";
    } catch (error) {
      helper.state = "failed";
      throw error;
    }
  }
}
