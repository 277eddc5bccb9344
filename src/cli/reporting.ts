import { SmorphError } from "../core/errors.js";
import type { Notebook } from "../display/nbformat.js";
import { writeWhole } from "../platform/files.js";
import { checkOutputPath } from "./output.js";
import { showProgress } from "./progress.js";

export function checkReportPath(path: string, input?: string): void {
  if (/\.ipynb$/i.test(path)) throw new SmorphError(`--out names the HTML report, so it cannot be ${path}`);
  checkOutputPath(path, input);
}

/** Runs a notebook and writes its report. After a failed cell it sets status 1 and gives nothing. */
export async function writeReport(
  notebook: Notebook,
  path: string,
  options: { name: string; folder: string; timeout?: number },
): Promise<Notebook | undefined> {
  const { CellError, executeNotebook } = await import("../jupyter/execute.js");
  try {
    // Loading the HTML renderer and compressing Plotly overlap with the kernel's start.
    const page = import("../report/html/page.js");
    const [executed] = await Promise.all([
      executeNotebook(notebook, { ...options, onProgress: showProgress() }),
      page.then(({ packedPlotly }) => packedPlotly()),
    ]);
    writeWhole(path, (await page).reportHtml(executed, options));
    return executed;
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    console.error(`smorph: ${options.name}: ${error.message}`);
    process.exitCode = 1;
    return undefined;
  }
}

/** Writes the report of these cells, and their notebook beside it. Gives the notebook's path, unless a cell failed. */
export async function writeReportAndNotebook(
  cells: Notebook["cells"],
  path: string,
  options: Parameters<typeof writeReport>[2],
): Promise<string | undefined> {
  const { freeNotebookPath, generatedNotebook } = await import("../report/generated.js");
  const { writeNotebook } = await import("../display/nbformat.js");
  const { withStaticFigures } = await import("../display/static.js");
  const executed = await writeReport(generatedNotebook(cells), path, options);
  if (!executed) return undefined;
  const notebook = freeNotebookPath(path.replace(/\.html?$/i, ""));
  writeNotebook(notebook, withStaticFigures(executed));
  console.error(`smorph: the notebook behind the report is ${notebook}`);
  return notebook;
}
