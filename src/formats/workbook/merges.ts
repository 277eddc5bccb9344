import type * as SheetJs from "@e965/xlsx";
import type { Merge } from "../text/table.js";
import { isStoredIn } from "./cells.js";

/** The width of a sheet. */
const MAX_COLUMNS = 2 ** 14;

/** A row's filled cells alone. */
export interface SparseRow {
  readonly line: number;
  columns: number[];
  texts: string[];
  merges?: Merge[];
}

/**
 * An OpenDocument merge, ended before any cell that is stored in it. That format marks the cells that a merge covers,
 * so these are not covered. pandas gives a merge's last row and column in place of its size, which reaches too far.
 */
export function upToNextCell(
  { s: start, e: end }: SheetJs.Range,
  sheet: SheetJs.WorkSheet,
  rows: number,
): SheetJs.Range {
  let [bottom, right] = [start.r, start.c];
  const width = Math.min(end.c + 1, start.c + MAX_COLUMNS);
  while (right + 1 < width && !isStoredIn(sheet, start.r, right + 1)) right++;
  const height = Math.min(end.r + 1, rows);
  while (bottom + 1 < height && !isStoredIn(sheet, bottom + 1, start.c)) bottom++;
  return { s: start, e: { r: bottom, c: right } };
}

/** Tells each row its merged cells, and may drop what they hide: some programs repeat the value there. */
export function applyMerges(rows: readonly SparseRow[], ranges: readonly SheetJs.Range[], hideValues: boolean): void {
  const waiting = [...ranges].sort((a, b) => b.s.r - a.s.r);
  let open: Merge[] = [];
  for (const row of rows) {
    const at = row.line - 1;
    const textAt = (column: number): string => row.texts[row.columns.indexOf(column)] ?? "";
    while (waiting.length > 0 && waiting[waiting.length - 1].s.r <= at) {
      const { s: start, e: end } = waiting.pop() as SheetJs.Range;
      const text = start.r === at ? textAt(start.c) : "";
      if (text) open.push({ top: start.r, left: start.c, bottom: end.r, right: end.c, text });
    }
    open = open.filter(({ bottom }) => bottom >= at);
    if (open.length === 0) continue;
    const merges = [...open];
    row.merges = merges;
    if (!hideValues) continue;
    const hides = ({ top, left, right }: Merge, column: number): boolean =>
      column >= left && column <= right && (top < at || column > left);
    const isShown = row.columns.map((column) => !merges.some((merge) => hides(merge, column)));
    row.columns = row.columns.filter((_, k) => isShown[k]);
    row.texts = row.texts.filter((_, k) => isShown[k]);
  }
}
