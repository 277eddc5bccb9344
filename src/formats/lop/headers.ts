import { DASHES, isText } from "../text/numbers.js";
import { ambiguityAt, headOf, notify, type Origin, type ReadOptions } from "../text/source.js";
import { extentOf, filledCells, isFilled, mostly, quoteRow, type Row, widthOf } from "../text/table.js";
import { isCounter, looseKey } from "./labels.js";

/** The number of rows above the matrix and its header. */
export function titleLength(rows: readonly Row[]): number {
  const names = new Set(rows.map((row) => looseKey(filledCells(row)[0] ?? "")).filter(Boolean));
  const header = headOf(rows).findIndex((row) => {
    const cells = filledCells(row).slice(1);
    return cells.length > 1 && mostly(cells, (cell) => isText(cell) && names.has(looseKey(cell)));
  });
  if (header >= 0) return header;

  const width = widthOf(rows);
  const isTitle = (row: Row, at: number): boolean => {
    const filled = filledCells(row);
    if (filled.length === 0) return false;
    if (row.cells.length === 1) return true;
    // A LOLIB file that went through a spreadsheet begins with its size.
    const isSize = filled.length === 1 && filled[0] === `${width}` && rows.length - at === width + 1;
    if (!isText(filled[0])) return isSize;
    if (row.cells.length < width - 1) return true;
    // A lone name may begin a row of zeros, where there is no header and the matrix needs that row.
    const needed = rows.length - at === row.cells.length - 1 && rows.slice(at).every(({ cells }) => cells[0]);
    return filled.length === 1 && !needed;
  };
  let length = 0;
  for (const [at, row] of headOf(rows).entries()) {
    if (isTitle(row, at)) length = at + 1;
    else if (isFilled(row)) break;
  }
  return length;
}

type Headers = NonNullable<ReadOptions["headers"]>;

/** The first row and column of a table. */
interface Edges {
  readonly first: Row;
  readonly corner: string;
  /** The rest of the first row and of the first column. */
  readonly top: readonly string[];
  readonly left: readonly string[];
  /** The cell after the corner on the diagonal. */
  readonly diagonal: string;
  /** Rows less columns: 1 suits a header alone, and −1 names on the left alone. */
  readonly surplus: number;
  /** Whether the first column lists the names of the first row. */
  readonly mirrored: boolean;
}

/** Text, or a code with a leading zero: no program writes a weight as 007. */
function isName(cell: string): boolean {
  return isText(cell) || /^0\d+$/.test(cell);
}

function isDistinct(cells: readonly string[]): boolean {
  return cells.length > 1 && !cells.includes("") && new Set(cells).size === cells.length;
}

function edgesOf(rows: readonly Row[], start: number): Edges {
  const [first, ...rest] = rows;
  const width = Math.max(widthOf(rows), Math.min(first.cells.length, rows.length + 1 + start));
  const [corner, ...top] = first.cells.slice(start, extentOf(first));
  const left = rest.map(({ cells }) => cells[start] ?? "");
  const names = new Set(top.map(looseKey));
  const mirrored = isDistinct(left) && isDistinct(top) && mostly(left, (cell) => names.has(looseKey(cell)));
  return {
    first,
    corner,
    top,
    left,
    diagonal: rest[0]?.cells[start + 1] ?? "",
    surplus: rows.length - (width - start),
    mirrored,
  };
}

/** Guesses which edges hold names, when the first row and column hold only numbers. */
function numericHeaders(origin: Origin, options: ReadOptions, edges: Edges): Headers {
  const { first, corner, top, left, diagonal, surplus, mirrored } = edges;
  if (surplus === 1 && isCounter([corner, ...top])) return "top";
  if (surplus === -1 && isCounter([corner, ...left])) return "left";
  if (!isDistinct(top) || !isDistinct(left)) return "none";
  if (corner !== "") {
    if (mirrored && top.length > 2)
      notify(origin, options, "took the first row and column for weights; if they are names, pass --headers both");
    return "none";
  }
  if (isCounter(top) && isCounter(left)) return "both";
  if (mirrored && left.every((cell) => top.includes(cell))) {
    notify(origin, options, "took the first row and column for names; if they are weights, pass --headers none");
    return "both";
  }
  if ((diagonal === "" && !mirrored) || ![top, left].some((edge) => edge.every((cell) => /^\d+$/.test(cell))))
    return "none";
  throw ambiguityAt(origin, first.line, `${quoteRow(first)} is ambiguous`, [
    ["--headers both", "if it and the first column are names"],
    ["--headers none", "if they are weights"],
  ]);
}

/** Which edges hold names, where `start` is the first column in use. */
export function guessHeaders(origin: Origin, options: ReadOptions, all: readonly Row[], start: number): Headers {
  const rows = all.filter(isFilled);
  const edges = edgesOf(rows, start);
  const { first, corner, top, left, diagonal, surplus, mirrored } = edges;
  const [namedTop, namedLeft] = [top, left].map((edge) => edge.some((cell) => isName(cell) && !DASHES.test(cell)));
  const lacksCorner = first.cells.length + 1 === rows[1]?.cells.length && isDistinct([corner, ...top]);
  if (lacksCorner && (left.includes(corner) || (namedTop && rows.some((row) => extentOf(row) > first.cells.length))))
    return "both";
  // A cross table marks its whole diagonal alike, with X or NA.
  if (!namedTop && !namedLeft && (!isName(corner) || corner === diagonal))
    return numericHeaders(origin, options, edges);

  // One word among numbers is a mistake, unless the table's shape calls for names there.
  const topNames =
    mostly(top, isName) ||
    top.filter(isName).length + Number(isName(corner) && !namedLeft) > 1 ||
    (surplus > 0 && (namedTop || isName(corner)));
  const leftNames = mostly(left, isName) || (surplus < 0 && (namedLeft || isName(corner)));
  if (mirrored || (topNames && leftNames) || (namedTop && namedLeft)) return "both";
  if (corner === "") return topNames || leftNames || isCounter(top) || isCounter(left) ? "both" : "none";
  if (left.length === top.length && (topNames ? isCounter(left) : isCounter(top))) return "both";
  if (topNames) return "top";
  return leftNames ? "left" : "none";
}
