/**
 * Results in, Plotly figures out. It runs anywhere.
 * @module smorph/plots
 */

export { convergenceFigure, ecdfFigure } from "../plots/anytime.js";
export { type BoxOptions, boxFigure } from "../plots/boxes.js";
export { criticalDifferenceFigure } from "../plots/critical-difference.js";
export { type CrossingsOptions, crossingsFigure } from "../plots/crossings.js";
export { explorerFigure } from "../plots/explorer.js";
export type {
  AnyValue,
  Attributes,
  Figure,
  FigureOptions,
  FigureSeries,
  Layout,
  LayoutList,
  LayoutParts,
  OptionalLayoutParts,
  SeriesParts,
  Suggested,
} from "../plots/figure.js";
export { type LandscapeFigureOptions, landscapeFigure } from "../plots/landscape.js";
export { type LineOptions, lineFigure } from "../plots/lines.js";
export { type MatrixOptions, matrixFigure } from "../plots/matrix.js";
export { type MeasuresOptions, measuresFigure } from "../plots/measures.js";
export { optimaNetworkFigure, trajectoryNetworkFigure } from "../plots/networks.js";
export { paceFigure } from "../plots/pace.js";
export { type PathFigureOptions, pathFigure } from "../plots/path.js";
export { positionsFigure } from "../plots/positions.js";
export { distributionFigure, fitnessCloudFigure, fitnessDistanceFigure } from "../plots/samples.js";
export { type ScatterOptions, scatterFigure } from "../plots/scatter.js";
export { solutionFigure } from "../plots/solution.js";
export { spectrumFigure } from "../plots/spectrum.js";
export { type TraceFigureOptions, traceFigure } from "../plots/trace.js";
export { autocorrelationFigure, informationFigure } from "../plots/walks.js";
