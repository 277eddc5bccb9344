import { lookUp, SmorphError } from "../core/errors.js";
import type { MeasureRow } from "../core/measure.js";
import { isSaturated } from "../core/measure.js";
import { checkOptions } from "../core/notices.js";
import { offsetOf, type Trace, type TraceLike } from "../core/run.js";
import { type Description, descriptionOf } from "../instrument/descriptions.js";
import { compose, type Panel } from "./compose.js";
import { defaultMeasures } from "./default-measures.js";
import { FIGURE_OPTIONS, type Figure } from "./figure.js";
import { GivenScale } from "./given-scale.js";
import { band, line, points } from "./marks.js";
import { GREY, styleOf } from "./theme.js";
import { ITERATION, isGivenScale, nameOf, SHARE_DONE, type TraceFigureOptions, tracesIn } from "./trace.js";

export interface MeasuresOptions extends TraceFigureOptions {
  /** The measures to draw, in this order. Default: the main ones, without copies, constants and those saturated throughout. */
  measures?: readonly string[];
}

/**
 * The probes' measures along a morph, a panel each, with their 95% intervals as bands. Several runs by name are drawn
 * together, against the share of each morph that is done.
 * @example measuresFigure({ heuristic: runH, random: runR }, { measures: ["neutrality"] })
 */
export function measuresFigure(runs: TraceLike | Record<string, TraceLike>, options: MeasuresOptions = {}): Figure {
  checkOptions("measuresFigure", options, [...FIGURE_OPTIONS, "measures", "scale"]);
  const entries = tracesIn("measuresFigure", runs);
  const single = entries[0][0] === undefined ? entries[0][1] : undefined;
  const descriptions = Object.assign({}, ...entries.map(([, run]) => run.descriptions));
  const about = (measure: string): Description => descriptionOf(measure, descriptions);
  const rowsOf = (run: Trace, scale = new GivenScale(isGivenScale(options) ? offsetOf(run) : 0)): MeasureRow[] =>
    (run.measures.objects() as MeasureRow[]).map((row) => scale.measure(row, about(row.measure)));
  const series = entries.map(([name, run], k) => ({
    rows: rowsOf(run),
    place: (row: MeasureRow): number => (single ? row.iteration : (100 * row.iteration) / (run.iterations || 1)),
    look: { name, ...styleOf(k) },
  }));
  const all = series.flatMap(({ rows }) => rows);
  const known = Object.fromEntries(all.map(({ measure }) => [measure, measure]));
  const { measures, footnotes } = options.measures
    ? { measures: options.measures, footnotes: [] }
    : defaultMeasures(all);
  if (measures.length === 0 || all.length === 0) {
    throw new SmorphError("there are no measures to plot; give trace some probes");
  }
  const panels = measures.map((measure): Panel => {
    lookUp("measure", measure, known);
    const curves = series.map(({ rows, place, look }) => {
      const own = rows.filter((row) => row.measure === measure);
      const [low, high] = (["low", "high"] as const).map((key) => own.map((row) => row[key]));
      const values = own.map((row) => (isSaturated(row.note) ? null : row.value));
      const saturated = own.filter((row) => isSaturated(row.note) && row.value !== null);
      const rings = points(
        saturated.map(place),
        saturated.map((row) => row.value),
        { name: "too few samples to tell", color: GREY },
        { symbol: "circle-open" },
      );
      return {
        own,
        band: band(own.map(place), low, high, look),
        lines: [line(own.map(place), values, look), ...(saturated.length > 0 ? [rings] : [])],
      };
    });
    const rows = curves.flatMap(({ own }) => own);
    const exact = rows.every(({ method }) => method === "exact") ? " (exact)" : "";
    return {
      x: single ? ITERATION : SHARE_DONE,
      y: { title: (about(measure).label + exact).replace(/\) \(exact\)$/, ", exact)") },
      marks: [...curves.map((curve) => curve.band), ...curves.flatMap((curve) => curve.lines)],
      reason: rows[0].note,
      tellsSpan: true,
    };
  });
  const title = single && nameOf(single);
  return compose(
    panels,
    { title, footnotes, description: `Along the morph: ${measures.map((each) => about(each).title).join(", ")}` },
    options,
  );
}
