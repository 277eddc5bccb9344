import fc from "fast-check";
import { expect, test } from "vitest";
import { finish } from "../../src/core/task.js";
import { landscapeAlong, landscapeOf, lop, qap, snapshotAt, trace, tsp } from "../../src/index.js";
import { PeakPool } from "../../src/instrument/peak-pool.js";
import { packSteps, unpackSteps } from "../../src/landscape/barriers/packed-route.js";

/** The worst value on a moment's way between two of its peaks, signed so that more is better. */
function levelBetween({ peaks, sense }, from, to) {
  const placeOf = (id) => peaks.findIndex((peak) => peak.id === id);
  const [better, worse] = [from, to].map(placeOf).sort((a, b) => a - b);
  if (better === worse) return Number.POSITIVE_INFINITY;
  const { saddle, parent } = peaks[worse];
  return Math.min(sense === "max" ? saddle : -saddle, levelBetween({ peaks, sense }, parent, peaks[better].id));
}

test("any list of solutions survives packing", () => {
  const solutions = fc.array(fc.int32Array({ min: 0, max: 2, minLength: 4, maxLength: 4 }), { minLength: 1 });
  const survives = (list) => void expect(unpackSteps(list[0], packSteps(list))).toEqual(list);
  fc.assert(fc.property(solutions, survives), { seed: 1 });
  expect(packSteps([Int32Array.of(0, 1, 2, 3, 4), Int32Array.of(0, 2, 3, 1, 4)])).toHaveLength(3);
});

test.each([lop.generate({ n: 30, density: 1 }), tsp.generate({ n: 30 }), qap.generate({ n: 12 })])(
  "a pool goes on from a stored landscape, loses nothing, and its paths fall as low as its trees: %#",
  { tags: "slow" },
  async (instance) => {
    const run = await trace(instance, { algorithm: "smorph-r", rounds: 0, snapshots: 3 });
    const { moments } = JSON.parse(JSON.stringify(await landscapeAlong(run, { effort: 0.3, samples: 8, workers: 1 })));
    const pool = new PeakPool(moments);
    const given = moments.at(-1);
    for (const iteration of [run.iterations, run.iterations - 2, run.iterations]) {
      const snapshot = snapshotAt(run, iteration);
      const landscape = landscapeOf(snapshot);
      const sign = landscape.sense === "max" ? 1 : -1;
      const moment = finish(pool.search(snapshot));
      const kept = given.peaks.filter(({ id }) => moment.peaks.some((peak) => peak.id === id));
      expect(kept.length).toBeGreaterThan(given.peaks.length / 2);
      for (const { id } of iteration === run.iterations ? kept : [])
        expect(levelBetween(moment, id, kept[0].id)).toBeGreaterThanOrEqual(levelBetween(given, id, kept[0].id));
      for (const { id, solution } of moment.peaks) {
        const { solutions, saddle } = finish(pool.pathTo(snapshot, id));
        const ends = [solutions[0], solutions.at(-1)];
        expect(ends).toEqual([moment.from.solution, solution]);
        const lowest = Math.min(...solutions.map((each) => sign * landscape.value(each)));
        expect([sign * saddle, Math.min(sign * snapshot.value, levelBetween(moment, moment.from.peak, id))]).toEqual([
          lowest,
          lowest,
        ]);
      }
    }
  },
);

test("a step's tree holds the best that is known from elsewhere", { tags: "slow" }, async () => {
  const run = await trace(lop.generate({ n: 100, density: 1 }), { algorithm: "smorph-r", rounds: 0, snapshots: 2 });
  const [{ moments }, thorough] = await Promise.all(
    [
      { moments: [0], effort: 0 },
      { moments: 1, effort: 0.2 },
    ].map((options) => landscapeAlong(run, { ...options, samples: 2 })),
  );
  const [best] = thorough.moments[0].peaks;
  const topWith = (known) => finish(new PeakPool(moments, { known }).search(run.snapshots[1])).peaks[0].value;
  expect(topWith([])).toBeLessThan(best.value);
  expect(topWith([best.solution])).toBeGreaterThanOrEqual(best.value);
});

test("lastEffort improves the last moment, alike on any number of workers", { tags: "slow" }, async () => {
  const run = await trace(lop.generate({ n: 45, density: 1 }), { snapshots: 3 });
  const last = async (options) => (await landscapeAlong(run, { effort: 0.01, ...options })).moments.at(-1);
  const [rough, one, two] = [
    await last({}),
    await last({ lastEffort: 1.5, workers: 1 }),
    await last({ lastEffort: 1.5, workers: 2 }),
  ];
  expect(two).toEqual(one);
  expect(one.measures.depth.value).toBeLessThan(rough.measures.depth.value);
  await expect(last({ lastEffort: -1 })).rejects.toThrow("lastEffort must be");
});
