import { quote, SmorphError } from "../core/errors.js";
import type { Landscape, Solution } from "../core/landscape.js";
import { type Choice, choiceByScore, type MorphView } from "../core/morph.js";
import { descendingOrder } from "../core/order.js";
import type { Instance } from "../core/problem.js";
import { landscapeUnder } from "../core/problem.js";
import { createRandom, type Random, shuffle } from "../core/random.js";

/** An entry that a step could restore. In a matrix, entry = row · n + column. */
export interface Candidate {
  readonly entry: number;
  readonly row: number;
  readonly column: number;
  readonly current: number;
  readonly target: number;
}

/** Rates a candidate, given the current instance and solution. The highest is restored first, ties at random. */
export type CandidateScore = (candidate: Candidate, instance: Instance, solution: Solution) => number;

export function choiceFromScore(score: CandidateScore): Choice {
  return choiceByScore(({ instance, target, solution }) => (entry) => {
    const [row, column] = [Math.floor(entry / instance.n), entry % instance.n];
    const candidate = { entry, row, column, current: instance.weights[entry], target: target.weights[entry] };
    const result = score(candidate, instance, solution);
    if (typeof result === "number" && !Number.isNaN(result)) return result;
    throw new SmorphError(`the choice must return a number, but gave ${quote(result)} for entry ${entry}`);
  });
}

/** Entries by the size of their initial difference from the target: largest first (1), smallest (−1), or as drawn. */
function byWeight(direction: 1 | 0 | -1): Choice {
  return (morph) => {
    const [weights, goal] = [morph.instance.weights, morph.target.weights];
    const entries = morph.pending();
    const keys = Float64Array.from(entries, (entry) => direction * Math.abs(goal[entry] - weights[entry]));
    const ranks = descendingOrder(keys);
    let next = 0;
    return function* () {
      for (; next < ranks.length; next++) {
        const entry = entries[ranks[next]];
        if (weights[entry] !== goal[entry]) yield entry;
      }
    };
  };
}

const WALK = { candidates: 8, walks: 4, steps: 16 };
/** The gains that the choice "walk" asks for at each step of a morph. */
export const WALK_GAINS = WALK.candidates * WALK.walks * WALK.steps;

/** The lag-1 autocorrelation of random walks that start at the solution. A flat walk counts as perfectly smooth. */
function walkSmoothness(landscape: Landscape, start: Solution, random: Random): number {
  const { neighborhood } = landscape;
  let [sum, squares, squaredGains] = [0, 0, 0];
  for (let walk = 0; walk < WALK.walks && neighborhood.size > 0; walk++) {
    const solution = Int32Array.from(start);
    for (let step = 0, value = 0; step < WALK.steps; step++) {
      const move = random.int(neighborhood.size);
      const gain = landscape.gain(solution, move);
      neighborhood.apply(solution, move);
      sum += 2 * value + gain;
      squares += value ** 2 + (value + gain) ** 2;
      squaredGains += gain ** 2;
      value += gain;
    }
  }
  const spread = squares - sum ** 2 / (2 * WALK.walks * WALK.steps);
  return spread > 0 ? 1 - squaredGains / spread : 1;
}

/** The paper's section 2.2: of a few random candidate instances, the one that the same walks find smoothest. */
const walk: Choice = (morph: MorphView, random) => () => {
  const seed = random.int(2 ** 32);
  const orders = Array.from({ length: WALK.candidates }, () => shuffle(morph.pending().slice(), random));
  const scores = orders.map((order) =>
    walkSmoothness(landscapeUnder(morph.preview(order), morph.neighborhood), morph.solution, createRandom(seed)),
  );
  return orders[scores.indexOf(Math.max(...scores))];
};

/** The choices that suit any problem. A problem with no "smoothest" of its own gets the random-walk one. */
export const GENERIC_CHOICES: Readonly<Record<string, Choice>> = {
  smoothest: walk,
  walk,
  heaviest: byWeight(1),
  lightest: byWeight(-1),
  random: byWeight(0),
};
