import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { KERNEL } from "../display/nbformat.js";
import { browserScript, compilerPath, plotlyPath, versionAt } from "../platform/assets.js";
import { packagePath, writeWhole } from "../platform/files.js";
import { PROTOCOL_VERSION } from "./wire.js";

export const KERNEL_SCRIPT = packagePath("dist", "jupyter", "main.js");

/** Where Jupyter and VS Code look for this user's kernels. */
export function jupyterDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "jupyter");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

/** Registers the kernel in a Jupyter data folder, and gives the kernel's own folder. */
export function installKernel(dataFolder: string): string {
  const folder = join(dataFolder, "kernels", KERNEL.name);
  const { display_name, language } = KERNEL;
  const argv = [process.execPath, KERNEL_SCRIPT, "{connection_file}"];
  // Interrupts come as messages, because Windows has no SIGINT.
  const spec = { argv, display_name, language, interrupt_mode: "message" };
  // Jupyter serves the files in this folder. So plots load Plotly with no network, and no notebook holds a copy.
  writeWhole(join(folder, "plotly.js"), readFileSync(plotlyPath()));
  writeWhole(join(folder, "explorer.js"), browserScript("explorer"));
  writeWhole(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
  return folder;
}

/** The content of the reply to `kernel_info_request`. */
export function kernelInfo(javascript: boolean): object {
  const language_info = javascript
    ? { name: "javascript", version: "", mimetype: "text/javascript", file_extension: ".js" }
    : {
        name: "typescript",
        version: versionAt(compilerPath("package.json")),
        mimetype: "text/typescript",
        file_extension: ".ts",
        codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
      };
  return {
    protocol_version: PROTOCOL_VERSION,
    implementation: "smorph",
    implementation_version: versionAt(packagePath("package.json")),
    language_info,
    banner: javascript ? "JavaScript" : "TypeScript",
    help_links: [],
  };
}
