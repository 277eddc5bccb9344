// Our results as rows: for `show`, which cuts long lists short, and for the writers of tables, which do not.
import { isList, isRecord } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import type { Measure, Measured } from "../core/measure.js";
import type { Instance } from "../core/problem.js";
import { isResultOf, type Source, sourceOf } from "../core/results.js";
import type { Run } from "../core/run.js";
import { formatValue } from "./cells.js";

export type Row = Record<string, unknown>;

const MEASURE_KEYS = ["value", "low", "high", "method", "reason", "note"];
const LONGEST = { names: 12, solution: 30 };

export function has(value: unknown, ...keys: string[]): boolean {
  return typeof value === "object" && value !== null && keys.every((key) => key in value);
}

export const isMeasure = (value: unknown): value is Measure => has(value, "value", "low", "high", "method");
export const isScalar = (value: unknown): boolean => !has(value) && typeof value !== "function";
export const isFlatList = (value: unknown): boolean => isList(value) && Array.from(value).every(isScalar);

function shortList(items: readonly unknown[] | undefined): string | undefined {
  return items && formatValue(items.slice(0, LONGEST.names)) + (items.length > LONGEST.names ? ", …" : "");
}

function listText(list: ArrayLike<unknown>, brief = true): string {
  const items = Array.from(list);
  if (!brief) return items.join(" ");
  const rest = items.length > LONGEST.solution ? `, … (${items.length} in all)` : "";
  return formatValue(items.slice(0, LONGEST.solution)) + rest;
}

function instanceRow({ name, problem, n, weights, labels }: Instance, brief: boolean): Row {
  let [nonzero, least, greatest] = [0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const weight of weights) {
    if (weight !== 0) nonzero++;
    least = Math.min(least, weight);
    greatest = Math.max(greatest, weight);
  }
  const names = brief ? shortList(labels) : labels;
  return { instance: name, problem: problem.name, n, "non-zero weights": nonzero, least, greatest, labels: names };
}

function runRow(run: Run, brief: boolean): Row {
  const { instance, n, algorithm, neighborhood, seed, value, iterations, evaluations, seconds, solution, ranking } =
    run;
  const row = {
    instance,
    n,
    algorithm,
    neighborhood,
    seed,
    value,
    bound: run.bound,
    proven: run.proven,
    iterations,
    evaluations,
  };
  if (brief) return { ...row, seconds: Number(seconds?.toPrecision(3)), ranking: shortList(ranking) };
  // A user may have added columns of their own, as in { ...run, set }. A trace's parts are tables in themselves.
  const own = Object.entries(run).filter(([, member]) => !has(member));
  return { ...row, ...Object.fromEntries(own), solution: Array.from(solution).join(" "), ranking };
}

function measureRow({ value, low, high, method, reason, note }: Measure): Row {
  const interval = method === "sampled" && value !== null ? { "95% low": low, "95% high": high } : {};
  return { value, "95% low": undefined, "95% high": undefined, ...interval, method, note: reason ?? note };
}

/** An instance, a run or a measure as one row. */
export function resultRow(value: unknown, brief: boolean): Row | undefined {
  if (isResultOf("readInstance", value)) return instanceRow(value as Instance, brief);
  if (isResultOf("solve", value)) return runRow(value as Run, brief);
  const isPlainMeasure = isMeasure(value) && Object.keys(value).every((key) => MEASURE_KEYS.includes(key));
  return isPlainMeasure ? measureRow(value) : undefined;
}

/** A member that would fill the screen, in brief. */
function briefly(member: unknown): unknown {
  if (isResultOf("readInstance", member)) return (member as Instance).name;
  if (isList(member)) return isFlatList(member) ? listText(member) : member.length;
  return typeof member === "function" ? undefined : member;
}

/** The solution comes last, since it is wide. */
function briefRow({ solution, ...rest }: Row): Row {
  return Object.fromEntries(Object.entries({ ...rest, solution }).map(([key, member]) => [key, briefly(member)]));
}

/** A snapshot, a step, an optimum, a node, a planted instance. A run has a row of its own. */
function holdsSolution(value: unknown): value is Row {
  if (!isRecord(value) || !isList(value.solution) || "algorithm" in value) return false;
  return ["value", "optimum", "gaps"].some((key) => key in value);
}

/** The table or the rows that stand for a result, where those are not its measures. */
const ROWS: Partial<Record<Source, (result: never, brief: boolean) => unknown>> = {
  experiment: ({ runs }: Row) => runs,
  anytime: ({ ert }: Row) => ert,
  rankAlgorithms: ({ ranks }: Row) => ranks,
  familyTable: ({ rows }: Row) => rows,
  pathBetween: (path: Row, brief) => brief && [briefRow({ ...path, values: undefined })],
  landscapeAlong: ({ moments }: { moments: (Measured & Row)[] }) =>
    moments.map(({ iteration, measures }) => ({
      iteration,
      ...Object.fromEntries(Object.entries(measures).map(([name, { value }]) => [name, value])),
    })),
  exactOptimum: ({ value, count, solutions }: Row, brief) =>
    Array.isArray(solutions) && solutions.map((each) => ({ value, optima: count, solution: listText(each, brief) })),
  landscapeOf: ({ sense, space, neighborhood }: Landscape) => [
    { sense, n: space.n, neighborhood: neighborhood.name, neighbors: neighborhood.size },
  ],
};

/** The result of `searchTrajectories`: for each algorithm, each run's list of points. */
function trajectoryRows(value: Row, brief: boolean): Row[] | undefined {
  const isRuns = (runs: unknown): boolean =>
    Array.isArray(runs) && runs.length > 0 && runs.every((path) => Array.isArray(path) && isList(path[0]));
  const entries = Object.entries(value) as [string, ArrayLike<unknown>[][]][];
  if (entries.length === 0 || !entries.every(([, runs]) => isRuns(runs))) return undefined;
  return entries.flatMap(([algorithm, runs]) =>
    runs.map((path, run) => ({ algorithm, run, solutions: path.length, last: listText(path[path.length - 1], brief) })),
  );
}

/** The table or the rows of one of our results, of a list of them, or of measures by name. */
export function resultRows(value: unknown, brief: boolean): object | undefined {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (items.length === 0) return undefined;
  if (brief && items.every(holdsSolution)) return items.map(briefRow);
  const rows = items.map((each) => resultRow(each, brief));
  if (rows.every(Boolean)) return rows;
  if (!isRecord(value)) return undefined;
  const { snapshot, peak, measures } = value;
  if (brief && "peak" in value && holdsSolution(snapshot)) {
    const chosen = Object.entries({ SMorph: snapshot, peak: peak as Row }).filter(([, each]) => each);
    return chosen.map(([of, { value, solution }]) => briefRow({ of, iteration: snapshot.iteration, value, solution }));
  }
  const own = ROWS[sourceOf(value) as Source]?.(value as never, brief) || trajectoryRows(value, brief);
  if (own) return own;
  const entries = Object.entries(isRecord(measures) ? measures : value);
  if (entries.length === 0 || !entries.every(([, entry]) => isMeasure(entry))) return undefined;
  return entries.map(([measure, entry]) => ({ measure, ...measureRow(entry as Measure) }));
}
