import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** A workbook of these sheets, in each of which the ranges `merged`, such as "A2:A3", are merged. */
export function workbook(sheets, bookType = "xlsx", merged = []) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), "!merges": merged.map(utils.decode_range) }, name);
  }
  return write(book, { type: "buffer", bookType, compression: true });
}

/** The workbook with one of its XML parts edited. */
export function edited(bytes, part, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [part]: strToU8(edit(strFromU8(parts[part]))) });
}
