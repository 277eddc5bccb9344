// Results that have no table of their own, as rows to read.

import { isList, isRecord } from "../core/errors.js";
import type { Landscape } from "../core/landscape.js";
import type { Instance } from "../core/problem.js";
import { isLandscape } from "../core/shapes.js";
import type { LandscapeMoment, MorphLandscape } from "../instrument/landscape-along.js";
import { sourceOf } from "../plots/result.js";
import { formatValue } from "../tables/cells.js";

type Row = Record<string, unknown>;

const LONGEST_LIST = 30;

const has = (value: unknown, ...keys: string[]): boolean => isRecord(value) && keys.every((key) => key in value);
const isScalar = (value: unknown): boolean => value === null || !["object", "function"].includes(typeof value);
const isFlatList = (value: unknown): boolean => isList(value) && Array.from(value).every(isScalar);

function listText(list: ArrayLike<unknown>): string {
  const items = Array.from(list);
  return (
    formatValue(items.slice(0, LONGEST_LIST)) + (items.length > LONGEST_LIST ? `, … (${items.length} in all)` : "")
  );
}

/** A member that would fill the screen, in brief. */
function brief(member: unknown): unknown {
  if (has(member, "problem", "weights")) return (member as Instance).name;
  if (isList(member)) return isFlatList(member) ? listText(member) : member.length;
  return typeof member === "function" ? undefined : member;
}

/** The solution comes last, since it is wide. */
function briefRow({ solution, ...rest }: Row): Row {
  return Object.fromEntries(Object.entries({ ...rest, solution }).map(([key, member]) => [key, brief(member)]));
}

/** A snapshot, a step, an optimum, a node, a planted instance. A run has a table of its own. */
function holdsSolution(value: unknown): boolean {
  if (!isRecord(value) || !isList(value.solution) || "algorithm" in value) return false;
  return ["value", "optimum", "gaps"].some((key) => key in value);
}

/** Records that are alike and hold only numbers, text and lists of them, such as a network's edges. */
function areFlatRecords(list: unknown[]): boolean {
  const keys = String(Object.keys(list[0] ?? {}));
  const isFlat = (each: unknown): boolean =>
    isRecord(each) &&
    String(Object.keys(each)) === keys &&
    Object.values(each).every((member) => isScalar(member) || isFlatList(member));
  return keys !== "" && list.every(isFlat);
}

function landscapeRow({ sense, space, neighborhood }: Landscape): Row {
  return { sense, n: space.n, neighborhood: neighborhood.name, neighbors: neighborhood.size };
}

function momentRow({ iteration, measures }: LandscapeMoment): Row {
  return { iteration, ...Object.fromEntries(Object.entries(measures).map(([name, { value }]) => [name, value])) };
}

/** The result of `searchTrajectories`: for each algorithm, each run's list of points. */
function trajectoryRows(value: Row): Row[] | undefined {
  const isRuns = (runs: unknown): boolean =>
    Array.isArray(runs) && runs.length > 0 && runs.every((path) => Array.isArray(path) && isList(path[0]));
  const entries = Object.entries(value) as [string, ArrayLike<unknown>[][]][];
  if (entries.length === 0 || !entries.every(([, runs]) => isRuns(runs))) return undefined;
  return entries.flatMap(([algorithm, runs]) =>
    runs.map((path, run) => ({ algorithm, run, solutions: path.length, last: listText(path[path.length - 1]) })),
  );
}

/** A table or rows that stand for one of our results, or nothing if it is none or needs no summary. */
export function summaryOf(value: unknown): object | undefined {
  if (Array.isArray(value)) return value.length > 0 && value.every(holdsSolution) ? value.map(briefRow) : undefined;
  if (!isRecord(value)) return undefined;
  if (holdsSolution(value)) return [briefRow(value)];
  if (has(value, "snapshot", "peak") && holdsSolution(value.snapshot)) {
    const chosen = Object.entries({ SMorph: value.snapshot, peak: value.peak }).filter(([, each]) => each);
    const { iteration } = value.snapshot as Row;
    return chosen.map(([of, each]) =>
      briefRow({ of, iteration, value: (each as Row).value, solution: (each as Row).solution }),
    );
  }
  if (has(value, "value", "count", "solutions") && Array.isArray(value.solutions))
    return value.solutions.map((solution) => ({
      value: value.value,
      optima: value.count,
      solution: listText(solution),
    }));
  if (has(value, "runs", "solutions", "algorithms", "failures")) return value.runs as object;
  if (has(value, "space", "neighborhood", "sense") && isLandscape(value))
    return [landscapeRow(value as unknown as Landscape)];
  const source = sourceOf(value);
  if (source === "pathBetween") return [briefRow({ ...value, values: undefined })];
  if (source === "landscapeAlong") return (value as unknown as MorphLandscape).moments.map(momentRow);
  if (source === "anytime") return value.ert as object;
  if (source === "rankAlgorithms") return value.ranks as object;
  return trajectoryRows(value);
}

/** Whether a cell's last value is a list that reads better as a table than as Node prints it. */
export function isRecordList(value: unknown): boolean {
  return Array.isArray(value) && value.length > 1 && areFlatRecords(value);
}
