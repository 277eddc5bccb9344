import { extname } from "node:path";
import { checkNumber } from "../core/errors.js";
import { checkOptions, type Notices, notice, noticeIdle } from "../core/notices.js";
import { writeWhole } from "../platform/files.js";
import { type FigureLike, type SvgOptions, toSvg } from "./figure.js";

export interface SaveOptions extends SvgOptions, Notices {
  /** A PNG's pixels for each of the figure's, from 0.1 to 10. Default: 2. */
  scale?: number;
}

/** Writes a figure to a file: as PDF or PNG if its name ends so, and otherwise as SVG. */
export async function saveSvg(figure: FigureLike, path: string, options: SaveOptions = {}): Promise<void> {
  checkOptions("saveSvg", options, ["width", "height", "scale"]);
  const scale = checkNumber("scale", options.scale ?? 2, 0.1, 10);
  const extension = extname(path).toLowerCase();
  noticeIdle(options, { scale: extension !== ".png" && "only a PNG has pixels" });
  const svg = await toSvg(figure, { width: options.width, height: options.height });
  if (extension === ".png") return writeWhole(path, (await import("./png.js")).toPng(svg, scale));
  if (extension === ".pdf") return writeWhole(path, await (await import("./pdf.js")).toPdf(svg));
  if (extension && extension !== ".svg") notice(options, `${path} will hold SVG; saveSvg knows .svg, .pdf and .png`);
  writeWhole(path, svg);
}
