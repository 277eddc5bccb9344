import { expect, test } from "vitest";
import { createRandom, friedman, mannWhitney, wilcoxon } from "../../src/index.js";

const TESTS = { wilcoxon, mannWhitney, friedman: (a, b) => friedman(a.map((value, k) => [value, b[k]])) };

test.each(Object.entries(TESTS))("%s gives for rounded tenths what it gives for whole numbers", (_, statistic) => {
  const random = createRandom(1);
  for (const offset of [0, 1e4, 1e9, -1e6]) {
    const whole = [0, 1].map(() => Array.from({ length: 25 }, () => offset + 3 + random.int(6)));
    const tenths = whole.map((sample) => sample.map((value) => (random.int(2) ? value / 10 : (value - 2) * 0.1 + 0.2)));
    expect(statistic(...tenths)).toEqual(statistic(...whole));
  }
});

test.each(Object.entries(TESTS))("%s keeps huge whole numbers and tiny fractions apart", (_, statistic) => {
  const small = [
    [1, 5, 3, 9, 4],
    [2, 3, 3, 4, 0],
  ];
  for (const change of [(value) => 2 ** 52 + value, (value) => value * 2 ** -200]) {
    expect(statistic(...small.map((sample) => sample.map(change)))).toEqual(statistic(...small));
  }
});

test("rounding is no difference, but infinity is", () => {
  expect(wilcoxon([0.1 + 0.2], [0.3]).count).toBe(0);
  expect(wilcoxon([Infinity, Infinity, 1.5], [0.5, Infinity, 2])).toMatchObject({ count: 2, w: 2 });
});
