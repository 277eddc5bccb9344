import { checkOptions } from "../core/notices.js";
import { quantile } from "../stats/quantile.js";
import { asTable, type Tabular } from "../tables/tabulate.js";
import { compose, type Panel } from "./compose.js";
import type { Figure } from "./figure.js";
import { type Look, type Mark, named, points } from "./marks.js";
import { type Series, spaced } from "./series.js";
import { common, groups, labelOf, numbers, sharing, TABLE_FIGURE_OPTIONS, type TableFigureOptions } from "./table.js";
import { plain, shortNames } from "./text.js";
import { styleOf, translucent } from "./theme.js";

export interface BoxOptions extends TableFigureOptions {
  /** A column with one box for each of its values. */
  group: string;
  /** The column of values. */
  value: string;
}

const MOST_BOXES = 100;
const MOST_OUTLIERS = 40;

/** Summarised here and not by Plotly, so that the figure stays small however long the table is. */
function box(values: Series, rows: number[], place: number, width: number, look: Look & { color: string }): Mark[] {
  const sorted = rows.map((row) => Number(values[row])).sort((a, b) => a - b);
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const isInside = (value: number): boolean => value >= q1 - 1.5 * (q3 - q1) && value <= q3 + 1.5 * (q3 - q1);
  const inside = sorted.filter(isInside);
  const outliers = spaced([...new Set(sorted.filter((value) => !isInside(value)))], MOST_OUTLIERS);
  const summary = {
    type: "box",
    orientation: "h",
    y: [place],
    q1: [q1],
    median: [median],
    q3: [q3],
    lowerfence: [Math.min(q1, inside[0])],
    upperfence: [Math.max(q3, inside[inside.length - 1])],
    width,
    line: { color: look.color, width: 1.4 },
    fillcolor: translucent(look.color, 0.25),
    ...named(look),
    hoverinfo: "x",
  };
  const dots = points(outliers, Array(outliers.length).fill(place), look, { size: 4, opacity: 0.6 });
  const customdata = outliers.map((value) => rows.find((row) => values[row] === value));
  return [summary, { ...dots, customdata, hovertemplate: "row %{customdata}: %{x}<extra></extra>" }];
}

/**
 * A table as box plots: quartiles, whiskers to the last value within 1.5 interquartile ranges, and outliers.
 * @example boxFigure(runs, { group: "algorithm", value: "rpd", facet: "set" })
 */
export function boxFigure(data: Tabular, options: BoxOptions): Figure {
  checkOptions("boxFigure", options, ["group", "value", ...TABLE_FIGURE_OPTIONS]);
  const table = asTable(data);
  const values = numbers(table, options.value);
  const boxes = [...groups(table, options.group, MOST_BOXES)];
  const names = shortNames(
    boxes.map(([name = ""]) => name),
    22,
  ).map(plain);
  const colors = [...groups(table, options.color)];
  const [groupTitle, valueTitle] = [labelOf(options.group, options), labelOf(options.value, options)];
  const panels = [...groups(table, options.facet)].map(([heading, facetRows]): Panel => {
    const marks = boxes.flatMap(([, boxRows], place) => {
      const rows = common(facetRows, boxRows);
      const present = colors.flatMap(([name, colorRows], index) => {
        const own = common(rows, colorRows).filter((row) => values[row] !== null);
        return own.length > 0 ? [{ own, look: { name, ...styleOf(index) } }] : [];
      });
      const slot = 0.8 / present.length;
      return present.flatMap(({ own, look }, at) =>
        box(values, own, place - 0.4 + slot * (at + 0.5), 0.8 * slot, look),
      );
    });
    return {
      heading,
      marks,
      x: { title: valueTitle, ...sharing("x", options) },
      y: {
        title: groupTitle,
        tickvals: boxes.map((_, place) => place),
        ticktext: names,
        range: [boxes.length - 0.5, -0.5],
        showgrid: false,
      },
    };
  });
  const height = Math.max(100, boxes.length * (14 + 12 * Math.min(4, colors.length)));
  return compose(panels, { height, description: `Box plots of ${valueTitle} by ${groupTitle}` }, options);
}
