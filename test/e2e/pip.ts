// The Jupyter that users get from pip, at the versions pinned in tools/python/.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { packagePath } from "../../src/platform/files.js";
import { run } from "./support.js";

const pins = (name) => packagePath("test", "e2e", "tools", "python", `${name}.txt`);
const installed = (...parts) => packagePath("test", "e2e", "tools", "python", "installed", ...parts);
const WIDGETS = ["anywidget", "ipywidgets"];

/** Installs Jupyter into a virtual environment, and each kind of widgets beside it, unless that has been done. */
export async function installJupyter() {
  // A virtual environment cannot be moved, so its path is part of the stamp.
  const wanted = [installed(), ...["jupyter", ...WIDGETS].map((name) => readFileSync(pins(name), "utf8"))].join("\n");
  const stamp = installed("stamp");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  rmSync(installed(), { recursive: true, force: true });
  await run("python3", ["-m", "venv", installed("jupyter")]);
  const pip = (...args) => run(installed("jupyter", "bin", "pip"), ["install", "--no-deps", "--no-compile", ...args]);
  await pip("-r", pins("jupyter"));
  for (const name of WIDGETS) await pip("-r", pins(name), "--target", installed(name));
  writeFileSync(stamp, wanted);
}

/** The variables under which `smorph lab` starts that Jupyter, with "anywidget", "ipywidgets" alone, or "neither". */
export function pipEnvironment(widgets) {
  return {
    PATH: installed("jupyter", "bin") + delimiter + process.env.PATH,
    ...(widgets !== "neither" && { JUPYTER_PATH: join(installed(widgets), "share", "jupyter") }),
  };
}
