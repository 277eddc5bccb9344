import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { parse } from "csv-parse/sync";
import { quote, SmorphError } from "../core/errors.js";
import type { Notices } from "../core/notices.js";
import { checkOptions } from "../core/notices.js";
import type { Problem } from "../core/problem.js";
import type { Run, Trace } from "../core/run.js";
import { ruggednessOf } from "../landscape/autocorrelation.js";
import { History, snapshotOf } from "../morph/history.js";
import { fileError, writeTogether } from "../platform/files.js";
import { problems } from "../problems/catalog.js";
import { arquero } from "../tables/arquero.js";
import { column, numbersIn } from "../tables/columns.js";
import { toCsv } from "../tables/csv.js";
import { escapeFormula, unescapeFormula } from "./text/formulas.js";

// docs/api.md gives the format. Every later version must read it.
const FORMAT = 1;
const MANIFEST = "trace.json";

type Cell = "number" | "boolean" | "text";

/** Each table's columns that are not numbers. */
const TABLES = {
  steps: { optimized: "boolean" },
  measures: { measure: "text", method: "text", note: "text" },
  snapshots: { solution: "text" },
  target: {},
  changes: {},
} satisfies Record<string, Record<string, Cell>>;

type TableName = keyof typeof TABLES;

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
  };
  /** Each table's number of rows, which shows up a file that was cut short. */
  rows: Record<TableName, number>;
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

/** Stores a whole trace in a folder: CSV tables beside one JSON file. It replaces a trace that is there, and nothing else. */
export function saveTrace(trace: Trace, folder: string): void {
  if (!trace?.steps || !trace.snapshots)
    throw new SmorphError("saveTrace needs the result of trace; of a pace study, give its run");
  if (typeof folder !== "string") throw new SmorphError(`saveTrace needs a folder's path, not ${quote(folder)}`);
  const { steps, measures, snapshots, target, ...run } = trace;
  const names = Object.keys(TABLES) as TableName[];
  const stray = names.find((name) => existsSync(join(folder, `${name}.csv`)));
  if (existsSync(join(folder, MANIFEST))) readManifest(folder);
  else if (stray) throw new SmorphError(`${folder} holds ${stray}.csv but no ${MANIFEST}. Use another folder`);
  const escaped = (name: string): unknown[] =>
    column(measures, name).map((text) => (typeof text === "string" ? escapeFormula(text) : text));
  const tables: Record<TableName, ColumnTable> = {
    steps,
    measures: measures.reify().assign({ measure: escaped("measure"), note: escaped("note") }),
    snapshots: arquero().from(
      snapshots.map(({ iteration, value, solution }) => ({ iteration, value, solution: solution.join(" ") })),
      ["iteration", "value", "solution"],
    ),
    ...weightTables(trace),
  };
  const { problem, name, n, weights, structure, labels } = target;
  const manifest: Manifest = {
    format: FORMAT,
    run,
    target: { problem: problem.name, name, n, weights: weights.length, structure: structure && [...structure], labels },
    rows: Object.fromEntries(names.map((table) => [table, tables[table].numRows()])) as Manifest["rows"],
  };
  writeTogether([
    ...names.map((table): [string, string] => [join(folder, `${table}.csv`), toCsv(tables[table])]),
    [join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`],
  ]);
}

function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw fileError("read", path, error);
  }
  const { format, run, target, rows } = manifest ?? {};
  if (typeof format === "number" && format > FORMAT)
    throw new SmorphError(`${path} has format ${format}, but this smorph reads format ${FORMAT}. Update smorph`);
  if (format !== FORMAT || !run || !rows || !Number.isInteger(target?.weights))
    throw new SmorphError(`${path} does not describe a trace`);
  return manifest as Manifest;
}

function readTable(folder: string, name: TableName, expected: number, needed: string[]): ColumnTable {
  const path = join(folder, `${name}.csv`);
  let records: string[][];
  try {
    records = parse(readFileSync(path), { bom: true, skip_empty_lines: true });
  } catch (error) {
    throw fileError("read", path, error);
  }
  const [header = [], ...rows] = records;
  const absent = needed.find((each) => !header.includes(each));
  if (absent) throw new SmorphError(`${path} has no column ${quote(absent)}`);
  if (rows.length !== expected)
    throw new SmorphError(`${path} has ${rows.length} rows, but ${MANIFEST} says ${expected}`);
  const kinds: Record<string, Cell> = TABLES[name];
  const columns = header.map((title, at) => {
    const cells = rows.map(({ [at]: text }, row) => {
      if (text === "") return null;
      if (kinds[title] === "text") return unescapeFormula(text);
      if (kinds[title] === "boolean" && /^(true|false)$/i.test(text)) return /^t/i.test(text);
      if (!Number.isNaN(Number(text)) || text === "NaN") return Number(text);
      throw new SmorphError(
        `${path}, row ${row + 1}: ${quote(text)} in the column ${quote(title)} is not a ${kinds[title] ?? "number"}`,
      );
    });
    return [title, cells];
  });
  return arquero().table(Object.fromEntries(columns));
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

/** The trace that `saveTrace` stored. */
export function readTrace(folder: string, options: ReadTraceOptions = {}): Trace {
  checkOptions("readTrace", options, ["problem"]);
  const { run, rows, target: stored } = readManifest(folder);
  const read = (name: TableName, ...needed: string[]): ColumnTable => readTable(folder, name, rows[name], needed);
  const { name, n, structure, labels } = stored;
  const problem =
    options.problem ??
    (Object.hasOwn(problems, stored.problem) ? problems[stored.problem] : absentProblem(stored.problem));
  if (problem.name !== stored.problem)
    throw new SmorphError(`this trace is of the problem ${quote(stored.problem)}, not ${quote(problem.name)}`);
  type Weight = { iteration: number; entry: number; weight: number };
  const weights = new Float64Array(stored.weights);
  for (const { entry, weight } of read("target", "entry", "weight") as Iterable<Weight>) weights[entry] = weight;
  const target = {
    problem,
    name,
    n,
    weights,
    ...(structure && { structure: Int32Array.from(structure) }),
    ...(labels && { labels }),
  };
  const history = new History(weights.slice());
  const changes = read("changes", "iteration", "entry", "weight").objects() as Weight[];
  let made = 0;
  const taken = read("snapshots", "iteration", "value", "solution").objects() as {
    iteration: number;
    value: number;
    solution: string;
  }[];
  const snapshots = taken.map(({ iteration, value, solution }) => {
    for (; changes[made]?.iteration === iteration; made++) history.record(changes[made].entry, changes[made].weight);
    return snapshotOf(target, history.mark(), iteration, solution.split(" ").map(Number), value);
  });
  if (made < changes.length)
    throw new SmorphError(
      `${join(folder, "changes.csv")}, row ${made + 1}: the rows are not in the order of the snapshots`,
    );
  return {
    ...run,
    target,
    steps: withRuggedness(read("steps", "iteration")),
    measures: read("measures", "iteration", "measure"),
    snapshots,
  };
}
