import { expect, test } from "vitest";
import { informationContent, randomWalks } from "../../src/index.js";
import { about, bitLandscape, ones, valuesOf } from "./examples.js";

/** The measures of one walk through these values, on a landscape whose only move is the next step. */
function along(values, epsilon) {
  const landscape = {
    sense: "max",
    space: { n: 1, size: values.length, random: () => Int32Array.of(0) },
    neighborhood: { name: "next", size: 1, apply: (at) => at[0]++ },
    value: ([at]) => values[at],
    gain: ([at]) => values[at + 1] - values[at],
  };
  return informationContent(landscape, { steps: values.length - 1, samples: 1, epsilon });
}

const log = (base, x) => Math.log(x) / Math.log(base);
const walk = [0, 1, 3, 3, 2, 6, 6, 6, 1];

test("a mixed walk has the information worked out from its symbols", async () => {
  // + + 0 − + 0 0 −: of seven pairs, +0 and 0− come twice, and −+, ++ and 00 once. The slopes are + − + −.
  expect(valuesOf(await along(walk))).toEqual(
    about({
      informationContent: -(4 / 7) * log(6, 2 / 7) - (1 / 7) * log(6, 1 / 7),
      densityBasinInformation: -(2 / 7) * log(3, 1 / 7),
      partialInformation: 4 / 8,
      informationStability: 5,
    }),
  );
});

test("a change of exactly epsilon is flat", async () => {
  // At ε = 2: 0 0 0 0 + 0 0 −, so 00 comes four times, and 0+, +0 and 0− once. The slopes are + −.
  expect(valuesOf(await along(walk, 2))).toMatchObject(
    about({
      informationContent: -(3 / 7) * log(6, 1 / 7),
      densityBasinInformation: -(4 / 7) * log(3, 4 / 7),
      partialInformation: 2 / 8,
    }),
  );
});

test("a zigzag is all slopes, and a steady climb has one", async () => {
  expect(valuesOf(await along([0, 1, 0, 1, 0, 1]))).toMatchObject(
    about({ informationContent: log(6, 2), partialInformation: 1 }),
  );
  expect(valuesOf(await along([0, 1, 2, 3, 4]))).toMatchObject(
    about({ informationContent: 0, partialInformation: 1 / 4 }),
  );
});

test("the curve rises in epsilon from 0 to the information stability, where the walk is flat", async () => {
  const { byEpsilon } = await along(walk);
  const epsilons = byEpsilon.map(({ epsilon }) => epsilon);
  expect(epsilons).toEqual(epsilons.toSorted((a, b) => a - b));
  expect([epsilons[0], epsilons[1], epsilons.at(-1)]).toEqual([0, expect.closeTo(1, 12), 5]);
  expect(byEpsilon.at(-1).partialInformation.value).toBe(0);
});

test("a walk of one step has no pairs, and says so", async () => {
  expect((await along([0, 1])).measures.informationContent).toMatchObject({
    value: null,
    reason: "it takes walks of two steps",
  });
});

test("walks start where they are told, and move to a neighbour at each step", async () => {
  const walks = await randomWalks(bitLandscape(6, ones), { from: [1, 1, 1, 1, 1, 1], steps: 9, samples: 4 });
  expect(walks.map((values) => [values.length, values[0], values[1]])).toEqual(Array(4).fill([10, 6, 5]));
  for (const values of walks)
    expect(values.slice(1).map((value, k) => Math.abs(value - values[k]))).toEqual(Array(9).fill(1));
});
