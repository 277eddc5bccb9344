import { basename, dirname, resolve, sep } from "node:path";
import { quote, SmorphError } from "../core/errors.js";
import { type Instance, landscapeUnder } from "../core/problem.js";
import { instanceFiles, shortPath } from "../formats/locate.js";
import { readInstance } from "../formats/read.js";
import type { ReadOptions } from "../formats/text/source.js";
import { byName, type PlannedInstance, sha256 } from "./plan.js";

/** The family of each instance that has one, by the instance's name. */
export type Families = ReadonlyMap<string, string>;

/** What tells a path from its namesakes, itself among them: all from the first folder in which they differ. */
function distinctPart(path: string, namesakes: string[]): string {
  const [parts, others] = [path.split(sep), namesakes.map((other) => other.split(sep))];
  const fork = parts.findIndex((part, depth) => others.some((other) => other[depth] !== part));
  return parts.slice(fork).join("/");
}

/** A file's family is its folder, which for a benchmark is named after its set. */
function familyOfFile(path: string, folders: string[]): string {
  if (shortPath(path) !== path) return "bundled";
  const folder = dirname(path);
  return distinctPart(
    folder,
    folders.filter((other) => basename(other) === basename(folder)),
  );
}

/** The instances that these stand for, each read once, with distinct names and in order of name. */
export function gatherInstances(
  sources: readonly (string | (Instance & { family?: unknown }))[],
  options?: ReadOptions,
): { instances: Instance[]; families: Families } {
  const paths = sources.flatMap((source) => (typeof source === "string" ? instanceFiles(source) : []));
  const read = [...new Map(paths.map((path) => [resolve(path), path]))].map(([absolute, path]) => ({
    path: absolute,
    instance: readInstance(path, options),
  }));
  const files = read.map(({ path, instance }) => {
    const namesakes = read.filter((other) => other.instance.name === instance.name).map((other) => other.path);
    return { path, instance: namesakes.length === 1 ? instance : { ...instance, name: distinctPart(path, namesakes) } };
  });
  const given = sources.filter((source) => typeof source !== "string");
  const instances = [...files.map(({ instance }) => instance), ...given].sort(byName);
  if (instances.length === 0) throw new SmorphError("an experiment needs at least one instance");
  const duplicate = instances.find(({ name }, index) => name === instances[index + 1]?.name);
  if (duplicate) throw new SmorphError(`two instances are named ${quote(duplicate.name)}; give each a name of its own`);

  const folders = [...new Set(files.map(({ path }) => dirname(path)))];
  const families = new Map([
    ...files.map(({ path, instance }) => [instance.name, familyOfFile(path, folders)] as const),
    ...given.flatMap(({ name, family }) => (family == null ? [] : [[name, String(family)] as const])),
  ]);
  // Where all instances lie in one folder, its name says nothing about them.
  const isTelling = given.some(({ family }) => family != null) || new Set(families.values()).size > 1;
  return { instances, families: isTelling ? families : new Map() };
}

export function planInstance(instance: Instance): PlannedInstance {
  const { name, problem, n, weights, structure = [] } = instance;
  return {
    name,
    problem: problem.name,
    sense: landscapeUnder(instance).sense,
    n,
    sha256: sha256(structure.length > 0 ? Float64Array.from([...weights, ...structure]) : weights),
  };
}
