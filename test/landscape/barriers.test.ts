import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  barrierTree,
  bits,
  createRandom,
  exhaustive,
  landscapeAlong,
  landscapeFrom,
  landscapeOf,
  lop,
  maxcut,
  nk,
  pace,
  pathBetween,
  permutations,
  probes,
  qap,
  qubo,
  readInstance,
  trace,
  tsp,
} from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { hasPublicData, publicData } from "../support.js";

const reference = JSON.parse(readFileSync(packagePath("test", "fixtures", "reference", "barriers.json"), "utf8"));
const signOf = ({ sense }) => (sense === "max" ? 1 : -1);

function neighborsOf({ neighborhood }, solution) {
  return Array.from({ length: neighborhood.size }, (_, move) => {
    const next = Int32Array.from(solution);
    neighborhood.apply(next, move);
    return next;
  });
}

/** Whether taking one item out of both orders leaves them alike: a quick test of an insertion. */
function isInsertion(a, b) {
  const [first, last] = [a.findIndex((item, k) => item !== b[k]), a.findLastIndex((item, k) => item !== b[k])];
  return (
    first >= 0 &&
    [a[first], a[last]].some(
      (moved) => `${a.filter((item) => item !== moved)}` === `${b.filter((item) => item !== moved)}`,
    )
  );
}

/** Walks a path move by move, and returns its worst value. */
function walk(landscape, solutions, from, to) {
  const { space, neighborhood } = landscape;
  expect([space.distance(solutions[0], from), space.distance(solutions.at(-1), to)]).toEqual([0, 0]);
  const isMove = (a, b) =>
    neighborhood.name === "insert"
      ? isInsertion(a, b)
      : neighborsOf(landscape, a).some((next) => space.distance(next, b) === 0);
  expect(solutions.slice(1).findIndex((next, k) => !isMove(solutions[k], next))).toBe(-1);
  return signOf(landscape) * Math.min(...solutions.map((solution) => signOf(landscape) * landscape.value(solution)));
}

function checkPath(landscape, path, from, to) {
  expect(walk(landscape, path.solutions, from, to)).toBe(path.saddle);
  expect(path.values).toEqual(path.solutions.map((solution) => landscape.value(solution)));
}

function checkSampled(landscape, { peaks }) {
  for (const { id, parent, path, solution, saddle, earlierSaddle } of peaks.slice(1)) {
    expect(parent).toBeLessThan(id);
    expect(walk(landscape, path, solution, peaks[parent].solution)).toBe(saddle);
    expect(signOf(landscape) * (saddle - earlierSaddle)).toBeGreaterThanOrEqual(0);
  }
}

/** The definition, taken literally: the components above each level, found anew. */
function plainFlooding(landscape) {
  const { space } = landscape;
  const all = Array.from({ length: space.size }, (_, rank) => {
    const solution = new Int32Array(space.n);
    space.unrank(rank, solution);
    return {
      solution,
      fitness: signOf(landscape) * landscape.value(solution),
      next: neighborsOf(landscape, solution).map(space.rank),
    };
  });
  const levels = [...new Set(all.map(({ fitness }) => fitness))].sort((a, b) => b - a);
  const componentOf = (start, level) => {
    const members = new Set([start]);
    for (const rank of members) for (const next of all[rank].next) if (all[next].fitness >= level) members.add(next);
    return members;
  };
  const peaks = [...all.keys()].filter((rank) =>
    [...componentOf(rank, all[rank].fitness)].every(
      (other) => all[other].fitness === all[rank].fitness && other >= rank,
    ),
  );
  peaks.sort((a, b) => all[b].fitness - all[a].fitness);
  const saddleOf = (a, b) =>
    levels.find((level) => level <= Math.min(all[a].fitness, all[b].fitness) && componentOf(a, level).has(b));
  return { all, peaks, saddleOf };
}

