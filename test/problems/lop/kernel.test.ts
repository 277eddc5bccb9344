import fc from "fast-check";
import { expect, test } from "vitest";
import { PlainClimber } from "../../../src/core/climber.js";
import { checkProblem, createRandom, landscapeOf, lop } from "../../../src/index.js";
import { KernelClimber } from "../../../src/problems/lop/kernel/climber.js";
import { choosePrecision } from "../../../src/problems/lop/kernel/precision.js";
import { exactInstances, naiveInsertion, naiveValue, randomMatrix, seeds, WEIGHTS } from "./matrices.js";

function bestNeighborValue(instance, order) {
  let best = naiveValue(instance, order);
  for (let from = 0; from < instance.n; from++) {
    for (let to = 0; to < instance.n; to++)
      best = Math.max(best, naiveValue(instance, naiveInsertion(order, from, to)));
  }
  return best;
}

function started(instance, seed, toward) {
  const climber = new KernelClimber(instance, toward);
  climber.load(landscapeOf(instance).space.random(createRandom(seed)));
  return climber;
}

function expectScansToMatchBruteForce(instance, climber) {
  for (let before = Number.NaN; climber.value !== before; ) {
    before = climber.value;
    const best = bestNeighborValue(instance, climber.solution);
    climber.climb(1);
    expect(climber.value).toBe(best);
    expect(naiveValue(instance, climber.solution)).toBe(best);
  }
}

test.each(Object.keys(WEIGHTS))("every scan finds the best gain that brute force finds: %s weights", (kind) => {
  for (const n of [2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 21, 33]) {
    const instance = randomMatrix(n, WEIGHTS[kind], n);
    const climber = started(instance, n);
    expectScansToMatchBruteForce(instance, climber);
    climber.keep();
    climber.perturb(createRandom(n));
    expectScansToMatchBruteForce(instance, climber);
  }
});

test("narrower lanes are used exactly while every item's differences fit", () => {
  const lanes = (rows) => {
    const { n, weights } = lop.from(rows);
    return choosePrecision(n, weights, weights).lanes;
  };
  const star = (last, first = 2 ** 30) => [
    [9e15, first, last],
    [0, 0, 0],
    [0, 0, 0],
  ];
  expect(lanes(star(-(2 ** 15 - 1), 2 ** 15))).toBe("uint16");
  expect(lanes(star(-(2 ** 15), 2 ** 15))).toBe("int32");
  expect(lanes(star(2 ** 30 - 1))).toBe("int32");
  expect(lanes(star(2 ** 30))).toBe("float64");
  expect(lanes(star(0.5))).toBe("float64");
});

function expectSameSearch(instance, seed, rounds) {
  const pair = [new KernelClimber(instance), new PlainClimber(landscapeOf(instance))].map((climber) => {
    const random = createRandom(seed);
    climber.load(landscapeOf(instance).space.random(random));
    const log = [climber.climb()];
    for (let round = 0; round < rounds; round++) {
      if (random.int(2)) climber.keep();
      else climber.revert();
      climber.perturb(random);
      log.push(climber.value, climber.climb(random.int(3) ? undefined : 3), climber.value, climber.solution.join());
    }
    return log;
  });
  expect(pair[0]).toEqual(pair[1]);
}

test("kicks, climbs, keeps and reverts make the very moves of the plain climber", { tags: "slow" }, () => {
  const passes = (instance, seed) =>
    checkProblem(landscapeOf(instance), { seed, samples: 3 }).includes("climber.climb");
  fc.assert(fc.property(exactInstances(45), seeds, passes), { seed: 1, numRuns: 80 });
});

test("trees of every shape up to three levels make the plain climber's moves", () => {
  for (let n = 46; n <= 126; n += 5) expectSameSearch(lop.generate({ n, seed: n }), n, 4);
  for (const n of [200, 201]) expectSameSearch(randomMatrix(n, WEIGHTS.signed, n), n, 2);
});

test.each(["signed", "eighths"])("so does a tree of four levels: %s weights", (kind) => {
  const instance = randomMatrix(810, WEIGHTS[kind], 1);
  const [fast, plain] = [started(instance, 1), new PlainClimber(landscapeOf(instance))];
  plain.load(fast.solution);
  expect(fast.climb(6)).toBe(plain.climb(6));
  expect([fast.value, fast.solution]).toEqual([plain.value, plain.solution]);
});

