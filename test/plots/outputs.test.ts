// @module-tag slow
// Every kind of figure has a committed picture in outputs/, so that a change of looks shows in review.
// `npm run figures` draws them again.
import { readdirSync } from "node:fs";
import { crc32 } from "node:zlib";
import { unzlibSync, zlibSync } from "fflate";
import { expect, test } from "vitest";
import * as plots from "../../src/api/plots.js";
import { toSvg } from "../../src/images/figure.js";
import * as smorph from "../../src/index.js";
import { local } from "../experiment/support.js";
import { TEAMS } from "./support.js";

const { lop, probes } = smorph;
const few = { samples: 40 };
const order = lop.generate({ n: 10, seed: 3, density: 1, name: "ten items" });
const league = { ...order, name: "a league", labels: TEAMS };
const genes = smorph.nk.generate({ n: 7, k: 3 });
const [rising, shuffled] = [[...TEAMS.keys()], [2, 0, 1, 3, 4, 8, 6, 7, 9, 5]];

const run = await smorph.trace(order, { algorithm: "smorph-r", snapshots: 4, probes: [probes.localOptima(few)] });
const study = await smorph.pace(order, { algorithm: "smorph-r", rounds: 0, seed: 2 });
const instances = [1, 2, 3, 4].map((seed) => local(lop.generate({ n: 20, seed })));
const settings = { algorithms: ["smorph-r", "ms-ils-r", "memetic"], runs: 2, evaluations: 2e4 };
const results = await smorph.experiment(instances, settings);
const scores = smorph.scoreRuns(results.runs);
const anytime = smorph.anytime(results.convergence);
const onPhone = (figure) => ({ ...figure, layout: { ...figure.narrow, width: 320 } });

/** Each by the function that draws it, and then by what sets it apart. */
const FIGURES = {
  autocorrelation: async () => plots.autocorrelationFigure(await smorph.autocorrelation(order, few)),
  box: () => plots.boxFigure(scores, { group: "algorithm", value: "rpd" }),
  convergence: () => plots.convergenceFigure(anytime),
  criticalDifference: () => plots.criticalDifferenceFigure(smorph.rankAlgorithms(results.runs)),
  crossings: () => plots.crossingsFigure(study),
  "crossings-phone": () => onPhone(plots.crossingsFigure(study)),
  distribution: async () => plots.distributionFigure(await smorph.valueDistribution(order, few)),
  ecdf: () => plots.ecdfFigure(anytime),
  explorer: () => plots.explorerFigure(run),
  fitnessCloud: async () => plots.fitnessCloudFigure(await smorph.evolvability(genes, { samples: 8 })),
  fitnessDistance: async () => plots.fitnessDistanceFigure(await smorph.fitnessDistance(order, few)),
  information: async () => plots.informationFigure(await smorph.informationContent(order, few)),
  "landscape-along": async () => plots.landscapeFigure(await smorph.landscapeAlong(study, { moments: 2, samples: 5 })),
  "landscape-mountains": async () => plots.landscapeFigure(await smorph.barrierTree(genes)),
  "landscape-tree": async () => plots.landscapeFigure(await smorph.barrierTree(genes), { style: "tree" }),
  line: () => plots.lineFigure(run.steps, { x: "iteration", y: "value" }),
  matrix: () => plots.matrixFigure(league, { solution: run.solution }),
  measures: () => plots.measuresFigure(run, { measures: ["optimaDistance", "successRate"] }),
  optimaNetwork: async () => plots.optimaNetworkFigure((await smorph.exhaustive(genes)).network),
  pace: () => plots.paceFigure(study),
  path: async () => plots.pathFigure(await smorph.pathBetween(genes, Array(7).fill(0), Array(7).fill(1))),
  positions: () => plots.positionsFigure(run),
  scatter: () => plots.scatterFigure(run.steps, { x: "hamming", y: "targetValue" }),
  "solution-bits": () => plots.solutionFigure(genes, { one: [0, 1, 1, 0, 1, 0, 0], other: [0, 1, 0, 0, 1, 1, 0] }),
  "solution-order": () => plots.solutionFigure(league, shuffled),
  "solution-orders": () => plots.solutionFigure(league, { one: rising, other: shuffled }),
  "solution-orders-phone": () => onPhone(plots.solutionFigure(league, { one: rising, other: shuffled })),
  "solution-tours": () => plots.solutionFigure(smorph.tsp.generate({ n: 10 }), { one: rising, other: shuffled }),
  spectrum: async () => plots.spectrumFigure(await smorph.spectrum(genes)),
  trace: () => plots.traceFigure(run),
  trajectoryNetwork: async () =>
    plots.trajectoryNetworkFigure(smorph.trajectoryNetwork(order, await smorph.searchTrajectories(order, { runs: 2 }))),
};

/** The same pixels, packed by a library in JavaScript. Node's own zlib gives other bytes on other processors. */
function repacked(base64) {
  const png = Buffer.from(base64, "base64");
  const start = png.indexOf("IDAT");
  const end = start + 4 + png.readUInt32BE(start - 4);
  const chunk = Buffer.concat([Buffer.from("IDAT"), zlibSync(unzlibSync(png.subarray(start + 4, end)))]);
  const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const parts = [png.subarray(0, start - 4), word(chunk.length - 4), chunk, word(crc32(chunk)), png.subarray(end + 4)];
  return Buffer.concat(parts).toString("base64");
}

/** A drawn element to a line, and without what differs between machines or changes with any edit, such as Plotly's ids. */
function forReview(svg) {
  const id = /id="defs-(\w+)"/.exec(svg)[1];
  const traces = [...svg.matchAll(/ trace([0-9a-f]{6})"/g)].map(([, uid]) => uid);
  const named = [id, ...new Set(traces)].reduce((text, uid, k) => text.replaceAll(uid, `id${k}`), svg);
  return `${named
    .replace(/ class="[^"]*"/g, "")
    .replace(/<g\/>/g, "")
    .replace(/(?<=base64,)[^"]+|\d+\.\d{7,}/g, (text) =>
      text.includes(".") ? Number(text).toFixed(3) : repacked(text),
    )
    .replace(/<(path|text|rect|image)\b/g, "\n$&")}\n`;
}

test.each(Object.keys(FIGURES))("%s looks as committed (if it is meant to change: npm run figures)", async (name) => {
  await expect(forReview(await toSvg(await FIGURES[name]()))).toMatchFileSnapshot(`outputs/${name}.svg`);
});

test("every function has a picture, and no picture is left over", () => {
  const names = Object.keys(FIGURES);
  const drawn = new Set(names.map((name) => `${name.split("-")[0]}Figure`));
  expect([...drawn].sort()).toEqual(Object.keys(plots).sort());
  const committed = readdirSync(new URL("outputs", import.meta.url));
  expect(committed.filter((file) => !names.includes(file.replace(".svg", "")))).toEqual([]);
});
