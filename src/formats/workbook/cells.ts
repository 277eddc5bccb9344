// SheetJS holds a sheet's cells in an array for each row, which is fast, or by their names, which leaves no holes.
import type * as SheetJs from "@e965/xlsx";
import { cellName, columnNumber } from "../text/ranges.js";

/** About what a cell takes in a workbook's XML. */
const CELL_BYTES = 30;
/** Holes in arrays cost little up to this many. */
const FEW_HOLES = 2 ** 23;

interface Size {
  /** The bytes of the XML, if it wrote out the filled cells and rows that it repeats. */
  bytes: number;
  /** The cells up to the last of each row, filled or not. */
  spanned: number;
}

function openDocumentSize(xml: string): Size {
  const repeats = (element: string, kind: RegExp): number => Number(kind.exec(element)?.[1] ?? 1);
  const size = { bytes: xml.length, spanned: 0 };
  for (const row of xml.includes("-repeated=") ? xml.split("<table:table-row") : []) {
    let [written, filled, column, last] = [0, 0, 0, 0];
    for (const cell of row.split("<table:table-cell").slice(1)) {
      const times = repeats(cell, /^[^>]*columns-repeated="(\d+)/);
      column += times;
      if (/^[^>]*[^/]>/.test(cell)) [written, filled, last] = [written + 1, filled + times, column];
    }
    const times = repeats(row, /^[^>]*rows-repeated="(\d+)/);
    size.bytes += (filled * times - written) * CELL_BYTES;
    size.spanned += last * times;
  }
  return size;
}

function xlsxSize(xml: string): Size {
  let spanned = 0;
  for (let start = 0, end = xml.indexOf("row>"); end >= 0; start = end, end = xml.indexOf("row>", end + 1)) {
    const row = xml.slice(start, end);
    const [, column = "A"] = /^ r="([A-Z]{1,3})/.exec(row.slice(row.lastIndexOf(' r="'))) ?? [];
    spanned += columnNumber(column) + 1;
  }
  return { bytes: xml.length, spanned };
}

/** The bytes that a part of a workbook stands for, and whether arrays of its rows would be mostly holes. */
export function sizeOf(xml: string): { bytes: number; isSparse: boolean } {
  const { bytes, spanned } = (xml.includes("<office:spreadsheet") ? openDocumentSize : xlsxSize)(xml);
  return { bytes, isSparse: spanned > Math.max(FEW_HOLES, bytes) };
}

type Visit = (cell: SheetJs.CellObject, row: number, column: number) => void;

/** Like `forEach`, which is slow where a long array is mostly holes. */
function eachStored<T>(items: T[], visit: (item: T, at: number) => void): void {
  if (items.length < 2 ** 10) items.forEach(visit);
  else for (const key of Object.keys(items)) visit(items[Number(key)], Number(key));
}

/** Visits the cells that are stored, row by row. */
export function eachCell(sheet: SheetJs.WorkSheet, visit: Visit): void {
  const data: SheetJs.CellObject[][] | undefined = sheet["!data"];
  if (data) {
    eachStored(data, (cells, row) => eachStored(cells, (cell, column) => visit(cell, row, column)));
    return;
  }
  const places = Object.keys(sheet).flatMap((name) => {
    const [, letters, digits] = /^([A-Z]+)(\d+)$/.exec(name) ?? [];
    return letters ? { name, row: Number(digits) - 1, column: columnNumber(letters) } : [];
  });
  places.sort((a, b) => a.row - b.row || a.column - b.column);
  for (const { name, row, column } of places) visit(sheet[name], row, column);
}

export function isStoredIn(sheet: SheetJs.WorkSheet, row: number, column: number): boolean {
  return (sheet["!data"] ? sheet["!data"][row]?.[column] : sheet[cellName(row, column)]) !== undefined;
}
