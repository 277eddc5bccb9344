import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { cacheFolder, writeWhole } from "./files.js";

export interface CachedModule<Exports> {
  exports: Exports;
  /** Stores the code compiled so far, unless the cache had it. Call it after real work, which compiles the most. */
  save(): void;
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Runs a large CommonJS file, with the code that V8 compiled for it in an earlier process. */
export function requireCached<Exports>(filename: string): CachedModule<Exports> {
  const source = readFileSync(filename);
  // V8 itself checks only the length of the source.
  const key = createHash("sha256")
    .update(`${process.version} ${process.arch} ${cachedDataVersionTag()}`)
    .update(source);
  const path = join(cacheFolder(), "compiled", key.digest("hex").slice(0, 32));
  const cachedData = readIfThere(path);
  const wrapped = `(function (module, require, __filename, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename, cachedData });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(filename), filename, dirname(filename));

  let stored = cachedData !== undefined && !script.cachedDataRejected;
  return {
    exports: module.exports,
    save() {
      if (stored) return;
      stored = true;
      try {
        writeWhole(path, script.createCachedData());
      } catch {
        // Without a folder to write in, each start is only slower.
      }
    },
  };
}
