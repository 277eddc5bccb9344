import { SmorphError } from "../core/errors.js";
import type { Notebook } from "../display/nbformat.js";
import { selectionAdvice } from "../display/no-selection.js";
import type { ExecuteOptions } from "../jupyter/execute.js";
import { writeWhole } from "../platform/files.js";
import { checkOutputPath } from "./output.js";
import { showProgress } from "./progress.js";

export function checkReportPath(path: string, input?: string): void {
  if (/\.ipynb$/i.test(path)) throw new SmorphError(`--out names the HTML report, so it cannot be ${path}`);
  checkOutputPath(path, input);
}

type Execute = (notebook: Notebook, options: ExecuteOptions) => Promise<Notebook>;

interface ReportOptions {
  name: string;
  folder: string;
  timeout?: number;
  /** What runs the cells. Default: a kernel. */
  execute?: Execute;
}

/** Runs a notebook and writes its report. After a failed cell it sets status 1 and gives nothing. */
export async function writeReport(
  notebook: Notebook,
  path: string,
  options: ReportOptions,
): Promise<Notebook | undefined> {
  const execute = options.execute ?? (await import("../jupyter/execute.js")).executeNotebook;
  try {
    // Loading the HTML renderer and compressing Plotly overlap with the cells.
    const page = import("../report/html/page.js");
    const [executed] = await Promise.all([
      execute(notebook, { ...options, onProgress: showProgress() }),
      page.then(({ packPlotly }) => packPlotly()),
    ]);
    writeWhole(path, (await page).reportHtml(executed, options));
    return executed;
  } catch (error) {
    const { CellError } = await import("../jupyter/execute.js");
    if (!(error instanceof CellError)) throw error;
    console.error(`smorph: ${options.name}: ${error.message}`);
    const advice = selectionAdvice(notebook, error.message);
    if (advice) console.error(`\n${advice}`);
    process.exitCode = 1;
    return undefined;
  }
}

/**
 * Writes the report of these cells, and their notebook beside it. `reads` has the paths in them. Gives the notebook's
 * path, unless a cell failed.
 */
export async function writeReportAndNotebook(
  cells: Notebook["cells"],
  path: string,
  options: ReportOptions & { reads: string[] },
): Promise<string | undefined> {
  const { freeNotebookPath, generatedNotebook } = await import("../report/generated.js");
  const { writeNotebook } = await import("../display/nbformat.js");
  const { withStaticFigures } = await import("../display/static.js");
  const executed = await writeReport(generatedNotebook(cells, options.reads), path, options);
  if (!executed) return undefined;
  const notebook = freeNotebookPath(path.replace(/\.html?$/i, ""));
  writeNotebook(notebook, withStaticFigures(executed));
  console.error(`smorph: the notebook behind the report is ${notebook}`);
  return notebook;
}
