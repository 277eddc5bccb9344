import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { quote, SmorphError } from "../core/errors.js";
import { fileError } from "../platform/files.js";
import { finishWriting, writeTogether } from "../platform/together.js";
import { comparable } from "../stats/samples.js";
import { type ConvergenceCurve, convergenceCurves } from "./convergence-curves.js";
import type { Experiment } from "./experiment.js";
import type { AlgorithmRow, InstanceRow, SolutionRow } from "./rows.js";
import { largest } from "./samples.js";

/** The version of IOHexperimenter whose layout this is. */
const FORMAT_VERSION = "0.3.18";
const ATTRIBUTES = ["evaluations", "raw_y"];

type Point = [evaluations: number, value: number];

/** Safe on any file system. The number that goes before it keeps names apart. */
const fileName = (name: string): string => name.replace(/[^A-Za-z0-9-]+/g, "_").slice(0, 40);

/**
 * IOHanalyzer starts a new run at each line for evaluation 1. So every run gets exactly one such line, with its first
 * value. A user's algorithm may report nothing until late, and must not seem to have begun there: it gets `start`.
 */
function pointsOf({ costs, bests }: ConvergenceCurve, sign: number, start?: number): Point[] {
  const points = costs.map((cost, k): Point => [Math.max(1, Math.ceil(cost)), sign * bests[k]]);
  if (start === undefined) points[0][0] = 1;
  else points.unshift([1, sign * start]);
  return [...new Map(points)];
}

function runEntry(points: Point[], result: SolutionRow | undefined, isNegated: boolean): object {
  const [evals, y] = points[points.length - 1];
  const [foundAt] = points.find(([, value]) => value === y) as Point;
  // A morph can pass a better solution than it ends with, and only the last is stored.
  const x = result && comparable(result.value) === comparable(isNegated ? -y : y) ? result.solution : [];
  return { instance: 1, evals, best: { evals: foundAt, y, x } };
}

function filesOf({
  runs,
  convergence,
  solutions,
  algorithms,
  instances,
}: Experiment): [path: string, content: string][] {
  const runCurves = convergenceCurves(convergence, "evaluations");
  const results = new Map(
    (solutions.objects() as SolutionRow[]).map((row) => [JSON.stringify([row.algorithm, row.instance, row.run]), row]),
  );
  const ofOwn = runs.columnNames().includes("overspent") ? runs.filter("d.overspent !== null").array("algorithm") : [];
  const ownAlgorithms = new Set(ofOwn as string[]);
  const worstOn = (instance: string): number =>
    -largest([...runCurves.values()].flatMap((each) => each.get(instance) ?? []).map(({ bests }) => -bests[0]));
  const functions = instances.objects() as InstanceRow[];
  // IOHanalyzer takes one sense and one suite for a whole folder.
  const maximization = functions.some(({ sense }) => sense === "max");
  const suite = [...new Set(functions.map(({ problem }) => problem))].sort().join("+");
  return (algorithms.objects() as AlgorithmRow[]).flatMap(({ algorithm, description }, a) =>
    functions.flatMap(({ instance, n, sense }, i): [string, string][] => {
      const own = runCurves.get(algorithm)?.get(instance);
      if (!own) return [];
      const isNegated = maximization && sense === "min";
      const start = ownAlgorithms.has(algorithm) ? worstOn(instance) : undefined;
      const points = own.map((curve) => pointsOf(curve, maximization ? 1 : -1, start));
      const entries = own.map(({ run }, k) =>
        runEntry(points[k], results.get(JSON.stringify([algorithm, instance, run])), isNegated),
      );
      const [folder, stem] = [`${a + 1}_${fileName(algorithm)}`, `f${i + 1}_${fileName(instance)}`];
      const path = `data_${stem}/IOHprofiler_f${i + 1}_DIM${n}.dat`;
      const manifest = {
        version: FORMAT_VERSION,
        suite,
        function_id: i + 1,
        function_name: isNegated ? `${instance} (negated)` : instance,
        maximization,
        algorithm: { name: algorithm, info: description },
        attributes: ATTRIBUTES,
        scenarios: [{ dimension: n, path, runs: entries }],
      };
      const lines = points.flatMap((run) => [ATTRIBUTES, ...run]).map((cells) => `${cells.join(" ")}\n`);
      return [
        [join(folder, path), lines.join("")],
        [join(folder, `IOHprofiler_${stem}.json`), `${JSON.stringify(manifest)}\n`],
      ];
    }),
  );
}

/** The data files in a folder, at any depth, by their paths inside it. */
function dataFilesIn(folder: string): string[] {
  try {
    const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
    return paths.filter((path) => /\.(json|dat|info)$/.test(path) && statSync(join(folder, path)).isFile());
  } catch (error) {
    throw fileError("write", folder, error);
  }
}

/**
 * Writes an experiment's convergence in the IOHprofiler format, which IOHanalyzer and IOHinspector read. Where some
 * instances are maximised, the minimised ones are written with their values negated.
 *
 * @example
 * saveIohProfiler(readExperiment("results"), "ioh");
 */
export function saveIohProfiler(experiment: Experiment, folder: string): void {
  if (!experiment?.convergence)
    throw new SmorphError("saveIohProfiler takes the result of experiment or readExperiment");
  if (typeof folder !== "string" || folder === "")
    throw new SmorphError(`expected a folder's path, not ${quote(folder)}`);
  const files = new Map(filesOf(experiment));
  finishWriting(folder);
  // IOHanalyzer reads every data file in the folder, so an older one would be mixed into the results.
  const stray = dataFilesIn(folder).find((path) => !files.has(path));
  if (stray) throw new SmorphError(`${folder} holds ${stray}, which is no part of this export. Use another folder`);
  writeTogether(folder, files);
}