describe("exact trees", () => {
  test.each(reference.trees)(
    "$name under $neighborhood matches the reference",
    async ({ matrix, nk: genes, neighborhood, peaks, others }) => {
      const tree = await barrierTree(matrix ? lop.from(matrix) : nk.generate(genes), { neighborhood });
      const sorted = (list) =>
        list.map(({ value, barrier }) => [value, barrier].map((each) => Number(each.toFixed(9)))).sort();
      expect([tree.method, tree.measures.peaks.value]).toEqual(["exact", peaks]);
      expect(sorted(tree.peaks.slice(1))).toEqual(sorted(others));
    },
  );

  const tied = fc.record({
    table: fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 32, maxLength: 32 }),
    sense: fc.constantFrom("max", "min"),
    space: fc.constantFrom(bits(5), permutations(4)),
  });

  test("they and exact paths equal a plain flooding, with ties and in both senses", async () => {
    const agrees = async ({ table, sense, space }) => {
      const landscape = landscapeFrom((x) => table[space.rank(x)], {
        space,
        sense,
        neighborhood: space.ordered ? "adjacent" : "flip",
      });
      const sign = signOf(landscape);
      const { all, peaks, saddleOf } = plainFlooding(landscape);
      const from = all[7].solution;
      const tree = await barrierTree(landscape, { from });
      expect(tree.peaks.map(({ solution }) => space.rank(solution))).toEqual(peaks);
      for (const [k, { saddle, parent }] of [...tree.peaks.entries()].slice(1)) {
        const saddles = peaks.slice(0, k).map((better) => saddleOf(peaks[k], better));
        expect([sign * saddle, parent]).toEqual([Math.max(...saddles), saddles.indexOf(Math.max(...saddles))]);
      }
      expect(tree.peaks.reduce((sum, { basin }) => sum + basin, 0)).toBe(space.size);
      const better = peaks.filter((rank) => all[rank].fitness > all[7].fitness);
      const lesser = tree.peaks.filter(({ value }) => value !== tree.peaks[0].value);
      expect(tree.measures.escapeBarrier.value).toBe(
        better.length > 0 ? all[7].fitness - Math.max(...better.map((rank) => saddleOf(7, rank))) + 0 : null,
      );
      expect(tree.measures.depth.value).toBe(Math.max(0, ...lesser.map(({ barrier }) => barrier)));
      const path = await pathBetween(landscape, from, all[20].solution);
      checkPath(landscape, path, from, all[20].solution);
      expect([path.method, sign * path.saddle]).toEqual(["exact", saddleOf(7, 20)]);
    };
    await fc.assert(fc.asyncProperty(tied, agrees), { seed: 1, numRuns: 150 });
  });

  test("peaks are the closed plateaus of exhaustive, and without ties their basins are its basins", async () => {
    const instance = nk.generate({ n: 10, k: 3 });
    const [{ peaks }, { optima }] = [await barrierTree(instance), await exhaustive(instance)];
    expect(peaks.map(({ solution, basin }) => [solution, basin])).toEqual(
      optima.map(({ solution, basin }) => [solution, basin]),
    );
    const sparse = lop.generate({ n: 6, density: 0.3 });
    const { plateaus, openPlateaus } = (await exhaustive(sparse, { neighborhood: "adjacent" })).measures;
    expect(openPlateaus.value).toBeGreaterThan(0);
    expect((await barrierTree(sparse, { neighborhood: "adjacent" })).peaks).toHaveLength(
      plateaus.value - openPlateaus.value,
    );
  });
});

