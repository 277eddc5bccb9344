import { crc32, type InflateRaw, inflateRawSync } from "node:zlib";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { unpackingFault } from "../text/decode.js";
import type { Origin } from "../text/source.js";

export const ZIP_ENTRY = "PK\x03\x04";
const ENTRY_HEADER_BYTES = 30;
const DEFLATED = 8;
/** The flag of an entry whose checksum follows its data, perhaps after this mark. */
const DESCRIPTOR = { flag: 8, mark: 0x08074b50 };
export const TOO_LARGE = { code: "ERR_BUFFER_TOO_LARGE" };

/**
 * Refuses a zipped workbook that is damaged or unpacks past the size limit, since the spreadsheet library checks
 * neither. The sizes that the archive states may be wrong, so each part is really unpacked.
 */
export function checkUnpacked(origin: Origin, zip: Buffer): void {
  let room = MAX_FILE_BYTES;
  try {
    for (let at = zip.indexOf(ZIP_ENTRY); at >= 0; at = zip.indexOf(ZIP_ENTRY, at)) {
      const header = zip.subarray(at, at + ENTRY_HEADER_BYTES);
      const name = zip.toString("latin1", at + header.length, at + header.length + header.readUInt16LE(26));
      at += header.length + name.length + header.readUInt16LE(28);
      if (header.readUInt16LE(8) !== DEFLATED) {
        at += header.readUInt32LE(18);
        continue;
      }
      const inflated = inflateRawSync(zip.subarray(at), { info: true, maxOutputLength: room + 1 });
      const { buffer, engine } = inflated as unknown as { buffer: Buffer; engine: InflateRaw };
      at += engine.bytesWritten;
      const checksum =
        header.readUInt16LE(6) & DESCRIPTOR.flag
          ? zip.readUInt32LE(zip.readUInt32LE(at) === DESCRIPTOR.mark ? at + 4 : at)
          : header.readUInt32LE(14);
      if (crc32(buffer) !== checksum) throw new Error(`the checksum of ${name} is wrong`);
      room -= buffer.length;
      if (room < 0) throw Object.assign(new Error("too large"), TOO_LARGE);
    }
  } catch (error) {
    throw unpackingFault(origin, error);
  }
}
