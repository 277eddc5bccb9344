import { resolve, sep } from "node:path";
import { quote, SmorphError } from "../core/errors.js";
import { type Instance, landscapeUnder } from "../core/problem.js";
import { instanceFiles } from "../formats/locate.js";
import { readInstance } from "../formats/read.js";
import type { ReadOptions } from "../formats/text/source.js";
import { byName, type PlannedInstance, sha256 } from "./plan.js";

/** The instances that these stand for, each read once, with distinct names and in order of name. */
export function gatherInstances(sources: readonly (string | Instance)[], options?: ReadOptions): Instance[] {
  const paths = sources.flatMap((source) => (typeof source === "string" ? instanceFiles(source) : []));
  const files = [...new Map(paths.map((path) => [resolve(path), path]))].map(([absolute, path]) => ({
    parts: absolute.split(sep),
    instance: readInstance(path, options),
  }));
  const instances = [
    ...files.map(({ parts, instance }) => {
      // Files of the same name are told apart by their paths, from the first folder in which those differ.
      const namesakes = files.filter((other) => other.instance.name === instance.name).map((other) => other.parts);
      if (namesakes.length === 1) return instance;
      const fork = parts.findIndex((part, depth) => namesakes.some((other) => other[depth] !== part));
      return { ...instance, name: parts.slice(fork).join("/") };
    }),
    ...sources.filter((source) => typeof source !== "string"),
  ].sort(byName);
  if (instances.length === 0) throw new SmorphError("an experiment needs at least one instance");
  const duplicate = instances.find(({ name }, index) => name === instances[index + 1]?.name);
  if (duplicate) throw new SmorphError(`two instances are named ${quote(duplicate.name)}; give each a name of its own`);
  return instances;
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
