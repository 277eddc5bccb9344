import { ts, type Untyped } from "./compiler.js";

// TypeScript's numbers for these syntax errors.
const OPEN_STRING = 1002;
const OPEN_COMMENT = 1010;
const OPEN_ESCAPE = 1126;
const OPEN_TEMPLATE = 1160;

/** Tells a console whether Enter should run the code, or start another line with this indent. */
export function isComplete(code: string): { status: "complete" } | { status: "incomplete"; indent: string } {
  const file = ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest);
  const errors: { start: number; code: number }[] = (file as Untyped).parseDiagnostics;
  // More lines can mend only the errors that come after the last token.
  const atEnd = errors.filter(({ start }) => start >= file.endOfFileToken.pos).map((error) => error.code);
  if ([OPEN_COMMENT, OPEN_ESCAPE, OPEN_TEMPLATE].some((error) => atEnd.includes(error))) {
    return { status: "incomplete", indent: "" };
  }
  // An empty last line runs even unfinished code, so that the user has a way out.
  if (atEnd.length === 0 || atEnd.includes(OPEN_STRING) || /\n\s*\n\s*$/.test(code)) return { status: "complete" };
  const line = code.slice(code.lastIndexOf("\n") + 1);
  return { status: "incomplete", indent: line.replace(/\S.*/, "") + (/[([{]\s*$/.test(line) ? "  " : "") };
}
