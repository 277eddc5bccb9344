// @module-tag slow
import { expect, test, vi } from "vitest";
import { matrixFigure } from "../../src/api/plots.js";
import * as library from "../../src/index.js";
import { smorph as command } from "../support.js";

const smorph = { ...library };
const { experiment, lop, morph, neutrality, probes, solve, trace, tsp } = smorph;
const instance = lop.generate({ n: 6 });

async function noticesOf(call, options) {
  const notices = [];
  await call({ ...options, onNotice: (message) => notices.push(message) });
  return notices;
}

const calls = {
  ...Object.fromEntries(
    "solve trace morph pace searchTrajectories measureLandscape valueDistribution autocorrelation informationContent neutrality evolvability fitnessDistance dispersion localOptima randomWalks optimaNetwork"
      .split(" ")
      .map((name) => [name, (options) => smorph[name](instance, options)]),
  ),
  experiment: (options) => experiment([instance], { algorithms: ["smorph-h"], runs: 1, workers: 1, ...options }),
  generate: (options) => tsp.generate({ n: 5, ...options }),
};

test.each(Object.keys(calls))(
  "%s gives the nearest name for a mistyped option, and is otherwise silent",
  async (name) => {
    expect(await noticesOf(calls[name], { sede: 2 })).toEqual([
      `${name} has no option "sede", and ignores it; did you mean "seed"?`,
    ]);
    expect(await noticesOf(calls[name], { seed: 2, other: undefined })).toEqual([]);
  },
);

test.each([
  [(options) => solve(instance, options), { neighbourhood: "swap" }, 'did you mean "neighborhood"?'],
  [(options) => solve(instance, options), { probes: [] }, "it takes algorithm, seed"],
  [(options) => smorph.readInstance("economy-8", options), { header: "top" }, 'did you mean "headers"?'],
  [(options) => smorph.toMarkdown([{ a: 1 }], options), { digit: 2 }, 'did you mean "digits"?'],
  [(options) => matrixFigure(instance, options), { Title: "" }, 'did you mean "title"?'],
  [calls.trace, { probes: probes.defaults({ sample: 3 }) }, 'probes.defaults has no option "sample"'],
  [calls.trace, { probes: [probes.dispersion({ seed: 3 })] }, 'probes.dispersion has no option "seed"'],
  [
    calls.trace,
    { probes: [{ name: "p", measure: ({ instance }) => neutrality(instance, { sample: 3 }) }] },
    'neutrality has no option "sample"',
  ],
  [calls.experiment, { algorithms: [{ name: "v", stage: 3 }] }, 'the variant "v" has no option "stage"'],
  [calls.experiment, { algorithms: [{ name: "v", start: "random", alpha: 1 }] }, 'algorithm "v": alpha has no effect'],
  [calls.solve, { algorithm: "smorph-r", alpha: 1 }, "alpha has no effect, since the start is not the heuristic's"],
  [calls.solve, { preparation: "gradient", start: "random" }, "start has no effect"],
  [calls.solve, { step: "entry", distance: "manhattan" }, "distance has no effect"],
  [calls.solve, { stages: 1, choice: "heaviest" }, "choice has no effect"],
  [calls.searchTrajectories, { evaluations: 1e3, finalRun: true }, "finalRun has no effect"],
  [(options) => morph(instance, options), { start: [0, 1, 2, 3, 4, 5], alpha: 1 }, "alpha has no effect"],
  [calls.trace, { snapshots: 0, probes: [probes.neutrality()] }, "probes has no effect"],
  [calls.trace, { snapshots: [0, 500] }, "it has no snapshot at 500"],
  [calls.neutrality, { from: [0, 1, 2, 3, 4, 5], samples: 3 }, "samples has no effect"],
])("an option that does nothing gets one notice: %#", async (call, options, message) => {
  expect(await noticesOf(call, options)).toEqual([expect.stringContaining(message)]);
});

test("without onNotice, a notice goes to standard error and the call goes on", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect((await trace(instance, { snapshot: 2 })).value).toBe((await solve(instance)).value);
  expect(warn.mock.calls).toEqual([
    ['smorph: trace has no option "snapshot", and ignores it; did you mean "snapshots"?'],
  ]);
  warn.mockRestore();
  expect(command(["solve", "economy-8", "--start", "random", "--alpha", "1"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^smorph: alpha has no effect/m),
  });
});
