import { builtIn } from "../../core/built-in.js";
import type { Solution } from "../../core/landscape.js";
import type { Preparation } from "../../core/morph.js";
import type { Instance, Problem } from "../../core/problem.js";
import { identity, positionsOf } from "../../spaces/permutations.js";
import { smoothest, smoothestLiteral } from "./choices.js";
import { cLop } from "./construct.js";
import { KernelClimber } from "./kernel/climber.js";
import { kernelSteps } from "./kernel/steps.js";
import { lopLandscape, neighborhoodNames } from "./landscape.js";
import { normalized, preference } from "./objective.js";
import { lopStatistics } from "./statistics.js";

/** Equation 4: keeps only the weights that agree with `start`. It earns them all, so it is optimal. */
function prepare({ n, weights }: Instance, start: Solution): Float64Array {
  const agreeing = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) agreeing[start[i] * n + start[j]] = weights[start[i] * n + start[j]];
  }
  return agreeing;
}

/** The part of the instance that is explained by giving each item a score. Sorting by score is optimal for it. */
const gradient: Preparation = (target) => {
  const { n } = target;
  const scores = new Float64Array(n);
  for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) scores[a] += preference(target, a, b);
  const weights = new Float64Array(n * n);
  for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) weights[a * n + b] = Math.max(0, (scores[a] - scores[b]) / n);
  return { weights, solution: identity(n).sort((a, b) => scores[b] - scores[a] || a - b) };
};

export const lopProblem: Problem = builtIn({
  name: "lop",
  wording: {
    name: "linear ordering",
    noun: "order",
    task: (n) =>
      `a **linear ordering problem**: rank ${n} items from first to last. Putting one item before another earns a ` +
      "*weight*, such as its wins over that item or its sales to it. An order's *value* is the total that it earns, and " +
      "higher is better",
    move: "takes one item to another place",
    distance: "the pairs of items that they rank differently",
    distanceUnit: "pair",
  },
  neighborhoods: neighborhoodNames,
  landscape: lopLandscape,
  normalize: normalized,
  prepare,
  heuristic: cLop,
  favors({ n }, entry, change, order) {
    const [a, b] = [Math.floor(entry / n), entry % n];
    let position = 0;
    while (order[position] !== a && order[position] !== b) position++;
    return (order[position] === a) === change > 0;
  },
  coefficients({ n }, order) {
    const positions = positionsOf(order);
    return (entry) => Number(positions[Math.floor(entry / n)] < positions[entry % n]);
  },
  opposite: (order) => Array.from(order).reverse(),
  hasFirmness: true,
  preparations: { gradient },
  choices: { smoothest, "smoothest-literal": smoothestLiteral },
  statistics: lopStatistics,
  fastSteps(climber, seed) {
    // A user's copy of this problem may have another skip rule or choice.
    return this === lopProblem && climber instanceof KernelClimber ? kernelSteps(climber, seed) : undefined;
  },
});
