import { builtIn } from "../../core/built-in.js";
import type { Solution } from "../../core/landscape.js";
import type { Instance, Problem } from "../../core/problem.js";
import { positionsOf } from "../../spaces/permutations.js";
import { qapStatistics } from "./closed-forms.js";
import { qapLandscape } from "./landscape.js";
import { matricesOf } from "./matrices.js";

/** The entries of an n × n matrix that lie on the diagonal, or those that do not. */
function entriesOf(n: number, onDiagonal: boolean): number[] {
  return Array.from({ length: n * n }, (_, entry) => entry).filter((entry) => (entry % (n + 1) === 0) === onDiagonal);
}

/**
 * The same flows and the same distances, but moved so that under `start` the largest flow meets the shortest distance,
 * and so on. Any solution pairs flows with distances, and by the rearrangement inequality none pairs them better.
 */
function prepare(target: Instance, start: Solution): Float64Array {
  const { n } = target;
  const [flows, distances] = matricesOf(target);
  const weights = target.weights.slice();
  const placed = (entry: number): number => start[Math.floor(entry / n)] * n + start[entry % n];
  for (const onDiagonal of [true, false]) {
    const entries = entriesOf(n, onDiagonal);
    const rising = Float64Array.from(entries, (entry) => distances[entry]).sort();
    entries.sort((x, y) => flows[y] - flows[x] || distances[placed(x)] - distances[placed(y)]);
    for (const [rank, entry] of entries.entries()) weights[n * n + placed(entry)] = rising[rank];
  }
  return weights;
}

/**
 * The skip rule. A change is multiplied by one entry of the other matrix; no solution may pair it with a cheaper entry.
 */
function favors(instance: Instance, entry: number, change: number, solution: Solution): boolean {
  const { n } = instance;
  const isFlow = entry < n * n;
  const other = matricesOf(instance)[isFlow ? 1 : 0];
  const partner = isFlow ? solution : positionsOf(solution);
  const [row, column] = [Math.floor(entry / n) % n, entry % n];
  const cost = change * other[partner[row] * n + partner[column]];
  return other.every((met, at) => (at % (n + 1) === 0) !== (row === column) || change * met >= cost);
}

export const qapProblem: Problem = builtIn({
  name: "qap",
  wording: {
    name: "quadratic assignment",
    noun: "assignment",
    task: (n) =>
      `a **quadratic assignment problem**: give each of ${n} facilities a location of its own. An assignment's *value* ` +
      "adds up flow times distance over all pairs of facilities, and lower is better. The flows and distances are its *weights*",
    move: "exchanges the locations of two facilities",
    distance: "the facilities that they place differently",
  },
  neighborhoods: ["swap"],
  landscape: qapLandscape,
  prepare,
  favors,
  statistics: qapStatistics,
  nameOf: ({ n }, entry) => `${entry < n * n ? "flow" : "distance"} ${Math.floor(entry / n) % n} → ${entry % n}`,
  defaults: { stages: 50, rounds: 300 },
});
