import type { Limits } from "../core/budget.js";
import { checkNumber, quote, SmorphError } from "../core/errors.js";
import { log, power } from "../core/math.js";
import type { Instance } from "../core/problem.js";

/** A number, a formula in the instance's size such as "1000*n^2" or "n/10", or a function of the instance. */
export type ScaledBudget = number | string | ((instance: Instance) => number);

/** Limits on a run, which may depend on its instance. With both, the first to be reached ends it. */
export interface ScaledLimits {
  /** Neighbours to evaluate, at most. */
  evaluations?: ScaledBudget;
  /** Seconds to search. The result then depends on the machine's speed. */
  seconds?: ScaledBudget;
}

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const FACTOR = new RegExp(String.raw`^([*/])\s*(${NUMBER}|n|log\(n\))\s*(?:\^\s*(${NUMBER}))?\s*$`);

/** The value of a product of numbers, n and log(n), each with an optional power. "1000n" is "1000*n". */
function formulaValue(name: string, formula: string, n: number): number {
  const product = `*${formula.replaceAll("**", "^").replace(/^([\d.e+-]+)\s*n/, "$1*n")}`;
  return product.split(/(?=[*/])/).reduce((total, text) => {
    const [, operator, base, exponent = 1] = FACTOR.exec(text) ?? [];
    if (!base) {
      throw new SmorphError(
        `${name} must be a number, or a product of numbers, n and log(n) such as "1000*n^2" or "n/10", not ${quote(formula)}`,
      );
    }
    const factor = power({ n, "log(n)": log(n) }[base] ?? Number(base), Number(exponent));
    return operator === "*" ? total * factor : total / factor;
  }, 1);
}

const isScaled = (budget: unknown): budget is Exclude<ScaledBudget, number> =>
  typeof budget === "string" || typeof budget === "function";

export function dependsOnInstance({ evaluations, seconds }: ScaledLimits): boolean {
  return isScaled(evaluations) || isScaled(seconds);
}

/** The limits on one instance, checked. Scaled evaluations are rounded to whole ones, and seconds to microseconds. */
export function limitsOn(instance: Instance, limits: ScaledLimits): Limits {
  const limit = (name: keyof Limits, least: number, decimals: number): number | undefined => {
    const budget = limits[name];
    if (!isScaled(budget)) return budget === undefined ? undefined : checkNumber(name, budget, least);
    const amount = typeof budget === "string" ? formulaValue(name, budget.trim(), instance.n) : budget(instance);
    return Number(checkNumber(`${name} on ${quote(instance.name)}`, amount, least).toFixed(decimals));
  };
  return { evaluations: limit("evaluations", 1, 0), seconds: limit("seconds", 0.001, 6) };
}
