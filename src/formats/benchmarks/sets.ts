import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { cacheFolder, packagePath } from "../../platform/files.js";

/** A published set of instances, with the checksums of its files. */
export interface BenchmarkSet {
  readonly name: string;
  /** The archive as it is served. Without one, each instance is served by itself. */
  readonly archive?: { readonly bytes: number; readonly sha256: string };
  /** Without an archive: the size of each instance, by name. */
  readonly sizes?: ReadonlyMap<string, number>;
  /** The SHA-256 of each instance, by name. */
  readonly files: ReadonlyMap<string, string>;
}

/** Where `<set>.zip` is served, pinned to one commit. */
const LOLIB_ADDRESS =
  "https://raw.githubusercontent.com/sgpceurj/Precedences_LOP/3246c6a599ad89634675b9e1b7df3ee14ef00765/Instances";

/** Where `<set>/<instance>` is served, pinned to one commit. */
const EXIOBASE_ADDRESS =
  "https://raw.githubusercontent.com/F-a-b-r-i-z-i-o/Lop-Time-For-a-Change/3457b30e8d625a586bb90167b548ee951825a9b4/exiobase";

const EXIOBASE_SETS = ["isic", "rxr", "pxp", "os300"];

export function addressOf({ archive }: BenchmarkSet): string {
  return archive ? LOLIB_ADDRESS : EXIOBASE_ADDRESS;
}

const ARCHIVES: Record<string, BenchmarkSet["archive"]> = {
  IO: { bytes: 111279, sha256: "74822a8b3057b37a3d99ca13c0ab067e28a9e62aa79ad2a0d31bcd3ef11a6a07" },
  RandB: { bytes: 167863, sha256: "ed9144cbee86489b79b2e1c64651e0edf04072cf7416021dcf83aca1c6229065" },
  xLOLIB: { bytes: 2658522, sha256: "8df2dff06c8bf83bc8b16716cfa64166f7c12d43d303cd7ad653a749c2401842" },
};

/** A table from the package's data folder. */
export function dataRows(file: string): Record<string, string>[] {
  return parse(readFileSync(packagePath("data", file)), { columns: true });
}

export function benchmarkSets(): BenchmarkSet[] {
  const rows = dataRows("checksums.csv");
  return [...Object.keys(ARCHIVES), ...EXIOBASE_SETS].map((name) => {
    const own = rows.filter(({ set }) => set === name);
    const files = new Map(own.map(({ instance, sha256 }) => [instance, sha256]));
    const sizes = new Map(own.map(({ instance, bytes }) => [instance, Number(bytes)]));
    return ARCHIVES[name] ? { name, files, archive: ARCHIVES[name] } : { name, files, sizes };
  });
}

export function cachedPath(set: BenchmarkSet, instance = ""): string {
  return join(cacheFolder(), set.name, instance);
}
