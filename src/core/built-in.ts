import { deepFreeze } from "./isolation.js";
import type { Instance, Problem } from "./problem.js";

const builtIns = new WeakSet<Problem>();

/** Freezes one of our own problems, and marks it as one that any thread can look up by its name. */
export function builtIn(problem: Problem): Problem {
  builtIns.add(problem);
  return deepFreeze(problem);
}

/** Functions cannot cross threads, so a problem travels by its name. */
export type Portable = Omit<Instance, "problem"> & { problem: string };

export function isPortable({ problem }: Instance): boolean {
  return builtIns.has(problem);
}

export function packed({ problem, name, n, weights, structure, labels }: Instance): Portable {
  return { problem: problem.name, name, n, weights, ...(structure && { structure }), ...(labels && { labels }) };
}
