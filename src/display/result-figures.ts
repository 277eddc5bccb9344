import { type Source, sourceOf } from "../core/results.js";
import { convergenceFigure } from "../plots/anytime.js";
import { criticalDifferenceFigure } from "../plots/critical-difference.js";
import { crossingsFigure } from "../plots/crossings.js";
import type { Figure } from "../plots/figure.js";
import { landscapeFigure } from "../plots/landscape.js";
import { optimaNetworkFigure, trajectoryNetworkFigure } from "../plots/networks.js";
import { pathFigure } from "../plots/path.js";
import { distributionFigure, fitnessCloudFigure, fitnessDistanceFigure } from "../plots/samples.js";
import { spectrumFigure } from "../plots/spectrum.js";
import { traceFigure } from "../plots/trace.js";
import { autocorrelationFigure, informationFigure } from "../plots/walks.js";

const FIGURES: Partial<Record<Source, (result: never) => Figure>> = {
  trace: traceFigure,
  pace: crossingsFigure,
  barrierTree: landscapeFigure,
  landscapeAlong: landscapeFigure,
  pathBetween: pathFigure,
  anytime: convergenceFigure,
  rankAlgorithms: criticalDifferenceFigure,
  valueDistribution: distributionFigure,
  autocorrelation: autocorrelationFigure,
  informationContent: informationFigure,
  evolvability: fitnessCloudFigure,
  fitnessDistance: fitnessDistanceFigure,
  spectrum: spectrumFigure,
  optimaNetwork: optimaNetworkFigure,
  trajectoryNetwork: trajectoryNetworkFigure,
};

/** The figure that goes with a result, if it has one. */
export function figureOf(result: unknown): Figure | undefined {
  const source = sourceOf(result);
  try {
    return source && FIGURES[source]?.(result as never);
  } catch (error) {
    // Nobody asked for this figure, so a result that the user has cut down must not fail its cell.
    return void console.warn("%s", `smorph: this result has no figure: ${(error as Error).message}`);
  }
}
