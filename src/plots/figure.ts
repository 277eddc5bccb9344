// Figures have Plotly's types, opened up so that they still accept what programs wrote before figures had types.
import type * as Plotly from "plotly.js-dist";
import type { Notices } from "../core/notices.js";

/** Plotly attributes, as in its reference. */
export type Attributes = Record<string, unknown>;

/** Any value. Unlike `unknown`, it leaves an editor the suggestions that stand beside it in a union. */
export type AnyValue = NonNullable<unknown> | null;

/** Plotly's type of an attribute, which also takes any text, further attributes, and `Also` for a plain value. */
export type Open<T, Also = never> = T extends readonly unknown[]
  ? T | readonly unknown[] | Also
  : T extends string | number | boolean | ArrayBufferView
    ? T | (string & {}) | Also
    : T extends object
      ? { [Name in keyof T]?: Open<T[Name], Also> } & (Attributes | string)
      : T;

/** Plotly's attributes as an editor's suggestions. Each takes any value. */
export type Suggested<T> = { [Name in keyof T]?: T[Name] | AnyValue } & Attributes;

/** A list of Plotly's, to which anything can be added. After `Array.isArray`, its items can be changed too. */
export type LayoutList<T> =
  | (T extends readonly (infer Item)[] ? Suggested<Item>[] : never)
  | Pick<unknown[], "push" | "unshift" | "splice" | "length" | typeof Symbol.iterator>
  | null;

export type Axis = Open<Plotly.LayoutAxis>;

/**
 * The parts of a layout that can be changed in place, or replaced by anything:
 * `layout.yaxis.type = "log"`, `layout.shapes?.push(…)`.
 */
export interface LayoutParts {
  get xaxis(): Axis;
  set xaxis(value: unknown);
  get yaxis(): Axis;
  set yaxis(value: unknown);
  get title(): Open<Plotly.Layout["title"], AnyValue>;
  set title(value: unknown);
  get legend(): Open<Plotly.Layout["legend"], AnyValue>;
  set legend(value: unknown);
  get margin(): Open<Plotly.Layout["margin"], AnyValue>;
  set margin(value: unknown);
  get font(): Open<Plotly.Layout["font"], AnyValue>;
  set font(value: unknown);
  get shapes(): LayoutList<Plotly.Layout["shapes"]>;
  set shapes(value: unknown);
  get annotations(): LayoutList<Plotly.Layout["annotations"]>;
  set annotations(value: unknown);
}

/** The same parts in a layout that you write yourself, which need not have them. */
export type OptionalLayoutParts = Partial<Omit<LayoutParts, "xaxis" | "yaxis">>;

/** Plotly's layout. */
export type Layout = {
  /** In pixels. The width is the container's. */
  height: number;
  /** `description` is one line of plain text that stands in for the picture. */
  meta: { description: string };
  /** The axes of the k-th panel are `xaxis2`, `yaxis2` and so on. */
  [axis: `${"x" | "y"}axis${string}`]: Axis;
} & (LayoutParts | OptionalLayoutParts) &
  Suggested<Omit<Plotly.Layout, keyof LayoutParts | "height" | "meta" | `${"x" | "y"}axis${number}`>>;

/** The parts of a series that can be changed in place, or replaced by anything. */
export interface SeriesParts {
  get line(): Open<Plotly.ScatterData["line"], AnyValue>;
  set line(value: unknown);
  get marker(): Open<Plotly.ScatterData["marker"], AnyValue>;
  set marker(value: unknown);
}

/** One line, set of points or heat map: what Plotly calls a trace. */
export type FigureSeries = (SeriesParts | Partial<SeriesParts>) &
  Suggested<Omit<Plotly.ScatterData, keyof SeriesParts>>;

/** A Plotly figure: plain JSON, to show, to save or to change. */
export interface Figure {
  data: FigureSeries[];
  layout: Layout;
  /** What a slider steps through. */
  frames?: Suggested<Plotly.Frame>[];
  /** A layout of the same data in one column, for containers under 560 pixels wide. */
  narrow?: Layout;
  config?: Suggested<Plotly.ConfigBase>;
}

/** Plotly's toolbar would otherwise offer to upload the figure and its data. */
export const NO_UPLOAD = { showSendToCloud: false };

/** What every figure takes. */
export interface FigureOptions extends Notices {
  /** Plain text above the figure; "" for none. Default: the figure's own, if it has one. */
  title?: string;
  /** In pixels, at least 200. Default: the container's. */
  width?: number;
  /** Of the whole figure, in pixels, at least 150. Default: what its panels need. */
  height?: number;
  /** The panels to draw, in this order: each by words of its heading or y-axis title, or by its place from 0. Default: all. */
  panels?: readonly (string | number)[];
  /** Panels to a row, from 1 to 6. A phone shows one. Default: 2. */
  columns?: number;
  /** Whether x is on a logarithmic scale, which leaves out values up to 0. Default: the figure's own scale. */
  logX?: boolean;
  /** The same for y, in each panel that has positive values. */
  logY?: boolean;
  /**
   * Colours for the series, in the order of their first use or by their names in the legend. Each is like "#1b9e77", or
   * one of blue, red, green, orange, purple, sky, black and grey. Default: those of Okabe and Ito.
   */
  colors?: readonly string[] | Readonly<Record<string, string>>;
}

export const FIGURE_OPTIONS = ["title", "width", "height", "panels", "columns", "logX", "logY", "colors"] as const;
