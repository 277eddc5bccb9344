import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { SmorphError } from "../core/errors.js";
import { fileError, packagePath } from "../platform/files.js";
import { finishWriting, writeTogether } from "../platform/together.js";
import { installKernel } from "./spec.js";

/** The command that starts the user's Jupyter. */
export function findJupyter(): string {
  const found = ["jupyter-lab", "jupyter-notebook"].find((command) => spawnSync(command, ["--version"]).status === 0);
  if (found) return found;
  throw new SmorphError("Jupyter is not installed; get it with: pip install jupyterlab");
}

/** Copies the example notebooks into a folder that has no notebook, and says whether it did. It replaces no file. */
export function supplyExamples(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    finishWriting(folder);
    const isNotebook = (name: string): boolean => name.endsWith(".ipynb");
    if (readdirSync(folder).some(isNotebook)) return false;
    const names = readdirSync(packagePath("notebooks")).filter(isNotebook);
    writeTogether(folder, new Map(names.map((name) => [name, readFileSync(packagePath("notebooks", name), "utf8")])));
    return true;
  } catch (error) {
    throw error instanceof SmorphError ? error : fileError("copy the examples to", folder, error);
  }
}

/** Runs Jupyter to its end, and gives its exit status. The kernel is registered for this session alone. */
export async function runJupyter(command: string, folder: string, passedOn: string[]): Promise<number> {
  const data = mkdtempSync(join(tmpdir(), "smorph-lab-"));
  try {
    installKernel(data);
    const JUPYTER_PATH = [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
    const jupyter = spawn(command, passedOn, { cwd: folder, stdio: "inherit", env: { ...process.env, JUPYTER_PATH } });
    // A terminal sends Ctrl-C to Jupyter too, which asks before it stops.
    process.on("SIGINT", () => process.stdin.isTTY || jupyter.kill());
    for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, () => jupyter.kill());
    const [status] = await once(jupyter, "exit");
    return status ?? 1;
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}
