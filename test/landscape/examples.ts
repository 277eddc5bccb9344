import { expect } from "vitest";
import { bits, flips, lop } from "../../src/index.js";
import { referenceLandscapes } from "../support.js";

export const reference = (name) => referenceLandscapes.find((entry) => entry.name === name);
export const referenceInstance = (name) => lop.from(reference(name).matrix);

export const matrix = (n, weight) =>
  lop.from(Array.from({ length: n }, (_, a) => Array.from({ length: n }, (_, b) => weight(a, b))));

/** What a user would write: an objective on bit strings, with none of the optional members. */
export function bitLandscape(n, value, sense = "max") {
  const { size, ordered, random, distance, check, perturb } = bits(n);
  const gain = (x, bit) => value(Array.from(x, (set, k) => (k === bit ? 1 - set : set))) - value(x);
  return { sense, space: { n, size, ordered, random, distance, check, perturb }, neighborhood: flips(n), value, gain };
}

export const ones = (x) => Array.from(x).reduce((sum, bit) => sum + bit, 0);

/** The landscape with no fast path but its numbered space; with a sign of −1, as the minimisation of −f. */
export function plain({ space, neighborhood, value, gain }, sign = 1) {
  return {
    sense: sign > 0 ? "max" : "min",
    space: { ...space, unitMoves: undefined },
    neighborhood,
    value: (x) => sign * value(x),
    gain: (x, move) => sign * gain(x, move),
  };
}

export const valuesOf = ({ measures }) =>
  Object.fromEntries(Object.entries(measures).map(([name, { value }]) => [name, value]));

/** The same numbers, each to nine decimals. */
export const about = (numbers) =>
  Object.fromEntries(
    Object.entries(numbers).map(([name, value]) => [name, value === null ? null : expect.closeTo(value, 9)]),
  );

/** Every measure is a number inside its interval, or null with a reason. */
export function expectSound({ measures }) {
  for (const [name, { value, low, high, reason }] of Object.entries(measures)) {
    if (value === null) expect(reason, name).toMatch(/\w+ \w+/);
    else
      expect(
        [value, low ?? 0, high ?? 0].every(Number.isFinite) && (low ?? value) <= value && value <= (high ?? value),
        name,
      ).toBe(true);
  }
}
