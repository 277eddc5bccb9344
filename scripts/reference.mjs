// Writes the API reference into reference/. TypeDoc needs an older TypeScript than ours, so it is among the tools.
import { spawnSync } from "node:child_process";
import { setup, toolPath } from "./tools.mjs";

setup();
process.exitCode =
  spawnSync(process.execPath, [toolPath("typedoc", "bin", "typedoc")], { stdio: "inherit" }).status ?? 1;
