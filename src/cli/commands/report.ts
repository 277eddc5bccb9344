import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Command } from "commander";
import { checkNumber, SmorphError } from "../../core/errors.js";
import { number } from "../options.js";
import type { ReportFlags } from "../report-experiment.js";
import { checkReportPath, writeReport } from "../reporting.js";

const EXAMPLES = `
Examples:
  smorph report tour.ipynb --out tour.html
  smorph report results --ioh results-ioh`;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a notebook then names the cause.
    return false;
  }
}

async function report(path: string, flags: ReportFlags): Promise<void> {
  const timeout = checkNumber("--timeout", flags.timeout, 0.001, 1e6);
  if (isFolder(path)) return (await import("../report-experiment.js")).reportExperiment(path, flags);
  const { readNotebook } = await import("../../display/nbformat.js");
  const notebook = readNotebook(path);
  if (flags.ioh !== undefined) throw new SmorphError("--ioh needs an experiment's folder, not a notebook");
  const stem = path.replace(/\.ipynb$/i, "");
  const out = flags.out ?? `${stem}.html`;
  checkReportPath(out, path);
  const settings = { name: basename(stem), folder: dirname(resolve(path)), timeout };
  if (await writeReport(notebook, out, settings)) console.log(resolve(out));
}

export function register(program: Command): void {
  program
    .command("report")
    .description("write a notebook, or an experiment's results, as one self-contained HTML file")
    .argument("<path>", "a tslab notebook, which is run and left as it is; or an experiment's folder, finished or not")
    .option("--out <file>", "the HTML file (default: the notebook's name with .html, or report.html in the folder)")
    .option("--ioh <folder>", "also export the experiment in the IOHprofiler format")
    .option("--timeout <seconds>", "the longest that one cell may take", number, 600)
    .addHelpText("after", EXAMPLES)
    .action(report);
}
