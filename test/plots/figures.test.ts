import { describe, expect, test } from "vitest";
import * as plots from "../../src/api/plots.js";
import { outsideOurFont } from "../../src/images/font.js";
import * as smorph from "../../src/index.js";

const { bits, flips, lop, maxcut, probes, qubo, trace, tsp } = smorph;

const MARKUP = "<b>$x$ %{y}</b>";

/** A user's problem, whose weights are no matrix. */
const weightedOnes = {
  name: "ones",
  landscape: ({ n, weights }) => ({
    sense: "max",
    space: bits(n),
    neighborhood: flips(n),
    value: (x) => weights.reduce((sum, weight, k) => sum + weight * x[k], 0),
    gain: (x, k) => weights[k] * (1 - 2 * x[k]),
  }),
  prepare: ({ weights }, start) => weights.map((weight, k) => (start[k] ? Math.abs(weight) : -Math.abs(weight))),
};

const instances = {
  "an LOP with markup for names": { ...lop.generate({ n: 6, name: MARKUP }), labels: Array(6).fill(MARKUP) },
  "two items": lop.from([
    [0, 1],
    [2, 0],
  ]),
  "a flat LOP": lop.from(Array(4).fill([0, 0, 0, 0])),
  "a TSP": tsp.generate({ n: 6 }),
  "a QUBO": qubo.generate({ n: 6, density: 1 }),
  "a QAP": smorph.qap.generate({ n: 5 }),
  "an NK landscape": smorph.nk.generate({ n: 6, k: 2 }),
  "a Max-Cut": maxcut.generate({ n: 6 }),
  "a user's problem": { problem: weightedOnes, name: "ones", n: 5, weights: Float64Array.of(3, -1, 4, -1, 5) },
};

async function allFigures(instance) {
  const few = { samples: 20 };
  const run = await trace(instance, { algorithm: "smorph-r", snapshots: 3, probes: probes.defaults(few) });
  const paths = await smorph.searchTrajectories(instance, { runs: 2 });
  return [
    plots.traceFigure(run),
    plots.measuresFigure(run),
    plots.measuresFigure({ [MARKUP]: run, other: run }),
    plots.positionsFigure(run),
    plots.explorerFigure(run),
    plots.matrixFigure(instance, { solution: run.solution }),
    plots.paceFigure(await smorph.pace(instance, { algorithm: "smorph-r" })),
    plots.crossingsFigure(await smorph.pace(instance, { algorithm: "smorph-r" })),
    plots.spectrumFigure(await smorph.spectrum(instance, few)),
    plots.scatterFigure(run.measures, { x: "iteration", y: "value", color: "method", name: "measure" }),
    plots.distributionFigure(await smorph.valueDistribution(instance, few)),
    plots.autocorrelationFigure(await smorph.autocorrelation(instance, few)),
    plots.informationFigure(await smorph.informationContent(instance, few)),
    plots.fitnessDistanceFigure(await smorph.fitnessDistance(instance, few)),
    plots.fitnessCloudFigure(await smorph.evolvability(instance, few)),
    plots.optimaNetworkFigure((await smorph.exhaustive(instance)).network),
    plots.trajectoryNetworkFigure(smorph.trajectoryNetwork(instance, { [MARKUP]: paths["smorph-r"] })),
  ];
}

test.each(Object.keys(instances))("every figure of %s is finite JSON with titled axes and no markup", async (name) => {
  for (const figure of await allFigures(instances[name])) {
    const { meta, ...layout } = figure.layout;
    const json = JSON.stringify([figure.data, figure.frames, layout], (key, value) => {
      if (typeof value === "number" && !Number.isFinite(value))
        throw new Error(`${meta.description}: ${key} is ${value}`);
      return value;
    });
    expect(json).not.toMatch(/\$x\$|<b>\$|NaN|Infinity/);
    expect(outsideOurFont(json)).toEqual([]);
    const axes = Object.keys(layout).filter((key) => /^[xy]axis/.test(key));
    expect(axes.length).toBeGreaterThan(1);
    for (const axis of axes) expect(layout[axis].title.text).not.toBe("");
  }
});

