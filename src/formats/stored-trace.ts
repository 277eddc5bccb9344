import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { checkPath, quote, SmorphError } from "../core/errors.js";
import type { Snapshot } from "../core/measure.js";
import type { Notices } from "../core/notices.js";
import { checkOptions } from "../core/notices.js";
import type { Instance, Problem } from "../core/problem.js";
import { traceIn } from "../core/results.js";
import type { Run, Trace } from "../core/run.js";
import type { Pace } from "../instrument/pace/result.js";
import { ruggednessOf } from "../landscape/autocorrelation.js";
import { snapshotOf } from "../morph/history.js";
import { currentPath, finishWriting, writeTogether } from "../platform/together.js";
import { problems } from "../problems/catalog.js";
import { arquero } from "../tables/arquero.js";
import { numbersIn } from "../tables/columns.js";
import { type CellKinds, jsonText, readJson, readTable, tableText } from "./stored-files.js";
import { historyFrom, historyToStore, type StoredHistory } from "./stored-history.js";

// docs/api.md gives the format. Every later version must read it.
const FORMAT = 1;
const MANIFEST = "trace.json";

/** A pace study adds its table and this file, which an earlier version ignores. */
const STUDY = "pace.json";
const TABLES = ["steps", "measures", "snapshots", "target", "changes", "pace"] as const;

type TableName = (typeof TABLES)[number];

/** Each table's columns that are not numbers. */
const KINDS: Partial<Record<TableName, CellKinds>> = {
  steps: { optimized: "boolean" },
  measures: { measure: "text", method: "text", note: "text" },
  snapshots: { solution: "text" },
  pace: {
    proven: "boolean",
    skipped: "boolean",
    neighbor: "boolean",
    climbReaches: "boolean",
    held: "boolean",
    confirmed: "boolean",
    cause: "text",
  },
};

interface Manifest {
  format: number;
  run: Run;
  target: {
    problem: string;
    name: string;
    n: number;
    weights: number;
    structure?: number[];
    labels?: readonly string[];
    coordinates?: Instance["coordinates"];
  };
  /** Each table's number of rows, which shows up a file that was cut short. */
  rows: Partial<Record<TableName, number>>;
  /** An earlier version neither writes nor reads it. */
  history?: StoredHistory;
}

/** The options of `readTrace`. */
export interface ReadTraceOptions extends Notices {
  /** For a trace of your own problem: that problem, which figures of its landscape need. Default: the built-in one. */
  problem?: Problem;
}

function weightTables({ target, snapshots }: Trace): Pick<Record<TableName, ColumnTable>, "target" | "changes"> {
  const entries = [...target.weights.keys()].filter((entry) => target.weights[entry] !== 0);
  const changes = { iteration: [] as number[], entry: [] as number[], weight: [] as number[] };
  let previous = target.weights;
  for (const {
    iteration,
    instance: { weights },
  } of snapshots) {
    for (let entry = 0; entry < weights.length; entry++) {
      if (weights[entry] === previous[entry]) continue;
      changes.iteration.push(iteration);
      changes.entry.push(entry);
      changes.weight.push(weights[entry]);
    }
    previous = weights;
  }
  return {
    target: arquero().table({ entry: entries, weight: entries.map((entry) => target.weights[entry]) }),
    changes: arquero().table(changes),
  };
}

/** The files of a stored trace, but for its manifest. */
function filesOf({ rows }: Pick<Manifest, "rows">): string[] {
  const tables = TABLES.filter((name) => name in rows);
  return [...tables.map((name) => `${name}.csv`), ...("pace" in rows ? [STUDY] : [])];
}

/** The files of the trace that the folder holds. Any other file that saving would replace is the user's, and stops it. */
function replaceableFiles(folder: string, wanted: string[]): string[] {
  const holdsTrace = existsSync(join(folder, MANIFEST));
  const ours = holdsTrace ? filesOf(readManifest(folder)) : [];
  const stray = wanted.find((file) => !ours.includes(file) && existsSync(join(folder, file)));
  if (!stray) return ours;
  const why = holdsTrace ? ", which is no part of its trace" : ` but no ${MANIFEST}`;
  throw new SmorphError(`${folder} holds ${stray}${why}. Use another folder`);
}

/**
 * Stores a whole trace or pace study in a folder, as CSV tables and JSON. It replaces a trace that is there, and nothing
 * else. Members that you have added to a study are stored too, and must be plain JSON. If the save is killed, `readTrace`
 * gives the old trace or the new one, whole.
 */
export function saveTrace(result: Trace | Pace, folder: string): void {
  const trace = traceIn("saveTrace", result);
  const { run: studied, steps: paceRows, ...study } = result as Pace;
  if (typeof folder !== "string") throw new SmorphError(`saveTrace needs a folder's path, not ${quote(folder)}`);
  const { steps, measures, snapshots, target, history, ...run } = trace;
  const tables = Object.entries({
    steps,
    measures,
    snapshots: arquero().from(
      snapshots.map(({ iteration, value, solution }) => ({ iteration, value, solution: solution.join(" ") })),
      ["iteration", "value", "solution"],
    ),
    ...weightTables(trace),
    ...(trace === studied && { pace: paceRows }),
  }) as [TableName, ColumnTable][];
  const { problem, name, n, weights, structure, labels, coordinates } = target;
  const manifest: Manifest = {
    format: FORMAT,
    run,
    target: {
      problem: problem.name,
      name,
      n,
      weights: weights.length,
      structure: structure && [...structure],
      labels,
      coordinates,
    },
    rows: Object.fromEntries(tables.map(([table, rows]) => [table, rows.numRows()])),
  };
  const texts = new Map(tables.map(([table, rows]) => [`${table}.csv`, tableText(rows, KINDS[table])]));
  if (trace === studied) texts.set(STUDY, jsonText(study, "study"));
  texts.set(MANIFEST, manifestText(manifest, history && historyToStore(history, target)));
  finishWriting(folder);
  writeTogether(folder, texts, replaceableFiles(folder, filesOf(manifest)));
}

