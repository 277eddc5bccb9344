import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { quote, SmorphError } from "../../core/errors.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { fileError } from "../../platform/files.js";
import { joinedLines, nextLine } from "./blank-lines.js";
import { faultAt, notify, type Origin, type ReadOptions, type Source } from "./source.js";

const KNOWN_EXTENSION = /(?<=.)(\.(csv|tsv|txt|dat|mat|lop|[st]o[ci]|a?tsp|sparse|mc|mtx|xls[xmb]?|ods))?(\.gz)?$/i;

const PIECE_BYTES = 2 ** 16;

/** Ways of packing that are not read, by their first bytes. */
const PACKINGS: readonly [signature: string, name: string][] = [
  ...[..."123456789"].map((level): [string, string] => [`BZh${level}1AY&SY`, "bzip2"]),
  ["\xfd7zXZ\0", "xz"],
  ["\x28\xb5\x2f\xfd", "Zstandard"],
  ["7z\xbc\xaf\x27\x1c", "7-Zip"],
  ["Rar!\x1a\x07", "RAR"],
];

/** Files that are not text, by how their bytes begin when read as Latin-1. */
const NOT_TEXT: readonly [begins: (start: string) => boolean, fault: string][] = [
  [(start) => /^.{257}ustar[\0 ]/s.test(start), "this is a tar archive; unpack it first"],
  [(start) => start.startsWith("\x93NUMPY"), "this is a binary numpy file; save it with numpy.savetxt"],
  [(start) => start.startsWith("MATLAB 5"), "this is a binary MATLAB file; save it as CSV"],
  ...PACKINGS.map(([signature, name]): (typeof NOT_TEXT)[number] => [
    (start) => start.startsWith(signature),
    `this is packed with ${name}, and only gzip is read; unpack it first`,
  ]),
];

/** The file's name without a known extension. */
export function instanceName(path: string): string {
  return basename(path).replace(KNOWN_EXTENSION, "");
}

/** Reads in pieces, since a pipe does not tell its size. */
export function readBytes(path: string): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const { size } = fstatSync(file);
    const pieces: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= MAX_FILE_BYTES; ) {
      const piece = Buffer.allocUnsafe(Math.max(size - total, PIECE_BYTES));
      const length = readSync(file, piece);
      if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  return start.startsWith("\xfe\xff") ? "utf-16be" : undefined;
}

function guessEncoding(bytes: Buffer): string {
  // Digits and separators are ASCII, so UTF-16 has a zero in many of its even or odd bytes.
  const start = bytes.subarray(0, 4096);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 8) return "utf-16le";
  if (zeros(0) > start.length / 8) return "utf-16be";
  if (isUtf8(bytes)) return "utf-8";
  // A few bad bytes among many good accents are damage, not a code page.
  const accents = bytes.toString("utf8", 0, 2 ** 20).match(/[^\p{ASCII}]/gu) ?? [];
  return accents.filter((char) => char === "\ufffd").length < accents.length / 2 ? "utf-8" : "windows-1252";
}

/** In pieces, so that blank lines never fill the memory. */
function* decoded(bytes: Buffer, encoding: string): Generator<string> {
  try {
    const decoder = new TextDecoder(encoding);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
    }
    yield decoder.decode();
  } catch (error) {
    throw new SmorphError(`unknown encoding ${quote(encoding)}; try utf-8 or windows-1250`, { cause: error });
  }
}

/** The line on which a character first stands. */
function lineOf({ text, gaps }: Source, char: string): number {
  const offset = text.indexOf(char);
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1))
    line = nextLine(line, gaps);
  return line;
}

/** The error for an archive that zlib could not unpack. */
export function unpackingFault(origin: Origin, cause: unknown): Error {
  const fault =
    (cause as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE"
      ? `unpacked, it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`
      : "it cannot be unpacked, so it is damaged or cut short; get it again, or save it as CSV";
  return Object.assign(faultAt(origin, undefined, fault), { cause });
}

/** A file's content, unpacked if it is gzipped. */
export function readContent(path: string): { origin: Origin; bytes: Buffer } {
  const origin: Origin = { path, name: instanceName(path) };
  const bytes = readBytes(path);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return { origin, bytes };
  try {
    // The file ends with its unpacked size. If that fits one chunk, no second copy is made to join them.
    const chunkSize = Math.min(bytes.readUInt32LE(bytes.length - 4), MAX_FILE_BYTES) + PIECE_BYTES;
    return { origin, bytes: gunzipSync(bytes, { chunkSize, maxOutputLength: MAX_FILE_BYTES }) };
  } catch (error) {
    throw unpackingFault(origin, error);
  }
}

/** The one step from a file to text, for every reader. */
export function readSource(path: string, options: ReadOptions = {}, { origin, bytes } = readContent(path)): Source {
  const start = bytes.toString("latin1", 0, 512);
  for (const [begins, fault] of NOT_TEXT) if (begins(start)) throw faultAt(origin, undefined, fault);

  const stated = markedEncoding(start) ?? options.encoding;
  const encoding = stated ?? guessEncoding(bytes);
  const { text: whole, gaps } = joinedLines(decoded(bytes, encoding));
  // DOS programs end a file with Ctrl-Z.
  const text = whole.endsWith("\x1a") ? whole.slice(0, -1) : whole;
  const source = { ...origin, text, gaps };
  if (!text.trim()) throw faultAt(origin, undefined, "the file is empty");
  if (text.includes("\0")) {
    throw faultAt(origin, lineOf(source, "\0"), "a zero byte; this is not text, or it is damaged");
  }
  if (text.includes("\ufffd") && !(encoding === "utf-8" && isUtf8(bytes))) {
    throw faultAt(
      origin,
      lineOf(source, "\ufffd"),
      `this is not valid ${encoding}; save it as UTF-8, or pass --encoding`,
    );
  }
  if (!stated && encoding === "windows-1252") {
    notify(origin, options, "not UTF-8, so read as Windows-1252; if names look wrong, pass --encoding");
  }
  return source;
}