test("16-bit lanes are exact when an item's differences fill them, of either sign", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = createRandom(seed);
    const n = 3 + random.int(8);
    const rows = Array.from({ length: n }, () => Array.from({ length: n }, () => random.int(3)));
    const cuts = [0, 2 ** 16 - 1, ...Array.from({ length: n - 2 }, () => random.int(2 ** 16 - 100) + 50)].sort(
      (a, b) => a - b,
    );
    for (let item = 1; item < n; item++) {
      const weight = cuts[item] - cuts[item - 1];
      [rows[0][item], rows[item][0]] = random.int(2) ? [weight, 0] : [0, weight];
    }
    const instance = lop.from(rows);
    expect(choosePrecision(n, instance.weights, instance.weights).lanes).toBe("uint16");
    expectSameSearch(instance, seed, 10);
  }
});

test("leaves that overflow hand items on, in both directions", () => {
  // The last items of the start all belong in one gap near its front, or the first near its end.
  for (const isMirrored of [false, true]) {
    const n = 60;
    const rank = (item) => (item < 35 ? item : 7 + item / 100);
    const instance = lop.from(
      Array.from({ length: n }, (_, a) =>
        Array.from({ length: n }, (_, b) => Number(rank(a) < rank(b) !== isMirrored) * (a + b)),
      ),
    );
    const start = Array.from({ length: n }, (_, at) => (isMirrored ? n - 1 - at : at));
    const [fast, plain] = [new KernelClimber(instance), new PlainClimber(landscapeOf(instance))];
    fast.load(start);
    plain.load(start);
    for (let move = 0; move < 40; move++) {
      fast.climb(1);
      plain.climb(1);
      expect(fast.solution).toEqual(plain.solution);
    }
  }
});

test("a climber that was not told of changes still follows them, in the same view of its solution", () => {
  const instance = randomMatrix(12, WEIGHTS.signed, 1);
  const climber = started(instance, 1);
  const { solution } = climber;
  const random = createRandom(1);
  for (let change = 0; change < 20; change++) {
    const [entry, after] = [random.int(144), random.int(2e6) - 1e6];
    climber.reweigh(entry, instance.weights[entry], after);
    instance.weights[entry] = after;
    climber.perturb(random);
    if (change % 2) climber.revert();
    expect(naiveValue(instance, solution)).toBe(climber.value);
    expectScansToMatchBruteForce(instance, climber);
  }
});

test("after weights change in place, scans still match brute force", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 14 }), fc.constantFrom(...Object.values(WEIGHTS)), seeds, (n, kind, seed) => {
      const [instance, target] = [randomMatrix(n, kind, seed), randomMatrix(n, kind, seed + 1)];
      const climber = started(instance, seed, target.weights);
      const random = createRandom(seed);
      for (let change = 0; change < 20; change++) {
        const entry = random.int(n * n);
        climber.reweigh(entry, instance.weights[entry], target.weights[entry]);
        instance.weights[entry] = target.weights[entry];
        if (random.int(2)) climber.perturb(random);
        if (random.int(2)) climber.revert();
        if (random.int(2)) expectScansToMatchBruteForce(instance, climber);
      }
    }),
    { seed: 2, numRuns: 40 },
  );
});

test.each([
  ["tenths", (random) => random.int(4) / 10],
  ["tiny", (random) => random.float() * 1e-200],
  ["wide", (random) => 10 ** (random.float() * 40 - 20)],
])("rounding neither makes the search cycle nor the value drift: %s weights", (_, weight) => {
  const instance = randomMatrix(18, weight, 1);
  const climber = started(instance, 1);
  const random = createRandom(2);
  for (let round = 0; round < 2000; round++) {
    climber.perturb(random);
    expect(climber.climb(500)).toBeLessThan(500);
  }
  const { value } = climber;
  expect(value / naiveValue(instance, climber.solution)).toBeCloseTo(1, 12);
  expect(value / bestNeighborValue(instance, climber.solution)).toBeCloseTo(1, 12);
  climber.load(climber.solution.slice());
  expect(climber.value).toBe(value);
});
