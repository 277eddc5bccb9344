import { statSync } from "node:fs";
import { packagePath } from "../../platform/files.js";

/** Whether a file is the user's own, and not an installed package's. Only such files are followed for edits. */
export function isUsersFile(path: string): boolean {
  const [file, ours] = [path, packagePath("dist")].map((each) => each.replaceAll("\\", "/"));
  return !file.includes("/node_modules/") && !file.startsWith(`${ours}/`);
}

/** Changes whenever the file does. Nothing, if there is no such file. */
export function versionOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs} ${stats.mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}
