import { expect, test } from "vitest";
import { finish } from "../../src/core/task.js";
import { exhaustive, landscapeOf, lop, maxcut, neutrality, probes, trace, tsp } from "../../src/index.js";
import { expectSound } from "../landscape/examples.js";

function read(probe, instance) {
  const solution = Array.from({ length: instance.n }, (_, item) => item);
  return finish(probe.measure({ instance, landscape: landscapeOf(instance), solution, seed: 7 }));
}

test.each([lop.generate({ n: 6 }), tsp.generate({ n: 7 }), maxcut.generate({ n: 7 })])(
  "the sampled probes run side by side on $name",
  async (instance) => {
    const few = { samples: 5 };
    const all = [
      ...probes.defaults(few),
      probes.dispersion(few),
      probes.optimaNetwork({ ...few, patience: 3 }),
      probes.fitnessDistance({ ...few, over: "optima" }),
    ];
    const { measures } = await trace(instance, { snapshots: 3, probes: all });
    const rows = measures.objects();
    expectSound({ measures: rows.map((row) => ({ ...row, reason: row.note })) });
    expect(rows.map((row) => row.measure)).toEqual(
      expect.arrayContaining(["autocorrelation", "localAutocorrelation", "localNeutrality", "funnels", "successRate"]),
    );
  },
);

test("a probe measures its snapshot, and names the neighbourhood that it was given", async () => {
  const run = await trace(lop.generate({ n: 6 }), {
    snapshots: 3,
    probes: [probes.exhaustive(), probes.neutrality({ neighborhood: "swap" })],
  });
  for (const { iteration, instance, solution } of run.snapshots) {
    const valueAt = (name) =>
      run.measures.objects().find((row) => row.iteration === iteration && row.measure === name).value;
    expect(valueAt("localOptima")).toBe((await exhaustive(instance)).measures.localOptima.value);
    const { measures } = await neutrality(instance, { neighborhood: "swap", from: solution });
    expect(valueAt("localNeutrality (swap)")).toBe(measures.localNeutrality.value);
  }
});

test("every snapshot is sampled alike, so doubling the weights changes no scale-free measure", () => {
  const instance = lop.generate({ n: 12 });
  const doubled = { ...instance, weights: instance.weights.map((weight) => 2 * weight) };
  for (const probe of [probes.autocorrelation({ exact: false, samples: 20 }), probes.neutrality({ samples: 20 })]) {
    expect(read(probe, doubled)).toEqual(read(probe, instance));
  }
});

test("sampling is scaled down at large n, and says so", () => {
  expect(read(probes.neutrality(), lop.generate({ n: 200 })).neutrality.note).toMatch(/scaled down to \d+ solutions/);
  expect(read(probes.neutrality(), lop.generate({ n: 8 })).neutrality.note).toBeUndefined();
});

test("probes give the same on any number of workers, with or without a hook that waits for them", {
  tags: "slow",
}, async () => {
  const instance = lop.generate({ n: 70 });
  const measured = async (options) =>
    (await trace(instance, { snapshots: 12, probes: probes.defaults(), ...options })).measures.objects();
  const alone = await measured({ workers: 1 });
  expect(await measured({ workers: 3 })).toEqual(alone);
  expect(await measured({ workers: 2, onSnapshot() {} })).toEqual(alone);
});
