import { deepFreeze } from "../../core/isolation.js";
import type { Solution } from "../../core/landscape.js";
import type { Preparation } from "../../core/morph.js";
import type { Instance, Problem } from "../../core/problem.js";
import { identity, positionsOf } from "../../spaces/permutations.js";
import { smoothest, smoothestLiteral } from "./choices.js";
import { cLop } from "./construct.js";
import { KernelClimber } from "./kernel/climber.js";
import { kernelSteps } from "./kernel/steps.js";
import { lopLandscape, neighborhoodNames, preference } from "./landscape.js";
import { lopStatistics } from "./statistics.js";

function matrix(n: number, weight: (a: number, b: number) => number): Float64Array {
  const weights = new Float64Array(n * n);
  for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) weights[a * n + b] = weight(a, b);
  return weights;
}

/** The instance with a zero diagonal and the smaller weight of each pair taken from both. It ranks orders alike. */
export function normalize(instance: Instance): Instance {
  return { ...instance, weights: matrix(instance.n, (a, b) => Math.max(0, preference(instance, a, b))) };
}

/** Equation 4: only the weights that agree with `start`, which so earns all there is. */
function prepare({ n, weights }: Instance, start: Solution): Float64Array {
  const positions = positionsOf(start);
  return matrix(n, (a, b) => (positions[a] < positions[b] ? weights[a * n + b] : 0));
}

/** The part of the instance that one score an item explains. Sorting by score earns all of it. */
const gradient: Preparation = (target) => {
  const { n } = target;
  const scores = new Float64Array(n);
  for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) scores[a] += preference(target, a, b);
  return {
    weights: matrix(n, (a, b) => Math.max(0, (scores[a] - scores[b]) / n)),
    solution: identity(n).sort((a, b) => scores[b] - scores[a] || a - b),
  };
};

export const lopProblem: Problem = deepFreeze<Problem>({
  name: "lop",
  neighborhoods: neighborhoodNames,
  landscape: lopLandscape,
  normalize,
  prepare,
  heuristic: cLop,
  favors({ n }, entry, change, order) {
    const [a, b] = [Math.floor(entry / n), entry % n];
    let position = 0;
    while (order[position] !== a && order[position] !== b) position++;
    return (order[position] === a) === change > 0;
  },
  preparations: { gradient },
  choices: { smoothest, "smoothest-literal": smoothestLiteral },
  statistics: lopStatistics,
  fastSteps(climber, parts) {
    // A user's copy of this problem may have another skip rule or choice.
    return this === lopProblem && climber instanceof KernelClimber ? kernelSteps(climber, parts) : undefined;
  },
});
