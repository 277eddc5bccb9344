// Python packages that users get from pip, at the versions pinned in tools/python/.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { packagePath } from "../../src/platform/files.js";
import { run } from "./support.js";

const pins = (name) => packagePath("test", "e2e", "tools", "python", `${name}.txt`);
const installed = (...parts) => packagePath("test", "e2e", "tools", "python", "installed", ...parts);
const WIDGETS = ["anywidget", "ipywidgets"];

/** Installs a list of pins into a virtual environment of its name, and more lists beside it, unless that has been done. */
async function install(name, beside = []) {
  const lists = [name, ...beside];
  // A virtual environment cannot be moved, so its path is part of the stamp.
  const wanted = [installed(), ...lists.map((list) => readFileSync(pins(list), "utf8"))].join("\n");
  const stamp = installed(name, "stamp");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  for (const list of lists) rmSync(installed(list), { recursive: true, force: true });
  await run("python3", ["-m", "venv", installed(name)]);
  const pip = (...args) => run(installed(name, "bin", "pip"), ["install", "--no-deps", "--no-compile", ...args]);
  await pip("-r", pins(name));
  for (const list of beside) await pip("-r", pins(list), "--target", installed(list));
  writeFileSync(stamp, wanted);
}

/** Installs Jupyter, and each kind of widgets beside it. */
export const installJupyter = () => install("jupyter", WIDGETS);

/** Installs the libraries that write workbooks, and gives the Python that has them. */
export async function installWriters() {
  await install("writers");
  return installed("writers", "bin", "python");
}

/** The variables under which `smorph lab` starts that Jupyter, with "anywidget", "ipywidgets" alone, or "neither". */
export function pipEnvironment(widgets) {
  return {
    PATH: installed("jupyter", "bin") + delimiter + process.env.PATH,
    ...(widgets !== "neither" && { JUPYTER_PATH: join(installed(widgets), "share", "jupyter") }),
  };
}
