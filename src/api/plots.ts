/**
 * Results in, Plotly figures out. It runs anywhere.
 * @module smorph/plots
 */

export { convergenceFigure, ecdfFigure } from "../plots/anytime.js";
export { boxFigure } from "../plots/boxes.js";
export { criticalDifferenceFigure } from "../plots/critical-difference.js";
export { crossingsFigure } from "../plots/crossings.js";
export { explorerFigure } from "../plots/explorer.js";
export type { Figure } from "../plots/figure.js";
export { lineFigure } from "../plots/lines.js";
export { matrixFigure } from "../plots/matrix.js";
export { measuresFigure } from "../plots/measures.js";
export { optimaNetworkFigure, trajectoryNetworkFigure } from "../plots/networks.js";
export { paceFigure } from "../plots/pace.js";
export { positionsFigure } from "../plots/positions.js";
export { distributionFigure, fitnessCloudFigure, fitnessDistanceFigure } from "../plots/samples.js";
export { scatterFigure } from "../plots/scatter.js";
export { spectrumFigure } from "../plots/spectrum.js";
export { traceFigure } from "../plots/trace.js";
export { autocorrelationFigure, informationFigure } from "../plots/walks.js";
