import { SmorphError } from "../core/errors.js";
import type { Instance } from "../core/problem.js";
import type { MorphHistory } from "../core/run.js";

/** A history as JSON. `initial` has only the weights that differ from the target's. */
export interface StoredHistory extends Omit<MorphHistory, "initial" | "solutions"> {
  initial: { entry: number[]; weight: number[] };
  solutions: { iteration: number; solution: number[] }[];
}

export function historyToStore({ initial, solutions, ...rest }: MorphHistory, target: Instance): StoredHistory {
  const entry = [...initial.keys()].filter((k) => initial[k] !== target.weights[k]);
  return {
    initial: { entry, weight: entry.map((k) => initial[k]) },
    solutions: solutions.map(({ iteration, solution }) => ({ iteration, solution: Array.from(solution) })),
    ...rest,
  };
}

function isWhole({ initial, changes, left, solutions, values }: Partial<StoredHistory>, iterations: number): boolean {
  const areColumns = (...columns: unknown[]): boolean =>
    columns.every((each) => Array.isArray(each) && each.length === (columns[0] as unknown[]).length);
  return (
    areColumns(initial?.entry, initial?.weight) &&
    areColumns(changes?.iteration, changes?.entry, changes?.weight) &&
    values?.length === iterations + 1 &&
    (left?.length === 0 || areColumns(values, left)) &&
    solutions?.[0]?.iteration === 0
  );
}

export function historyFrom(stored: StoredHistory, target: Instance, iterations: number, path: string): MorphHistory {
  if (!isWhole(stored, iterations)) throw new SmorphError(`${path}: its history is incomplete`);
  const initial = target.weights.slice();
  for (const [k, entry] of stored.initial.entry.entries()) initial[entry] = stored.initial.weight[k];
  const solutions = stored.solutions.map((each) => ({ ...each, solution: Int32Array.from(each.solution) }));
  return { ...stored, initial, solutions };
}
