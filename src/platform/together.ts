// Replaces several files of a folder at once. They are written into a draft folder, and the one rename that makes it
// the pending folder decides between old and new. The rest only tidies up, and can be finished by a later process.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { draftIn, removeStaleDrafts } from "./drafts.js";
import { fileError } from "./files.js";

const PENDING = ".smorph-pending";

/** In the pending folder, "a.csv.new" is the new a.csv, and an empty "a.csv.old" says that the old one must go. */
type Role = "old" | "new";

const entryFor = (file: string, role: Role): string => `${encodeURIComponent(file)}.${role}`;

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Where to read a file that `writeTogether` wrote, even if it was killed. */
export function currentPath(folder: string, file: string): string {
  const pending = join(folder, PENDING, entryFor(file, "new"));
  return existsSync(pending) ? pending : join(folder, file);
}

/** Completes a `writeTogether`. All old files go before a new one comes, so other programs never see a mix. */
export function finishWriting(folder: string): void {
  const pending = join(folder, PENDING);
  if (!existsSync(pending)) return;
  const each = (role: Role, act: (entry: string, path: string) => void): void => {
    for (const entry of readdirSync(pending).filter((name) => name.endsWith(`.${role}`))) {
      const file = decodeURIComponent(entry.slice(0, -`.${role}`.length));
      if (file.split(/[\\/]/).includes("..")) throw new Error(`${entry} lies outside the folder`);
      act(join(pending, entry), join(folder, file));
    }
  };
  writing(folder, () => {
    each("old", (entry, path) => {
      rmSync(path, { force: true });
      rmSync(entry);
    });
    each("new", (entry, path) => {
      mkdirSync(dirname(path), { recursive: true });
      renameSync(entry, path);
    });
    rmSync(pending, { recursive: true });
  });
}

/** Writes all these files, by their paths in a folder, and removes the `obsolete` ones; or else changes nothing. */
export function writeTogether(folder: string, files: ReadonlyMap<string, string>, obsolete: string[] = []): void {
  finishWriting(folder);
  const draft = draftIn(folder);
  try {
    writing(folder, () => {
      mkdirSync(folder, { recursive: true });
      removeStaleDrafts(folder);
      mkdirSync(draft);
      for (const [file, text] of files) writeFileSync(join(draft, entryFor(file, "new")), text, { flush: true });
      for (const file of new Set([...files.keys(), ...obsolete])) {
        if (existsSync(join(folder, file))) writeFileSync(join(draft, entryFor(file, "old")), "");
      }
      renameSync(draft, join(folder, PENDING));
    });
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
  }
  finishWriting(folder);
}
