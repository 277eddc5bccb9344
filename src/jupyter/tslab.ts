// tslab's compiler and runner of cells. This file uses tslab's internals, so its version is pinned.
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import type { Display } from "../display/kernel.js";
import { saveCompiledCode, sourceMaps, suppliedPackages, ts, type Untyped } from "./compiler.js";
import { calleeAround } from "./inspect.js";
import { CompileError, type Diagnostic, type Origin } from "./traceback.js";
import type { Publish } from "./wire.js";

const require = createRequire(import.meta.url);
const { createConverter } = require("tslab/dist/converter.js");

/** Compiles and runs cells, and answers an editor's questions about their code. */
export interface Executor {
  /** Where compiled code came from, by the name that it has in a stack. */
  origins: ReadonlyMap<string, Origin>;
  /** Gives false if the cell failed. The error goes to the console's `error`, and a last expression's value to `log`. */
  execute(code: string, name: string): Promise<boolean>;
  interrupt(): void;
  complete(code: string, position: number): { start: number; end: number; candidates: string[] };
  /** The type and the doc of the name at a position, and of the call around it. */
  inspect(code: string, position: number): string;
  /** Loads smorph and its types, so that the first cell that imports it starts sooner. */
  warmUp(): void;
}

/** tslab cannot find an earlier cell's variable in `{ seed }`, so this spells out `{ seed: seed }`. */
function withoutShorthand(code: string): string {
  let [result, copied] = ["", 0];
  const visit = (node: { name: { text: string; end: number } }): void => {
    if (ts.isShorthandPropertyAssignment(node)) {
      result += `${code.slice(copied, node.name.end)}: ${node.name.text}`;
      copied = node.name.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest));
  return result + code.slice(copied);
}

/** One line to put before a cell. It has no effect when run, but works around two faults of tslab. */
function preludeFor(code: string, declarations: string): string {
  const uses = (name: string): boolean => (declarations + code).includes(name);
  const statements = [
    // tslab accepts `for await` and `await (…)` only in a cell that also has a plain `await`.
    /\bawait\b/.test(code) && "if (0) await 0;",
    // tslab can name the type of `const { steps } = run` only if the type's package has been imported.
    uses("smorph") && 'import {} from "arquero";',
    uses("smorph/danfo") && suppliedPackages.includes("danfojs-node") && 'import {} from "danfojs-node";',
  ];
  return `${statements.filter(Boolean).join(" ")}\n`;
}

/** tslab lists the reasons for an error as errors of their own, which share its `start`. */
function diagnosticsOf(found: Untyped[], name: string, code: string): Diagnostic[] {
  const firsts = found.filter(({ start }, index) => start !== found[index - 1]?.start);
  return firsts.map(({ start, fileName }) => ({
    name: fileName ?? name,
    text: fileName ? (ts.sys.readFile(fileName) ?? "") : code,
    // tslab counts lines from 0. In a cell the prelude is line 0, so the numbers are right already.
    line: fileName ? start.line + 1 : Math.max(1, start.line),
    column: start.character + 1,
    message: found.flatMap((each) => (each.start === start ? each.messageText : [])).join("\n  "),
  }));
}

export function createExecutor(javascript: boolean, console: Pick<Console, "log" | "error">): Executor {
  const node = createConverter({ isJS: javascript });
  const { convert } = node;
  const origins = new Map<string, Origin>();
  let cellName = "";

  const originOf = (compiled: string, name: string, text: string, addedLines: number): Origin => {
    const compiledLines = compiled.split("\n").length;
    return { name, text, addedLines, compiledLines, sourceMaps: sourceMaps.get(compiled) ?? [] };
  };
  node.convert = (declarations: string, code: string) => {
    const prelude = preludeFor(code, declarations);
    let converted = convert(declarations, prelude + withoutShorthand(code));
    if (converted.diagnostics.length > 0) converted = convert(declarations, prelude + code);
    if (converted.diagnostics.length > 0) throw new CompileError(diagnosticsOf(converted.diagnostics, cellName, code));
    // tslab puts a line of its own before the prelude.
    origins.set(cellName, originOf(converted.output, cellName, code, 2));
    for (const { path, data } of converted.sideOutputs ?? []) {
      const file = [path.replace(/\.js$/, ".ts"), path].find((name) => ts.sys.fileExists(name));
      if (file) origins.set(path, originOf(data, relative("", file), ts.sys.readFile(file), 0));
    }
    sourceMaps.clear();
    return { ...converted, output: `${converted.output}//# sourceURL=${cellName}` };
  };
  let browser: unknown;
  const converters = {
    node,
    get browser(): unknown {
      browser ??= createConverter({ isJS: javascript, isBrowser: true });
      return browser;
    },
  };
  const executor = require("tslab/dist/executor.js").createExecutor(process.cwd(), converters, console);

  return {
    origins,
    interrupt: executor.interrupt,
    complete: executor.complete,
    execute(code, name) {
      cellName = name;
      return executor.execute(code).finally(saveCompiledCode);
    },
    inspect(code, position) {
      const places = [position, calleeAround(code, position)].filter((place) => place !== undefined);
      const found = places.map((place) => executor.inspect(code, place)).filter(Boolean);
      return [...new Set(found.map(require("tslab/dist/inspect.js").printQuickInfo))].filter(Boolean).join("\n\n");
    },
    warmUp() {
      const entries = ["arquero", "smorph", "smorph/plots", "smorph/notebook"];
      convert(
        "",
        entries.map((entry, k) => `import * as m${k} from "${entry}"; const v${k} = await m${k};`).join("\n"),
      );
      for (const entry of entries) createRequire(join(process.cwd(), "cell.js"))(entry);
    },
  };
}

/** Sends all that is displayed, by `show` or by `tslab.display`, to this cell. */
export function displayThrough(publish: Publish, services: Omit<Display, "write">): void {
  const write = (content: object, update: boolean): void =>
    publish(update ? "update_display_data" : "display_data", content);
  require("tslab/dist/jupyter.js").lastWriteDisplayData = Object.assign(write, services);
}
