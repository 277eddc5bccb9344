import { builtIn } from "../../core/built-in.js";
import { checkNumber } from "../../core/errors.js";
import { type Choice, choiceByScore, type Preparation } from "../../core/morph.js";
import type { Instance, Problem, Wording } from "../../core/problem.js";
import { type Random, shuffle } from "../../core/random.js";
import { identity, interchange } from "../../spaces/permutations.js";
import { termRules } from "../pairwise/terms.js";
import { weightOf } from "../pairwise/triangle.js";
import { CUT, type Form, fieldsOf, MAX_QUBO, QUBO, slope, term } from "./form.js";
import { flipLandscape } from "./landscape.js";
import { flipStatistics } from "./statistics.js";

/** Each bit's field while all others are coin tosses. */
function meanFields(form: Form, instance: Instance): Float64Array {
  return fieldsOf(form, instance, new Float64Array(instance.n).fill(0.5));
}

function betterBit(form: Form, field: number): number {
  return Number(form.sense === "max" ? field > 0 : field < 0);
}

/**
 * Gives bits their better value one by one, counting those still open as coin tosses. The first bit is any; each
 * later one is, with probability `alpha`, the one that matters most (ties at random), and else any.
 */
function greedyBits(form: Form, instance: Instance, fields: Float64Array, alpha: number, random: Random): Int32Array {
  const { n } = instance;
  const order = shuffle(identity(n), random);
  const solution = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let next = k;
    if (k > 0 && random.float() < alpha) {
      for (let at = k + 1; at < n; at++) if (Math.abs(fields[order[at]]) > Math.abs(fields[order[next]])) next = at;
    } else next += random.int(n - k);
    interchange(order, k, next);
    const bit = order[k];
    solution[bit] = betterBit(form, fields[bit]);
    for (let j = 0; j < n; j++) fields[j] += form.product * (solution[bit] - 0.5) * weightOf(instance, bit, j);
  }
  return solution;
}

/** Equation 6 for bits: how little flipping each of the entry's two bits changes the value on the candidate instance. */
function smoothest(form: Form): Choice {
  return choiceByScore(({ instance, target, solution: x }) => {
    const fields = fieldsOf(form, instance, x);
    return (entry) => {
      const change = target.weights[entry] - instance.weights[entry];
      const [i, j] = [Math.floor(entry / instance.n), entry % instance.n];
      return (
        -Math.abs(fields[i] + change * slope(form, i, j, x[j])) - Math.abs(fields[j] + change * slope(form, j, i, x[i]))
      );
    };
  });
}

/** A QUBO's linear Walsh terms alone, as a diagonal matrix. Each bit is then best set by its own sign. */
function gradient(form: Form): Preparation {
  return (target) => {
    const fields = meanFields(form, target);
    const weights = new Float64Array(target.n ** 2);
    for (let i = 0; i < target.n; i++) weights[i * target.n + i] = fields[i];
    return { weights, solution: Int32Array.from(fields, (field) => betterBit(form, field)) };
  };
}

function flipProblem(name: string, form: Form): Problem {
  return {
    name,
    neighborhoods: ["flip"],
    symmetric: true,
    landscape: (instance, neighborhood) => flipLandscape(form, instance, neighborhood),
    ...termRules(form.sense, (x) => (i, j) => term(form, x[i], x[j]) === 1),
    heuristic(instance, { alpha = 1 }) {
      checkNumber("alpha", alpha, 0, 1);
      const fields = meanFields(form, instance);
      return (random) => greedyBits(form, instance, fields.slice(), alpha, random);
    },
    choices: { smoothest: smoothest(form) },
    statistics: (initial, target) => flipStatistics(form, initial, target),
    defaults: { stages: 100, rounds: 50 },
  };
}

const quadraticWording = (goal: string): Wording => ({
  name: "quadratic binary (QUBO)",
  noun: "solution",
  task: (n) =>
    `a **quadratic binary problem** (QUBO): set each of ${n} variables to 0 or 1. A solution's *value* adds up a ` +
    `*weight* for each variable and each pair of variables that are 1, and should be as ${goal} as possible`,
  move: "flips one variable",
  distance: "the variables in which they differ",
  distanceUnit: "variable",
});

const CUT_WORDING: Wording = {
  name: "Max-Cut",
  noun: "cut",
  task: (n) =>
    `a **Max-Cut problem**: split the ${n} vertices of a graph into two sides. A cut's *value* is the sum of the ` +
    "*weights* of the edges between the sides, and higher is better",
  move: "takes one vertex to the other side",
  distance: "the vertices that must change sides",
};

function quadraticProblem(name: string, form: Form): Problem {
  return {
    ...flipProblem(name, form),
    wording: quadraticWording(form.sense === "max" ? "high" : "low"),
    preparations: { gradient: gradient(form) },
  };
}

export const quboProblem: Problem = builtIn(quadraticProblem("qubo", QUBO));
export const maxQuboProblem: Problem = builtIn(quadraticProblem("max-qubo", MAX_QUBO));
export const maxcutProblem: Problem = builtIn({ ...flipProblem("maxcut", CUT), wording: CUT_WORDING });
