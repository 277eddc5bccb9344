import { from } from "arquero";
import { expect, test } from "vitest";
import { rankAlgorithms } from "../../src/experiment/ranking.js";
import { compareRuns, groupMeans, scoreRuns, winTieLoss } from "../../src/index.js";

const runsOf = (samples, extra = {}) =>
  samples.flatMap(([instance, algorithm, values]) => values.map((value) => ({ instance, algorithm, value, ...extra })));

test("rpd is the shortfall from the best run, for either sense and either sign", () => {
  const runs = from([
    ...runsOf([["gain", "a", [200, 150]]], { sense: "max" }),
    ...runsOf(
      [
        ["tour", "a", [110, 100]],
        ["energy", "a", [-50, -40]],
        ["zero", "a", [0, 3]],
      ],
      { sense: "min" },
    ),
  ]);
  expect(scoreRuns(runs).array("rpd")).toEqual([0, 25, 10, 0, 0, 20, 0, null]);
});

test("the gap is from the best-known value, the user's or ours, and negative for a new record", () => {
  const runs = from(
    runsOf([
      ["N-be75eec", "a", [236464 / 2]],
      ["mine", "a", [110]],
      ["constructor", "a", [1]],
    ]),
  );
  expect(scoreRuns(runs, { bestKnown: { mine: 100 } }).array("gap")).toEqual([50, -10, null]);
});

test("a filtered and sorted table is scored as it stands", () => {
  const runs = from(runsOf([["x", "a", [50, 400, 100]]]))
    .filter((d) => d.value < 400)
    .orderby((d) => -d.value);
  expect(scoreRuns(runs).objects()).toMatchObject([
    { value: 100, rpd: 0 },
    { value: 50, rpd: 50 },
  ]);
});

const contest = [
  ["clear", "a", [5, 6, 7, 8]],
  ["clear", "b", [1, 2, 3, 4]],
  ["mixed", "a", [1, 3, 5, 7]],
  ["mixed", "b", [2, 4, 6, 8]],
  ["rounding", "a", [0.3, 0.3, 0.3, 0.3]],
  ["rounding", "b", new Array(4).fill(0.1 + 0.2)],
  ["alone", "a", [1]],
];

test("each pair is compared on the instances that both ran on, and rounding decides nothing", () => {
  expect(
    compareRuns(from(runsOf(contest)))
      .objects()
      .slice(0, 3),
  ).toEqual([
    { algorithm: "a", against: "b", instance: "clear", p: 2 / 70, effect: 1, outcome: "win", best: "win" },
    { algorithm: "a", against: "b", instance: "mixed", p: 48 / 70, effect: 6 / 16, outcome: "tie", best: "loss" },
    { algorithm: "a", against: "b", instance: "rounding", p: 1, effect: 0.5, outcome: "tie", best: "tie" },
  ]);
});

test("wins follow the sense, the level and Holm's correction", () => {
  const counts = (extra, options) => Object.values(winTieLoss(from(runsOf(contest, extra)), options).object(0));
  expect(counts()).toEqual(["a", "b", 1, 2, 0, 1, 1, 1]);
  expect(counts({ sense: "min" })).toEqual(["a", "b", 0, 2, 1, 1, 1, 1]);
  expect(counts({}, { alpha: 0.01 })).toEqual(["a", "b", 0, 3, 0, 1, 1, 1]);
  expect(counts({}, { correction: "holm" })).toEqual(["a", "b", 0, 3, 0, 1, 1, 1]);
});

test("a table without the columns, or with a value that is no number, is refused", () => {
  expect(() => scoreRuns(from([{ instance: "x", value: 1 }]))).toThrow('needs a column "algorithm"');
  expect(() => winTieLoss(from(runsOf([["x", "a", [1, null]]])))).toThrow("row 1: the value null is not a number");
});

test("means that differ only by rounding share a rank", () => {
  const runs = Object.entries({ a: [1000.1, 1000.3], b: [1000.2, 1000.2] }).flatMap(([algorithm, values]) =>
    values.map((value) => ({ instance: "one", algorithm, value })),
  );
  expect(rankAlgorithms(runs).ranks.array("rank")).toEqual([1.5, 1.5]);
});

test("differences from a baseline are paired by unit", () => {
  // The instances lie far apart, but b is ahead of a by 1, 2 and 3. Instance w lacks a.
  const rows = [
    ...Object.entries({ x: 10, y: 200, z: 3000 }).map(([instance, value]) => ({ algorithm: "a", instance, value })),
    ...Object.entries({ z: 3003, y: 202, x: 10, w: 5 }).map(([instance, value]) => ({
      algorithm: "b",
      instance,
      value,
    })),
    { algorithm: "b", instance: "x", value: 12 },
  ];
  const paired = (options) => groupMeans(rows, { by: "algorithm", unit: "instance", ...options });
  const margin = 4.30265 / Math.sqrt(3);
  expect(paired({ baseline: { algorithm: "a" } }).objects()).toEqual([
    {
      algorithm: "b",
      mean: 2,
      low: expect.closeTo(2 - margin),
      high: expect.closeTo(2 + margin),
      count: 3,
      missing: 1,
    },
  ]);
  expect(() => paired({ baseline: { algorithm: "c" } })).toThrow('no row has the algorithm "c"');
  expect(() => paired({ baseline: "a" })).toThrow("one of the columns of by");
  expect(() => paired({ baseline: { algorithm: "a" }, unit: undefined })).toThrow("needs a unit");
});
