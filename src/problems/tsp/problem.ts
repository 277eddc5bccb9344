import { builtIn } from "../../core/built-in.js";
import { checkNumber } from "../../core/errors.js";
import { choiceByScore, type MorphDefaults } from "../../core/morph.js";
import type { Instance, Problem, Wording } from "../../core/problem.js";
import { type Random, shuffle } from "../../core/random.js";
import { identity, interchange, positionsOf } from "../../spaces/permutations.js";
import { adjacent } from "../../spaces/tours.js";
import { termRules } from "../pairwise/terms.js";
import { weightOf } from "../pairwise/triangle.js";
import { exchangeGain, tourLandscape } from "./landscape.js";
import { tourStatistics } from "./statistics.js";

/** From a random city, goes with probability `alpha` to the best city left (ties at random), and else to any. */
function bestNeighborTour(instance: Instance, sign: number, alpha: number, random: Random): Int32Array {
  const tour = shuffle(identity(instance.n), random);
  for (let k = 1; k < tour.length; k++) {
    let next = k;
    if (random.float() < alpha) {
      const merit = (at: number): number => sign * weightOf(instance, tour[k - 1], tour[at]);
      for (let at = k + 1; at < tour.length; at++) if (merit(at) > merit(next)) next = at;
    } else next += random.int(tour.length - k);
    interchange(tour, k, next);
  }
  return tour;
}

/**
 * Equation 6 for tours: how little two moves change the length on the candidate instance. For an edge off the tour
 * they are the two that bring it in; for one on the tour, the two shortest reversals that take it out.
 */
const smoothest = choiceByScore(({ instance, target, solution: tour }) => {
  const { n } = instance;
  const positions = positionsOf(tour);
  const roughness = (i: number, j: number, change: number): number =>
    Math.abs(exchangeGain(instance, tour, (i + n) % n, (j + n) % n) + change);
  return (entry) => {
    const change = target.weights[entry] - instance.weights[entry];
    const [i, j] = [positions[Math.floor(entry / n)], positions[entry % n]];
    if (!adjacent(i, j, n)) return -roughness(i, j, change) - roughness(i - 1, j - 1, change);
    const edge = (i + 1) % n === j ? i : j;
    return -roughness(edge, edge + 2, -change) - roughness(edge - 2, edge, -change);
  };
});

const wordingFor = (goal: string): Wording => ({
  name: "travelling salesman",
  noun: "tour",
  task: (n) =>
    `a **travelling salesman problem**: find the ${goal} round trip, or *tour*, that visits each of ${n} cities once. ` +
    "A tour's *value* is its length, and the *weights* are the distances between cities",
  move: "reverses a part of the tour",
  distance: "the edges in which they differ",
  distanceUnit: "edge",
});

function tourProblem(name: string, sense: "max" | "min", defaults: MorphDefaults): Problem {
  return {
    name,
    wording: wordingFor(sense === "max" ? "longest" : "shortest"),
    neighborhoods: ["2-opt"],
    symmetric: true,
    landscape: (instance, neighborhood) => tourLandscape(sense, instance, neighborhood),
    ...termRules(sense, (tour) => {
      const positions = positionsOf(tour);
      return (a, b) => adjacent(positions[a], positions[b], tour.length);
    }),
    heuristic(instance, { alpha = 1 }) {
      checkNumber("alpha", alpha, 0, 1);
      return (random) => bestNeighborTour(instance, sense === "max" ? 1 : -1, alpha, random);
    },
    choices: { smoothest },
    statistics: tourStatistics,
    defaults,
  };
}

export const tspProblem: Problem = builtIn(tourProblem("tsp", "min", { stages: 50, rounds: 300 }));
export const maxTspProblem: Problem = builtIn(tourProblem("max-tsp", "max", { stages: 50, rounds: 5 }));
