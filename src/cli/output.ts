import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { SmorphError } from "../core/errors.js";
import { fileError } from "../platform/files.js";

/** Refuses, before any work is done, a path that cannot take the output or that holds the input. */
export function checkOutputPath(path: string, input?: string): void {
  let nearest = resolve(path);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  const found = statSync(nearest, { bigint: true });
  const source = input === undefined ? undefined : statSync(input, { bigint: true, throwIfNoEntry: false });
  if (found.ino === source?.ino && found.dev === source.dev && found.isFile()) {
    throw new SmorphError(`cannot write ${path}: it is the input file`);
  }
  const exists = nearest === resolve(path);
  if (exists === found.isDirectory()) throw fileError("write", path, { code: exists ? "EISDIR" : "ENOTDIR" });
  if (exists && !found.isFile()) throw new SmorphError(`cannot write ${path}: it is not an ordinary file`);
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
