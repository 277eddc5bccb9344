import type { ColumnTable } from "arquero";
import { quote, SmorphError } from "../core/errors.js";
import { column, numbersIn } from "../tables/columns.js";
import type { Panel } from "./compose.js";
import { type Attributes, FIGURE_OPTIONS, type FigureOptions } from "./figure.js";
import { type Series, seriesOf } from "./series.js";

export interface TableFigureOptions extends FigureOptions {
  /** A column with one colour for each of its values. Default: none. */
  color?: string;
  /** A column with one panel for each of its values. Default: none. */
  facet?: string;
  /** Axis titles, by column. Default: the columns' names. */
  labels?: Record<string, string>;
  /** Whether all panels show the same range of values. Default: false. */
  sharedScale?: boolean;
}

export const TABLE_FIGURE_OPTIONS = [...FIGURE_OPTIONS, "color", "facet", "labels", "sharedScale"] as const;

/** The most panels or colours that can still be told apart. */
const MOST_GROUPS = 32;

/** A column of numbers, rounded for drawing. */
export function numbers(table: ColumnTable, name: string): Series {
  return seriesOf(numbersIn(table, name));
}

/** The numbers of the rows with each value of a column, in order of appearance. Without a column, all rows are one group. */
export function groups(table: ColumnTable, name?: string, most = MOST_GROUPS): Map<string | undefined, number[]> {
  if (table.numRows() === 0) throw new SmorphError("the table has no rows to plot");
  const keys = name === undefined ? Array(table.numRows()).fill(undefined) : column(table, name).map(String);
  const rows = new Map<string | undefined, number[]>();
  for (const [row, key] of keys.entries()) {
    if (!rows.get(key)?.push(row)) rows.set(key, [row]);
  }
  if (rows.size <= most) return rows;
  throw new SmorphError(`column ${quote(name)} has ${rows.size} different values, and a plot has room for ${most}`);
}

export function common(rows: number[], others: number[]): number[] {
  const wanted = new Set(others);
  return rows.filter((row) => wanted.has(row));
}

export function labelOf(name: string, { labels = {} }: TableFigureOptions): string {
  return Object.hasOwn(labels, name) ? labels[name] : name;
}

/** What ties a panel's axis to the first's. Ticks then follow the shared range, not the panel's own values. */
export function sharing(axis: "x" | "y", { sharedScale }: TableFigureOptions): Attributes {
  return sharedScale ? { tickmode: "auto", matches: axis } : {};
}

/** A panel's axes, for a figure of one column against another. */
export function axesOf(options: TableFigureOptions & { x: string; y: string }): Pick<Panel, "x" | "y"> {
  return {
    x: { title: labelOf(options.x, options) },
    y: { title: labelOf(options.y, options), ...sharing("y", options) },
  };
}
