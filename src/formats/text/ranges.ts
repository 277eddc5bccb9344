import { quote, SmorphError } from "../../core/errors.js";

/** A rectangle of cells. Rows and columns count from 0, and the last ones belong to it. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

function columnName(column: number): string {
  return (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

export function columnNumber(name: string): number {
  return [...name.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

/** A cell as a spreadsheet names it, such as C8. */
export function cellName(row: number, column: number): string {
  return `${columnName(column)}${row + 1}`;
}

export function rangeName({ top, left, bottom, right }: Range): string {
  return `${cellName(top, left)}:${cellName(bottom, right)}`;
}

export function parseRange(text: string): Range {
  const corners = /^\$?([a-z]{1,3})\$?([1-9]\d{0,7}):\$?([a-z]{1,3})\$?([1-9]\d{0,7})$/i.exec(String(text).trim());
  if (!corners) throw new SmorphError(`range must name two corner cells, such as C8:BU78, not ${quote(text)}`);
  const [top, bottom] = [corners[2], corners[4]].map((row) => Number(row) - 1).sort((a, b) => a - b);
  const [left, right] = [corners[1], corners[3]].map(columnNumber).sort((a, b) => a - b);
  return { top, left, bottom, right };
}
