import type { Limits } from "../core/budget.js";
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
  if (options.run !== undefined) return String(options.description || "your own algorithm");
  const { algorithm, evaluations, seconds, ...parts } = options;
  // A folder from a later version may name an algorithm that this one lacks.
  const scheme = SCHEMES[ALGORITHMS[algorithm as AlgorithmName]?.scheme];
  const changes = Object.entries(parts).map(describePart).join(", ");
  return [algorithm, scheme && `(${scheme})`, changes && `with ${changes}`].filter(Boolean).join(" ");
}

/** A function's text would say little, so it is given by the range of its values. */
function describeLimit({ options, limits = [] }: PlannedAlgorithm, name: keyof Limits): string | undefined {
  const budget = options[name];
  const unit = name === "seconds" ? "s" : name;
  const text = (amount: number): string => amount.toLocaleString("en", { maximumFractionDigits: 6 });
  if (typeof budget !== "string") return typeof budget === "number" ? `${text(budget)} ${unit}` : undefined;
  const amounts = limits.map((each) => each[name] as number).sort((a, b) => a - b);
  const range = [...new Set([amounts[0], amounts[amounts.length - 1]])].map(text).join(" to ");
  return /=>|\{/.test(budget) ? `${range} ${unit}, by instance` : `${budget} ${unit} (${range})`;
}

export function describeBudget(algorithm: PlannedAlgorithm): string {
  if (algorithm.match !== undefined) return `the mean evaluations of ${algorithm.match}`;
  const limits = [describeLimit(algorithm, "evaluations"), describeLimit(algorithm, "seconds")];
  return limits.filter(Boolean).join(" or ") || "to its end";
}