describe("sampled trees", () => {
  test("a barrier is never below the exact one, and equals it in nine cases of ten", { tags: "slow" }, async () => {
    const cases = [1, 2, 3].flatMap((seed) => [
      [nk.generate({ n: 14, k: 4, seed })],
      [qubo.generate({ n: 14, density: 1, seed })],
      [qap.generate({ n: 7, seed })],
      [tsp.generate({ n: 9, seed })],
      [lop.generate({ n: 8, density: 1, seed }), "adjacent"],
      [lop.generate({ n: 8, density: 1, seed }), "swap"],
      [lop.generate({ n: 8, density: 1, seed })],
    ]);
    const excesses = [];
    for (const [instance, neighborhood] of cases) {
      const sampled = await barrierTree(instance, { neighborhood, exact: false, workers: 1 });
      checkSampled(landscapeOf(instance, { neighborhood }), sampled);
      const exact = await barrierTree(instance, {
        neighborhood,
        include: sampled.peaks.map(({ solution }) => solution),
      });
      for (const { id, value, barrier } of sampled.peaks.slice(1)) {
        const peak = exact.peaks[exact.included[id]];
        // Of peaks that tie for the best, either may be the root.
        if (peak.barrier !== null) excesses.push(barrier - (Math.abs(peak.value - value) < 1e-9 ? peak.barrier : 0));
      }
    }
    expect(excesses.length).toBeGreaterThan(150);
    expect(Math.min(...excesses)).toBeGreaterThan(-1e-9);
    expect(excesses.filter((excess) => excess < 1e-9).length / excesses.length).toBeGreaterThanOrEqual(0.9);
  });

  const weighted = lop.generate({ n: 30, density: 1 });
  const fractional = { ...weighted, weights: weighted.weights.map((weight) => weight / 7) };
  const rugged = landscapeFrom(
    (x) => x.reduce((sum, item, k) => sum + ((item * 7 + k * k) % 11) * (x[(k + 1) % 12] % 3), 0),
    { space: permutations(12), sense: "min" },
  );

  test.each([
    weighted,
    fractional,
    tsp.generate({ n: 16 }),
    qap.generate({ n: 12 }),
    maxcut.generate({ n: 30 }),
    nk.generate({ n: 30, k: 3 }),
    rugged,
  ])("every saddle and path is backed move by move: %#", async (subject) => {
    const landscape = subject.problem ? landscapeOf(subject) : subject;
    const [from, other] = [1, 2].map((seed) => landscape.space.random(createRandom(seed)));
    const tree = await barrierTree(subject, { from, include: [other], samples: 8, effort: 0.02, workers: 1 });
    expect([tree.method, tree.included.length, tree.measures.escapeBarrier.value]).toEqual(["sampled", 1, 0]);
    expect(tree.peaks.length).toBeGreaterThan(1);
    checkSampled(landscape, tree);
    const ends = [tree.peaks.at(-1).solution, tree.peaks[0].solution];
    const [rough, fine] = await Promise.all([0, 0.05].map((effort) => pathBetween(subject, ...ends, { effort })));
    for (const path of [rough, fine]) checkPath(landscape, path, ...ends);
    expect(fine.barrier).toBeLessThanOrEqual(rough.barrier + 1e-9);
  });

  test.skipIf(!hasPublicData)(
    "on wide plateaus, each peak is a real one and is listed once",
    { tags: "slow" },
    async () => {
      const instance = readInstance(publicData("qaplib", "esc16a.dat"));
      const landscape = landscapeOf(instance);
      const { neighborhood } = landscape;
      const random = createRandom(1);
      const { peaks } = await barrierTree(instance, { workers: 1 });
      const seen = new Map();
      for (const { id, solution, value } of peaks) {
        const walker = Int32Array.from(solution);
        let least = 0;
        for (let tried = 0; tried < 300_000; tried++) {
          const move = random.int(neighborhood.size);
          const gain = landscape.gain(walker, move);
          least = Math.min(least, gain);
          if (gain === 0) neighborhood.apply(walker, move);
        }
        expect(least).toBe(0);
        for (const [other, earlier] of seen)
          if (earlier === value)
            expect((await pathBetween(instance, other, solution, { effort: 0.02 })).barrier, `${id}`).toBeGreaterThan(
              0,
            );
        seen.set(solution, value);
      }
    },
  );

  test("a saddle is settled only after a search, and depth says which peaks it covers", async () => {
    const [rough, fine] = await Promise.all(
      [0, 0.5].map((effort) => barrierTree(tsp.generate({ n: 12 }), { effort, samples: 3 })),
    );
    expect([rough, fine].map(({ peaks }) => peaks.length > 1 && peaks.some(({ settled }) => settled))).toEqual([
      false,
      true,
    ]);
    const reach = fine.peaks.at(-1).value - fine.peaks[0].value;
    expect(fine.measures.depth.note).toContain(
      `at most this for the ${fine.peaks.length} peaks in the sample, which reach ${reach} `,
    );
  });

  test("a seed gives one tree on any number of workers, and another seed another", { tags: "slow" }, async () => {
    const instance = lop.generate({ n: 70 });
    const [one, two, other] = [{ workers: 1 }, { workers: 2 }, { seed: 2 }].map((options) =>
      barrierTree(instance, { effort: 0.2, ...options }),
    );
    expect(await two).toEqual(await one);
    expect(await other).not.toEqual(await one);
  });

  test("evaluations is a hard cap, and too few are refused", { tags: "slow" }, async () => {
    const table = landscapeOf(nk.generate({ n: 30, k: 3 }));
    let calls = 0;
    const costly = landscapeFrom((x) => ++calls && table.value(x), { space: bits(30) });
    calls = 0;
    const tree = await barrierTree(costly, { evaluations: 20_000 });
    expect(calls).toBeLessThanOrEqual(20_000);
    expect(tree.peaks.length).toBeGreaterThan(3);
    checkSampled(table, tree);
    const ends = [tree.peaks.at(-1).solution, tree.peaks[0].solution];
    calls = 0;
    checkPath(table, await pathBetween(costly, ...ends, { evaluations: 500 }), ...ends);
    expect(calls).toBeLessThanOrEqual(500);
    await expect(barrierTree(costly, { evaluations: 5 })).rejects.toThrow("raise evaluations");
  });

  test("they report progress, obey a signal, and refuse bad input by name", async () => {
    const stop = new AbortController();
    const control = {
      signal: stop.signal,
      onProgress: () => stop.abort(new Error("enough")),
      effort: 1000,
      workers: 1,
    };
    await expect(barrierTree(weighted, control)).rejects.toThrow("enough");
    await expect(barrierTree(weighted, { include: [[0, 1]] })).rejects.toThrow("has 2 items");
    await expect(barrierTree(weighted, { effort: -1 })).rejects.toThrow("effort must be");
    await expect(pathBetween(weighted, {}, [])).rejects.toThrow("from must be a solution");
    const setBit = { name: "set", size: 4, apply: (x, bit) => x.fill(1, bit, bit + 1) };
    await expect(barrierTree(landscapeFrom(() => 0, { space: bits(4), neighborhood: setBit }))).rejects.toThrow(
      "can be undone",
    );
  });
});

