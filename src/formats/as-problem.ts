import { quote } from "../core/errors.js";
import type { Instance } from "../core/problem.js";
import { problems } from "../problems/catalog.js";
import { folded, quboOf, TOO_FEW_VERTICES } from "../problems/qubo/instance.js";
import { citiesFault } from "../problems/tsp/instance.js";
import { ambiguityAt, faultAt, notify, type Origin, type ReadOptions } from "./text/source.js";

/** The problems that a square matrix can stand for. */
export const MATRIX_PROBLEMS = ["lop", "tsp", "max-tsp", "qubo", "maxcut"];

/** The first a < b whose weights, there and back, pass the test. */
function findPair({ n, weights }: Instance, test: (there: number, back: number) => boolean): number[] | undefined {
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) if (test(weights[a * n + b], weights[b * n + a])) return [a, b];
  }
  return undefined;
}

/** A symmetric matrix gives every order the same value, so it is seldom meant as a LOP. */
function checkOrdersDiffer(origin: Origin, options: ReadOptions, matrix: Instance, plain: boolean): void {
  if (findPair(matrix, (there, back) => there !== back)) return;
  const doubt = "the weights are symmetric, so all orders tie";
  const likeDistances = !citiesFault(matrix.n) && !findPair(matrix, (there) => there <= 0);
  if (!plain || !likeDistances || options.problem) notify(origin, options, doubt);
  else {
    throw ambiguityAt(origin, undefined, doubt, [
      ["--problem tsp", "if they are distances"],
      ["--problem maxcut", "if they are the edges of a graph to cut"],
      ["--problem qubo", "if they are the Q of x′Qx"],
      ["--problem lop", "to rank the items all the same"],
    ]);
  }
}

/** The upper triangle of a symmetric matrix, which may be given as either triangle alone. */
function undirected(origin: Origin, options: ReadOptions, matrix: Instance): Float64Array {
  const { n, weights, labels } = matrix;
  const clash = findPair(matrix, (there, back) => there !== back);
  if (clash && findPair(matrix, (there) => there !== 0) && findPair(matrix, (_, back) => back !== 0)) {
    const [a, b] = clash;
    const [from, to] = clash.map((item) => (labels ? quote(labels[item]) : item + 1));
    const example = `from ${from} to ${to} is ${weights[a * n + b]} and back is ${weights[b * n + a]}`;
    throw faultAt(origin, undefined, `${options.problem} needs a symmetric matrix, but ${example}`);
  }
  if (clash) notify(origin, options, "one triangle of the matrix is empty, so the other holds both ways");
  return weights.map((weight, entry) => {
    const [a, b] = [Math.floor(entry / n), entry % n];
    return a < b ? weight || weights[b * n + a] : 0;
  });
}

function fromSquare(origin: Origin, options: ReadOptions, matrix: Instance, name: string): Instance {
  const problem = problems[name];
  if (name === "qubo") return { ...matrix, problem, weights: folded(matrix) };
  const fault = name === "maxcut" ? matrix.n < 3 && TOO_FEW_VERTICES : citiesFault(matrix.n);
  if (fault) throw faultAt(origin, undefined, fault);
  return { ...matrix, problem, weights: undirected(origin, options, matrix) };
}

/** What a reader gave, as the problem and with the sense that the options ask for. */
export function asProblem(origin: Origin, options: ReadOptions, given: Instance, plain = false): Instance {
  const { problem: name = given.problem.name, sense } = options;
  const instance = name === given.problem.name ? given : fromSquare(origin, options, given, name);
  if (name === "qubo") return { ...instance, problem: quboOf(options) };
  if (sense) {
    const fault = `--sense is for a QUBO, but this is read as ${name}; for a QUBO use --problem qubo`;
    if (sense !== instance.problem.landscape(instance).sense) throw faultAt(origin, undefined, fault);
    notify(origin, options, fault);
  }
  if (name === "lop") checkOrdersDiffer(origin, options, instance, plain);
  return instance;
}
