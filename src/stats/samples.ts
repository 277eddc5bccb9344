import { isList, quote, SmorphError } from "../core/errors.js";

/** The values as an array. `name` is what an error calls them, such as "the first sample". */
export function checkSample(name: string, sample: ArrayLike<number>): number[] {
  if (!isList(sample) && !(Symbol.iterator in Object(sample))) {
    throw new SmorphError(`${name} must be a list of numbers, not ${quote(sample)}`);
  }
  const values = Array.from(sample);
  if (values.length === 0) throw new SmorphError(`${name} is empty`);
  const bad = values.findIndex((value) => typeof value !== "number" || Number.isNaN(value));
  if (bad >= 0) throw new SmorphError(`${name}, index ${bad}: ${quote(values[bad])} is not a number`);
  return values;
}

/**
 * A fraction rounded to 12 digits. Equally good solutions can differ in their last digits, and must still tie in a rank
 * test.
 */
export function comparable(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(12));
}

/** How far a few operations may have taken a fraction from its true value. A whole number counts as exact. */
export function roundingError(value: number): number {
  return Number.isInteger(value) ? 0 : Math.min(1e-3, Math.abs(value) * 2 ** -47);
}

/** The values, with those that differ only by their rounding errors made equal, so that they share a rank. */
export function withoutRounding(values: readonly number[], errors = values.map(roundingError)): number[] {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const result = [...values];
  let least = order[0];
  for (const index of order) {
    if (values[index] - values[least] <= errors[index] + errors[least]) result[index] = values[least];
    else least = index;
  }
  return result;
}
