import type { Portable } from "../core/built-in.js";
import type { Instance, Problem } from "../core/problem.js";
import { lopProblem } from "./lop/problem.js";
import { nkProblem } from "./nk/problem.js";
import { qapProblem } from "./qap/problem.js";
import { maxcutProblem, maxQuboProblem, quboProblem } from "./qubo/problem.js";
import { maxTspProblem, tspProblem } from "./tsp/problem.js";

/** The built-in problems, by name. */
export const problems: Readonly<Record<string, Problem>> = {
  lop: lopProblem,
  tsp: tspProblem,
  "max-tsp": maxTspProblem,
  qubo: quboProblem,
  "max-qubo": maxQuboProblem,
  maxcut: maxcutProblem,
  qap: qapProblem,
  nk: nkProblem,
};

export function unpacked(instance: Portable): Instance {
  return { ...instance, problem: problems[instance.problem] };
}
