import { checkOptions } from "../core/notices.js";
import { column } from "../tables/columns.js";
import type { Tabular } from "../tables/tabulate.js";
import { tableToWrite } from "../tables/tabulate.js";
import type { Panel } from "./compose.js";
import { compose } from "./compose.js";
import type { Figure } from "./figure.js";
import { identified, points } from "./marks.js";
import type { Series } from "./series.js";
import { extent, spaced } from "./series.js";
import type { TableFigureOptions } from "./table.js";
import { axesOf, common, groups, labelOf, numbers, TABLE_FIGURE_OPTIONS } from "./table.js";
import { plain, sampleNote } from "./text.js";
import { styleOf } from "./theme.js";

export interface ScatterOptions extends TableFigureOptions {
  /** The column along the bottom. */
  x: string;
  /** The column up the side. */
  y: string;
  /** A column that names each point under the pointer. Default: none. */
  name?: string;
}

/** Of one colour in one panel. */
const MOST_POINTS = 2000;

/** An even sample of the rows, with those that hold the extremes. */
function sampleRows(rows: number[], columns: Series[]): number[] {
  const extremes = columns.flatMap((values) =>
    extent(rows.map((row) => values[row])).map((end) => rows.find((row) => values[row] === end) as number),
  );
  return rows.length <= MOST_POINTS ? rows : [...new Set([...spaced(rows, MOST_POINTS), ...extremes])];
}

/**
 * A point for each row of a table, or of a list of records.
 * @example scatterFigure(table, { x: "neutrality", y: "gap", color: "set", name: "instance" })
 */
export function scatterFigure(data: Tabular, options: ScatterOptions): Figure {
  checkOptions("scatterFigure", options, ["x", "y", "name", ...TABLE_FIGURE_OPTIONS]);
  const table = tableToWrite(data);
  const [x, y] = [numbers(table, options.x), numbers(table, options.y)];
  const names = options.name === undefined ? undefined : column(table, options.name);
  const colors = [...groups(table, options.color)];
  const counts = { drawn: 0, all: 0 };
  const panels = [...groups(table, options.facet)].map(
    ([heading, facetRows]): Panel => ({
      heading,
      ...axesOf(options),
      marks: colors.map(([name, colorRows], index) => {
        const present = common(facetRows, colorRows).filter((row) => x[row] !== null && y[row] !== null);
        const rows = sampleRows(present, [x, y]);
        counts.drawn += rows.length;
        counts.all += present.length;
        const mark = points(
          rows.map((row) => x[row]),
          rows.map((row) => y[row]),
          { name, ...styleOf(index) },
          { opacity: 0.75, symbol: index % 5 },
        );
        return identified(names ? { ...mark, hovertext: rows.map((row) => plain(names[row])) } : mark, "row", rows);
      }),
    }),
  );
  return compose(
    panels,
    {
      description: `Points of ${labelOf(options.y, options)} against ${labelOf(options.x, options)}`,
      footnotes: sampleNote(counts.drawn, counts.all, "points"),
    },
    options,
  );
}