describe("the matrix", () => {
  const weightsOf = (instance, solution) => plots.matrixFigure(instance, { solution }).data[0].customdata;

  test("has rows, columns and labels in the solution's order", () => {
    const instance = lop.from(
      [
        [0, 1, 2],
        [3, 0, 4],
        [5, 6, 0],
      ],
      { labels: ["a", "007", "c"] },
    );
    expect(weightsOf(instance, [2, 0, 1])).toEqual([
      [0, 5, 6],
      [2, 0, 1],
      [4, 3, 0],
    ]);
    expect(plots.matrixFigure(instance, { solution: [2, 0, 1] }).layout.yaxis.ticktext).toEqual(["c", "a", "007"]);
    expect(() => weightsOf(instance, [0, 0, 1])).toThrow("not a permutation");
  });

  test("is mirrored for a symmetric problem, with the sides of a cut together", () => {
    const path = maxcut.from([
      [0, 1, 0],
      [1, 0, 2],
      [0, 2, 0],
    ]);
    expect(weightsOf(path, [0, 1, 0])).toEqual([
      [0, 0, 1],
      [0, 0, 2],
      [1, 2, 0],
    ]);
  });

  test("is averaged in blocks at n = 1000, the short last block included", () => {
    const weights = Float64Array.from({ length: 1e6 }, (_, entry) => Math.floor(entry / 1000));
    const rows = weightsOf({ ...lop.generate({ n: 2 }), n: 1000, weights });
    expect([rows.length, rows[0][0], rows[142][142]]).toEqual([143, 3, 996.5]);
  });
});

describe("on a morph", async () => {
  const run = await trace(lop.generate({ n: 12 }), {
    algorithm: "smorph-r",
    snapshots: 5,
    probes: [probes.neutrality()],
  });

  test("each step of the explorer's slider shows its own snapshot", () => {
    const { frames, layout, data } = plots.explorerFigure(run);
    expect(layout.sliders[0].steps.map(({ args }) => args[0][0])).toEqual(frames.map(({ name }) => name));
    expect(frames.map(({ name }) => Number(name))).toEqual(run.snapshots.map(({ iteration }) => iteration));
    for (const [k, { iteration, value, instance }] of run.snapshots.entries()) {
      const [matrix, target, current, cursor] = frames[k].data;
      expect(matrix.z.flat().filter(Boolean)).toHaveLength(instance.weights.filter(Boolean).length);
      expect([current.y[24], target.y[24]]).toEqual([value, run.steps.get("targetValue", iteration)]);
      expect(cursor.x).toEqual([iteration, iteration]);
    }
    expect(frames.at(-1).traces.map((index) => data[index])).toMatchObject(frames.at(-1).data);
  });

  test("a measure is drawn with its interval", () => {
    const rows = run.measures.objects().filter(({ measure }) => measure === "neutrality");
    const [band, line] = plots.measuresFigure(run, { measures: ["neutrality"] }).data;
    const near = (key) => rows.map((row) => expect.closeTo(row[key], 10));
    expect(line.y).toEqual(near("value"));
    expect(band.y).toEqual([...near("low"), ...near("high").reverse(), null]);
  });

  test("missing measures and snapshots are refused with the cause", () => {
    expect(() => plots.measuresFigure(run, { measures: ["x"] })).toThrow('unknown measure "x"; choose from neutrality');
    expect(() => plots.measuresFigure({ ...run, measures: run.measures.slice(0, 0) })).toThrow(
      "give trace some probes",
    );
    expect(() => plots.explorerFigure({ ...run, snapshots: [] })).toThrow("no snapshots");
  });
});

test("an undefined measure shows its reason in place of a curve", async () => {
  const { layout } = plots.autocorrelationFigure(await smorph.autocorrelation(instances["a flat LOP"], { samples: 5 }));
  expect(layout.annotations[0].text).toMatch(/^Nothing to draw: (?!no values)/);
});

test("the bars of a distribution hold every value once", async () => {
  const [bars] = plots.distributionFigure(await smorph.valueDistribution(instances["two items"])).data;
  expect(bars).toMatchObject({ x: [1, 2], y: [50, 50] });
});
