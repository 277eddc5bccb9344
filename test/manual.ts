import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../src/platform/files.js";
import { scratchFolder } from "./support.js";

const docs = readdirSync(packagePath("docs")).filter((name) => name.endsWith(".md"));
export const pages = ["README.md", "data/README.md", ...docs.map((name) => `docs/${name}`)].map((path) => ({
  path,
  text: readFileSync(packagePath(path), "utf8"),
}));

/** The fenced blocks of one language, from every page. One that is marked "continued" joins the one before. */
export function examples(language) {
  const fenced = new RegExp(`^\`\`\`${language}( continued)?\\n(.*?)^\`\`\``, "gms");
  const found = [];
  for (const { path, text } of pages) {
    for (const [, continued, code] of text.matchAll(fenced)) {
      if (continued) found.at(-1).code += code;
      else found.push({ path, code });
    }
  }
  return found;
}

/** The external program that the manual wraps. */
export const climbPy = examples("python").find(({ code }) => code.startsWith("# climb.py")).code;

/** A reader's folder: the package is installed, and flows.csv and climb.py are at hand. */
export function readersFolder() {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packagePath(), join(folder, "node_modules", "smorph"));
  copyFileSync(packagePath("test", "fixtures", "inputs", "labelled.csv"), join(folder, "flows.csv"));
  writeFileSync(join(folder, "climb.py"), climbPy);
  return folder;
}

export const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

/** Compiles scripts in a reader's folder, as strictly as a reader might. */
export function compile(folder, sources) {
  const flags = "--strict --skipLibCheck --target es2022 --module nodenext --types node --typeRoots".split(" ");
  const compiler = packagePath("node_modules", "typescript", "bin", "tsc");
  return node(folder, compiler, ...flags, packagePath("node_modules", "@types"), ...sources);
}
