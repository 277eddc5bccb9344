import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { packagePath } from "../src/platform/files.js";

const publicFolder = process.env.SMORPH_TEST_DATA ?? packagePath("..", "shared", "data");

/** Public benchmark files are not part of the project. Tests that read them use `skipIf(!hasPublicData)`. */
export const hasPublicData = existsSync(publicFolder);
export const publicData = (...parts) => join(publicFolder, ...parts);

/** Right answers for five small LOP instances, found by enumeration with numpy. */
export const referenceLandscapes = JSON.parse(
  readFileSync(packagePath("test", "fixtures", "reference", "lop-landscapes.json"), "utf8"),
);

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "smorph-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const cliPath = packagePath("dist", "cli", "main.js");

/** Runs the built command line. */
export function smorph(args, options = {}) {
  return spawnSync(process.execPath, [cliPath, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

/** Every order of the items 0 to n − 1. */
export function allOrders(n) {
  if (n === 0) return [[]];
  return allOrders(n - 1).flatMap((order) => Array.from({ length: n }, (_, at) => order.toSpliced(at, 0, n - 1)));
}
