import { SourceMap } from "node:module";
import { pathToFileURL } from "node:url";
import { format, types } from "node:util";
import { packagePath } from "../platform/files.js";

/** An error in the form of Jupyter's `error` message. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

export const INTERRUPTED: Failure = {
  ename: "Interrupted",
  evalue: "the cell was stopped",
  traceback: ["Interrupted"],
};

/** The source of a cell or a file, with what is needed to map a line of compiled code back to it. */
export interface Origin {
  /** The cell or the file. */
  name: string;
  text: string;
  /** How many lines the kernel put before the text. */
  addedLines: number;
  /** As JSON, from the last step of compilation to the first. */
  sourceMaps(): string[];
}

/** One error from the compiler, with its place. */
export interface Diagnostic {
  /** The cell or the file. */
  name: string;
  text: string;
  /** From 1. */
  line: number;
  column: number;
  message: string;
}

/** A cell did not compile. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ line, column, message }) => `${line}:${column} - ${message}`).join("\n"));
  }
}

/** The name of a place and its line of source, with a ^ under the column if one is given. */
function excerpt(place: string, text: string, line: number, column?: number): string[] {
  const source = text.split(/\r\n|[\n\r\u2028\u2029]/)[line - 1] ?? "";
  const lines = [`  ${place}`, `    ${line} | ${source}`];
  if (column === undefined) return lines;
  return [...lines, `    ${" ".repeat(String(line).length)} | ${source.slice(0, column - 1).replace(/\S/g, " ")}^`];
}

function sourceLineOf({ sourceMaps, addedLines }: Origin, line: number, column: number): number {
  if (line < 1) return 0;
  let place = { originalLine: line - 1, originalColumn: column - 1 };
  for (const map of sourceMaps()) {
    place = { ...place, ...new SourceMap(JSON.parse(map)).findEntry(place.originalLine, place.originalColumn) };
  }
  return place.originalLine + 1 - addedLines;
}

const FRAME = /^ +at (?:async )?(?:Object\.)?(?:(.*?) \()?(.*):(\d+):(\d+)\)?$/;
const KERNEL_FRAME = /node:|evalmachine|[\\/]tslab[\\/]|dist[\\/]jupyter[\\/]/;
const LIBRARY = [packagePath("dist"), pathToFileURL(packagePath("dist")).href];

function framesOf(error: Error, origins: ReadonlyMap<string, Origin>): string[] {
  // Our own frames can explain a fault that arose in them. Those that only called the user's code explain nothing.
  let isExplained = error.name === "SmorphError";
  const frames = (error.stack?.split("\n") ?? []).flatMap((frame) => {
    const [, caller, name, line, column] = FRAME.exec(frame) ?? [];
    const origin = origins.get(name);
    if (!origin) {
      const isHidden = !name || KERNEL_FRAME.test(frame) || error.name === "SmorphError";
      return isHidden || (isExplained && LIBRARY.some((folder) => name.startsWith(folder))) ? [] : `  ${frame.trim()}`;
    }
    const written = sourceLineOf(origin, Number(line), Number(column));
    if (written < 1) return [];
    isExplained = true;
    const within = caller && !/<anonymous>|<computed>/.test(caller) ? `, in ${caller}` : "";
    return excerpt(`${origin.name}, line ${written}${within}`, origin.text, written).join("\n");
  });
  // A recursion would repeat its frame.
  return frames.filter((frame, index) => frame !== frames[index - 1]);
}

/** An error as Jupyter shows it, with the lines of the cells that it passed through. */
export function failureOf(error: unknown, origins: ReadonlyMap<string, Origin>): Failure {
  if (!types.isNativeError(error) && !(error instanceof Error)) {
    return { ename: "Error", evalue: format(error), traceback: [format(error)] };
  }
  const traceback =
    error instanceof CompileError
      ? error.diagnostics.flatMap(({ name, text, line, column, message }) => [
          message,
          ...excerpt(`${name}, line ${line}`, text, line, column),
        ])
      : [`${error.name}: ${error.message}`, ...framesOf(error, origins)];
  return { ename: error.name, evalue: error.message, traceback };
}
