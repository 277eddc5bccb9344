import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { SmorphError } from "../core/errors.js";
import { draftIn, removeStaleDrafts } from "./drafts.js";

/** A path inside the installed package. */
export function packagePath(...parts: string[]): string {
  return join(fileURLToPath(new URL("../..", import.meta.url)), ...parts);
}

/** Holds the downloaded benchmark sets, and compiled code. */
export function cacheFolder(): string {
  const { SMORPH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return SMORPH_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "smorph");
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/** A failure of the file system, in plain words. */
export function fileError(action: string, path: string, error: unknown): SmorphError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new SmorphError(`cannot ${action} ${path}: ${CAUSES[code] ?? message}`, { cause: error });
}

/** Writes the whole file or leaves the old one as it was. Missing folders are made. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A rename would replace a device, a pipe or a link instead of writing to it.
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else replace(existing ? realpathSync(path) : path, content);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Each folder is searched for drafts once, since a program may write thousands of files into it. */
const tidied = new Set<string>();

function replace(path: string, content: string | Uint8Array): void {
  const folder = dirname(path);
  mkdirSync(folder, { recursive: true });
  if (!tidied.has(folder)) removeStaleDrafts(folder);
  tidied.add(folder);
  const draft = draftIn(folder);
  try {
    writeFileSync(draft, content, { flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
