// Builds dist/ afresh, unless it was built from these very sources.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = "dist/.sources";
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

function run(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const hash = createHash("sha256");
for (const path of [...filesIn("src").sort(), ...filesIn("scripts").sort(), "tsconfig.json", "package-lock.json"]) {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(path).update(readFileSync(path));
}
const sources = hash.digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== sources) {
  // Deleting all of dist/ would pull the files from under a program that is running.
  rmSync(STAMP, { force: true });
  for (const path of existsSync("dist") ? filesIn("dist") : []) {
    const stem = /^dist(.*?)\.(js|d\.ts|wasm)$/.exec(path)?.[1];
    if (stem && !existsSync(`src${stem}.ts`) && !existsSync(`src${stem}.d.ts`)) rmSync(path);
  }
  run("scripts/build-kernel.mjs");
  run("node_modules/typescript/bin/tsc");
  run("scripts/join-core.mjs");
  run("node_modules/typescript/bin/tsc", "-p", "src/browser");
  run("scripts/bundle-browser.mjs");
  // Kernels that an earlier version registered with Jupyter start this file.
  mkdirSync("dist/notebook/kernel", { recursive: true });
  writeFileSync("dist/notebook/kernel/main.js", 'import "../../jupyter/main.js";\n');
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync(STAMP, sources);
}