describe.each(reference.paths)("the reference pair of $instance", ({ instance: name, from, to, barrier }) => {
  const set = { "N-usa79": "IO", "N-p50-07": "RandB", "N-stabu2_150": "xLOLIB" }[name];
  test.skipIf(set && !hasPublicData)("gets a barrier within 1.5 times the stated one", { tags: "slow" }, async () => {
    const instance = readInstance(set ? publicData("lolib", set, name) : name);
    const path = await pathBetween(instance, from, to);
    checkPath(landscapeOf(instance), path, from, to);
    expect(path.barrier).toBeLessThanOrEqual(1.5 * barrier);
  });
});

describe("along a morph", () => {
  test.each([
    [nk.generate({ n: 10, k: 3 }), "exact"],
    [lop.generate({ n: 30, density: 1 }), "sampled"],
  ])("peaks keep their ids, and each tree is that of its snapshot: %#", async (instance, method) => {
    const run = await trace(instance, { algorithm: "smorph-r" });
    const { moments } = await landscapeAlong(run, { moments: 6, effort: 0.1, workers: 1 });
    expect(moments.map(({ iteration }) => iteration)).toEqual(
      [0, 4, 8, 12, 16, 20].map((k) => run.snapshots[k].iteration),
    );
    const seen = new Set();
    for (const [k, { peaks, from, ...moment }] of moments.entries()) {
      const snapshot = run.snapshots[4 * k];
      const landscape = landscapeOf(snapshot);
      const ids = peaks.map(({ id }) => id);
      expect([moment.method, new Set(ids).size, from.solution]).toEqual([method, ids.length, snapshot.solution]);
      expect(ids).toEqual(expect.arrayContaining([from.peak, ...peaks.slice(1).map(({ parent }) => parent)]));
      for (const { id, solution, value } of peaks) {
        expect(Math.max(...neighborsOf(landscape, solution).map((next) => landscape.value(next)))).toBeLessThanOrEqual(
          value + 1e-12,
        );
        // An id is new, or belongs to the best of the peaks that became this one.
        const heir = moments[k - 1]?.peaks.find(({ becomes }) => becomes === id);
        expect(heir ? heir.id === id : !seen.has(id)).toBe(true);
      }
      for (const id of ids) seen.add(id);
    }
    expect(seen.size).toBeLessThan(moments.flatMap(({ peaks }) => peaks).length - 5);
    await expect(landscapeAlong(run, { moments: [1e6] })).rejects.toThrow("has none at 1000000");
  });

  test("a pace study holds them, with its best solution on top, and a probe gives their measures", async () => {
    const instance = lop.generate({ n: 12, density: 1 });
    const options = { algorithm: "smorph-r", rounds: 0, snapshots: 3 };
    const { landscape, steps } = await pace(instance, { ...options, landscape: { effort: 0.1 } });
    expect(landscape.moments.map(({ peaks }) => peaks[0].value)).toEqual(
      landscape.moments.map(({ iteration }) => steps.get("optimum", iteration)),
    );
    const { measures, snapshots } = await trace(nk.generate({ n: 8, k: 3 }), {
      ...options,
      probes: [probes.barrierTree()],
    });
    const direct = await barrierTree(snapshots[2], { from: snapshots[2].solution });
    expect(
      measures
        .objects()
        .slice(-4)
        .map(({ measure, value }) => [measure, value]),
    ).toEqual(Object.entries(direct.measures).map(([name, { value }]) => [name, value]));
  });
});
