import type { Limits } from "../core/budget.js";
import { lookUp, quote, SmorphError } from "../core/errors.js";
import { ALGORITHMS, DEFAULT_ALGORITHM } from "../run/algorithms.js";
import type { RunOptions } from "../run/options.js";
import { asStored, byName, type PlannedAlgorithm } from "./plan.js";

/** An algorithm with options of its own, such as `{ name: "heaviest", algorithm: "smorph-h", choice: "heaviest" }`. */
export interface Variant extends Omit<RunOptions, "seed"> {
  /** Its name in the results. */
  name: string;
  /** The algorithm whose mean evaluations on each instance are its budget. Default: as in the paper, if it has no other. */
  match?: string;
}

/** An algorithm of an experiment, with its budget settled. */
export interface ResolvedAlgorithm extends Omit<PlannedAlgorithm, "options"> {
  options: RunOptions;
}

export const PAPER_ALGORITHMS = ["smorph-h", "smorph-r", "ms-ils-h", "ms-ils-r", "long-ils-h", "long-ils-r"];

/** The algorithms asked for, then any that must also run to set their budgets. */
export function resolveAlgorithms(algorithms: readonly (string | Variant)[], budget: Limits): ResolvedAlgorithm[] {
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

function resolve(variant: string | Variant, shared: Limits): ResolvedAlgorithm {
  if (typeof variant === "string") return resolve({ name: variant, algorithm: variant }, shared);
  const { name, match, algorithm = Object.hasOwn(ALGORITHMS, name) ? name : DEFAULT_ALGORITHM, ...parts } = variant;
  const { needsBudget, parts: usual } = lookUp("algorithm", algorithm, ALGORITHMS);
  const options: RunOptions = { algorithm, ...parts };
  checkVariant(name, options);
  if (isSet(options) && match !== undefined)
    throw new SmorphError(`variant ${quote(name)} has both a budget and a match`);
  if (isSet(options) || match !== undefined) return { name, options, match };
  if (isSet(shared) || !needsBudget) return { name, options: { ...options, ...shared } };
  return { name, options, match: (options.start ?? usual.start) === "random" ? "smorph-r" : "smorph-h" };
}

function checkVariant(name: string, { algorithm, seed, evaluations, seconds, ...parts }: RunOptions): void {
  if (typeof name !== "string" || name === "") throw new SmorphError("a variant needs a name");
  if (seed !== undefined)
    throw new SmorphError(`variant ${quote(name)} cannot set seed, since each run derives its own`);
  const changed = algorithm !== name || Object.values(parts).some((value) => value !== undefined);
  if (changed && Object.hasOwn(ALGORITHMS, name)) {
    throw new SmorphError(`${quote(name)} is a built-in algorithm; give its variant another name`);
  }
}

function isSet({ evaluations, seconds }: Limits): boolean {
  return evaluations !== undefined || seconds !== undefined;
}

export function planAlgorithm({ name, options, match, budgetOnly }: ResolvedAlgorithm): PlannedAlgorithm {
  // The order in which the user wrote the members must not make another plan.
  const sorted = (record: object): object =>
    Object.fromEntries(Object.entries(record).sort(([a], [b]) => byName({ name: a }, { name: b })));
  const intervention = options.intervention && sorted(options.intervention);
  return asStored({ name, options: sorted({ ...options, intervention }), match, budgetOnly }) as PlannedAlgorithm;
}
