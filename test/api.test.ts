import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as core from "../src/api/core.js";
import * as danfo from "../src/api/danfo.js";
import * as notebook from "../src/api/notebook.js";
import * as plots from "../src/api/plots.js";
import * as main from "../src/index.js";
import { packagePath } from "../src/platform/files.js";

const { lop, tsp, maxTsp, qubo, maxcut, qap, nk, probes } = main;
const groups = Object.entries({ core, main, lop, tsp, maxTsp, qubo, maxcut, qap, nk, probes, plots, notebook, danfo });

test("the exports are these: each is a promise, so none may go, and none comes unnoticed", () => {
  const names = groups.map(([name, members]) => `${name}: ${Object.keys(members).sort().join(" ")}`);
  expect(names).toMatchInlineSnapshot(`
    [
      "core: SmorphError autocorrelation barrierTree bits createRandom dispersion evolvability exactOptimum exhaustive fitnessDistance flips informationContent landscapeFrom landscapeOf localOptima lop measureLandscape morph neutrality optimaNetwork pathBetween permutations probes randomWalks snapshotAt solve spectrum tours trace valueDistribution",
      "main: SmorphError anytime autocorrelation barrierTree bestKnown bits checkProblem compareRuns createRandom dispersion evolvability exactOptimum exhaustive experiment familyTable fitnessDistance flips friedman groupMeans holm informationContent landscapeAlong landscapeFrom landscapeOf localOptima lop mannWhitney maxTsp maxcut measureLandscape morph neutrality nk optimaNetwork pace pathBetween permutations probes qap qubo randomWalks rankAlgorithms readExperiment readInstance readTrace saveIohProfiler saveTrace scoreRuns searchTrajectories snapshotAt solve spectrum toCsv toGraphml toGraphology toLatex toMarkdown tours trace trajectoryNetwork tsp valueDistribution wilcoxon winTieLoss",
      "lop: construct cycles firmness from generate normalize planted read value write",
      "tsp: from generate read readTour value",
      "maxTsp: from generate read readTour value",
      "qubo: from generate read value",
      "maxcut: from generate read value",
      "qap: from generate read value",
      "nk: generate value",
      "probes: autocorrelation barrierTree defaults dispersion evolvability exhaustive fitnessDistance informationContent localOptima neutrality optimaNetwork spectrum valueDistribution",
      "plots: autocorrelationFigure boxFigure convergenceFigure criticalDifferenceFigure crossingsFigure distributionFigure ecdfFigure explorerFigure fitnessCloudFigure fitnessDistanceFigure informationFigure landscapeFigure lineFigure matrixFigure measuresFigure optimaNetworkFigure paceFigure pathFigure positionsFigure scatterFigure solutionFigure spectrumFigure traceFigure trajectoryNetworkFigure",
      "notebook: explore interact markdown readingOf saveSvg show summaryOf toSvg",
      "danfo: fromDanfo toDanfo",
    ]
  `);
});

test("the manual names every export", () => {
  const pages = ["api", "plots", "measures", "problems"].map((page) =>
    readFileSync(packagePath("docs", `${page}.md`), "utf8"),
  );
  const isNamed = (name) => pages.some((page) => new RegExp(`[\`.]${name}[\`(]`).test(page));
  expect(groups.flatMap(([, members]) => Object.keys(members)).filter((name) => !isNamed(name))).toEqual([]);
});
