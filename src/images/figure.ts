import type { Piscina } from "piscina";
import { checkNumber, SmorphError } from "../core/errors.js";
import { checkOptions } from "../core/notices.js";
import { startThreads } from "../platform/threads.js";
import { carryEdits, fitHeight } from "../plots/edits.js";
import type { Attributes } from "../plots/figure.js";
import { FONT_FAMILY } from "./text.js";
import { webGlTrace, withSvgTwins } from "./webgl.js";

/** A figure of ours, or any other Plotly figure. */
export interface FigureLike {
  data: readonly object[];
  layout?: object;
  frames?: readonly object[];
  config?: object;
  /** A layout that replaces `layout` on a narrow screen. */
  narrow?: object;
}

/** The size of a figure's static image. */
export interface SvgOptions {
  /** In pixels, at least 10. Default: the figure's own width, or 760. */
  width?: number;
  /** In pixels, at least 10. Default: the figure's own height, or 450. */
  height?: number;
}

/** A deep copy that holds only JSON values. Typed arrays become lists, and our layouts follow the edits made to them. */
export function plainFigure(figure: FigureLike): FigureLike {
  const lists = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Int8Array) : value;
  const copy = JSON.parse(JSON.stringify(figure, lists));
  carryEdits(figure, copy);
  for (const layout of [copy.layout, copy.narrow]) if (layout) fitHeight(layout);
  return copy;
}

let thread: Promise<Piscina<string, string>> | undefined;

/** A figure as an SVG document, drawn with no browser. An animated figure shows its first state. */
export async function toSvg(figure: FigureLike, options: SvgOptions = {}): Promise<string> {
  checkOptions("toSvg", options, ["width", "height"]);
  if (!Array.isArray(figure?.data)) throw new SmorphError("a figure needs a list of traces in `data`");
  const type = webGlTrace(figure);
  if (type) throw new SmorphError(`a ${type} trace needs a browser, and cannot be drawn as SVG`);
  const { data, layout = {} } = plainFigure(figure);
  const own: SvgOptions & { font?: object } = layout;
  const width = checkNumber("width", options.width ?? own.width ?? 760, 10);
  const height = checkNumber("height", options.height ?? own.height ?? 450, 10);
  const font = { ...own.font, family: FONT_FAMILY };
  const sized: Attributes = { ...layout, width, height, font };
  fitHeight(sized);
  thread ??= startThreads(["images", "worker.js"], 1);
  return (await thread).run(JSON.stringify({ data: withSvgTwins(data), layout: sized }));
}