/** The history comes last and on one line, so that the rest stays easy to read. */
function manifestText(manifest: Manifest, history: StoredHistory | undefined): string {
  const text = JSON.stringify(manifest, null, 2);
  return history ? `${text.slice(0, -"\n}".length)},\n  "history": ${JSON.stringify(history)}\n}\n` : `${text}\n`;
}

function readManifest(folder: string): Manifest {
  const path = currentPath(folder, MANIFEST);
  const manifest = readJson(path) as Partial<Manifest> | null;
  const { format, run, target, rows } = manifest ?? {};
  if (typeof format === "number" && format > FORMAT)
    throw new SmorphError(`${path} has format ${format}, but this smorph reads format ${FORMAT}. Update smorph`);
  if (format !== FORMAT || !run || !rows || !Number.isInteger(target?.weights))
    throw new SmorphError(`${path} does not describe a trace`);
  return manifest as Manifest;
}

/** Stands in for a user's problem, so that the tables and their figures work without it. */
function absentProblem(name: string): Problem {
  const refuse = (): never => {
    throw new SmorphError(
      `this trace is of your own problem ${quote(name)}: give it to readTrace as the option problem`,
    );
  };
  return { name, landscape: refuse, prepare: refuse };
}

/** A trace may have been stored before steps had this column. */
function withRuggedness(steps: ColumnTable): ColumnTable {
  if (steps.column("ruggedness") || !steps.column("autocorrelation")) return steps;
  return steps.assign({ ruggedness: numbersIn(steps, "autocorrelation").map(ruggednessOf) });
}

/** The pace study that `saveTrace` stored. */
export function readTrace(folder: string, options: ReadTraceOptions & { study: true }): Pace;
/** The trace that `saveTrace` stored. Of a pace study it gives the `run`, or the whole with `{ study: true }`. */
export function readTrace(folder: string, options?: ReadTraceOptions): Trace;
export function readTrace(folder: string, options: ReadTraceOptions & { study?: boolean } = {}): Trace | Pace {
  checkOptions("readTrace", options, ["problem", "study"]);
  checkPath("readTrace", folder);
  const manifest = readManifest(folder);
  const read: Reader = (name, ...needed) =>
    readTable(currentPath(folder, `${name}.csv`), { rows: manifest.rows[name], needed, kinds: KINDS[name] });
  if (!options.study) return storedTrace(folder, manifest, read, options);
  if (manifest.rows.pace === undefined) throw new SmorphError(`${folder} holds a trace, but no pace study`);
  const study = readJson(currentPath(folder, STUDY)) as Pace | null;
  if (!study?.crossings) throw new SmorphError(`${join(folder, STUDY)} does not describe a pace study`);
  return { ...study, steps: read("pace", "iteration"), run: storedTrace(folder, manifest, read, options) };
}

type Reader = (name: TableName, ...needed: string[]) => ColumnTable;

function storedTrace(folder: string, manifest: Manifest, read: Reader, options: ReadTraceOptions): Trace {
  const { run, target: stored } = manifest;
  const { name, n, structure, labels, coordinates } = stored;
  const problem =
    options.problem ??
    (Object.hasOwn(problems, stored.problem) ? problems[stored.problem] : absentProblem(stored.problem));
  if (problem.name !== stored.problem)
    throw new SmorphError(`this trace is of the problem ${quote(stored.problem)}, not ${quote(problem.name)}`);
  const weights = new Float64Array(stored.weights);
  for (const { entry, weight } of read("target", "entry", "weight") as Iterable<Record<string, number>>)
    weights[entry] = weight;
  const target = {
    problem,
    name,
    n,
    weights,
    ...(structure && { structure: Int32Array.from(structure) }),
    ...(labels && { labels }),
    ...(coordinates && { coordinates }),
  };
  const changes = read("changes", "iteration", "entry", "weight");
  const [iteration, entry, weight] = ["iteration", "entry", "weight"].map((name) => changes.array(name) as number[]);
  const history = { initial: weights.slice(), changes: { iteration, entry, weight }, left: [] };
  const taken = read("snapshots", "iteration", "value", "solution").objects() as (Snapshot & { solution: string })[];
  let made = 0;
  const snapshots = taken.map((row) => {
    while (iteration[made] === row.iteration) made++;
    return snapshotOf(target, history, { ...row, solution: row.solution.split(" ").map(Number) });
  });
  if (made < changes.numRows())
    throw new SmorphError(
      `${join(folder, "changes.csv")}, row ${made + 1}: the rows are not in the order of the snapshots`,
    );
  return {
    ...run,
    target,
    steps: withRuggedness(read("steps", "iteration")),
    measures: read("measures", "iteration", "measure"),
    snapshots,
    ...(manifest.history && { history: historyFrom(manifest.history, target, run.iterations, join(folder, MANIFEST)) }),
  };
}
