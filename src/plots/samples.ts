import type { Measure } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { checkResult } from "../core/results.js";
import type { ValueDistribution } from "../landscape/distribution.js";
import type { FitnessDistance } from "../landscape/fitness-distance.js";
import type { Evolvability } from "../landscape/neighbors.js";
import { compose } from "./compose.js";
import { FIGURE_OPTIONS, type Figure, type FigureOptions } from "./figure.js";
import { identified, line, type Mark, named, points } from "./marks.js";
import { extent, seriesOf, spaced } from "./series.js";
import { sampleNote } from "./text.js";
import { BLUE, INK, SKY } from "./theme.js";

const MOST_POINTS = 600;
const MOST_BINS = 40;

/** An even sample of the pairs, with the extremes of both coordinates. */
function scatter(list: string, x: number[], y: number[], name?: string): Mark {
  const extremes = [x, y].flatMap((values) => extent(values).map((value) => values.indexOf(value)));
  const kept = [...new Set([...spaced([...x.keys()], MOST_POINTS), ...extremes])].filter((k) => k >= 0);
  const [xs, ys] = [x, y].map((values) => kept.map((k) => values[k]));
  return identified(points(xs, ys, { name }, { size: 5, opacity: kept.length > 50 ? 0.45 : 1 }), list, kept);
}

const noteOn = ({ x }: Mark, all: number): string[] => sampleNote(x?.length ?? 0, all, "points");

function correlationText({ value, low, high, method }: Measure): string {
  if (value === null) return "Correlation undefined";
  const interval = low === null || high === null ? "" : ` (95%: ${low.toFixed(2)} to ${high.toFixed(2)})`;
  return `Correlation ${value.toFixed(2)}${method === "exact" ? " (exact)" : interval}`;
}

/** Value against distance to the nearest best solution. A slope means that good solutions lead toward the best. */
export function fitnessDistanceFigure(result: FitnessDistance, options: FigureOptions = {}): Figure {
  checkOptions("fitnessDistanceFigure", options, FIGURE_OPTIONS);
  checkResult("fitnessDistanceFigure", "fitnessDistance", result);
  const [correlation] = Object.values(result.measures);
  const distances = result.points.map(({ distance }) => distance);
  const values = result.points.map(({ value }) => value);
  const mark = scatter("points", distances, values);
  const goal = result.reference?.kind === "given" ? "reference" : "best";
  const panel = {
    heading: correlationText(correlation),
    x: { title: `Distance to the nearest ${goal} solution` },
    y: { title: `Objective of ${result.over === "optima" ? "local optima" : "random solutions"}` },
    marks: [mark],
    reason: correlation.reason,
    tellsSpan: true,
  };
  const footnotes = noteOn(mark, values.length).map((note) => `${note} The correlation uses them all.`);
  const description = `Objective against distance to the best. ${panel.heading}`;
  return compose([panel], { description, footnotes }, options);
}

/** The fitness cloud: each solution's value against a random neighbour's. The smoother, the closer to the diagonal. */
export function fitnessCloudFigure(result: Evolvability, options: FigureOptions = {}): Figure {
  checkOptions("fitnessCloudFigure", options, FIGURE_OPTIONS);
  checkResult("fitnessCloudFigure", "evolvability", result);
  const { cloud } = result;
  const values = cloud.map(({ value }) => value);
  const neighbors = cloud.map(({ neighborValue }) => neighborValue);
  const ends = extent([...values, ...neighbors]);
  const diagonal = { ...line(ends, ends, { name: "no change", color: INK, dash: "dash" }), mode: "lines" };
  const marks = [scatter("cloud", values, neighbors, "a solution and its neighbour"), diagonal];
  const panel = { x: { title: "Objective of a solution" }, y: { title: "Objective of its neighbour" }, marks };
  const footnotes = noteOn(marks[0], cloud.length);
  return compose([panel], { description: "The fitness cloud: value against neighbour's value", footnotes }, options);
}

/** Bins for these values. Whole values get bins of whole width, so that no bin holds more of them than the next. */
function binsOf(values: number[]): { start: number; width: number; counts: number[] } {
  const [low, high] = extent(values);
  const rough = (high - low) / Math.min(MOST_BINS, Math.ceil(Math.sqrt(values.length))) || 1;
  const whole = values.every(Number.isInteger);
  const width = whole ? Math.ceil(rough) : rough;
  const start = low - (whole ? 0.5 : width / 2);
  const counts = Array<number>(Math.floor((high - start) / width) + 1).fill(0);
  for (const value of values) counts[Math.floor((value - start) / width)]++;
  return { start, width, counts };
}

/** A histogram of the values of the sampled solutions, under the normal curve of the same mean and variance. */
export function distributionFigure(result: ValueDistribution, options: FigureOptions = {}): Figure {
  checkOptions("distributionFigure", options, FIGURE_OPTIONS);
  checkResult("distributionFigure", "valueDistribution", result);
  const { values, measures } = result;
  const { start, width, counts } = binsOf(values);
  const bars: Mark = {
    type: "bar",
    x: seriesOf(counts.map((_, bin) => start + (bin + 0.5) * width)),
    y: seriesOf(counts.map((count) => (100 * count) / values.length)),
    width,
    marker: { color: SKY, line: { color: BLUE, width: 0.5 } },
    ...named({ name: `${values.length} solutions` }),
  };
  const [mean, spread] = [Number(measures.mean.value), Math.sqrt(Number(measures.variance.value))];
  const scores = spread > 0 ? Array.from({ length: 71 }, (_, k) => (k - 35) / 10) : [];
  const normal = line(
    scores.map((score) => mean + score * spread),
    scores.map((score) => (100 * width * Math.exp(-(score ** 2) / 2)) / (spread * Math.sqrt(2 * Math.PI))),
    { name: "normal curve", color: INK, dash: "dash" },
  );
  const panel = {
    x: { title: "Objective" },
    y: { title: "Share of solutions (%)", tickmode: "auto" },
    marks: [bars, normal],
  };
  return compose([panel], { description: "The distribution of the objective over random solutions" }, options);
}
