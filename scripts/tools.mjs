// The pinned tools that only the end-to-end suite and the API reference need. Vitest runs `setup` before that suite.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../test/e2e/tools", import.meta.url));

/** A path inside one of them. */
export const toolPath = (...parts) => join(folder, "node_modules", ...parts);

/** Installs them, unless this very lock file has been installed. */
export function setup() {
  const [lock, stamp] = [readFileSync(join(folder, "package-lock.json"), "utf8"), toolPath(".installed")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  const flags = ["--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["ci", ...flags], { stdio: "inherit" });
  writeFileSync(stamp, lock);
}
