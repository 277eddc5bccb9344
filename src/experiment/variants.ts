import type { Limits } from "../core/budget.js";
import { lookUp, quote, SmorphError } from "../core/errors.js";
import { ALGORITHMS, DEFAULT_ALGORITHM } from "../run/algorithms.js";
import type { RunOptions } from "../run/options.js";
import type { ScaledLimits } from "./budgets.js";
import { isOwnAlgorithm, type OwnAlgorithm } from "./own-algorithm.js";
import { asStored, byName, type PlannedAlgorithm } from "./plan.js";

/** An algorithm with options of its own, such as `{ name: "heaviest", algorithm: "smorph-h", choice: "heaviest" }`. */
export interface Variant extends Omit<RunOptions, "seed"> {
  /** Its name in the results. */
  name: string;
  /** The algorithm whose mean evaluations on each instance are its budget. Default: as in the paper, if it has no other. */
  match?: string;
}

/** A built-in algorithm's name, a variant whose budget may depend on the instance, or an algorithm of your own. */
export type Competitor = string | (Omit<Variant, keyof Limits> & ScaledLimits) | OwnAlgorithm;

type ScaledOptions = Omit<RunOptions, keyof Limits> & ScaledLimits;

/** An algorithm of an experiment, with the rule for its budget settled. */
export interface ResolvedAlgorithm extends Omit<PlannedAlgorithm, "options"> {
  /** Of a user's own algorithm, only the limits. */
  options: ScaledOptions;
  own?: OwnAlgorithm;
}

export const PAPER_ALGORITHMS = ["smorph-h", "smorph-r", "ms-ils-h", "ms-ils-r", "long-ils-h", "long-ils-r"];

/** The algorithms asked for, then any that must also run to set their budgets. */
export function resolveAlgorithms(algorithms: readonly Competitor[], budget: ScaledLimits): ResolvedAlgorithm[] {
  if (algorithms.length === 0) throw new SmorphError("an experiment needs at least one algorithm");
  const resolved = new Map<string, ResolvedAlgorithm>();
  for (const each of algorithms.map((algorithm) => resolve(algorithm, budget))) {
    if (resolved.has(each.name)) throw new SmorphError(`two algorithms are named ${quote(each.name)}`);
    resolved.set(each.name, each);
  }
  for (const { name, match } of [...resolved.values()]) {
    if (match === undefined) continue;
    const matched = resolved.get(match) ?? { ...resolve(match, budget), budgetOnly: true };
    if (matched.match !== undefined) {
      throw new SmorphError(
        `${quote(name)} cannot match ${quote(match)}, which itself matches ${quote(matched.match)}`,
      );
    }
    resolved.set(match, matched);
  }
  return [...resolved.values()];
}

function resolve(variant: Competitor, shared: ScaledLimits): ResolvedAlgorithm {
  if (typeof variant === "string") return resolve({ name: variant, algorithm: variant }, shared);
  if (isOwnAlgorithm(variant)) {
    checkOwn(variant);
    const { name, match, evaluations, seconds } = variant;
    return withBudget({ name, options: { evaluations, seconds }, match, own: variant }, shared, "smorph-h");
  }
  const { name, match, algorithm = Object.hasOwn(ALGORITHMS, name) ? name : DEFAULT_ALGORITHM, ...parts } = variant;
  const { needsBudget, parts: usual } = lookUp("algorithm", algorithm, ALGORITHMS);
  const options = { algorithm, ...parts };
  checkVariant(name, options);
  const papersMatch = (options.start ?? usual.start) === "random" ? "smorph-r" : "smorph-h";
  return withBudget({ name, options, match }, shared, needsBudget ? papersMatch : undefined);
}

/** Its own budget or match comes first, then the experiment's budget, then the match of the paper's rule. */
function withBudget(algorithm: ResolvedAlgorithm, shared: ScaledLimits, papersMatch?: string): ResolvedAlgorithm {
  const { name, options, match } = algorithm;
  if (isSet(options) && match !== undefined)
    throw new SmorphError(`${algorithm.own ? "algorithm" : "variant"} ${quote(name)} has both a budget and a match`);
  if (isSet(options) || match !== undefined) return algorithm;
  return isSet(shared) ? { ...algorithm, options: { ...options, ...shared } } : { ...algorithm, match: papersMatch };
}

function checkVariant(name: string, { algorithm, seed, evaluations, seconds, ...parts }: ScaledOptions): void {
  if (typeof name !== "string" || name === "") throw new SmorphError("a variant needs a name");
  if (seed !== undefined)
    throw new SmorphError(`variant ${quote(name)} cannot set seed, since each run derives its own`);
  const changed = algorithm !== name || Object.values(parts).some((value) => value !== undefined);
  if (changed && Object.hasOwn(ALGORITHMS, name)) {
    throw new SmorphError(`${quote(name)} is a built-in algorithm; give its variant another name`);
  }
}

function checkOwn({ name, run, description = "" }: OwnAlgorithm): void {
  if (typeof name !== "string" || name === "") throw new SmorphError("an algorithm of your own needs a name");
  if (Object.hasOwn(ALGORITHMS, name))
    throw new SmorphError(`${quote(name)} is a built-in algorithm; give your own another name`);
  if (typeof run !== "function")
    throw new SmorphError(`algorithm ${quote(name)}: run must be a function, not ${quote(run)}`);
  if (typeof description !== "string")
    throw new SmorphError(`algorithm ${quote(name)}: description must be text, not ${quote(description)}`);
}

function isSet({ evaluations, seconds }: ScaledLimits): boolean {
  return evaluations !== undefined || seconds !== undefined;
}

export function planAlgorithm({ name, options, match, budgetOnly, own, limits }: ResolvedAlgorithm): PlannedAlgorithm {
  // The order in which the user wrote the members must not make another plan.
  const sorted = (record: object): object =>
    Object.fromEntries(Object.entries(record).sort(([a], [b]) => byName({ name: a }, { name: b })));
  const intervention = options.intervention && sorted(options.intervention);
  const all = sorted({ ...options, intervention, run: own?.run, description: own?.description });
  return asStored({ name, options: all, match, budgetOnly, limits }) as PlannedAlgorithm;
}
