// Vitest runs `setup` once, before the suite.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/platform/files.js";

const folder = packagePath("test", "e2e", "tools");

/** A path inside one of the pinned front ends and tools. */
export const toolPath = (...parts) => join(folder, "node_modules", ...parts);

/** Installs them, unless this very lock file has been installed. */
export function setup() {
  const [lock, stamp] = [readFileSync(join(folder, "package-lock.json"), "utf8"), toolPath(".installed")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  const flags = ["--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["ci", ...flags], { stdio: "inherit" });
  writeFileSync(stamp, lock);
}
