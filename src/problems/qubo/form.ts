import type { Solution, Space } from "../../core/landscape.js";
import type { Instance } from "../../core/problem.js";
import { bits, cuts } from "../../spaces/bits.js";
import { weightOf } from "../pairwise/triangle.js";

/** A quadratic objective over bits: the sum over i ≤ j of weight · (linear · (xᵢ + xⱼ) + product · xᵢxⱼ). */
export interface Form {
  readonly sense: "max" | "min";
  readonly linear: number;
  readonly product: number;
  /** Whether a string and its complement are one solution. */
  readonly symmetric: boolean;
}

/** A weight counts when both bits are 1. */
export const QUBO: Form = { sense: "min", linear: 0, product: 1, symmetric: false };

export const MAX_QUBO: Form = { ...QUBO, sense: "max" };

/** A weight counts when the bits differ. */
export const CUT: Form = { sense: "max", linear: 1, product: -2, symmetric: true };

export function spaceOf(form: Form, n: number): Space {
  return form.symmetric ? cuts(n) : bits(n);
}

/** What a weight is multiplied by, given its two bits: 0 or 1. */
export function term({ linear, product }: Form, x: number, y: number): number {
  return linear * (x + y) + product * x * y;
}

export function objective(form: Form, { n, weights }: Instance, x: Solution): number {
  let total = 0;
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) total += weights[i * n + j] * term(form, x[i], x[j]);
  }
  return total;
}

/** What one unit of the weight of (i, j) adds to the field of bit i, when bit j is y. */
export function slope(form: Form, i: number, j: number, y: number): number {
  return i === j ? term(form, 1, 1) : form.linear + form.product * y;
}

/**
 * The local field of bit i: the value with it set, less that with it clear. Other bits may be fractions, read as
 * probabilities.
 */
export function field(form: Form, instance: Instance, x: Solution, i: number): number {
  let total = 0;
  for (let j = 0; j < instance.n; j++) total += weightOf(instance, i, j) * slope(form, i, j, x[j]);
  return total;
}

/** The field of every bit. */
export function fieldsOf(form: Form, instance: Instance, x: Solution): Float64Array {
  return new Float64Array(instance.n).map((_, i) => field(form, instance, x, i));
}
