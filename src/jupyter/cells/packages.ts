import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join, parse } from "node:path";
import { packagePath } from "../../platform/files.js";

type FileSystem = Record<"fileExists" | "directoryExists" | "realpath" | "readFile", (path: string) => unknown>;

/** The folder of a package that smorph itself can import. */
export function packageFolder(name: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return folders.map((parent) => join(parent, name)).find((folder) => existsSync(folder));
}

/**
 * Lets a cell import smorph, Arquero and danfo from any folder, and gives the names of those that are installed.
 * A copy installed beside the notebook comes first.
 */
export function supplyPackages(compilerFileSystem: FileSystem): string[] {
  const packageFolders = new Map([["smorph", packagePath()]]);
  for (const name of ["arquero", "danfojs-node"]) {
    const folder = packageFolder(name);
    if (folder) packageFolders.set(name, folder);
  }

  // The compiler's last place to look is /node_modules. We redirect paths under it to our packages.
  const rootModules = join(parse(process.cwd()).root, "node_modules").replaceAll("\\", "/");
  const redirect = (path: string): string => {
    if (path === rootModules) return packagePath();
    const [name, ...rest] = path.startsWith(`${rootModules}/`) ? path.slice(rootModules.length + 1).split("/") : [];
    const folder = packageFolders.get(name);
    return folder ? join(folder, ...rest) : path;
  };
  for (const method of ["fileExists", "directoryExists", "realpath", "readFile"] as const) {
    const original = compilerFileSystem[method];
    compilerFileSystem[method] = (path) => original(redirect(path));
  }

  // At run time, `require` falls back on the same packages.
  const loader = Module as unknown as {
    _resolveFilename(request: string, parent: unknown, ...rest: unknown[]): string;
  };
  const resolve = loader._resolveFilename;
  const ours = new Module(packagePath("package.json"));
  Object.assign(ours, { filename: ours.id, paths: [...packageFolders.values()].map((folder) => dirname(folder)) });
  loader._resolveFilename = (request, parent, ...rest) => {
    try {
      return resolve.call(Module, request, parent, ...rest);
    } catch (error) {
      if (!packageFolders.has(request.split("/")[0])) throw error;
      return resolve.call(Module, request, ours);
    }
  };
  return [...packageFolders.keys()];
}
