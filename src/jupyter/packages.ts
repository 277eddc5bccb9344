import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join, parse } from "node:path";
import { packagePath } from "../platform/files.js";

type FileSystem = Record<"fileExists" | "directoryExists" | "realpath" | "readFile", (path: string) => unknown>;

/** The folder of a package that smorph itself can import. */
export function homeOf(name: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((home) => existsSync(home));
}

/** Lets a cell import these packages from any folder. A copy installed beside the notebook comes first. Gives their names. */
export function supplyPackages(compilersFiles: FileSystem): string[] {
  const homes = new Map([["smorph", packagePath()]]);
  for (const name of ["arquero", "danfojs-node"]) {
    const home = homeOf(name);
    if (home) homes.set(name, home);
  }

  // The compiler looks last in the root's node_modules, and is made to see the packages there.
  const lastResort = join(parse(process.cwd()).root, "node_modules").replaceAll("\\", "/");
  const forward = (path: string): string => {
    if (path === lastResort) return packagePath();
    const [name, ...rest] = path.startsWith(`${lastResort}/`) ? path.slice(lastResort.length + 1).split("/") : [];
    const home = homes.get(name);
    return home ? join(home, ...rest) : path;
  };
  for (const method of ["fileExists", "directoryExists", "realpath", "readFile"] as const) {
    const original = compilersFiles[method];
    compilersFiles[method] = (path) => original(forward(path));
  }

  const loader = Module as unknown as {
    _resolveFilename(request: string, parent: unknown, ...rest: unknown[]): string;
  };
  const resolve = loader._resolveFilename;
  const ours = new Module(packagePath("package.json"));
  Object.assign(ours, { filename: ours.id, paths: [...homes.values()].map((home) => dirname(home)) });
  loader._resolveFilename = (request, parent, ...rest) => {
    try {
      return resolve.call(Module, request, parent, ...rest);
    } catch (error) {
      if (!homes.has(request.split("/")[0])) throw error;
      return resolve.call(Module, request, ours);
    }
  };
  return [...homes.keys()];
}
