import type { Solution } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";

/** The sum of the weights from each item to every later one. */
export function objective({ n, weights }: Instance, order: Solution): number {
  let total = 0;
  for (let i = 0; i < n; i++) {
    const row = order[i] * n;
    for (let j = i + 1; j < n; j++) total += weights[row + order[j]];
  }
  return total;
}

/** What is gained by putting item a before item b rather than after it. */
export function preference({ n, weights }: Instance, a: number, b: number): number {
  return weights[a * n + b] - weights[b * n + a];
}

/** The instance with a zero diagonal and the smaller weight of each pair taken from both. It ranks orders alike. */
export function normalized(instance: Instance): Instance {
  const { n } = instance;
  const weights = new Float64Array(n * n);
  for (let a = 0; a < n; a++) {
    for (let b = 0; b < a; b++) {
      const surplus = preference(instance, a, b);
      weights[a * n + b] = Math.max(0, surplus);
      weights[b * n + a] = Math.max(0, -surplus);
    }
  }
  return { ...instance, weights };
}

/** The weights with zeros on the diagonal, which no order earns. */
export function offDiagonal({ n, weights }: Pick<Instance, "n" | "weights">): Float64Array {
  const copy = weights.slice();
  for (let item = 0; item < n; item++) copy[item * n + item] = 0;
  return copy;
}
