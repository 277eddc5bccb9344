import { existsSync, mkdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { SmorphError } from "../../core/errors.js";
import type { Notices } from "../../core/notices.js";
import { noticeIdle } from "../../core/notices.js";
import { optimizeLater } from "../../platform/engine.js";
import type { RunOptions } from "../../run/options.js";
import type { RunFlags } from "../instance.js";
import { addRunFlags, loadInstance, loadRunOptions, readOptions } from "../instance.js";
import { jsonOption } from "../options.js";
import { checkReportPath, writeReportAndNotebook } from "../reporting.js";

/** The path by which a notebook in `folder` reads an instance. It is relative where possible, so the folder can move. */
function pathInNotebook(path: string, short: string, folder: string): string {
  if (!short.includes(sep) && !existsSync(join(folder, short))) return short;
  const inside = relative(folder, path);
  return inside.split(sep)[0] === ".." ? resolve(path) : inside;
}

type Flags = RunFlags & { out?: string; weights: boolean };

async function analyze(file: string | undefined, flags: Flags): Promise<void> {
  optimizeLater();
  const { instanceName } = await import("../../formats/text/decode.js");
  const { defaultInstance, locate, shortPath } = await import("../../formats/locate.js");
  const { checkMorphs } = await import("../../run/steps.js");
  const { setUp } = await import("../../run/setup.js");
  const path = locate(file ?? defaultInstance());
  let source: string | undefined;
  // A report is sent to others, so it names the file without its folder.
  const instance = await loadInstance(path, flags, (message) => {
    source = `From the file ${basename(path)}, we ${message.slice(`${shortPath(path)}: `.length)}`;
  });
  if (!statSync(path).isFile()) {
    throw new SmorphError(`the notebook reads ${path} again, so it must be a file, not a pipe`);
  }
  const options = await loadRunOptions(flags);
  const setup = setUp(instance, options);
  checkMorphs(setup);
  noticeIdle<RunOptions & Notices>(options, setup.idle);
  const out = resolve(flags.out ?? `${instanceName(path)}-report.html`);
  const initialPath = flags.initial && locate(flags.initial);
  for (const input of [path, initialPath]) checkReportPath(out, input);

  const { analysisCells } = await import("../../report/analysis.js");
  const { codeCell, markdownCell } = await import("../../display/nbformat.js");
  const folder = dirname(out);
  const asRead = (from: string): string => pathInNotebook(from, shortPath(resolve(from)), folder);
  const loading = (from: string): string => {
    const file = JSON.stringify(asRead(from));
    const settings = Object.entries(readOptions(flags)).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
    // With a listener, the reader does not warn again of what the report says was left out.
    if (instance.labels && from === path) settings.push("onRead() {}");
    return `readInstance(${file}${settings.length > 0 ? `, { ${settings.join(", ")} }` : ""})`;
  };
  const cells = analysisCells({
    instance,
    load: loading(path),
    loadInitial: initialPath && loading(initialPath),
    source: instance.labels && source,
    options,
    weights: flags.weights,
  }).map(({ type, source }) => (type === "code" ? codeCell(source) : markdownCell(source)));
  mkdirSync(folder, { recursive: true });
  console.error(`smorph: analysing ${instance.name} (n = ${instance.n}) with ${setup.algorithm}`);
  const reads = [path, ...(initialPath ? [initialPath] : [])].map(asRead);
  const { runOwnCells: execute } = await import("../../report/run-cells.js");
  const notebook = await writeReportAndNotebook(cells, out, { name: instance.name, folder, reads, execute });
  if (notebook) console.log(flags.json ? JSON.stringify({ report: out, notebook }) : out);
}

export function register(program: Command): void {
  const command = program
    .command("analyze")
    .description("solve an instance by a morph, study its landscape, and write a report and its notebook")
    .argument("[file]", "an instance's file or name (default: a bundled instance)")
    .option("--out <file>", "the HTML report; the notebook goes beside it (default: NAME-report.html)")
    .option("--no-weights", "keep the instance's weights out of the report, whose explorer then cannot measure")
    .addOption(jsonOption());
  addRunFlags(command)
    .addHelpText("after", "\nExample:\n  smorph analyze flows.csv --seed 2 --out flows.html")
    .action(analyze);
}
