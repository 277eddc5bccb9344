import { quote, SmorphError } from "../core/errors.js";
import { column, numbersIn } from "../tables/columns.js";
import { type Tabular, tabulate } from "../tables/tabulate.js";
import { rowsOf } from "./scores.js";

/** One run's best value against its cost. The last entry is the run's end. */
export interface ConvergenceCurve {
  run: unknown;
  costs: number[];
  /** Signed so that more is better. */
  bests: number[];
}

/** The runs of a table of convergence, by algorithm and instance. Its rows may be in any order. */
export function convergenceCurves(data: Tabular, against: string): Map<string, Map<string, ConvergenceCurve[]>> {
  const convergence = tabulate(data, { brief: false });
  if (!convergence) throw new SmorphError(`expected the table "convergence" of an experiment, not ${quote(data)}`);
  if (convergence.numRows() === 0) throw new SmorphError("no run has a record of its convergence");
  const [rows, runs, costs] = [rowsOf(convergence), column(convergence, "run"), numbersIn(convergence, against)];
  const bad = costs.findIndex((cost) => cost === null || cost < 0);
  if (bad >= 0) throw new SmorphError(`row ${bad}: ${against} must be a number of at least 0`);

  const grouped = new Map<string, Map<string, Map<unknown, number[]>>>();
  for (const [row, { algorithm, instance }] of rows.entries()) {
    const byInstance = entry(grouped, algorithm, () => new Map());
    const byRun = entry(byInstance, instance, () => new Map());
    entry(byRun, runs[row], () => []).push(row);
  }
  const curveOf = ([run, own]: [unknown, number[]]): ConvergenceCurve => {
    own.sort((a, b) => Number(costs[a]) - Number(costs[b]));
    const bests = own.map((row) => rows[row].sign * rows[row].value);
    for (let k = 1; k < bests.length; k++) bests[k] = Math.max(bests[k], bests[k - 1]);
    return { run, costs: own.map((row) => Number(costs[row])), bests };
  };
  return mapValues(grouped, (byInstance) => mapValues(byInstance, (byRun) => [...byRun].map(curveOf)));
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

function mapValues<Key, From, To>(map: Map<Key, From>, change: (value: From) => To): Map<Key, To> {
  return new Map(Array.from(map, ([key, value]) => [key, change(value)]));
}
