import { isNumeric, isText } from "../text/numbers.js";
import { headOf } from "../text/source.js";
import { filledDown, isFilled, mostly, type Row } from "../text/table.js";
import { looseKey } from "./labels.js";

/** A region and a sector as one name. A blank region is the one before, as merged cells leave it. */
function joined(outer: readonly string[], inner: readonly string[]): string[] {
  let region = "";
  return inner.map((sector, at) => {
    region = outer[at] || region;
    return sector ? `${region} ${sector}`.trim() : (outer[at] ?? "");
  });
}

/** The header and the rows below it, if these two rows name the columns as the first two columns name the rows. */
function joinedTable(first: Row, second: Row, below: readonly Row[]): Row[] | undefined {
  const [regions, sectors] = [first, second].map(({ cells }) => cells.slice(2));
  const corner = [first, second].flatMap(({ cells }) => cells.slice(0, 2));
  const filled = regions.filter(Boolean);
  // Sectors may be numbers, but then regions must repeat: the first rows of any symmetric matrix match its columns.
  const inTwoLevels = mostly(sectors.filter(Boolean), isText) || new Set(filled).size < regions.length;
  if (corner.some(isNumeric) || !mostly(filled, isText) || !inTwoLevels) return undefined;

  const top = joined(regions, sectors);
  const cellsAt = (column: number): string[] => below.map((row) => filledDown(row).cells[column] ?? "");
  const left = joined(cellsAt(0), cellsAt(1));
  const names = new Set(top.filter(Boolean).map(looseKey));
  const shared = left.filter((name) => names.has(looseKey(name))).length;
  if (shared < 2 || shared <= Math.min(names.size, left.length) / 2) return undefined;
  const rows = below.map((row, at) => {
    const merges = row.merges?.flatMap((each) =>
      each.left < 2 ? [] : { ...each, left: each.left - 1, right: each.right - 1 },
    );
    return row.cells.length < 2 ? row : { ...row, cells: [left[at], ...row.cells.slice(2)], merges };
  });
  // pandas gives the names of the levels a row of their own.
  const namesLevels = !below[0].cells.some(isNumeric) && !names.has(looseKey(left[0]));
  return [{ line: first.line, cells: ["", ...top] }, ...rows.slice(namesLevels ? 1 : 0)];
}

/**
 * Joins two-level row and column names, such as region and sector, into single names. Other tables are returned as they
 * are.
 */
export function withJoinedLevels(rows: Row[]): Row[] {
  const filled = rows.filter(isFilled);
  for (const [at, first] of headOf(filled.slice(0, -3)).entries()) {
    const table = joinedTable(first, filled[at + 1], filled.slice(at + 2));
    if (table) return [...filled.slice(0, at), ...table];
  }
  return rows;
}
