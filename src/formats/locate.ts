import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { quote, SmorphError } from "../core/errors.js";
import { fileError, packagePath } from "../platform/files.js";
import { isCached } from "./benchmarks/cache.js";
import { type BenchmarkSet, benchmarkSets, cachedPath } from "./benchmarks/sets.js";

/** The instance that commands use when given none. */
export const defaultInstance = (): string => packagePath("data", "instances", "economy-100");

const bundledFolders = (): string[] => ["instances", "workbooks"].map((folder) => packagePath("data", folder));

/** A path without its folder if the file is bundled, since its name then finds it. */
export function shortPath(path: string): string {
  return bundledFolders().includes(dirname(path)) ? basename(path) : path;
}

function cached(set: BenchmarkSet, instance: string): string {
  if (isCached(set, instance)) return cachedPath(set, instance);
  const fault = existsSync(cachedPath(set, instance)) ? "is damaged in the cache" : "is not in the cache";
  throw new SmorphError(`the benchmark ${instance} ${fault}; get it with: smorph data ${set.name}`);
}

/** The file that a path, or the name of a bundled or cached instance, stands for. A file of that name comes first. */
export function locate(pathOrName: string): string {
  if (typeof pathOrName !== "string" || pathOrName === "") {
    throw new SmorphError(`expected a file's path or an instance's name, not ${quote(pathOrName)}`);
  }
  if (existsSync(pathOrName) || basename(pathOrName) !== pathOrName) return pathOrName;
  const bundled = bundledFolders()
    .map((folder) => join(folder, pathOrName))
    .find(existsSync);
  if (bundled) return bundled;
  const set = benchmarkSets().find(({ files }) => files.has(pathOrName));
  return set ? cached(set, pathOrName) : pathOrName;
}

/** Files that lie beside instances: hidden ones, notes, TSPLIB's tours and QAPLIB's solutions. */
const NOT_INSTANCE = /^[.~]|^(readme|licen[cs]e|thumbs\.db|desktop\.ini)|\.(md|tour|sln)(\.gz)?$|-info\.txt$/i;

function filesIn(folder: string): string[] {
  try {
    const paths = readdirSync(folder)
      .filter((name) => !NOT_INSTANCE.test(name))
      .sort()
      .map((name) => join(folder, name));
    return paths.filter((path) => statSync(path).isFile());
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

/** The files that a path, a folder, an instance's name or a benchmark set's name stands for. */
export function instanceFiles(pathOrName: string): string[] {
  const path = locate(pathOrName);
  if (!existsSync(path)) {
    const set = benchmarkSets().find(({ name }) => name.toLowerCase() === path.toLowerCase());
    return set ? [...set.files.keys()].map((instance) => cached(set, instance)) : [path];
  }
  if (!statSync(path).isDirectory()) return [path];
  const files = filesIn(path);
  if (files.length === 0)
    throw new SmorphError(`the folder ${path} holds no instances; folders inside it are not searched`);
  return files;
}
