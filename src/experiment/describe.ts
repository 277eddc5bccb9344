import { isRecord } from "../core/errors.js";
import { ALGORITHMS, type Algorithm } from "../run/algorithms.js";
import type { AlgorithmName, Intervention } from "../run/options.js";
import type { PlannedAlgorithm } from "./plan.js";

const SCHEMES: Record<Algorithm["scheme"], string> = {
  morph: "a morph",
  restarts: "restarts",
  single: "one search",
  exact: "a proof",
};

/** One option of an algorithm, in words. In a stored plan, a function is its source text. */
function describePart([name, value]: [string, unknown]): string {
  if (name === "intervention") {
    const { at, solution } = value as Intervention;
    const replacement = { random: "a random one", best: "the best" }[String(solution)] ?? "a given one";
    return `the solution replaced by ${replacement} at ${Number((100 * at).toPrecision(12))}% of the morph`;
  }
  if (isRecord(value) && typeof value.name === "string") return `${name} ${JSON.stringify(value.name)}`;
  const isOwn = typeof value === "object" || /=>|\(/.test(String(value));
  return isOwn ? `your own ${name}` : `${name} ${value}`;
}

/** What an algorithm of a plan runs, whatever it is called: 'smorph-h (a morph) with optimizer "SA"'. */
export function describeAlgorithm({ options }: PlannedAlgorithm): string {
  const { algorithm, evaluations, seconds, ...parts } = options;
  // A folder from a later version may name an algorithm that this one lacks.
  const scheme = SCHEMES[ALGORITHMS[algorithm as AlgorithmName]?.scheme];
  const changes = Object.entries(parts).map(describePart).join(", ");
  return [algorithm, scheme && `(${scheme})`, changes && `with ${changes}`].filter(Boolean).join(" ");
}

export function describeBudget({ options: { evaluations, seconds }, match }: PlannedAlgorithm): string {
  if (match !== undefined) return `the mean evaluations of ${match}`;
  const limits = [
    typeof evaluations === "number" && `${evaluations.toLocaleString("en")} evaluations`,
    typeof seconds === "number" && `${seconds} s`,
  ];
  return limits.filter(Boolean).join(" or ") || "to its end";
}
