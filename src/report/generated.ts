import { createHash } from "node:crypto";
import { lstatSync } from "node:fs";
import { basename } from "node:path";
import { jupyterJson } from "../display/json.js";
import { type Cell, type Notebook, notebookOf, readNotebook } from "../display/nbformat.js";

function fingerprint(cells: Cell[]): string {
  return createHash("sha256")
    .update(jupyterJson(cells.map(({ source }) => source)))
    .digest("hex");
}

/**
 * A notebook that we wrote, marked so that a later run can tell whether the user has edited it. Its cells may read
 * `paths`, whose folders no report of it will show.
 */
export function generatedNotebook(cells: Cell[], paths: string[] = []): Notebook {
  const notebook = notebookOf(cells);
  const privatePaths = paths.filter((path) => basename(path) !== path);
  const smorph = { generated: fingerprint(cells), ...(privatePaths.length > 0 && { privatePaths }) };
  return { ...notebook, metadata: { ...notebook.metadata, smorph } };
}

function isReplaceable(path: string): boolean {
  if (!lstatSync(path, { throwIfNoEntry: false })) return true;
  try {
    const { cells, metadata } = readNotebook(path);
    return (metadata.smorph as { generated?: string })?.generated === fingerprint(cells);
  } catch {
    return false;
  }
}

/** STEM.ipynb, or STEM-2.ipynb and so on: the first that holds none of the user's work. */
export function freeNotebookPath(stem: string): string {
  let path = `${stem}.ipynb`;
  for (let number = 2; !isReplaceable(path); number++) path = `${stem}-${number}.ipynb`;
  return path;
}
