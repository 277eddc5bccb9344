/**
 * Showing results in a notebook, and saving figures as images.
 * @module smorph/notebook
 */

export type { Controls, ControlValues, Slider } from "../display/controls.js";
export { type ExploreOptions, type Explorer, explore, type Selection } from "../display/explore.js";
export { interact } from "../display/interact.js";
export { markdown, type Prose } from "../display/prose.js";
export { type Shown, show } from "../display/show.js";
export type { ShowOptions } from "../display/table.js";
export { type FigureLike, type SvgOptions, toSvg } from "../images/figure.js";
export { type SaveOptions, saveSvg } from "../images/save.js";
export { type Reading, readingOf } from "../report/analysis-text.js";
export { summaryOf } from "../report/summary.js";
