import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { SmorphError } from "../core/errors.js";
import { readExperiment } from "../experiment/experiment.js";
import { saveIohProfiler } from "../experiment/ioh-profiler.js";
import { experimentCells } from "../report/experiment-report.js";
import { checkReportPath, writeReportAndNotebook } from "./reporting.js";

/** The flags of `smorph report`. */
export interface ReportFlags {
  out?: string;
  ioh?: string;
  timeout: number;
}

/** Writes the report of an experiment's folder, and beside it the notebook that made it. */
export async function reportExperiment(path: string, flags: ReportFlags): Promise<void> {
  const manifest = join(path, "experiment.json");
  if (!existsSync(manifest)) throw new SmorphError(`${path} is no experiment's folder: it has no experiment.json`);
  const experiment = readExperiment(path);
  const out = resolve(flags.out ?? join(path, "report.html"));
  checkReportPath(out, manifest);
  if (flags.ioh !== undefined) {
    saveIohProfiler(experiment, flags.ioh);
    console.error(`smorph: the IOHprofiler files are in ${flags.ioh}`);
  }
  const [name, folder] = [basename(resolve(path)), dirname(out)];
  mkdirSync(folder, { recursive: true });
  // The path is relative, so that the notebook can move with the folder.
  // Links are resolved first, since ".." after a link leads to its target's parent.
  const source = relative(realpathSync(folder), realpathSync(path)) || ".";
  const options = { name, folder, timeout: flags.timeout, reads: [source] };
  if (await writeReportAndNotebook(experimentCells(experiment, name, source), out, options)) console.log(out);
}
