import { SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { asTable, type Tabular } from "../tables/tabulate.js";
import { compose, type Panel } from "./compose.js";
import type { Figure } from "./figure.js";
import { band, line } from "./marks.js";
import type { Series } from "./series.js";
import { axesOf, common, groups, labelOf, numbers, TABLE_FIGURE_OPTIONS, type TableFigureOptions } from "./table.js";
import { styleOf } from "./theme.js";

export interface LineOptions extends TableFigureOptions {
  /** The column along the bottom. */
  x: string;
  /** The column of values. */
  y: string;
  /** The column of a band's lower ends. Default: no band. */
  low?: string;
  /** The column of its upper ends. */
  high?: string;
}

/**
 * A table as lines with interval bands.
 * @example lineFigure(table, { x: "n", y: "mean", low: "low", high: "high", color: "algorithm", facet: "set" })
 */
export function lineFigure(data: Tabular, options: LineOptions): Figure {
  checkOptions("lineFigure", options, ["x", "y", "low", "high", ...TABLE_FIGURE_OPTIONS]);
  const table = asTable(data);
  const { low, high, facet, color } = options;
  if ((low === undefined) !== (high === undefined)) throw new SmorphError("a band needs both low and high");
  const [x, y] = [numbers(table, options.x), numbers(table, options.y)];
  const ends = low === undefined || high === undefined ? undefined : [numbers(table, low), numbers(table, high)];
  const colors = [...groups(table, color)];
  const [xTitle, yTitle] = [labelOf(options.x, options), labelOf(options.y, options)];
  const panels = [...groups(table, facet)].map(([heading, facetRows]): Panel => {
    const series = colors.flatMap(([name, colorRows], index) => {
      const rows = common(facetRows, colorRows).filter((row) => x[row] !== null);
      rows.sort((a, b) => Number(x[a]) - Number(x[b]));
      const pick = (values: Series): Series => rows.map((row) => values[row]);
      return rows.length > 0 ? [{ pick, look: { name, ...styleOf(index) } }] : [];
    });
    return {
      heading,
      ...axesOf(options),
      marks: [
        ...series.flatMap(({ pick, look }) => (ends ? [band(pick(x), pick(ends[0]), pick(ends[1]), look)] : [])),
        ...series.map(({ pick, look }) => line(pick(x), pick(y), look)),
      ],
    };
  });
  return compose(panels, { description: `Lines of ${yTitle} against ${xTitle}` }, options);
}
