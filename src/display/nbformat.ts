import { readFileSync } from "node:fs";
import { SmorphError } from "../core/errors.js";
import { fileError, writeWhole } from "../platform/files.js";
import { jupyterJson } from "./json.js";

/** One output in several forms, by MIME type. A viewer picks the richest that it knows. */
export type Bundle = Record<string, unknown>;

export const PLOTLY_TYPE = "application/vnd.plotly.v1+json";
export const SVG_TYPE = "image/svg+xml";

/** A stored output of a cell: printed text, something displayed, or its last value. */
export type Output =
  | { output_type: "stream"; name: string; text: string }
  | { output_type: "display_data"; data: Bundle; metadata: object }
  | { output_type: "execute_result"; data: Bundle; metadata: object; execution_count: number };

/** A notebook's cell, with its source as one string. */
export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  metadata: Record<string, unknown>;
  source: string;
  attachments?: Record<string, Bundle>;
  execution_count?: number | null;
  outputs?: Output[];
}

/** The content of an .ipynb file. */
export interface Notebook {
  cells: Cell[];
  metadata: {
    kernelspec?: { name: string; display_name: string; language?: string };
    language_info?: { name: string };
    [key: string]: unknown;
  };
  nbformat: number;
  nbformat_minor: number;
}

export const KERNEL = { name: "smorph", display_name: "TypeScript (smorph)", language: "typescript" };

export function codeCell(source: string): Cell {
  return { cell_type: "code", execution_count: null, metadata: {}, outputs: [], source: source.trim() };
}

export function markdownCell(source: string): Cell {
  return { cell_type: "markdown", metadata: {}, source: source.trim() };
}

/** Format 4.4, since with 4.5 the plots of Notebook 6 stop being interactive after a reload. */
export function notebookOf(cells: Cell[]): Notebook {
  return { cells, metadata: { kernelspec: KERNEL }, nbformat: 4, nbformat_minor: 4 };
}

/** The format allows any text to be stored as a list of lines. */
export function joinLines(text: unknown): string {
  return Array.isArray(text) ? text.join("") : String(text);
}

export function readNotebook(path: string): Notebook {
  let notebook: Notebook;
  try {
    notebook = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw fileError("read", path, error);
    throw new SmorphError(`${path} is not a notebook: it is not valid JSON`, { cause: error });
  }
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    throw new SmorphError(`${path} is not a notebook in format 4`);
  }
  const cells = notebook.cells.map((cell, index) => {
    if (cell?.cell_type && cell.source != null) return { ...cell, source: joinLines(cell.source) };
    throw new SmorphError(`${path}: cell ${index + 1} lacks a type or a source`);
  });
  return { ...notebook, metadata: notebook.metadata ?? {}, cells };
}

/** Writes sources line by line, as Jupyter does, so that diffs are readable. */
export function writeNotebook(path: string, notebook: Notebook): void {
  const cells = notebook.cells.map((cell) => ({ ...cell, source: cell.source.split(/(?<=\n)/) }));
  writeWhole(path, `${jupyterJson({ ...notebook, cells }, 1)}\n`);
}
