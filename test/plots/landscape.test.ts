import { expect, test } from "vitest";
import { landscapeFigure, pathFigure, solutionFigure } from "../../src/api/plots.js";
import { bundleOf } from "../../src/display/view.js";
import { barrierTree, landscapeAlong, lop, maxcut, nk, pathBetween, trace, tsp } from "../../src/index.js";
import { skylineOf } from "../../src/plots/skyline.js";
import { movedItems } from "../../src/plots/solutions/orders.js";
import { allOrders } from "../support.js";

const genes = nk.generate({ n: 10, k: 4 });
const tree = await barrierTree(genes);
const run = await trace(genes, { algorithm: "smorph-r" });
const named = (figure, name) => figure.data.find((series) => series.name === name);

test("between any two peaks of a skyline, the deepest valley is their true saddle", async () => {
  const { peaks, valleys } = skylineOf(tree, { minBarrier: 0.01, most: 12, keep: [tree.peaks.length - 1] }, 0);
  expect(peaks.map(({ peak }) => peak.id)).toContain(tree.peaks.length - 1);
  expect(peaks.map(({ x }) => x)).toEqual(peaks.map(({ x }) => x).sort((a, b) => a - b));
  for (let left = 0; left < peaks.length; left++) {
    for (let right = left + 1; right < peaks.length; right++) {
      const { saddle } = await pathBetween(genes, peaks[left].peak.solution, peaks[right].peak.solution);
      expect(Math.min(...valleys.slice(left, right).map((peak) => peak.saddle))).toBeCloseTo(saddle, 12);
    }
  }
});

test("peaks stand at their gaps, noise is pruned, and only sampled saddles are marked as bounds", async () => {
  const dots = (figure) => figure.data.find(({ customdata }) => customdata);
  const { customdata, y } = dots(landscapeFigure(tree, { minBarrier: 0 }));
  for (const [k, id] of customdata.entries())
    expect(y[k]).toBeCloseTo(100 * (1 - tree.peaks[id].value / tree.peaks[0].value), 3);
  expect(dots(landscapeFigure(tree, { minBarrier: 0.05, style: "tree" })).customdata).toHaveLength(
    1 + tree.peaks.filter(({ barrier }) => barrier >= 0.05).length,
  );
  const bounds = (figure) => named(figure, "saddle: a settled bound").y.length;
  expect(bounds(landscapeFigure(tree))).toBe(0);
  expect(bounds(landscapeFigure(await barrierTree(genes, { exact: false, effort: 0.6, samples: 8 })))).toBeGreaterThan(
    3,
  );
});

/** A sampled tree by hand, from the value, parent, saddle and standing of each peak. */
const sampledOf = (rows, more = {}) => ({
  ...{ method: "sampled", sense: "max", measures: {}, included: [], ...more },
  peaks: rows.map(([value, parent = null, saddle = null, settled], id) => {
    return { id, solution: [id], value, parent, saddle, settled, barrier: saddle && value - saddle, basin: null };
  }),
});

test("an unfinished valley is hatched up to its lower side, and is no rock", () => {
  const drawn = (settled) => landscapeFigure(sampledOf([[100], [96, 0, 95, settled]])).data;
  const gapsOf = (mark) => mark.y.filter((gap) => gap !== null);
  const [[, , rock, hollow, hatching], [, , solid, ...none]] = [drawn(false), drawn(true)];
  expect([Math.min(...gapsOf(hollow)), Math.max(...gapsOf(hollow)), Math.min(...gapsOf(hatching))]).toEqual([4, 5, 4]);
  const bottom = hollow.x[hollow.y.indexOf(5)];
  expect([rock.x.includes(bottom), solid.x.includes(bottom)]).toEqual([false, true]);
  expect(none.slice(0, 2).flatMap(gapsOf)).toEqual([]);
});

test("SMorph's peak and every tied best are marked, however low their barriers", () => {
  const tied = sampledOf([[100], [100, 0, 99.99], [100, 0, 90], [50, 0, 49.99]], { from: { value: 50, peak: 3 } });
  const figure = landscapeFigure(tied, { peaks: 1, minBarrier: 20 });
  expect([named(figure, "best found").y, named(figure, "your solution").y]).toEqual([[0, 0, 0], [50]]);
});

