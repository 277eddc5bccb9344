import type { ColumnTable } from "arquero";
import { SmorphError } from "../core/errors.js";
import type { Instance } from "../core/problem.js";
import type { MorphHistory } from "../core/run.js";
import { arquero } from "../tables/arquero.js";

type Name = "history" | "solutions";

/** `history` has each change of a weight, and at iteration 0 how the start differs from the target. `solutions` has a row a step. */
export function historyTables(history: MorphHistory, target: Instance): Record<Name, ColumnTable> {
  const { initial, changes, left, solutions, values } = history;
  const differing = [...initial.keys()].filter((entry) => initial[entry] !== target.weights[entry]);
  const texts = Array<string | null>(values.length).fill(null);
  for (const { iteration, solution } of solutions) texts[iteration] = Array.from(solution).join(" ");
  return {
    history: arquero().table({
      iteration: [...differing.map(() => 0), ...changes.iteration],
      entry: [...differing, ...changes.entry],
      weight: [...differing.map((entry) => initial[entry]), ...changes.weight],
    }),
    solutions: arquero().table({
      iteration: [...values.keys()],
      value: values,
      ...(left.length > 0 && { left }),
      solution: texts,
    }),
  };
}

export function historyFrom(
  read: (name: Name, ...needed: string[]) => ColumnTable,
  target: Instance,
  folder: string,
): MorphHistory {
  const changed = read("history", "iteration", "entry", "weight");
  const steps = read("solutions", "iteration", "value", "solution");
  const [iteration, entry, weight] = ["iteration", "entry", "weight"].map((name) => changed.array(name) as number[]);
  const texts = steps.array("solution") as (string | null)[];
  const isInOrder =
    iteration.every((at, k) => k === 0 || at >= iteration[k - 1]) &&
    (steps.array("iteration") as number[]).every((at, k) => at === k);
  if (!isInOrder || !texts[0])
    throw new SmorphError(`${folder}: the rows of history.csv or solutions.csv are not in the order of the iterations`);
  const initial = target.weights.slice();
  let first = 0;
  for (; iteration[first] === 0; first++) initial[entry[first]] = weight[first];
  return {
    initial,
    changes: { iteration: iteration.slice(first), entry: entry.slice(first), weight: weight.slice(first) },
    left: steps.column("left") ? (steps.array("left") as number[]) : [],
    solutions: texts.flatMap((text, at) =>
      text ? [{ iteration: at, solution: Int32Array.from(text.split(" "), Number) }] : [],
    ),
    values: steps.array("value") as number[],
  };
}
