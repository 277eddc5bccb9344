import { createRequire } from "node:module";
import type * as SheetJs from "@e965/xlsx";
import { quote, SmorphError } from "../../core/errors.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { unpackingFault } from "../text/decode.js";
import { parseRange } from "../text/ranges.js";
import { faultAt, type Origin, type ReadOptions } from "../text/source.js";
import { sizeOf } from "./cells.js";
import { mended } from "./mend.js";
import { type Worksheet, worksheetOf } from "./sheet.js";
import { checkUnpacked, TOO_LARGE, ZIP_ENTRY } from "./unpacked.js";

const PARSING = { cellDates: true, UTC: true, cellNF: true, cellText: false, cellHTML: false };
const BINARY_WORKBOOK = "\xd0\xcf\x11\xe0";

/** Its types leave out the function that parses an archive which is already unpacked. */
type Library = typeof SheetJs & { parse_zip(archive: unknown, options: SheetJs.ParsingOptions): SheetJs.WorkBook };

/** Whether a file is a workbook: zipped, in Excel's old binary format, or in XML. */
export function isWorkbook(bytes: Buffer): boolean {
  const start = bytes.toString("latin1", 0, 512);
  return start.startsWith(ZIP_ENTRY) || start.startsWith(BINARY_WORKBOOK) || /<Workbook|<office:document/.test(start);
}

/** A function that parses one sheet, or all. Some formats always give all. */
function parserOf(origin: Origin, bytes: Buffer): (sheets?: string) => SheetJs.WorkBook {
  // Loaded when first used: it would take longer to import than all of ours.
  const library: Library = createRequire(import.meta.url)("@e965/xlsx");
  let dense = true;
  function prepared(part: Buffer): Buffer {
    // Latin-1 gives back every byte as it was.
    const given = part.toString("latin1");
    const xml = mended(given);
    const size = sizeOf(xml);
    if (size.bytes > MAX_FILE_BYTES) throw unpackingFault(origin, TOO_LARGE);
    if (size.isSparse) dense = false;
    return xml === given ? part : Buffer.from(xml, "latin1");
  }
  const signature = bytes.toString("latin1", 0, 4);
  if (signature !== ZIP_ENTRY) {
    const whole = signature === BINARY_WORKBOOK ? bytes : prepared(bytes);
    return (sheets) => library.read(whole, { ...PARSING, dense, sheets });
  }
  checkUnpacked(origin, bytes);
  const archive = library.CFB.read(bytes, { type: "buffer" });
  for (const part of archive.FileIndex) {
    const { name, content } = part;
    if (/\.xml$/i.test(name) && content)
      part.content = prepared(Buffer.isBuffer(content) ? content : Buffer.from(content));
  }
  return (sheets) => library.parse_zip(archive, { ...PARSING, dense, sheets });
}

/** Runs the library, and puts its failures in plain words. */
function parsing<T>(origin: Origin, parse: () => T): T {
  // It complains on the console of display formats, which do not matter here.
  const { error: complain } = console;
  console.error = () => {};
  try {
    return parse();
  } catch (error) {
    if (error instanceof SmorphError) throw error;
    const fault = /password|encrypt/i.test(String(error))
      ? "the workbook has a password; save it without one"
      : "this is a damaged workbook, or an archive of another kind; save it as CSV, or unpack it";
    throw Object.assign(faultAt(origin, undefined, fault), { cause: error });
  } finally {
    console.error = complain;
  }
}

export interface Workbook {
  readonly names: readonly string[];
  sheet(name: string): Worksheet;
}

/** Opens a workbook. If the options name a sheet, the others are not parsed unless they are asked for. */
export function openWorkbook(origin: Origin, bytes: Buffer, options: ReadOptions): Workbook {
  const parse = parsing(origin, () => parserOf(origin, bytes));
  const {
    SheetNames: names,
    Sheets: sheets,
    bookType = "",
  } = parsing(origin, () => {
    const book = parse(options.sheet?.toString());
    if (book.SheetNames.length === 0) throw new Error("it has no sheets");
    return book;
  });
  const reach = options.range === undefined ? 0 : parseRange(options.range).right + 1;
  const isOpenDocument = bookType.endsWith("ods");
  return {
    names,
    sheet(name) {
      const sheet = sheets[name] ?? parsing(origin, () => parse(name)).Sheets[name];
      if (!sheet) throw faultAt(origin, undefined, `the sheet ${quote(name)} is damaged`);
      const own = { path: `${origin.path}, sheet ${quote(name)}`, name: `${origin.name}-${name.trim()}` };
      return worksheetOf(names.length === 1 ? origin : own, sheet, { reach, isOpenDocument });
    },
  };
}