test("a peak and its saddle are told on the file's scale, and a bound as a bound", () => {
  const moment = { ...sampledOf([[100], [96, 0, 95]]), iteration: 0 };
  const { data } = landscapeFigure({ run, moments: [moment], offset: 1000 });
  const texts = data.flatMap(({ text }) => text ?? []).join("\n");
  expect(texts).toContain("Peak 1<br>Value: 1,096<br>Barrier: at most 1");
  expect(texts).toContain("Saddle of peak 1: 1,095 or better<br>Barrier: at most 1<br>Unfinished");
});

test("a morph is drawn side by side or as frames, with SMorph at its gap", async () => {
  const along = await landscapeAlong(run);
  expect(landscapeFigure(along).data.filter(({ name }) => name === "SMorph")).toHaveLength(4);
  const { frames, data } = landscapeFigure(along, { frames: true });
  expect(frames.map(({ name, data }) => [name, data.length])).toEqual(
    along.moments.map(({ iteration }) => [`${iteration}`, data.length]),
  );
  for (const [k, { peaks, from }] of along.moments.entries()) {
    expect(named(frames[k], "SMorph").y[0]).toBeCloseTo((100 * (peaks[0].value - from.value)) / tree.peaks[0].value, 3);
  }
  expect(() => landscapeFigure(along, { moments: [-1] })).toThrow("unknown moment");
  expect(() => landscapeFigure(run)).toThrow("landscapeAlong(run)");
});

test("trees, paths and an explorer's selection show as tables", async () => {
  const path = await pathBetween(genes, tree.peaks[1].solution, tree.peaks[0].solution);
  const textOf = (value) => bundleOf(value, {}, false)["text/plain"];
  expect(textOf(path)).toMatch(/saddle +barrier/);
  expect(textOf(tree.peaks)).toMatch(/parent +saddle/);
  expect(textOf({ snapshot: run.snapshots[1], peak: tree.peaks[0] })).toMatch(/^SMorph .*\npeak /m);
});

test("a flat landscape is one mountain", async () => {
  const flat = await barrierTree(lop.generate({ n: 4, density: 0 }));
  expect(JSON.stringify(landscapeFigure(flat).data[2].y.slice(0, -1))).not.toContain("null");
});

test("a path has a curve for each moment, from that moment's values", async () => {
  const path = await pathBetween(genes, tree.peaks[3].solution, tree.peaks[0].solution);
  const moment = run.snapshots[10];
  const values = path.solutions.map((solution) => nk.value(moment, solution));
  expect(named(pathFigure(path, { moments: [moment] }), `step ${moment.iteration}`).y.at(-1)).toBeCloseTo(
    values.at(-1) - values[0],
    5,
  );
});

test("the items that move between two orders are the fewest that must", () => {
  const from = [2, 0, 4, 1, 3];
  for (const to of allOrders(5)) {
    const agree = (moved) =>
      `${from.filter((item) => !moved.has(item))}` === `${to.filter((item) => !moved.has(item))}`;
    const subsets = Array.from({ length: 32 }, (_, mask) => new Set(from.filter((item) => mask & (1 << item))));
    expect(agree(movedItems(from, to))).toBe(true);
    expect(movedItems(from, to).size).toBe(Math.min(...subsets.filter(agree).map(({ size }) => size)));
  }
});

test("names stay text, a tour lies on its map, and a cut equals its complement", () => {
  const labelled = { ...lop.generate({ n: 3 }), labels: ["<b>a</b>", "$x$", "%{y}"] };
  for (const solutions of [[0, 1, 2], { "<i>": [0, 1, 2], other: [2, 0, 1] }]) {
    expect(JSON.stringify(solutionFigure(labelled, solutions))).not.toMatch(/<b>a|\$x|%\{y|<i>/);
  }
  const cities = tsp.generate({ n: 6 });
  const placeOf = (instance) => solutionFigure(instance, [0, 1, 2, 3, 4, 5]).data[1];
  expect(placeOf(cities).x[2]).toBeCloseTo(cities.coordinates[2][0], 2);
  const { x, y } = placeOf({ ...cities, coordinates: undefined });
  expect(Math.abs(Math.hypot(x[1] - x[4], y[1] - y[4]) - cities.weights[1 * 6 + 4])).toBeLessThan(3);
  expect(
    JSON.stringify(solutionFigure(maxcut.generate({ n: 4 }), { a: [0, 1, 1, 0], b: [1, 0, 0, 1] }).layout),
  ).toContain("0 of 4 differ");
  expect(() => solutionFigure(cities, {})).toThrow("two by name");
});
