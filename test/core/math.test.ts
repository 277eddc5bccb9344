import { expect, test } from "vitest";
import { exp, log, power } from "../../src/core/math.js";

test.each([
  [3, 0],
  [0, 0],
  [0, 1.5],
  [-0.7, 5],
  [0.99, 1000],
  [7, 1.5],
  [0.2, 0.35],
  [2, -2.5],
])("%d to the power %d agrees with the operator", (base, exponent) => {
  expect(Math.abs(power(base, exponent) - base ** exponent)).toBeLessThanOrEqual(1e-12 * Math.abs(base ** exponent));
});

test("exp and log are within a last digit of the engine's own, and give the same at the edges", () => {
  for (let k = -7000; k <= 7000; k++) {
    const x = k / 10.01;
    expect(Math.abs(exp(x) / Math.exp(x) - 1)).toBeLessThanOrEqual(2 ** -51);
    expect(Math.abs(log(Math.exp(x / 7)) - Math.log(Math.exp(x / 7)))).toBeLessThanOrEqual(2 ** -51 * Math.abs(x / 7));
  }
  const edges = [0, 1, -1e-30, 800, -800, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  expect(edges.map(exp)).toEqual(edges.map(Math.exp));
  expect(edges.map(log)).toEqual(edges.map(Math.log));
});
