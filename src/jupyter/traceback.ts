import { SourceMap } from "node:module";
import { format, types } from "node:util";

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

/** What the user wrote, and the way back to it from the code that runs. */
export interface Origin {
  /** The cell or the file. */
  name: string;
  text: string;
  /** The lines that were put before the text. */
  addedLines: number;
  compiledLines: number;
  /** As JSON, from the last step of compilation to the first. */
  sourceMaps: string[];
}

export interface Diagnostic {
  /** The cell or the file. */
  name: string;
  text: string;
  /** From 1. */
  line: number;
  column: number;
  message: string;
}

export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ line, column, message }) => `${line}:${column} - ${message}`).join("\n"));
  }
}

/** A place and its text, with a mark under the column if one is given. */
function excerpt(place: string, text: string, line: number, column?: number): string[] {
  const source = text.split(/\r\n|[\n\r\u2028\u2029]/)[line - 1] ?? "";
  const lines = [`  ${place}`, `    ${line} | ${source}`];
  if (column === undefined) return lines;
  return [...lines, `    ${" ".repeat(String(line).length)} | ${source.slice(0, column - 1).replace(/\S/g, " ")}^`];
}

function lineIn({ sourceMaps, addedLines }: Origin, line: number, column: number): number {
  let place = { originalLine: line - 1, originalColumn: column - 1 };
  for (const map of sourceMaps) {
    place = { ...place, ...new SourceMap(JSON.parse(map)).findEntry(place.originalLine, place.originalColumn) };
  }
  return place.originalLine + 1 - addedLines;
}

// An earlier cell's function is called as a method of a proxy, which is left out of its name.
const FRAME = /^ +at (?:async )?(?:Proxy\.)?(?:(.*?) \()?(.*):(\d+):(\d+)\)?$/;
const KERNEL_FRAME = /node:|evalmachine|[\\/]tslab[\\/]|dist[\\/]jupyter[\\/]/;

function framesOf(error: Error, origins: ReadonlyMap<string, Origin>): string[] {
  const frames = (error.stack?.split("\n") ?? []).flatMap((frame) => {
    const [, caller, name, line, column] = FRAME.exec(frame) ?? [];
    const origin = origins.get(name);
    // Our own messages say all there is to say of the library's insides.
    if (!origin) return name && error.name !== "SmorphError" && !KERNEL_FRAME.test(frame) ? `  ${frame.trim()}` : [];
    const written = lineIn(origin, Number(line), Number(column));
    // The call of the function that wraps a cell lies past the cell's last line.
    if (written < 1 || (!caller && Number(line) > origin.compiledLines)) return [];
    const within = caller && !caller.includes("<anonymous>") && caller !== "eval" ? `, in ${caller}` : "";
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
  if ("code" in error && error.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return INTERRUPTED;
  const traceback =
    error instanceof CompileError
      ? error.diagnostics.flatMap(({ name, text, line, column, message }) => [
          message,
          ...excerpt(`${name}, line ${line}`, text, line, column),
        ])
      : [`${error.name}: ${error.message}`, ...framesOf(error, origins)];
  return { ename: error.name, evalue: error.message, traceback };
}
